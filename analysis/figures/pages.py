"""The time-history pages of a report."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache

from analysis.core.run_setup import AlertKind
from analysis.core.units import System
from analysis.figures.figure import Figure
from analysis.figures.time_history import time_history
from analysis.judging.engine import Analysis, analyze_run
from analysis.judging.history import History
from analysis.procedures import Procedure, Role, Scenario, get_procedure
from analysis.scoring.run_score import Entry, RunScore
from analysis.scoring.scores import Score, score
from analysis.simulator import simulate
from analysis.simulator.whole_test import examples

_OUTCOMES = {"pass": "passes", "fail": "fails", "invalid": "is invalid", "valid": "is valid"}


@dataclass(frozen=True)
class Page:
    """One time-history page. `alert` is set on a page that shows the run by that kind of alert alone."""

    caption: str
    run: RunScore
    alert: AlertKind | None = None


def pages_of(scored: Score) -> Iterator[Page]:
    """The pages for each valid recorded run, by series in the order driven: one, or one for each kind of alert."""
    for series in sorted(scored.series, key=lambda series: min((run.number for run in series.runs), default=0)):
        for run in series.runs:
            if run.result and run.valid and run.result.instants:
                caption = f"Run {run.number}, {series.scenario.title}"
                alone = [
                    Page(f"{caption}, {kind.label} alert", run, kind)
                    for kind in AlertKind
                    if kind in run.result.by_alert
                ]
                yield from alone or [Page(caption, run)]


def own_examples(scored: Score) -> Iterator[RunScore]:
    """The test's first recorded run that passes, that fails and that is invalid, as far as it has them."""
    runs = [
        run
        for series in scored.series
        if series.scenario.role is Role.SCORED
        for run in series.runs
        if run.result and run.result.instants
    ]
    for outcome in ("pass", "fail", "invalid"):
        yield from sorted((run for run in runs if run.outcome == outcome), key=lambda run: run.number)[:1]


def figure_of(page: Page, procedure: Procedure, history: History, system: System) -> Figure:
    """The figure for a page. It leaves out the vehicle's name, which the report prints above it."""
    run, scenario = page.run, procedure.scenarios[page.run.scenario]
    if page.alert is None:
        return time_history(scenario, run, history, "", system)
    alone, subtitle = _by_its_alert(run, page.alert, scenario)
    others = {kind.channel for kind in AlertKind} - {page.alert.channel}
    shown = replace(history, traces={name: trace for name, trace in history.traces.items() if name not in others})
    title = f"{scenario.title}, run {run.number}, {page.alert.label} alert: {alone.verdict}"
    return replace(time_history(scenario, alone, shown, subtitle, system), title=title)


def sentence_of(page: Page, procedure: Procedure, system: System) -> str:
    """What a page's figure shows, for a reader who cannot see it."""
    run, scenario = page.run, procedure.scenarios[page.run.scenario]
    subject = f"{'simulated ' if run.result and run.result.simulated else ''}run {run.number}"
    if page.alert is None:
        return _sentence(subject, scenario, run, system)
    alone, remark = _by_its_alert(run, page.alert, scenario)
    return f"{_sentence(subject, scenario, alone, system, page.alert)} {remark}".strip()


def example_figures(procedure: Procedure, system: System) -> Iterator[Figure]:
    """A passing, a failing and an invalid run, for the key to the plots."""
    for scenario, run, history in _examples(procedure):
        figure = time_history(scenario, run, history, "This is not a run of the tested vehicle.", system)
        yield replace(figure, title=f"Example, {scenario.title}: {run.outcome}")


def example_sentences(procedure: Procedure, system: System) -> list[str]:
    """What each of `example_figures` shows."""
    return [_sentence("a simulated example", scenario, run, system) for scenario, run, _ in _examples(procedure)]


def _by_its_alert(run: RunScore, alert: AlertKind, scenario: Scenario) -> tuple[RunScore, str]:
    """The run as judged by one kind of alert, and a remark if that alert does not decide it."""
    assert run.result and scenario.rule
    decides = run.result.instants.get("alert") == run.result.instants.get(alert.channel)
    result = run.result if decides else run.result.by_alert[alert]
    remark = "" if decides else f"This alert does not decide the run, which is a {run.verdict}."
    if run.valid and not result.valid:
        # The driver may brake or steer after the first alert, which must not look like a broken tolerance.
        result = replace(result, checks=run.result.checks)
        remark += " The bands are those of the alert that does."
    return replace(run, result=result, judgement=scenario.rule.judge(result.metrics, {})), remark


def _sentence(subject: str, scenario: Scenario, run: RunScore, system: System, alert: AlertKind | None = None) -> str:
    if alert and run.judgement:
        verb = _OUTCOMES.get(str(run.verdict), "has no verdict")
        outcome, reason = f"The {alert.label} alert {verb}", run.judgement.sentence(system)
    else:
        outcome, reason = f"The run {_OUTCOMES.get(run.outcome, 'has no verdict')}", run.sentence(system)
    in_margin = {key for panel in scenario.panels for key in panel.values}
    in_reason = run.judgement.metric.key if run.judgement and run.judgement.value is not None else None
    values = "; ".join(
        f"{metric.label}: {run.text_of(metric, system)}"
        for metric in scenario.metrics
        if metric.key in in_margin - {in_reason} and run.metrics.get(metric.key) is not None
    )
    parts = f"Time history of {subject} ({scenario.title})", outcome, reason, values
    return " ".join(f"{part[0].upper()}{part[1:]}." for part in parts if part)


def _examples(procedure: Procedure) -> Iterator[tuple[Scenario, RunScore, History]]:
    scenario, analyses = _simulated(procedure.id)
    for analysis in analyses:
        yield scenario, score(procedure, [Entry(1, scenario.id, analysis.result)]).run(1), analysis.history


@cache
def _simulated(procedure_id: str) -> tuple[Scenario, tuple[Analysis, ...]]:
    # From the default matrix: a test's own plan may be empty.
    scenario = next(each for each in get_procedure(procedure_id).scenarios.values() if each.role is Role.SCORED)
    return scenario, tuple(
        analyze_run(simulate(drive).recording, scenario.id, drive.setup) for drive in examples(scenario)
    )
