"""The timeline of a continuous recording, and the forms that correct it."""

import math
from collections.abc import Sequence
from typing import Any

from django import forms
from django.http import Http404, HttpResponse
from django.shortcuts import render

from analysis.core.recording import Stretch
from analysis.core.units import System
from analysis.figures.figure import Color
from analysis.figures.timeline import Shading, timeline_plot
from analysis.judging.history import History
from analysis.judging.likely_scenarios import needs_a_choice
from programs import files
from programs.access import may
from programs.forms import Form, ReasonForm
from programs.models import Role
from programs.pages import Request, bound, fetch, form_page
from runs.forms import scenario_choices
from runs.inputs import scenario_of
from runs.models import Run, Test, Timeline, Upload
from runs.scores import runs_of, score_of
from runs.services import timelines as services
from runs.timelines import Item, items_of, unsearched

# How much of the recording a form's plot shows on either side of the stretch.
_AROUND_S = 20.0


class StretchForm(Form):
    scenario = forms.ChoiceField()
    start_s = forms.FloatField(label="Start (s)", min_value=0, help_text="Before the validity period starts.")
    end_s = forms.FloatField(label="End (s)", min_value=0, help_text="After the SV has stopped or turned away.")
    reason = forms.CharField(
        max_length=1000, widget=forms.Textarea, help_text="The reason appears in the report with your name."
    )

    def __init__(self, *args: Any, test: Test, suggested: Sequence[str] = (), **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field: Any = self.fields["scenario"]
        field.choices = [("", "Choose…"), *scenario_choices(test, suggested)]

    @property
    def stretch(self) -> Stretch:
        return Stretch(self.cleaned_data["start_s"], self.cleaned_data["end_s"])


class CorrectionForm(StretchForm):
    version = forms.IntegerField(widget=forms.HiddenInput)

    def prepare(self) -> None:
        self.fields["reason"].required = False  # A run's first scenario needs none.


def timeline(request: Request, pk: int) -> HttpResponse:
    shown = fetch(request, Timeline, pk)
    test, system = shown.test, request.user.system
    runs = runs_of(test)
    own = [run for run in runs if run.timeline_id == pk]
    is_busy = not test.is_frozen and (bool(unsearched(own)) or any(run.state == Run.State.WAITING for run in own))
    if request.GET.get("seen"):
        return HttpResponse(status=204, headers={} if is_busy else {"HX-Refresh": "true"})
    scored, items = score_of(test, runs), items_of(shown, runs)
    is_withdrawn = shown.upload.state == Upload.State.WITHDRAWN
    rows = []
    for item in items:
        judged = scored.run(item.run.number) if item.run else None
        scenario = test.rules.scenarios.get(judged.scenario) if judged else None
        speeds = item.event.speeds(system) if item.event else ""
        rows.append({"item": item, "judged": judged, "scenario": scenario, "speeds": speeds})
    context = {
        "test": test,
        "timeline": shown,
        "rows": rows,
        "open": 0 if is_withdrawn else sum(item.is_open for item in items),
        "figure": _plot(shown, items, None, system),
        "is_busy": is_busy,
        "is_withdrawn": is_withdrawn,
        "recordings": own[0].current_recordings if own else [],
        "uncut": next((run for run in own if run.is_uncut), None),
        "may_change": not (test.is_frozen or is_withdrawn) and may(request.user, test, Role.ENGINEER),
    }
    return render(request, "runs/timeline.html", context)


def _plot(shown: Timeline, items: Sequence[Item], around: Stretch | None, system: System) -> Any:
    """From the overview that the search stored. The recording itself is never read here."""
    if shown.overview_id is None or shown.duration_s is None:
        return None
    whole = Stretch(0, shown.duration_s)
    zoomed = Stretch(around.start_s - _AROUND_S, around.end_s + _AROUND_S) if around else whole
    return timeline_plot(History.from_bytes(files.read(shown.overview_id)), list(map(_shading, items)), zoomed, system)


def _shading(item: Item) -> Shading:
    if item.run and item.run.stretch:
        return Shading(item.run.stretch, str(item.run.number), Color.SV)
    return Shading(item.span, "?", Color.ORANGE) if item.is_open else Shading(item.span, "×", Color.MUTED)


def _chosen(request: Request, shown: Timeline) -> Item | None:
    """The line of the timeline whose button was pressed."""
    try:
        at_s = float(request.GET.get("at", math.nan))
    except ValueError:
        return None
    return next((item for item in items_of(shown) if item.event and not item.run and at_s in item.span), None)


def add_run(request: Request, pk: int) -> HttpResponse:
    shown = fetch(request, Timeline, pk, Role.ENGINEER)
    item = _chosen(request, shown)
    stretch = item.event.stretch if item and item.event else None
    form = bound(request, StretchForm, test=shown.test, initial=vars(stretch) if stretch else {})

    def save(form: StretchForm) -> Timeline:
        services.add_run(request.user, shown, form.stretch, form.cleaned_data["scenario"], form.cleaned_data["reason"])
        return shown

    intro = "Runs are numbered in the order driven, so later runs may move up by one."
    figure = _plot(shown, items_of(shown), stretch, request.user.system)
    return form_page(request, form, save, "Add a run", shown, "runs/stretch.html", intro=intro, figure=figure)


def correct_run(request: Request, pk: int) -> HttpResponse:
    run = fetch(request, Run, pk, Role.ENGINEER)
    if (shown := run.timeline) is None or run.stretch is None:
        raise Http404
    suggested = (run.survey or {}).get("suggestions", [])
    likeliest = "" if needs_a_choice(suggested, run.test.rules) else next(iter(suggested), "")
    initial = vars(run.stretch) | {"scenario": scenario_of(run) or likeliest, "version": run.version}
    form = bound(request, CorrectionForm, test=run.test, suggested=suggested, initial=initial)

    def save(form: CorrectionForm) -> Timeline:
        run.version = form.cleaned_data["version"]
        services.correct_run(
            request.user, run, form.stretch, form.cleaned_data["scenario"], form.cleaned_data["reason"]
        )
        return shown

    intro = "Moving a boundary undoes any onset, overrule or confirmation of this run."
    figure = _plot(shown, items_of(shown), run.stretch, request.user.system)
    return form_page(
        request, form, save, f"Correct run {run.number}", shown, "runs/stretch.html", intro=intro, figure=figure
    )


def dismiss(request: Request, pk: int) -> HttpResponse:
    shown = fetch(request, Timeline, pk, Role.ENGINEER)
    item = _chosen(request, shown)
    event = item.event if item else None
    intro = "No approach at that time is waiting for a decision."
    if event:
        intro = f"The {event.text(request.user.system)} will not be a run. Your reason appears in the report."

    def save(form: ReasonForm) -> Any:
        return services.dismiss(request.user, shown, event.at_s if event else -1, form.cleaned_data["reason"])

    return form_page(
        request, bound(request, ReasonForm), save, "Dismiss an approach", shown, intro=intro, button="Dismiss"
    )
