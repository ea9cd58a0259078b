"""Which rows of a run sheet or a run log may be runs, and which are text after them."""

import re
from collections.abc import Mapping
from difflib import get_close_matches
from functools import cache

from analysis.core.run_setup import BrakeMode
from analysis.procedures import procedures
from analysis.readers.cells import is_number, key_of, yes_or_no
from analysis.readers.days.table import Table

RUN_KEYS = ("run", "run_no", "run_number")
TYPE_KEYS = ("test_type", "scenario")
VALID_KEYS = ("valid_run", "valid")

_SUM = re.compile(r"(totals?|sum|mean|average|count|(min|max)(imum)?)\b", re.IGNORECASE)
# As 4a, R4, 4*, 4.5, Run 4 and 4 (redo) are, but not a date or "4 runs".
_NEARLY_A_NUMBER = re.compile(
    r"\W*((re-?)?run|test|trial|[a-z]{1,2})?\W*\d+([-.,/ ]\d+)?(\W*(?!runs|rows|tests|trials)[a-z]\w*)?\W*",
    re.IGNORECASE,
)
_LONGEST_NAME = 200


@cache
def scenario_names() -> Mapping[str, bool]:
    """Return every name of every scenario, as `key_of` spells it, and whether that name is the id."""
    scenarios = [each for procedure in procedures().values() for each in procedure.scenarios.values()]
    titles = [family.title for procedure in procedures().values() for family in procedure.families]
    titles += [title for each in scenarios for title in (each.title, *each.also_called)]
    return dict.fromkeys(map(key_of, titles), False) | {key_of(each.family): True for each in scenarios}


def may_be_run(table: Table, row: int) -> bool:
    """Return whether a row may be a run. A run with a typo counts too, so that it is reported and not lost."""

    def cell(*keys: str) -> str:
        return next((table.cell(row, column) for column in table.columns if column.key in keys), "")[:_LONGEST_NAME]

    cells, number, scenario = [each[:_LONGEST_NAME] for each in table.rows[row]], cell(*RUN_KEYS), cell(*TYPE_KEYS)
    if cells[0] in (number, scenario) and _SUM.match(cells[0]):
        return False
    if _NEARLY_A_NUMBER.fullmatch(number) or is_number(number) or any(map(_names_a_scenario, cells)):
        return True
    if yes_or_no(cell(*VALID_KEYS)) is not None or key_of(cell("brake_mode")) in tuple(BrakeMode):
        return True
    if scenario:
        words = key_of(scenario)
        return _starts_with_scenario(words) or bool(get_close_matches(words, scenario_names(), 1, 0.8))
    # Figures that no label explains.
    return not re.search(r"[^\W\d_]{3}", number) and any(is_number(each) or yes_or_no(each) for each in cells)


def _names_a_scenario(cell: str) -> bool:
    """Alone, or in a row that was typed with another delimiter."""
    words = key_of(cell)
    number, _, rest = words.partition("_")
    numbered = number.isdecimal() and (_starts_with_scenario(rest) or bool(re.match(r"\d+ *[,;|\t]", cell)))
    return words in scenario_names() or numbered


def _starts_with_scenario(words: str) -> bool:
    return any(f"{words}_".startswith(f"{name}_") for name in scenario_names())
