"""A test's details, days and settings."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse

from programs.facts import facts, sections
from programs.measures import MASS
from programs.models import Role
from programs.pages import Request, bound, fetch, form_page, removal_page
from runs import forms
from runs.models import Reanalysis, Test, TestDay
from runs.services import tests as services
from vehicles.models import Vehicle


def new_test(request: Request, vehicle_pk: int) -> HttpResponse:
    vehicle = fetch(request, Vehicle, vehicle_pk, Role.ENGINEER)
    test = Test(vehicle=vehicle, system=vehicle.systems.first())
    initial, notice = _suggested_equipment(test)

    def save(form: forms.TestForm) -> Test:
        given = form.cleaned_data
        return services.create_test(request.user, test, given.get("instruments", ()), given.get("copy_from"))

    return form_page(
        request,
        bound(request, forms.TestForm, instance=test, initial=initial),
        save,
        "New test",
        vehicle,
        "vehicles/form.html",
        intro="You only need to choose a procedure to start. The other fields can wait.",
        notice=notice,
    )


def edit_test(request: Request, pk: int) -> HttpResponse:
    test = fetch(request, Test, pk, Role.ENGINEER)
    # An imported test has no equipment yet. It is suggested only until the test is first prepared for its report.
    is_bare = not (test.system_setting or test.credit or test.target or test.instruments.exists())
    initial, notice = _suggested_equipment(test) if is_bare else ({}, "")

    def save(form: forms.TestForm) -> str:
        services.save_test(request.user, test, form.cleaned_data.get("instruments"))
        return reverse("test-details", args=[pk])

    form = bound(request, forms.TestForm, instance=test, initial=initial)
    return form_page(request, form, save, "Edit test", test, "vehicles/form.html", notice=notice)


def _suggested_equipment(test: Test) -> tuple[dict[str, Any], str]:
    """That of the vehicle's last test with instruments, or else the program's, and a notice that says so."""
    equipped = Test.objects.filter(vehicle__program=test.vehicle.program, instruments__retired=False)
    last = equipped.filter(vehicle=test.vehicle).first() or equipped.first()
    if last is None:
        return {}, ""
    instruments, target = services.equipment_of(last)
    notice = f"The equipment selected below is that of {last} ({last.vehicle}). Check it before you save."
    return {"instruments": instruments, "target": target and target.pk}, notice


def remove_test(request: Request, pk: int) -> HttpResponse:
    test = fetch(request, Test, pk, Role.ENGINEER)
    return removal_page(request, test, services.remove_test, test.vehicle)


def details(request: Request, pk: int) -> HttpResponse:
    test, system = fetch(request, Test, pk), request.user.system
    days, confirmations = list(test.days.all()), test.rules.paperwork.confirmations
    context = {
        "test": test,
        "facts": facts(test, ["report_number", "system", "system_setting", "target", "notes", "credit"]),
        "days": [
            {
                "day": day,
                "sheet": sections(day, day.sheet_for(test), system),
                "lane": sections(day, _entered(day), system),
                "total": day.total_kg and MASS.text(day.total_kg, system),
                "unconfirmed": [text for key, text in confirmations.items() if key not in day.confirmed],
                "is_empty": not (day.runs.exists() or day.uploads.exists()),
            }
            for day in days
        ],
        "instruments": [
            (
                instrument,
                [
                    (day.date, instrument.calibration_on(day.date), instrument.is_calibrated_on(day.date))
                    for day in days
                ],
            )
            for instrument in test.instruments.prefetch_related("calibrations")
        ],
        "sources": [test.rules],
        "settings": test.lab_settings.rows(test.rules.settings, system),
        "reanalyses": test.reanalyses.select_related("started_by"),
    }
    return render(request, "runs/details.html", context)


def _entered(day: TestDay) -> dict[str, list[str]]:
    return {title: names for title, names in TestDay.LANE.items() if any(getattr(day, n) is not None for n in names)}


def edit_lane(request: Request, pk: int) -> HttpResponse:
    day = fetch(request, TestDay, pk, Role.ENGINEER)

    def save(form: forms.LaneForm) -> str:
        services.save_day(request.user, day)
        return reverse("test-details", args=[day.test_id]) + "#days"

    return form_page(
        request,
        bound(request, forms.LaneForm, instance=day),
        save,
        f"Lane and surveyed points on {day.date}",
        day.test,
        intro="These are used only where range is computed from GNSS positions, and all are optional. A point on the "
        "centerline lets Headway check each vehicle's position in the lane. A surveyed point stands in for a target "
        "that has no GNSS unit.",
    )


def edit_day(request: Request, pk: int | None = None, test_pk: int = 0) -> HttpResponse:
    if pk:
        day = fetch(request, TestDay, pk, Role.ENGINEER)
    else:
        day = TestDay(test=fetch(request, Test, test_pk, Role.ENGINEER))
    back = reverse("test-details", args=[day.test_id]) + "#days"

    # A vehicle is weighed once, however many tests it goes through.
    carried = [name for title, names in TestDay.SHEET.items() if title != "Weather" for name in names]
    weighed = TestDay.objects.filter(test__vehicle=day.test.vehicle_id, left_front_kg__isnull=False).last()
    source = weighed if all(getattr(day, name) is None for name in carried) else None
    initial = {name: getattr(source or day, name) for name in carried}
    notice = f"Pressures and weights were copied from {source.date}. Please check them." if source else ""
    placard = {name: getattr(day.test.vehicle, name) for name in TestDay.SHEET["Tire pressures"]}
    if any(placard.values()) and all(value is None for value in initial.values()):
        initial |= placard
        notice = "The tire pressures below are those on the placard. Change them if you measured others."

    def save(form: forms.DayForm) -> str:
        services.save_day(request.user, day)
        return back

    return form_page(
        request,
        bound(request, forms.DayForm, instance=day, initial=initial),
        save,
        str(day) if pk else "New test day",
        day.test,
        "vehicles/form.html",
        intro="These conditions appear on data sheet 3.",
        notice=notice,
    )


def remove_day(request: Request, pk: int) -> HttpResponse:
    day = fetch(request, TestDay, pk, Role.ENGINEER)
    return removal_page(request, day, services.remove_day, reverse("test-details", args=[day.test_id]))


def edit_settings(request: Request, pk: int) -> HttpResponse:
    test = fetch(request, Test, pk, Role.ENGINEER)
    return form_page(
        request,
        bound(request, forms.SettingsForm, instance=test),
        lambda form: services.save_test(request.user, test),
        "Lab settings for this test",
        test,
        intro="When you save, Headway reanalyzes every run and shows which results changed. "
        "These settings appear in the report.",
    )


def reanalysis(request: Request, pk: int) -> HttpResponse:
    reanalysis = fetch(request, Reanalysis, pk)
    return render(request, "runs/reanalysis.html", {"test": reanalysis.test, "reanalysis": reanalysis})
