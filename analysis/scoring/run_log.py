"""The run log as it is printed: in a terminal, on a page and in the report."""

from dataclasses import dataclass

from analysis.core.results import INVALID_IN_LOG
from analysis.core.units import System
from analysis.procedures import Role, Scenario
from analysis.rules.mannequins import WALKED_CLEAR
from analysis.rules.metrics import FCW_TTC, Metric
from analysis.rules.procedure import LogColumn
from analysis.scoring.run_score import RunScore
from analysis.scoring.scores import Score

NO_WARNING = "No Wng"
# For a figure that a rule needs, where an empty cell could be one that was forgotten.
NO_VALUE = "None"


@dataclass(frozen=True)
class LogRow:
    """One row of the run log, as text. `remarks` are Headway's; the engineer's are in `run.notes`."""

    run: RunScore
    title: str
    valid: str
    figures: tuple[str, ...]
    verdict: str
    remarks: str

    @property
    def notes(self) -> str:
        return ". ".join(filter(None, [self.remarks, self.run.notes]))


@dataclass(frozen=True)
class RunLog:
    """The run log's result columns, their headings with units, and its rows."""

    columns: tuple[LogColumn, ...]
    headings: tuple[str, ...]
    rows: tuple[LogRow, ...]


def run_log(score: Score, system: System = "us") -> RunLog:
    """The run log of a scored test, in US or metric units."""
    columns = [
        column
        for column in score.procedure.columns
        if column.always or any(run.metrics.get(column.metric.key) is not None for run in score.runs)
    ]
    headings = (f"{c.heading} ({c.metric.quantity.unit(system).symbol})" for c in columns if c.metric.quantity)
    rows = (_row(run, score.procedure.scenarios.get(run.scenario), columns, system) for run in score.runs)
    return RunLog(tuple(columns), tuple(headings), tuple(rows))


def _row(run: RunScore, scenario: Scenario | None, columns: list[LogColumn], system: System) -> LogRow:
    needed = scenario.logged if scenario else ()
    figures = tuple(
        (_figure(run, column.metric, system) or (NO_VALUE if column.metric in needed else "")) if run.valid else ""
        for column in columns
    )
    # A log gives its reason in its notes.
    remarks = [] if run.valid or run.invalid_reasons == [INVALID_IN_LOG] else [run.sentence(system)]
    if scenario and run.valid:
        if run.metrics.get(WALKED_CLEAR.key):
            remarks.append(WALKED_CLEAR.label)
        if scenario.role in (Role.STATIC, Role.CHARACTERIZATION):
            values = ((metric, run.metrics.get(metric.key)) for metric in scenario.metrics)
            remarks += [f"{metric.label} {metric.text(value, system)}" for metric, value in values if value is not None]
        elif not run.counted:
            remarks.append("Not counted")
        if run.judgement and run.verdict is None:
            remarks.append(run.judgement.sentence(system))
    if run.held:
        remarks.append("Held for review")
    if run.marginal:
        remarks.append("Marginal")
    valid = {True: "Y", False: "N", None: ""}[run.valid]
    title = scenario.title if scenario else run.scenario
    return LogRow(run, title, valid, figures, (run.verdict or "").capitalize(), ". ".join(filter(None, remarks)))


def _figure(run: RunScore, metric: Metric, system: System) -> str:
    value = run.metrics.get(metric.key)
    if value is None or metric.quantity is None:
        unwarned = any(flag.code == "no_alert" for flag in run.flags)
        return NO_WARNING if unwarned and FCW_TTC.key in (metric.key, metric.decides) else ""
    return metric.quantity.number(value, system, metric.limits + run.limits_on(metric))
