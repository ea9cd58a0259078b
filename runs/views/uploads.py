"""Dropping files, and what became of each drop."""

from django.contrib import messages
from django.http import FileResponse, HttpResponse, HttpResponseBadRequest, JsonResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from programs import files
from programs.access import visible
from programs.models import Role
from programs.pages import Request, act_and_redirect, bound, fetch, submitted
from runs.filing.numbering import spans
from runs.forms import UploadForm
from runs.models import Recording, Run, Test, Upload, UploadedFile
from runs.reuse import flagged_copies
from runs.scores import runs_of
from runs.services import uploads as services


@require_POST
def upload(request: Request, pk: int) -> HttpResponse:
    test = fetch(request, Test, pk, Role.ENGINEER)
    form = bound(request, UploadForm)

    def save(form: UploadForm) -> Upload:
        given = form.cleaned_data
        return services.upload(
            request.user, test, given["date"], given["uploads"], key=given["key"], continuous=given["continuous"]
        )

    submitted(form, save)
    errors = [
        f"{form[name].label}: {text}" if name in form.fields else str(text)
        for name, texts in form.errors.items()
        for text in texts
    ]
    if request.headers.get("Accept") == "application/json":
        return JsonResponse({"error": {"message": " ".join(errors)}} if errors else {}, status=400 if errors else 201)
    for error in errors:
        messages.error(request, error)
    return redirect(test)


def uploads(request: Request, pk: int) -> HttpResponse:
    test = fetch(request, Test, pk)
    dropped = test.uploads.select_related(
        "day", "uploaded_by", "withdrawn_by", "moved_to", "timeline"
    ).prefetch_related("files")
    seen = visible(Upload, request.user).select_related("test__vehicle")
    runs = runs_of(test)
    copies = flagged_copies(test, runs)
    reused: dict[int, set[int]] = {}
    for run in (run for run in runs if run.pk in copies):
        for recording in run.current_recordings:
            reused.setdefault(recording.upload_id, set()).add(run.number)
    context = {
        "test": test,
        "uploads": dropped,
        "reused": {pk: spans(numbers) for pk, numbers in reused.items()},
        # Only where the person may see the other test.
        "moved_to": {each.moved_from_id: each.test for each in seen.filter(moved_from__test=test)},
        "moved_from": {each.pk: each.test for each in seen.filter(moved_to__test=test)},
        "withdrawn_runs": Run.with_withdrawn.filter(test=test, state=Run.State.WITHDRAWN).order_by("pk"),
    }
    return render(request, "runs/uploads.html", context)


@require_POST
def resolve(request: Request, pk: int) -> HttpResponse:
    held, choice = fetch(request, Upload, pk, Role.ENGINEER), request.POST.get("choice", "")
    if choice not in Upload.OnClash.values:
        return HttpResponseBadRequest("Choose what to do with the files.")
    return act_and_redirect(
        request, lambda: services.resolve_clash(request.user, held, Upload.OnClash(choice)), held.test
    )


def download(request: Request, pk: int, model: type[Recording | UploadedFile]) -> FileResponse:
    kept = fetch(request, Recording, pk) if model is Recording else fetch(request, UploadedFile, pk)
    return files.download(kept.file_id, kept.name)
