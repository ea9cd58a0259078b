"""Where each series stands, and what to drive next."""

from collections.abc import Iterator
from dataclasses import dataclass

from analysis.core.results import INVALID_IN_LOG, VOIDED, Verdict
from analysis.procedures import Role
from analysis.procedures.ncap import ZERO
from analysis.scoring.run_score import RunScore
from analysis.scoring.scores import Score, SeriesScore
from analysis.scoring.statics import Block, blocks

_RECURRING = 3


@dataclass(frozen=True)
class Static:
    """A static run and its range zero. `closes` and `opens` are the scenarios driven just before and after it."""

    number: int
    good: bool
    zero_m: float | None
    closes: str
    opens: str


@dataclass(frozen=True)
class Standing:
    """The progress of one series, with the `steps` that remain.

    `slots` has each counted run, then None for each run still needed. `blocks` is empty if no static runs are needed.
    """

    series: SeriesScore
    slots: tuple[RunScore | None, ...]
    blocks: tuple[Block, ...]
    steps: tuple[str, ...]

    @property
    def statics(self) -> list[RunScore | None]:
        """None for one that is missing."""
        return [static for block in self.blocks for static in (block.opening, block.closing)]

    @property
    def invalid(self) -> int:
        return sum(run.valid is False for run in self.series.runs)


def statics_of(score: Score) -> Iterator[Static]:
    """Each static run of a test that has a result."""
    driven = blocks(score.procedure, score.runs)
    for run in score.runs:
        if run.result and score.procedure.role_of(run.scenario) is Role.STATIC:
            closes = next((block.scenario for block in driven if block.closing is run), "")
            opens = next((block.scenario for block in driven if block.opening is run), "")
            yield Static(run.number, bool(run.valid), run.metrics.get(ZERO.key), closes, opens)


def standings(score: Score) -> list[Standing]:
    """The progress of each scored series and baseline, whether or not it has been driven."""
    procedure, driven = score.procedure, blocks(score.procedure, score.runs)
    known = {series.scenario.id: series for series in score.series}
    found = []
    for scenario in score.scenarios:
        if scenario.role not in (Role.SCORED, Role.BASELINE):
            continue
        series = known.get(scenario.id) or SeriesScore(scenario, (), None)
        counted = [run for run in series.runs if run.counted]
        own = [block for block in driven if block.scenario == scenario.id] if procedure.needs_statics else []
        steps = list(_runs_needed(score, series))
        if any(block.opening is None for block in own):
            steps.append("no opening static run")
        if any(block.closing is None for block in own):
            steps.append("closing static run needed")
        slots = (*counted, *[None] * (score.series_wanted - len(counted)))
        found.append(Standing(series, slots, tuple(own), tuple(steps)))
    return found


def _count(number: int, noun: str, plural: str = "") -> str:
    return f"{number} {noun if number == 1 else plural or noun + 's'}"


def _runs_needed(score: Score, series: SeriesScore) -> Iterator[str]:
    left = score.series_wanted - len(series.counted)
    if series.verdict is Verdict.FAIL:
        yield f"decided: {_count(series.failed, 'fail')}"
    elif series.verdict is Verdict.PASS:
        yield f"decided: {_count(series.passed, 'pass', 'passes')}"
    elif series.verdict and any(run.counted and run.verdict is None for run in series.runs):
        yield "waiting for its baseline"
    if held := [str(run.number) for run in series.runs if run.held]:
        yield f"confirm or void held {'run' if len(held) == 1 else 'runs'} {', '.join(held)}"
    if left > 0:
        wanted = _count(left, "more valid run" if series.counted else "valid run")
        yield f"{wanted} would complete the series" if series.verdict in (Verdict.PASS, Verdict.FAIL) else wanted
    elif series.verdict is None:
        yield "complete"


def recurring_faults(score: Score) -> list[tuple[str, list[int]]]:
    """What has made several runs invalid, the commonest first, each with those runs."""
    # A run log's reason is its note, and a voiding's is the engineer's. One bad static run is one fault.
    reasons = {
        (check.detail if check.code in (VOIDED, INVALID_IN_LOG) else check.label, run.number)
        for run in score.runs
        for check in (run.result.failed_checks if run.result else ())
        if check.code != "static_zero"
    }
    by_reason: dict[str, set[int]] = {}
    for reason, number in sorted(reasons, key=lambda pair: (len(pair[0]), pair)):
        # People add words to a reason, as "high" to "Average brake force".
        shorter = next(
            (known for known in by_reason if f"{reason} ".casefold().startswith(f"{known} ".casefold())), reason
        )
        by_reason.setdefault(shorter, set()).add(number)
    recurring = [(reason, sorted(numbers)) for reason, numbers in by_reason.items() if len(numbers) >= _RECURRING]
    return sorted(recurring, key=lambda pair: -len(pair[1]))
