"""The import page: upload, preview, confirm."""

import io
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import FileResponse, HttpResponse
from django.shortcuts import redirect, render

from planning.imports import blank, columns, matching, services
from planning.imports.forms import ConfirmationForm, UploadForm
from programs.downloads import attachment
from programs.errors import Refused
from programs.models import Program, Role
from programs.pages import Request, bound, fetch
from runs.models import Test
from runs.services.tests import equipment_of


def import_page(request: Request, pk: int) -> HttpResponse:
    program = fetch(request, Program, pk, Role.ENGINEER)
    upload = bound(request, UploadForm)
    sent: UploadForm | ConfirmationForm = upload
    if "fingerprint" in request.POST:
        sent, upload = bound(request, ConfirmationForm), UploadForm(user=request.user)
        if not sent.is_valid():
            messages.error(request, "Nothing was imported, because the preview is out of date. Upload the list again.")
        elif _imported(request, program, sent):
            return redirect(program)
    context: dict[str, Any] = {"program": program, "form": upload, "guide": blank.guide()}
    if sent.is_valid():
        try:
            context |= _preview(request, program, sent)
        except ValidationError as error:
            if sent is upload:
                upload.add_error(None, error.messages)
    return render(request, "planning/import.html", context)


def _imported(request: Request, program: Program, form: ConfirmationForm) -> bool:
    (name, data), given = form.listed(), form.cleaned_data
    try:
        plan = services.import_list(
            request.user, program, name, data, given["replace"], given.get("copy_from"), given["fingerprint"]
        )
    except Refused as refusal:
        messages.error(request, str(refusal))
    except ValidationError as error:
        messages.error(request, f"Nothing was imported. {error.messages[0]}")
    else:
        messages.success(request, services.summary(plan))
        return True
    return False


def _preview(request: Request, program: Program, form: UploadForm | ConfirmationForm) -> dict[str, Any]:
    (name, data), replace, source = form.listed(), form.cleaned_data["replace"], form.cleaned_data.get("copy_from")
    plan = services.preview_import(request.user, program, name, data, replace)
    carried = {"replace": replace, "copy_from": source, "fingerprint": plan.fingerprint}
    return {
        "plan": plan,
        "name": name,
        "summary": services.summary(plan, done=False),
        "in_the_name": matching.NAME,
        "replace": replace,
        "columns": [(each.column.heading, columns.label(each.name)) for each in plan.listing.known.values()],
        "setup": source and _setup(source),
        "confirmation": ConfirmationForm(user=request.user, initial=ConfirmationForm.carrying(name, data) | carried),
    }


def _setup(source: Test) -> dict[str, Any]:
    instruments, target = equipment_of(source)
    return {"test": source, "equipment": [*filter(None, [target]), *instruments]}


def blank_list(request: Request, pk: int) -> FileResponse:
    fetch(request, Program, pk, Role.ENGINEER)
    return attachment(io.BytesIO(blank.workbook(request.user.system)), "vehicles-and-tests", "xlsx")
