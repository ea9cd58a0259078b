"""From runs to verdicts: static calibrations, series and the test."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from statistics import fmean

from analysis.core.results import VOIDED, CheckResult, Metrics, Status, Verdict
from analysis.procedures import Procedure, Role, Scenario
from analysis.rules.checks import RECORDING
from analysis.rules.pass_rules import ValidRuns
from analysis.scoring.run_score import Entry, RunScore
from analysis.scoring.statics import BETWEEN_STATICS, blocks, has_zero


@dataclass(frozen=True)
class SeriesScore:
    """One series with its runs and verdict.

    `means` are over the counted runs, for series that set a limit or a command.
    """

    scenario: Scenario
    runs: tuple[RunScore, ...]
    verdict: Verdict | None
    means: Metrics = field(default_factory=dict)

    @property
    def counted(self) -> list[int]:
        return [run.number for run in self.runs if run.counted]

    @property
    def passed(self) -> int:
        return sum(run.counted and run.verdict is Verdict.PASS for run in self.runs)

    @property
    def mean(self) -> float | None:
        """Of the value that the pass rule judges, over the counted runs that have one."""
        rule = self.scenario.rule
        judged = (run.metrics.get(rule.metric.key) for run in self.runs if run.counted and rule)
        values = [value for value in judged if value is not None]
        return fmean(values) if values else None

    @property
    def failed(self) -> int:
        return sum(run.counted and run.verdict is Verdict.FAIL for run in self.runs)


@dataclass(frozen=True)
class Score:
    """A whole test. `series` has every scenario that was driven or must be; `open_points` is what is left to do."""

    procedure: Procedure
    verdict: Verdict
    series: tuple[SeriesScore, ...]
    runs: tuple[RunScore, ...]
    open_points: tuple[str, ...]

    @property
    def simulated(self) -> bool:
        return any(run.result and run.result.simulated for run in self.runs)

    @property
    def scenarios(self) -> list[Scenario]:
        """The procedure's, with those of the series outside its plan."""
        return self.procedure.scenarios_with(series.scenario.id for series in self.series)

    @property
    def series_wanted(self) -> int:
        """The valid runs that a full series has."""
        return self.procedure.series_rule.counted

    @property
    def needs_command(self) -> bool:
        """Whether any planned or driven series needs a command for the brake controller."""
        return any(each.role is Role.SCORED and each.robot and each.robot.commanded for each in self.scenarios)

    def run(self, number: int) -> RunScore:
        """The run with this number."""
        return next(run for run in self.runs if run.number == number)


def score(procedure: Procedure, entries: Iterable[Entry]) -> Score:
    """Score a test: apply the static calibrations, judge each valid run, then decide each series and the test."""
    ordered = sorted(entries, key=lambda entry: entry.number)
    statics = [entry for entry in ordered if has_zero(procedure, entry)]
    ordered = [_after_statics(e, statics) if procedure.role_of(e.scenario) in BETWEEN_STATICS else e for e in ordered]

    valid: dict[str, list[Metrics]] = {}
    for entry in ordered:
        if entry.result and entry.result.valid:
            valid.setdefault(entry.scenario, []).append(entry.result.metrics)
    runs = {entry.number: _judged(procedure, entry, valid) for entry in ordered}

    series = []
    # An unplanned series drops out once all its runs are voided.
    driven = (run.scenario for run in runs.values() if VOIDED not in run.invalid_reasons)
    for scenario in procedure.scenarios_with(driven):
        own = [run for run in runs.values() if run.scenario == scenario.id]
        if scenario.role is not Role.STATIC and (own or scenario.role is Role.SCORED):
            series.append(_series(procedure, scenario, own))
            runs |= {run.number: run for run in series[-1].runs}

    verdicts = {each.verdict for each in series if each.verdict}
    verdict = next((v for v in (Verdict.FAIL, Verdict.INCOMPLETE, Verdict.PASS) if v in verdicts), Verdict.INCOMPLETE)
    scored = tuple(runs.values())
    return Score(procedure, verdict, tuple(series), scored, tuple(_open_points(procedure, scored)))


def _after_statics(entry: Entry, statics: Sequence[Entry]) -> Entry:
    """The entry, made invalid if the static run before or after it had a bad range zero."""
    if entry.result is None or RECORDING in entry.result.invalid_reasons:
        return entry
    before = [static for static in statics if static.number < entry.number][-1:]
    after = [static for static in statics if static.number > entry.number][:1]
    voids = tuple(
        CheckResult("static_zero", "Static calibration", Status.FAIL, detail=f"run {static.number} had a bad zero")
        for static in before + after
        if static.result and not static.result.valid
    )
    return replace(entry, result=replace(entry.result, checks=entry.result.checks + voids)) if voids else entry


def _judged(procedure: Procedure, entry: Entry, others: ValidRuns) -> RunScore:
    run, result = RunScore(**vars(entry)), entry.result
    scenario = procedure.scenarios.get(entry.scenario)
    if result is None or scenario is None:
        return run
    if result.valid and scenario.rule:
        run = replace(run, judgement=scenario.rule.judge(result.metrics, others))
    if run.verdict is Verdict.FAIL and result.missing_alerts:
        kinds = " and ".join(kind.label for kind in result.missing_alerts)
        channels = " and ".join(kind.channel for kind in result.missing_alerts)
        subject = (
            f"that channel ({channels}) is" if len(result.missing_alerts) == 1 else f"those channels ({channels}) are"
        )
        error = f"the run would fail, but the vehicle gives {kinds} alerts, and {subject} missing or dead"
        return replace(run, result=None, judgement=None, error=error)
    return replace(run, disagreements=tuple(_disagreements(scenario, run)))


def _disagreements(scenario: Scenario, run: RunScore) -> Iterator[str]:
    answers = run.result.answers if run.result else None
    if answers is None:
        return
    if answers.verdict and answers.verdict is not run.verdict:
        yield f"The log says {answers.verdict}, but its values give {run.verdict or 'no verdict'}."
    for metric in scenario.metrics:
        logged, computed = answers.metrics.get(metric.key), run.metrics.get(metric.key)
        if logged is None or metric.quantity is None or not run.valid:
            continue
        unit = metric.quantity.us
        if computed is None or abs(logged - computed) > 0.501 * unit.size * 10**-unit.decimals:
            given = metric.text(computed) or "none"
            yield f"{metric.label} is {metric.text(logged)} in the log, but the log's own values give {given}."


def _series(procedure: Procedure, scenario: Scenario, runs: Sequence[RunScore]) -> SeriesScore:
    rule = procedure.series_rule
    counted = [run for run in runs if run.valid][: None if rule.every_run else rule.counted]
    numbers = {run.number for run in counted}
    means: Metrics = {}
    for metric in scenario.averages:
        values = [value for run in counted if (value := run.metrics.get(metric.key)) is not None]
        means[metric.key] = fmean(values) if values else None
    series = SeriesScore(scenario, tuple(replace(run, counted=run.number in numbers) for run in runs), None, means)
    if scenario.role is not Role.SCORED:
        return series
    # A held run may yet go either way.
    standing = [run.verdict for run in counted if not run.held]
    failed, held = standing.count(Verdict.FAIL), len(counted) - len(standing)
    if failed >= rule.to_fail:
        return replace(series, verdict=Verdict.FAIL)
    passes = standing.count(Verdict.PASS) >= rule.to_pass and failed + held < rule.to_fail
    return replace(series, verdict=Verdict.PASS if passes else Verdict.INCOMPLETE)


def _open_points(procedure: Procedure, runs: Sequence[RunScore]) -> Iterator[str]:
    for run in runs:
        if run.result is None:
            yield f"Run {run.number} was not judged, and may change which runs count."
        if run.held:
            yield f"Run {run.number} is held because its channels disagree. An engineer must confirm or void it."
        elif run.needs_confirmation:
            yield f"Run {run.number} is a doubtful fail, which an engineer must confirm or void."
        if run.verdict is Verdict.PASS and run.result and run.result.alert_in_doubt:
            yield f"Run {run.number} passes on a doubtful alert. An engineer should check its tone and onset."
    for block in blocks(procedure, runs) if procedure.needs_statics else ():
        title = procedure.scenarios[block.scenario].title
        if block.opening is None:
            yield f"{title}: no static run before run {block.first}."
        if block.closing is None:
            yield f"{title}: no static run after run {block.last}."
