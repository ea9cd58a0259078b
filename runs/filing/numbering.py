"""The numbers that an upload's runs get in their test."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from itertools import groupby

from runs.models import Run, Upload
from runs.scores import update


class Clash(Exception):
    """The upload could be new runs or corrections of old ones. Only an engineer knows which."""


@dataclass
class Filed:
    numbers: list[int] = field(default_factory=list)
    messages: list[str] = field(default_factory=list)


def spans(numbers: Iterable[int]) -> str:
    """As in `run 4` and `runs 1–3, 7`."""
    ordered = sorted(numbers)
    blocks = [
        [number for _, number in block] for _, block in groupby(enumerate(ordered), lambda pair: pair[1] - pair[0])
    ]
    text = ", ".join(f"{block[0]}–{block[-1]}" if len(block) > 1 else str(block[0]) for block in blocks)
    return f"runs {text}" if len(ordered) > 1 else f"run {text}"


def number_runs(upload: Upload, given: Collection[int], runs: Mapping[int, Run], filed: Filed) -> dict[int, int]:
    """The test's number for each number in the files. It is never that of another day's run."""
    day, last = upload.day, max(runs, default=0)
    if not given:
        return {}
    first_of_its_day = not any(run.day_id == day.pk for run in runs.values())
    driven_before = [number for number, run in runs.items() if run.day.date < day.date]
    starts_again = not runs.keys().isdisjoint(given) or min(given) <= max(driven_before, default=-1)
    if upload.on_clash == Upload.OnClash.RENUMBER or (first_of_its_day and starts_again):
        # A day's runs may come one by one and out of order, so room is left for those from 1 on.
        lowest = min(*given, 1) if first_of_its_day else min(given)
        update(day, number_offset=max(last + 1 - lowest, 0))
    elif first_of_its_day:
        update(day, number_offset=0)

    known = {run.file_number: number for number, run in sorted(runs.items()) if run.day_id == day.pk}
    numbers = {number: number + day.number_offset for number in sorted(given)}
    spare = max(last, *numbers.values())
    for number, wanted in numbers.items():
        if number in known and upload.on_clash != Upload.OnClash.RENUMBER:
            numbers[number] = known[number]
        elif wanted in runs:
            numbers[number] = spare = spare + 1
    if moved := {number: new for number, new in numbers.items() if new != number}:
        filed.messages.append(f"The uploaded {spans(moved)} became {spans(moved.values())} of the test.")
    driven_after = [number for number, run in runs.items() if run.day.date > day.date]
    if driven_after and max(numbers.values()) > min(driven_after):
        filed.messages.append(
            "These runs are numbered after those of a later day. Runs count in the order of their numbers, "
            "so renumber any that are out of order."
        )
    return numbers
