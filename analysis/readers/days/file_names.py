"""Which of the numbers in a file's name is its run's."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cache

from analysis.readers.cells import key_of
from analysis.readers.days.run_rows import scenario_names

_DATE = r"(?<!\d)((19|20)\d\d(?P<a>[-_.]?)[01]\d(?P=a)[0-3]\d|[0-3]?\d(?P<b>[-.])[0-3]?\d(?P=b)(19|20)\d\d)"
# A date, the "(1)" of a second download, an amount with its unit, and the standard.
_NEVER = re.compile(
    rf"{_DATE}([-_t ]\d\d[-_.:]?\d\d[-_.:]?\d\d)?(?!\d)|\(\d+\)"
    r"|(?<!\d)(0\.\d+|\d+([-_ ]?(mph|kph|km[-_ ]?h|k?hz)|g|m|ft|bit)(?![a-z]))|fmvss[-_ ]?127"
)
# A time stamp to the second. `_CLOCK` would take only its hours and minutes, and leave the seconds for a run's number.
_STAMP = re.compile(rf"{_DATE}[-_t ][0-2]\d(?P<c>[-_.:])[0-5]\d(?P=c)[0-5]\d(?!\d)")
# A time of day, or a date with a short year.
_CLOCK = re.compile(rf"{_DATE}[-_t ][0-2]\d[-_.:]?[0-5]\d(?!\d)|(?<!\d)(\d\d[-.]\d\d[-.]\d\d|(?!00)\d{{6}})(?!\d)")
_NUMBER = re.compile(r"(?<![a-z])([a-z]*)([-_ #.]*)(?<!\d)(\d{1,9})(?!\d)(?=([a-z]{2})?)")
_OTHER_THINGS = re.compile(
    r"mic|microphone|ch|chan|channel|track|sensor|logger|cam|camera|part|take|try|attempt|rerun|repeat|copy"
    r"|day|v|ver|version|rev"
)


@dataclass(frozen=True)
class _Number:
    """`word` comes before it. One that is `joined` is part of a word, as in Ram1500."""

    digits: str
    word: str
    joined: bool

    @property
    def value(self) -> int:
        return int(self.digits)

    @property
    def padded(self) -> bool:
        return self.digits.startswith("0") and self.value > 0

    @property
    def of_another_thing(self) -> bool:
        """As in mic-3; but nobody numbers microphones 012."""
        return bool(_OTHER_THINGS.fullmatch(self.word)) and not (self.padded and len(self.digits) > 2)

    @property
    def stands_out(self) -> bool:
        return not self.of_another_thing and (self.padded or not self.joined)


def possible_runs(stems: Iterable[str], recordings: Iterable[str], sheet: Mapping[int, str]) -> dict[str, list[int]]:
    """Return the run numbers that each file name could mean: exactly one, unless the name is ambiguous.

    `stems` are all the names, `recordings` those of the recordings, and `sheet` has each listed run's scenario.
    """
    numbers = {stem: _numbers(stem) for stem in stems}
    constant = _constant([numbers[stem] for stem in recordings if numbers[stem]], sheet)
    return {stem: sorted({each.value for each in _best(found, constant, sheet)}) for stem, found in numbers.items()}


def _numbers(stem: str) -> list[_Number]:
    whole, short = _scenario_patterns()
    stem = _STAMP.sub("~", whole.sub("~", stem))
    found = _found(stem)
    # A scenario's speed or a time of day is dropped only if another number remains: stopped-25 may be run 25.
    for doubtful in (short, _CLOCK):
        shorter = doubtful.sub("~", stem)
        if any(each.stands_out for each in _found(shorter)):
            stem, found = shorter, _found(shorter)
    return found


def _found(stem: str) -> list[_Number]:
    return [
        _Number(digits, word, bool(after or (word not in ("", "r", "run", "test", "trial") and not gap)))
        for word, gap, digits, after in _NUMBER.findall(_NEVER.sub("~", stem))
    ]


@cache
def _scenario_patterns() -> tuple[re.Pattern[str], re.Pattern[str]]:
    """For the names that end in a number: those that start with their procedure, and all of them without it."""

    def pattern(names: Iterable[str]) -> re.Pattern[str]:
        spelled = (name.replace("_", "[-_ ,]*") for name in sorted(names, key=len, reverse=True))
        return re.compile(rf"({'|'.join(spelled)})(?!\d)")

    names = [name for name in scenario_names() if name[-1].isdigit()]
    ids = [name for name in names if scenario_names()[name]]
    return pattern(ids), pattern([*names, *(name.partition("_")[2] for name in ids)])


def _constant(names: list[list[_Number]], sheet: Mapping[int, str]) -> set[int]:
    """Numbers, such as the 3 of Model 3, that every name has beside one that changes."""
    values = [{each.value for each in name if not each.of_another_thing} for name in names]
    shared = set.intersection(*values) if values else set()
    rests = {frozenset(each - shared) for each in values if each != shared}
    beside = all(len(name) > len(shared) for name in names)
    listed = not sheet or sum(not rest.isdisjoint(sheet) for rest in rests) > len(rests) / 2
    return shared if len(rests) > 1 and beside and listed else set()


def _best(numbers: list[_Number], constant: set[int], sheet: Mapping[int, str]) -> list[_Number]:
    """Each step narrows the choice, unless it would leave none."""
    found = list(numbers)

    def prefer(wanted: Callable[[_Number], bool]) -> None:
        found[:] = [each for each in found if wanted(each)] or found

    prefer(lambda each: each.word.endswith("run") and not each.of_another_thing)
    for value in constant:
        # Once only, for Model_3_3.
        if len(found) > 1 and (first := next((each for each in found if each.value == value), None)):
            if first.padded and not sheet:
                return found  # 007_1 and 007_2 are two files of run 7, or runs 1 and 2.
            found.remove(first)
    if any(each.stands_out and not _is_model(each, sheet) for each in found):
        prefer(lambda each: each.stands_out)
    # 0930 may be a time.
    if widest := max((len(each.digits) for each in found if each.padded and each.value < 100), default=0):
        # Run 102 needs no zero.
        prefer(lambda each: each.padded or widest < len(each.digits) == 3)
    prefer(lambda each: not (each.of_another_thing and each.joined))
    if sheet or not any(each.of_another_thing for each in found):
        prefer(lambda each: not _is_model(each, sheet))
    # The sheet lists the 3 of mic-3 too, so it cannot decide for such a number.
    if not any(each.of_another_thing for each in found):
        prefer(lambda each: each.value in sheet)
        in_scenarios = {
            int(word)
            for each in found
            for word in key_of(sheet.get(each.value, "")).split("_")
            if word.isdecimal() and int(word) != each.value
        }
        prefer(lambda each: each.value not in in_scenarios)
    return found


def _is_model(number: _Number, sheet: Mapping[int, str]) -> bool:
    """As in 2021_Ram_1500."""
    is_year = 1990 <= number.value < 2100
    return (is_year or (number.value >= 1000 and bool(number.word))) and number.value not in sheet
