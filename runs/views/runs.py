"""A run's page, and the decisions made on it."""

from contextlib import suppress

from django.http import Http404, HttpResponse
from django.shortcuts import render

from analysis.core.channels import CHANNELS
from analysis.core.errors import InputError
from analysis.core.results import CheckResult, Status
from analysis.core.units import System
from analysis.figures.failures import failures
from analysis.figures.from_above import from_above
from analysis.figures.plotly import plotly_figure
from analysis.figures.raw import recording_figure
from analysis.figures.scene_plotly import plotly_view
from analysis.figures.time_history import time_history
from analysis.judging.coverage import lacking
from analysis.judging.positions import located
from analysis.procedures import Scenario
from analysis.rules.range_source import range_source
from analysis.scoring.characterization import command_text
from analysis.scoring.decisions import Kind, possible
from analysis.scoring.scores import score
from programs.access import may
from programs.forms import ReasonForm
from programs.models import Role
from programs.pages import Request, bound, fetch, form_page
from runs import forms
from runs.inputs import inputs_of, is_long
from runs.models import Decision, Job, Run
from runs.plots import history_of
from runs.scores import computed_entry, runs_of, score_of
from runs.services import decisions
from runs.services import runs as services
from runs.views.run_files import reuse_notice
from runs.views.videos import player
from runs.views.withdrawals import withdrawn_run_page

# The button for each kind of decision, and what it does.
_DECISIONS = {
    Kind.CONFIRM: (
        "Confirm the result",
        "Confirm that you have reviewed the flags and the plot and that the result is correct.",
    ),
    Kind.OVERRULE: ("Overrule a check", "The check stays on record but no longer makes the run invalid."),
    Kind.ONSET: ("Set an onset", "The run is reanalyzed with this onset instead of the detected one."),
    Kind.MOVE: ("Move to another series", "The run is reanalyzed under the rules of that scenario."),
    Kind.VOID: ("Void the run", "The run stays in the run log as invalid, and the next valid run counts instead."),
}


def run(request: Request, pk: int) -> HttpResponse:
    if page := withdrawn_run_page(request, pk):
        return page
    test, system = fetch(request, Run, pk).test, request.user.system
    if request.GET.get("seen") and test.runs.filter(pk=pk, state=Run.State.WAITING).exists():
        return HttpResponse(status=204)
    runs = runs_of(test)
    index = next(index for index, run in enumerate(runs) if run.pk == pk)
    run = runs[index]
    judged = score_of(test, runs).run(run.number)
    computed = score(test.rules, map(computed_entry, runs)).run(run.number)
    scenario, history = test.rules.scenarios.get(judged.scenario), history_of(run)
    checks = judged.result.checks if judged.result else ()
    may_change = not test.is_frozen and may(request.user, test, Role.ENGINEER)
    context: dict[str, object] = {
        "test": test,
        "run": run,
        "scenario": scenario,
        "judged": judged,
        "sentence": judged.sentence(system),
        "computed": computed.outcome != judged.outcome and (computed.outcome, computed.sentence(system)),
        "previous": runs[index - 1] if index else None,
        "next": runs[index + 1] if index + 1 < len(runs) else None,
        "checks": [_check_row(check, system) for check in sorted(checks, key=_is_fine)],
        "command": scenario
        and scenario.robot
        and " ".join([run.brake_mode, command_text(run.command, system)]).strip(),
        "decisions": run.decisions.select_related("decided_by", "undone_by"),
        "may_change": may_change,
        "player": player(request, run, judged),
        "is_long": is_long(run),
        "reuse": reuse_notice(request.user, run),
        "failed_job": run.was_given_up
        and test.jobs.filter(subject=pk, task__endswith="_run", state=Job.State.FAILED).first(),
        "actions": [(kind.value, _DECISIONS[kind][0]) for kind in possible(judged, test.rules, not run.from_log)],
    }
    if judged.result and judged.result.positioning:
        context["range_source"] = range_source(judged.result.positioning, judged.result.setup.geometry)
    if scenario:
        values = ((metric, judged.metrics.get(metric.key)) for metric in scenario.metrics)
        context["metrics"] = [
            (metric.label, judged.text_of(metric, system)) for metric, value in values if value is not None
        ]
        if history and judged.result:
            figure = time_history(scenario, judged, history, str(test.vehicle), system)
            context["figure"] = plotly_figure(figure)
            context["excerpts"] = [plotly_figure(each) for each in failures(figure, scenario, judged)]
            if view := from_above(scenario, judged, history, system):
                context |= {"view": view, "view_figure": plotly_view(view, captioned=False)}
    if "figure" not in context and run.state in (Run.State.ERROR, Run.State.NEEDS_SCENARIO):
        context |= _as_recorded(run, scenario, system)
    response = render(request, "runs/run.html", context)
    if request.GET.get("seen"):
        response["HX-Refresh"] = "true"
    return response


def _as_recorded(run: Run, scenario: Scenario | None, system: System) -> dict[str, object]:
    """A run without a result is still plotted, if its files are short and can be read."""
    if not run.current_recordings or run.was_given_up or is_long(run):
        return {}
    try:
        inputs = inputs_of(run)
        recording = inputs.read()
    except InputError:
        return {}
    with suppress(InputError):  # The run's error says why its positions give no range.
        recording = located(recording, inputs.setup, scenario).recording
    shown: dict[str, object] = {}
    if (figure := recording_figure(recording, f"{run}, as recorded", system)).panels:
        shown["figure"] = plotly_figure(figure)
    if scenario is None:  # With one, its error names what is missing.
        scored = (each for each in run.test.rules.scenarios.values() if each.rule)
        nearest = min(
            ((each, lacking(recording, each)) for each in scored), key=lambda pair: len(pair[1]), default=None
        )
        fitting = (run.survey or {}).get("suggestions", [])
        complete = any(not lacking(recording, run.test.rules.scenarios[each]) for each in fitting)
        if nearest and nearest[1] and not complete:
            needed = [CHANNELS[name].label_and_name if name in CHANNELS else name for name in nearest[1]]
            shown["lacks"] = nearest[0], needed
    return shown


def _is_fine(check: CheckResult) -> tuple[bool, bool]:
    """Sorts the failed checks first, and then the overruled ones."""
    return check.status is not Status.FAIL, check.status is not Status.OVERRULED


def _check_row(check: CheckResult, system: System) -> dict[str, object]:
    return {
        "check": check,
        "limit": check.limit_text(system),
        "worst": check.worst_text(system),
        "margin": check.margin_text(system),
        "has_window": check.status is not Status.NOT_APPLICABLE and None not in (check.start_s, check.end_s),
    }


def edit_run(request: Request, pk: int) -> HttpResponse:
    run = fetch(request, Run, pk, Role.ENGINEER)
    return form_page(
        request,
        bound(request, forms.RunForm, instance=run),
        lambda form: services.save_run(request.user, run, form.cleaned_data["reason"]),
        f"Edit run {run.number}",
        run,
    )


def decide(request: Request, pk: int, kind: str) -> HttpResponse:
    run = fetch(request, Run, pk, Role.ENGINEER)
    if kind not in tuple(Kind):
        raise Http404
    title, intro = _DECISIONS[Kind(kind)]
    judged, seen = score_of(run.test).run(run.number), {"result": run.result_id or 0}
    form = bound(request, forms.DecisionForm, kind=Kind(kind), test=run.test, run=judged, initial=seen)
    return form_page(
        request,
        form,
        lambda form: decisions.decide(request.user, run, form.ruling(), form.cleaned_data["result"]),
        title,
        run,
        intro=f"{intro} The report prints the decision with your name and reason.",
        button=title,
    )


def undo(request: Request, pk: int) -> HttpResponse:
    decision = fetch(request, Decision, pk, Role.ENGINEER)

    def save(form: ReasonForm) -> Run:
        decisions.undo(request.user, decision, form.cleaned_data["reason"])
        return decision.run

    return form_page(
        request, bound(request, ReasonForm), save, "Undo a decision", decision.run, intro=f"{decision}.", button="Undo"
    )
