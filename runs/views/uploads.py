"""Dropping files, and what became of each drop."""

from django.contrib import messages
from django.http import FileResponse, HttpResponse, HttpResponseBadRequest, JsonResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from programs import files
from programs.models import Role
from programs.pages import Request, acted, bound, fetch, submitted
from runs.forms import UploadForm
from runs.models import Recording, Test, Upload, UploadedFile
from runs.services import uploads as services


@require_POST
def upload(request: Request, pk: int) -> HttpResponse:
    test = fetch(request, Test, pk, Role.ENGINEER)
    form = bound(request, UploadForm)
    submitted(
        form, lambda form: services.upload(request.user, test, form.cleaned_data["date"], form.cleaned_data["uploads"])
    )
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
    dropped = test.uploads.select_related("day", "uploaded_by").prefetch_related("files")
    return render(request, "runs/uploads.html", {"test": test, "uploads": dropped})


@require_POST
def resolve(request: Request, pk: int) -> HttpResponse:
    held, choice = fetch(request, Upload, pk, Role.ENGINEER), request.POST.get("choice", "")
    if choice not in Upload.OnClash.values:
        return HttpResponseBadRequest("Choose what to do with the files.")
    return acted(request, lambda: services.resolve_clash(request.user, held, Upload.OnClash(choice)), held.test)


def download(request: Request, pk: int, model: type[Recording | UploadedFile]) -> FileResponse:
    kept = fetch(request, Recording, pk) if model is Recording else fetch(request, UploadedFile, pk)
    return files.download(kept.file_id, kept.name)
