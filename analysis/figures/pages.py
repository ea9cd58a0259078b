"""The time-history pages of a report."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from analysis.core.run_setup import AlertKind
from analysis.core.units import System
from analysis.figures.figure import Figure
from analysis.figures.time_history import time_history
from analysis.judging.engine import analyze_run
from analysis.judging.history import History
from analysis.procedures import Procedure, Role, get_procedure
from analysis.scoring.run_score import Entry, RunScore
from analysis.scoring.scores import Score, score
from analysis.simulator import simulate
from analysis.simulator.whole_test import examples


@dataclass(frozen=True)
class Page:
    """One time-history page. `alert` is set on a page that shows the run by that kind of alert alone."""

    caption: str
    run: RunScore
    alert: AlertKind | None = None


def pages_of(scored: Score) -> Iterator[Page]:
    """The pages for each valid recorded run, by series: one for the run, or one for each kind of alert."""
    for series in scored.series:
        for run in series.runs:
            if run.result and run.valid and run.result.instants:
                caption = f"Run {run.number}, {series.scenario.title}"
                alone = [
                    Page(f"{caption}, {kind.label} alert", run, kind)
                    for kind in AlertKind
                    if kind in run.result.by_alert
                ]
                yield from alone or [Page(caption, run)]


def figure_of(page: Page, procedure: Procedure, history: History, system: System) -> Figure:
    """The figure for a page. It leaves out the vehicle's name, which the report prints above it."""
    run, scenario = page.run, procedure.scenarios[page.run.scenario]
    if page.alert is None:
        return time_history(scenario, run, history, "", system)
    assert run.result and scenario.rule
    decides = run.result.instants.get("alert") == run.result.instants.get(page.alert.channel)
    result = run.result if decides else run.result.by_alert[page.alert]
    alone = replace(run, result=result, judgement=scenario.rule.judge(result.metrics, {}))
    others = {kind.channel for kind in AlertKind} - {page.alert.channel}
    shown = replace(history, traces={name: trace for name, trace in history.traces.items() if name not in others})
    title = f"{scenario.title}, run {run.number}, {page.alert.label} alert: {alone.verdict}"
    subtitle = "" if decides else f"This alert does not decide the run, which is a {run.verdict}."
    return replace(time_history(scenario, alone, shown, subtitle, system), title=title)


def example_figures(procedure: Procedure, system: System) -> Iterator[Figure]:
    """A passing, a failing and an invalid run, for the key to the plots."""
    # From the default matrix: a test's own plan may be empty.
    scenario = next(each for each in get_procedure(procedure.id).scenarios.values() if each.role is Role.SCORED)
    for drive in examples(scenario):
        analysis = analyze_run(simulate(drive).recording, scenario.id, drive.setup)
        run = score(procedure, [Entry(1, scenario.id, analysis.result)]).run(1)
        figure = time_history(scenario, run, analysis.history, "This is not a run of the tested vehicle.", system)
        yield replace(figure, title=f"Example, {scenario.title}: {run.outcome}")
