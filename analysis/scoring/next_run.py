"""The one run to drive next."""

from dataclasses import dataclass

from analysis.core.results import Verdict
from analysis.procedures import Role, Scenario
from analysis.scoring.characterization import characterization
from analysis.scoring.progress import standings
from analysis.scoring.scores import Score
from analysis.scoring.statics import blocks, has_zero


@dataclass(frozen=True)
class NextRun:
    """`series` is the key of its series, and `reason` is in whole sentences."""

    series: str
    title: str
    reason: str


def next_run(score: Score, chosen: str = "") -> NextRun | None:
    """What to drive next, or None if every series is complete.

    It stays with the `chosen` series, or else the one driven last, until that has all its runs.
    """
    roles = score.procedure.role_of
    driven = [run.scenario for run in score.runs if roles(run.scenario) not in (None, Role.STATIC)]
    current = chosen if roles(chosen) not in (None, Role.STATIC) else driven[-1] if driven else ""
    if brakes := _characterization_run(score, current):
        return brakes
    wanted = _scored_run(score, current)
    return (_static_run(score, wanted) if score.procedure.needs_statics else None) or wanted


def _run_of(scenario: Scenario, reason: str) -> NextRun:
    return NextRun(scenario.id, scenario.title, reason)


def _characterization_run(score: Score, current: str) -> NextRun | None:
    """A lab may have its command already, so this is not asked for once another series is being driven."""
    scenarios = [each for each in score.scenarios if each.role is Role.CHARACTERIZATION]
    begun = next((each for each in scenarios if each.id == current), None)
    if not (begun or (scenarios and score.needs_command and not current)) or characterization(score).confirmed:
        return None
    return _run_of(begun or scenarios[0], "The brake controller command has not been confirmed yet.")


def _scored_run(score: Score, current: str) -> NextRun | None:
    every = standings(score)
    if current and current not in {each.id for each in score.scenarios}:
        return _run_of(score.procedure.scenarios[current], "This series is not in the plan.")

    def is_decided(verdict: Verdict | None) -> bool:
        return verdict in (Verdict.PASS, Verdict.FAIL)

    standing = min(
        (each for each in every if None in each.slots),
        key=lambda each: (each.series.scenario.id != current, is_decided(each.series.verdict)),
        default=None,
    )
    if standing is None:
        return None
    left, series = standing.slots.count(None), standing.series
    runs = f"{left} {'more ' if series.counted else ''}valid {'run' if left == 1 else 'runs'}"
    if is_decided(series.verdict):
        outcome = "passed" if series.verdict is Verdict.PASS else "failed"
        return _run_of(series.scenario, f"The series has already {outcome}, and {runs} would complete it.")
    return _run_of(series.scenario, f"The series needs {runs}.")


def _static_run(score: Score, wanted: NextRun | None) -> NextRun | None:
    """One is due before and after each series. The same one can close a series and open the next."""
    procedure = score.procedure
    static = next(each for each in score.scenarios if each.role is Role.STATIC)
    driven = blocks(procedure, score.runs)
    if driven and driven[-1].closing is None:
        if wanted and wanted.series == driven[-1].scenario:
            return None
        then = f" Then drive {wanted.title}." if wanted else ""
        return _run_of(static, f"It closes {procedure.scenarios[driven[-1].scenario].title}.{then}")
    zeros = [run for run in score.runs if has_zero(procedure, run)]
    if wanted is None or (zeros and zeros[-1].valid):
        return None
    if zeros:
        return _run_of(static, f"The range zero of run {zeros[-1].number} is out of tolerance. Correct it first.")
    return _run_of(static, f"It opens {wanted.title}.")
