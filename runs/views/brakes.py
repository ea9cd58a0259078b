"""The brake characterization, and accepting the robot's command."""

from django.http import Http404, HttpResponse
from django.shortcuts import render

from analysis.figures.brake_fit import brake_fits
from analysis.figures.plotly import plotly_figure
from analysis.scoring.characterization import characterization, command_text
from programs.access import may, require
from programs.models import Role
from programs.pages import Request, bound, fetch, submitted
from runs.forms import CommandForm
from runs.models import Test
from runs.plots import with_histories
from runs.scores import runs_of, score_of
from runs.services.settings import accept_command


def brakes(request: Request, pk: int) -> HttpResponse:
    test, system = fetch(request, Test, pk), request.user.system
    if not test.rules.has_robot:
        raise Http404
    if request.method == "POST":
        require(request.user, test, Role.ENGINEER)
    runs = runs_of(test)
    scored = score_of(test, runs)
    found = characterization(scored, system)

    draft = Test.objects.get(pk=pk)
    if found.next_command and not test.command_accepted_by:
        draft.set_command(found.next_command)
    form = bound(request, CommandForm, instance=draft)
    if saved := submitted(form, lambda form: accept_command(request.user, draft, form.cleaned_data["from_run"])):
        return saved

    initial = {run.number for run, _ in found.initial.rows}
    fits = brake_fits(with_histories((run for run in runs if run.number in initial), scored), system)
    context = {
        "test": test,
        "runs": {run.number: run for run in runs},
        "found": found,
        "figures": [plotly_figure(figure) for figure in fits],
        "next_command": found.next_command and command_text(found.next_command, system),
        "accepted": command_text(test.command, system),
        "form": form,
        "may_change": not test.is_frozen and may(request.user, test, Role.ENGINEER),
    }
    return render(request, "runs/brakes.html", context)
