"""Withdrawing an upload or moving it to another test, and the page of a run that was withdrawn."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse

from programs.access import visible
from programs.forms import ReasonForm
from programs.models import Role
from programs.pages import Request, bound, fetch, form_page
from runs.filing.numbering import spans
from runs.filing.unfiling import steps_for
from runs.forms import MoveForm, WithdrawalForm
from runs.models import Run, Test, Upload
from runs.services import withdrawals as services


def withdraw(request: Request, pk: int) -> HttpResponse:
    upload = fetch(request, Upload, pk, Role.ENGINEER)

    def save(form: ReasonForm) -> str:
        services.withdraw_upload(request.user, upload, form.cleaned_data["reason"])
        messages.success(request, f"{upload} was withdrawn. Its files are kept.")
        return reverse("test-uploads", args=[upload.test_id])

    intro = f"{_preview(upload)} Nothing is deleted, and you can upload the same files again."
    form = bound(request, WithdrawalForm)
    return form_page(
        request, form, save, f"Withdraw upload {pk}", upload.test, intro=intro, button="Withdraw", danger=True
    )


def move(request: Request, pk: int) -> HttpResponse:
    upload = fetch(request, Upload, pk, Role.ENGINEER)

    def save(form: MoveForm) -> Test:
        moved = services.move_upload(request.user, upload, form.cleaned_data["test"], form.cleaned_data["reason"])
        messages.success(request, f"{upload} was moved to this test, where it is upload {moved.pk}.")
        return moved.test

    intro = f"{_preview(upload)} The other test gets the files under the same test day and analyzes them."
    form = bound(request, MoveForm, upload=upload)
    return form_page(request, form, save, f"Move upload {pk} to another test", upload.test, intro=intro, button="Move")


def _preview(upload: Upload) -> str:
    steps, said = steps_for(upload), []
    if leaving := [step.run.number for step in steps if step.leaves]:
        said.append(
            f"This takes {spans(leaving)} out of the {upload.test.abbreviation} test of the {upload.test.vehicle}."
        )
    if staying := [step.run.number for step in steps if not step.leaves]:
        said.append(f"The test keeps {spans(staying)}, but without what came in this upload.")
    if restored := [step.run.number for step in steps if step.restored]:
        said.append(f"The earlier recordings of {spans(restored)} will be used again.")
    return " ".join(said) or "No runs in this test depend on this upload."


def withdrawn_run_page(request: Request, pk: int) -> HttpResponse | None:
    """None unless the run was withdrawn, and the person may see it."""
    withdrawn = Run.with_withdrawn.filter(state=Run.State.WITHDRAWN, test__in=visible(Test, request.user))
    run = withdrawn.filter(pk=pk).first()
    return render(request, "runs/withdrawn.html", {"run": run, "test": run.test}) if run else None
