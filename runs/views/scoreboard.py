"""The test page: its scoreboard and run log, kept current while runs come in."""

import datetime
import io
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from django.conf import settings
from django.http import FileResponse, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils import timezone
from django.utils.text import slugify
from django.views.decorators.http import require_POST

from analysis.core.units import System
from analysis.judging.likely_scenarios import needs_a_choice
from analysis.records.export import log_csv, log_xlsx
from analysis.scoring.progress import recurring_faults, standings
from analysis.scoring.run_log import LogRow, run_log
from analysis.scoring.run_score import RunScore
from analysis.scoring.scores import Score
from programs.access import may
from programs.models import Role
from programs.pages import Request, act_and_redirect, fetch
from runs.filing.numbering import spans
from runs.forms import UploadForm, scenario_choices
from runs.inputs import inputs_of, rulings_of, scenario_of, survey_of
from runs.models import Recording, Run, Test, Upload
from runs.reuse import flagged_copies
from runs.scores import runs_of, score_of
from runs.services.runs import confirm_scenarios
from runs.timelines import items_of, standing_timelines

_NEWS_FOR = datetime.timedelta(minutes=30)
_SHOWS: dict[str, tuple[str, Callable[[RunScore], bool]]] = {
    "counted": ("Counted", lambda run: run.counted),
    "pass": ("Passed", lambda run: run.outcome == "pass"),
    "fail": ("Failed", lambda run: run.outcome == "fail"),
    "invalid": ("Invalid", lambda run: run.valid is False),
    "flagged": ("Flagged", lambda run: bool(run.flags or run.disagreements)),
    "open": ("Waiting or in error", lambda run: run.result is None),
}


def scoreboard(request: Request, pk: int) -> HttpResponse:
    test = fetch(request, Test, pk)
    stamp = str(test.updated_at.timestamp())
    if request.GET.get("seen") == stamp:
        return HttpResponse(status=204)

    runs = runs_of(test)
    scored = score_of(test, runs)
    log, by_number = run_log(scored, request.user.system), {run.number: run for run in runs}
    recently, filters = timezone.now() - _NEWS_FOR, {key: request.GET.get(key, "") for key in ("series", "show", "q")}
    last_upload = test.uploads.filter(updated_at__gt=recently).first()
    unnamed = list(_unnamed(runs, scored))
    copies = flagged_copies(test, runs)
    context = {
        "test": test,
        "stamp": stamp,
        "score": scored,
        "runs": by_number,
        "waiting": sum(run.state == Run.State.WAITING for run in runs),
        "busy": {run.scenario for run in scored.runs if run.outcome == "waiting"},
        "newest": _newest(last_upload, by_number, scored, request.user.system),
        "overlays": {scenario_of(run): run.series_id for run in runs if run.series_id and not run.from_log},
        "standings": standings(scored),
        "recurring": recurring_faults(scored),
        "disagreeing": [run for run in scored.runs if run.disagreements],
        "headings": log.headings,
        "rows": [
            (row, run, rulings_of(run)) for row, run in zip(log.rows, runs, strict=True) if _is_wanted(row, **filters)
        ],
        "filters": filters,
        "scenarios": scenario_choices(test, (key for each in unnamed for key in each["fitting"])),
        "shows": [(key, label) for key, (label, _) in _SHOWS.items()],
        "unmapped": _unmapped(runs, scored),
        "unnamed": unnamed,
        "timelines": [(each, sum(item.is_open for item in items_of(each, runs))) for each in standing_timelines(test)],
        "reused": copies and spans(run.number for run in runs if run.pk in copies),
        "open_uploads": test.uploads.filter(Upload.UNSETTLED),
        "last_upload": last_upload if last_upload and last_upload.state == Upload.State.DONE else None,
        "choices": Upload.OnClash.choices,
        "reanalysis": test.reanalyses.filter(updated_at__gt=recently).first(),
        "may_change": not test.is_frozen and may(request.user, test, Role.ENGINEER),
        "largest_upload": settings.LARGEST_UPLOAD_BYTES,
        "upload_form": UploadForm(user=request.user),
    }
    return render(
        request, "runs/live.html" if request.headers.get("HX-Target") == "live" else "runs/test.html", context
    )


def _newest(upload: Upload | None, runs: dict[int, Run], scored: Score, system: System) -> dict[str, Any] | None:
    """At the track runs come one by one, and the engineer is waiting to hear of the last."""
    run = runs.get(upload.run_numbers[0]) if upload and len(upload.run_numbers) == 1 else None
    if run is None or run.is_asking:
        return None
    judged = scored.run(run.number)
    return {"run": run, "judged": judged, "sentence": judged.sentence(system)}


def _is_wanted(row: LogRow, series: str, show: str, q: str) -> bool:
    words = f"{row.run.number} {row.title} {row.remarks} {row.run.notes}".casefold()
    shown = show not in _SHOWS or _SHOWS[show][1](row.run)
    return shown and series in ("", row.run.scenario) and q.casefold().strip() in words


def _unmapped(runs: Sequence[Run], scored: Score) -> list[list[Recording]]:
    """The files that wait for a map, by logger."""
    by_signature: dict[str, list[Recording]] = {}
    for run in runs:
        if (recording := run.unmapped) and not scored.run(run.number).result:
            by_signature.setdefault(recording.signature, []).append(recording)
    return list(by_signature.values())


def _unnamed(runs: Sequence[Run], scored: Score) -> Iterator[dict[str, Any]]:
    for run in runs:
        unnamed = run.state == Run.State.NEEDS_SCENARIO and not scored.run(run.number).result
        if unnamed and (surveyed := survey_of(run, inputs_of(run))):
            # Nothing is preselected where the data cannot tell, so that nobody confirms a guess.
            is_open = not surveyed.suggestions or needs_a_choice(surveyed.suggestions, scored.procedure)
            best, *others = ("", *surveyed.suggestions) if is_open else surveyed.suggestions
            yield {
                "run": run,
                "suggested": best,
                "fitting": surveyed.suggestions,
                "others": [scored.procedure.scenarios[each].title for each in others],
            }


@require_POST
def name_scenarios(request: Request, pk: int) -> HttpResponse:
    test = fetch(request, Test, pk, Role.ENGINEER)
    chosen = {n: name for n in test.runs.values_list("number", flat=True) if (name := request.POST.get(f"run-{n}"))}
    then = reverse("test-track", args=[pk]) if "track" in request.POST else test
    return act_and_redirect(request, lambda: confirm_scenarios(request.user, test, chosen), then)


def export(request: Request, pk: int, extension: str) -> FileResponse:
    test = fetch(request, Test, pk)
    data = {"csv": log_csv, "xlsx": log_xlsx}[extension](score_of(test), request.user.system)
    name = slugify(f"{test.report_number or test.abbreviation} run log")
    return FileResponse(io.BytesIO(data), as_attachment=True, filename=f"{name}.{extension}")
