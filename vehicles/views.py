from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.http import FileResponse, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_POST

from analysis.procedures import procedures
from analysis.rules.paperwork import PHOTOGRAPHS
from programs import files
from programs.errors import Refused
from programs.facts import sections
from programs.forms import Form
from programs.models import Program, Role
from programs.pages import Request, act_and_redirect, bound, fetch, form_page, removal_page
from vehicles import forms, services
from vehicles.models import Attachment, Excerpt, Photograph, System, Vehicle


def vehicle(request: Request, pk: int) -> HttpResponse:
    vehicle, units = fetch(request, Vehicle, pk), request.user.system
    photographs, tests = list(vehicle.photographs.all()), list(vehicle.tests.prefetch_related("reports"))
    tested = {test.procedure for test in tests} or procedures()
    usual = {subject for procedure in tested for subject in procedures()[procedure].paperwork.photographs}
    taken = {photograph.subject for photograph in photographs}
    context = {
        "vehicle": vehicle,
        "sheet": sections(vehicle, Vehicle.SHEET, units),
        "systems": [(system, sections(system, System.SHEET, units)) for system in vehicle.systems.all()],
        "tests": tests,
        "photographs": photographs,
        "checklist": [(key, caption, key in taken) for key, caption in PHOTOGRAPHS.items() if key in usual],
    }
    return render(request, "vehicles/vehicle.html", context)


def edit_vehicle(request: Request, pk: int | None = None, program_pk: int = 0) -> HttpResponse:
    if pk:
        vehicle = fetch(request, Vehicle, pk, Role.ENGINEER)
    else:
        vehicle = Vehicle(program=fetch(request, Program, program_pk, Role.ENGINEER))
    return form_page(
        request,
        bound(request, forms.VehicleForm, instance=vehicle),
        lambda form: services.save_vehicle(request.user, vehicle),
        "Edit vehicle" if pk else "New vehicle",
        Vehicle.objects.get(pk=pk) if pk else vehicle.program,
        intro="Year, make and model are enough to start testing. The other fields appear on data sheet 2.",
    )


def remove_vehicle(request: Request, pk: int) -> HttpResponse:
    vehicle = fetch(request, Vehicle, pk, Role.ENGINEER)
    return removal_page(request, vehicle, services.remove, vehicle.program)


def edit_system(request: Request, pk: int | None = None, vehicle_pk: int = 0) -> HttpResponse:
    if pk:
        system = fetch(request, System, pk, Role.ENGINEER)
    else:
        system = System(vehicle=fetch(request, Vehicle, vehicle_pk, Role.ENGINEER))
    return form_page(
        request,
        bound(request, forms.SystemForm, instance=system),
        lambda form: services.save_system(request.user, system),
        "Edit system" if pk else "Describe the system",
        system.vehicle,
        intro="These answers appear on data sheet 4. Headway does not fail a run if the sensor for an alert type "
        "that you check here was not working.",
    )


def remove(request: Request, pk: int, model: type[System | Attachment]) -> HttpResponse:
    record: Any = fetch(request, model, pk, Role.ENGINEER)
    return removal_page(request, record, services.remove, record.vehicle)


def _add(
    request: Request, pk: int, form_class: type[Form], model: type[Attachment], add: Callable[..., Any]
) -> HttpResponse:
    vehicle = fetch(request, Vehicle, pk, Role.ENGINEER)

    def save(form: Form) -> str:
        details = dict(form.cleaned_data)
        uploads, refusals = details.pop("uploads"), []
        for file in uploads:
            try:
                add(request.user, model(vehicle=vehicle, **details), file)
            except Refused as refusal:
                refusals.append(str(refusal))
        if len(refusals) == len(uploads):
            raise Refused(" ".join(refusals))
        for message in refusals:
            messages.error(request, f"{message} The other files were added.")
        return _place(vehicle, model)

    form = bound(request, form_class, initial={"subject": request.GET.get("subject")})
    return form_page(request, form, save, f"Add {model._meta.verbose_name_plural}", vehicle, button="Add")


def _place(vehicle: Vehicle, model: type[Attachment]) -> str:
    return f"{vehicle.get_absolute_url()}#{model._meta.verbose_name_plural}"


def add_photographs(request: Request, pk: int) -> HttpResponse:
    return _add(request, pk, forms.NewPhotographsForm, Photograph, services.add_photograph)


def add_excerpts(request: Request, pk: int) -> HttpResponse:
    return _add(request, pk, forms.NewExcerptsForm, Excerpt, services.add_excerpt)


def edit_attachment(request: Request, pk: int, model: type[Attachment]) -> HttpResponse:
    attachment = fetch(request, model, pk, Role.ENGINEER)
    form = bound(request, forms.PhotographForm if model is Photograph else forms.ExcerptForm, instance=attachment)

    def save(form: Form) -> str:
        return _place(services.save_attachment(request.user, attachment).vehicle, model)

    return form_page(request, form, save, f"Edit {model._meta.verbose_name}", attachment.vehicle)


@require_POST
def move_attachment(request: Request, pk: int, model: type[Attachment]) -> HttpResponse:
    attachment, places = fetch(request, model, pk, Role.ENGINEER), -1 if "earlier" in request.POST else 1
    then = _place(attachment.vehicle, model)
    return act_and_redirect(request, lambda: services.move_attachment(request.user, attachment, places), then)


def original(request: Request, pk: int, model: type[Attachment]) -> FileResponse:
    attachment = fetch(request, model, pk)
    return files.download(attachment.original_id, attachment.file_name)


def picture(request: Request, pk: int, small: bool = False) -> FileResponse:
    photograph = fetch(request, Photograph, pk)
    return files.download(photograph.thumbnail_id if small else photograph.printable_id, "photograph.jpg", "image/jpeg")
