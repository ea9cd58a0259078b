from typing import Any

from django.http import HttpResponse
from django.shortcuts import render

from analysis.procedures import procedures
from analysis.rules.paperwork import PHOTOGRAPHS
from programs.facts import sections
from programs.models import Program, Role
from programs.pages import Request, bound, fetch, form_page, removal_page
from vehicles import forms, likeness, services
from vehicles.models import Captioned, System, Vehicle
from vehicles.photographs import caption_warnings, photographs_for


def vehicle(request: Request, pk: int) -> HttpResponse:
    vehicle, units = fetch(request, Vehicle, pk), request.user.system
    photographs, tests = list(vehicle.photographs.all()), list(vehicle.tests.prefetch_related("reports"))
    tested = {test.procedure for test in tests} or procedures()
    usual = {subject for procedure in tested for subject in procedures()[procedure].paperwork.photographs}
    of_tests = (each for test in tests for each in photographs_for(vehicle, test.rules, test.target))
    taken = {each.subject for each in (*photographs, *of_tests)}
    context = {
        "vehicle": vehicle,
        "sheet": sections(vehicle, Vehicle.DETAILS, units),
        "systems": [(system, sections(system, System.SHEET, units)) for system in vehicle.systems.all()],
        "tests": tests,
        "photographs": photographs,
        "warnings": dict(caption_warnings(photographs)),
        "checklist": [(key, caption, key in taken) for key, caption in PHOTOGRAPHS.items() if key in usual],
    }
    return render(request, "vehicles/vehicle.html", context)


def edit_vehicle(request: Request, pk: int | None = None, program_pk: int = 0) -> HttpResponse:
    if pk:
        vehicle = fetch(request, Vehicle, pk, Role.ENGINEER)
    else:
        vehicle = Vehicle(program=fetch(request, Program, program_pk, Role.ENGINEER))
    start = likeness.Start() if pk else likeness.of_vehicle(vehicle.program, request.GET.get("like", ""))
    return form_page(
        request,
        bound(request, forms.VehicleForm, instance=vehicle, initial=start.initial),
        lambda form: services.save_vehicle(request.user, vehicle),
        "Edit vehicle" if pk else "New vehicle",
        Vehicle.objects.get(pk=pk) if pk else vehicle.program,
        "vehicles/form.html",
        start=start,
        notice=start.notice,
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
    start = likeness.Start() if pk else likeness.of_system(system.vehicle.program, request.GET.get("like", ""))
    return form_page(
        request,
        bound(request, forms.SystemForm, instance=system, initial=start.initial),
        lambda form: services.save_system(request.user, system),
        "Edit system" if pk else "Describe the system",
        system.vehicle,
        "vehicles/form.html",
        start=start,
        notice=start.notice,
        intro="These answers appear on data sheet 4. Headway does not fail a run if the sensor for an alert type "
        "that you check here was not working.",
    )


def remove(request: Request, pk: int, model: type[System | Captioned]) -> HttpResponse:
    record: Any = fetch(request, model, pk, Role.ENGINEER)
    return removal_page(request, record, services.remove, record.page)
