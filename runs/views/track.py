"""The track view: the last verdict and the next run, for a phone or tablet in the car."""

from collections.abc import Sequence

from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.http import require_POST

from analysis.core.units import System
from analysis.procedures import Role as ScenarioRole
from analysis.scoring.characterization import characterization, command_text
from analysis.scoring.next_run import NextRun, next_run
from analysis.scoring.progress import standings
from analysis.scoring.scores import Score
from programs.access import may
from programs.models import Role
from programs.pages import Request, act_and_redirect, fetch
from runs.forms import scenario_choices
from runs.models import Run, Test, Upload
from runs.scores import runs_of, score_of
from runs.services.driving import choose_series, first_upload


def track(request: Request, pk: int) -> HttpResponse:
    test, system = fetch(request, Test, pk), request.user.system
    # The choice of a series lapses without any change to the test.
    stamp = f"{test.updated_at.timestamp()}-{bool(test.driving)}"
    if request.GET.get("seen") == stamp:
        return HttpResponse(status=204)

    runs = runs_of(test)
    scored = score_of(test, runs)
    progress = {each.series.scenario.id: each for each in standings(scored)}
    following = next_run(scored, test.driving)
    context = {
        "test": test,
        "stamp": stamp,
        "runs": {run.number: run for run in runs},
        "last": _last(runs, scored, system),
        "next": following,
        "command": _command(test, scored, following, system),
        "may_start_next": following
        and following.series != test.driving
        and test.rules.role_of(following.series) is not ScenarioRole.STATIC,
        "driving": test.rules.scenarios.get(test.driving) if test.driving else None,
        "standing": progress.get(test.driving),
        "series": [
            (key, title, progress.get(key))
            for key, title in scenario_choices(test, filter(None, [test.driving]))
            if test.rules.role_of(key) is not ScenarioRole.STATIC
        ],
        "unsettled": [
            run
            for run, judged in zip(runs, scored.runs, strict=True)
            if judged.needs_confirmation or (judged.result is None and run.state != Run.State.WAITING)
        ],
        "open_uploads": test.uploads.filter(Upload.UNSETTLED),
        "may_change": not test.is_frozen and may(request.user, test, Role.ENGINEER),
    }
    return render(request, "runs/track_live.html" if "seen" in request.GET else "runs/track.html", context)


def _last(runs: Sequence[Run], scored: Score, system: System) -> dict[str, object] | None:
    """By number, so that a late file of an earlier run does not take its place."""
    if not runs:
        return None
    run, scenarios = runs[-1], scored.procedure.scenarios
    judged = scored.run(run.number)
    shown: dict[str, object] = {
        "run": run,
        "judged": judged,
        "scenario": scenarios.get(judged.scenario),
        "word": "held" if judged.held else judged.outcome,
        "reason": judged.sentence(system),
    }
    if run.is_asking and not judged.result:
        shown |= {"word": run.state.replace("_", " "), "reason": run.error}
    if run.state == Run.State.NEEDS_SCENARIO and not judged.result:
        upload = first_upload(run)
        chosen = scenarios.get(upload.driving) if upload and upload.driving else None
        fitting = [scenarios[key] for key in (run.survey or {}).get("suggestions", [])]
        shown["candidates"] = [*fitting, *([chosen] if chosen and chosen not in fitting else [])]
        shown["reason"] = (
            f"The data does not confirm that this run is {chosen.title}"
            if chosen
            else "No series had been chosen when this run arrived"
        )
    return shown


def _command(test: Test, scored: Score, following: NextRun | None, system: System) -> str:
    """What to set the brake controller to for the next run."""
    scenario = test.rules.scenarios[following.series] if following else None
    if not (scenario and scenario.robot and scenario.robot.commanded):
        return ""
    is_trial = scenario.role is ScenarioRole.CHARACTERIZATION
    command = characterization(scored).next_command if is_trial else test.command
    return f"{command.mode or ''} {command_text(command, system)}".strip() if command else ""


@require_POST
def choose(request: Request, pk: int) -> HttpResponse:
    test = fetch(request, Test, pk, Role.ENGINEER)
    key = request.POST.get("series", "")
    return act_and_redirect(request, lambda: choose_series(request.user, test, key), reverse("test-track", args=[pk]))
