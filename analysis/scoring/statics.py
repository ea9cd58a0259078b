"""Which static runs stand on either side of each stretch of driving."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from analysis.procedures import Procedure, Role
from analysis.scoring.run_score import Entry, RunScore

BETWEEN_STATICS = (Role.SCORED, Role.BASELINE)


@dataclass(frozen=True)
class Block:
    """Runs of one scenario, driven one after another."""

    scenario: str
    first: int
    last: int
    opening: RunScore | None
    closing: RunScore | None


def has_zero(procedure: Procedure, entry: Entry) -> bool:
    """Whether an entry is a static run that measured the range zero. An unreadable or voided one did not."""
    is_static = procedure.role_of(entry.scenario) is Role.STATIC
    return is_static and entry.result is not None and entry.result.invalid_reasons in ([], ["static_zero"])


def blocks(procedure: Procedure, runs: Sequence[RunScore]) -> list[Block]:
    """The consecutive runs of each scenario, with the static runs directly before and after them."""
    track = [run for run in runs if has_zero(procedure, run) or procedure.role_of(run.scenario) in BETWEEN_STATICS]
    groups = [list(group) for _, group in groupby(track, key=lambda run: run.scenario)]

    def static(index: int, end: int) -> RunScore | None:
        return groups[index][end] if 0 <= index < len(groups) and has_zero(procedure, groups[index][0]) else None

    return [
        Block(group[0].scenario, group[0].number, group[-1].number, static(index - 1, -1), static(index + 1, 0))
        for index, group in enumerate(groups)
        if not has_zero(procedure, group[0])
    ]
