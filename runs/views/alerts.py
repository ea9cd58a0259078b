"""Checking the alert's frequency by eye and ear."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse
from django.shortcuts import render

from analysis.figures.plotly import plotly_figure
from analysis.figures.spectrum import clip, spectrum
from analysis.scoring.sound_finding import sound_of_test, sounds_of_runs
from programs.access import may
from programs.models import Role
from programs.pages import Request, bound, fetch, submitted
from runs.forms import FrequencyForm
from runs.inputs import inputs_of, survey_of
from runs.listening import instants_of, listen
from runs.models import Run, Test
from runs.scores import runs_of, score_of
from runs.services.tests import save_test


def alerts(request: Request, pk: int) -> HttpResponse:
    test = fetch(request, Test, pk)
    may_change = not test.is_frozen and may(request.user, test, Role.ENGINEER)
    if request.method == "POST" and not may(request.user, test, Role.ENGINEER):
        raise PermissionDenied
    proposed = {f"{kind}_hz": round(frequency.hz, 1) for kind, frequency in test.frequencies.items()}
    form = bound(request, FrequencyForm, instance=Test.objects.get(pk=pk), initial=proposed)
    if saved := submitted(form, lambda form: save_test(request.user, form.instance)):
        return saved

    every_run = runs_of(test)
    runs = [
        run for run in every_run if instants_of(run) and (seen := survey_of(run, inputs_of(run))) and seen.survey.tones
    ]
    warned = [run for run in runs if "alert" in instants_of(run)]
    run = next((run for run in runs if str(run.number) == request.GET.get("run")), next(iter(warned or runs), None))
    tracks: list[dict[str, Any]] = []
    for kind, heard in listen(run).items() if run else ():
        title, frequency = f"{kind.label.capitalize()} alert, {str(run).lower()}", test.frequencies.get(kind)
        figure = plotly_figure(spectrum(kind, heard, frequency, title, test.simulated))
        tracks.append({"kind": kind.value, "onset": heard.onset, "frequency": frequency, "figure": figure})
    context = {"test": test, "form": form, "runs": runs, "run": run, "tracks": tracks, "may_change": may_change}
    if test.rules.sound_limits:
        scored, by_number = score_of(test, every_run), {each.number: each for each in every_run}
        sounds = [(by_number[number], finding) for number, finding in sounds_of_runs(scored).items()]
        context |= {"sound": sound_of_test(scored), "sounds": sounds}
    return render(request, "runs/alerts.html", context)


def sound(request: Request, pk: int, kind: str) -> HttpResponse:
    heard = {str(each): track for each, track in listen(fetch(request, Run, pk)).items()}
    if kind not in heard:
        raise Http404
    return HttpResponse(clip(heard[kind]), content_type="audio/wav")
