"""What a new vehicle, test or day takes from an earlier one, and what it must not."""

import pytest
from django.core.exceptions import PermissionDenied

from programs.models import Membership, Role
from runs.models import Test
from runs.services.tests import create_test
from tests.api.calls import Api
from tests.forms import fill, form_at
from tests.lab import DAY, fresh, text_of
from vehicles.models import System
from vehicles.services import save_system


@pytest.fixture
def earlier(cast, vehicle):
    save_system(cast.engineer, System(vehicle=vehicle, name="Alert", sensors="Radar", software_version="1.2"))
    test = Test(vehicle=vehicle, procedure="dbs", target=cast.lab.targets.create(name="SSV"), system_setting="Far")
    test.analysis_settings, test.sound_hz, test.brake_stroke_m = {"filter_hz": 6.0}, 2000, 0.05
    return create_test(cast.engineer, test, [cast.lab.instruments.create(type=name) for name in ("Gauge", "Scale")])


@pytest.fixture
def second(cast):
    return cast.vehicle(model="Coyote", vin="", front_pressure_pa=240e3, rear_pressure_pa=250e3)


def test_a_copy_has_the_labs_setup_and_nothing_of_the_earlier_vehicle(cast, earlier, second):
    cast.lab.instruments.filter(type="Scale").update(retired=True)
    test = fresh(create_test(cast.engineer, Test(vehicle=second, procedure="dbs"), copy_from=earlier))
    assert ([*map(str, test.instruments.all())], str(test.target), test.lab_settings.filter_hz) == (["Gauge"], "SSV", 6)
    assert (test.system, test.system_setting, test.sound_hz, test.brake_stroke_m) == (None, "", None, None)
    cast.lab.targets.update(retired=True)
    assert create_test(cast.engineer, Test(vehicle=second, procedure="fcw"), copy_from=fresh(earlier)).target is None


def test_another_programs_test_is_copied_only_by_someone_who_can_see_it(cast, earlier):
    rival = cast.other_program.vehicles.create(year=2026, make="A", model="B")
    member = Membership.objects.create(program=cast.program, user=cast.outsider, role=Role.SPONSOR)
    assert "Roadrunner" not in cast.page(f"/vehicles/{rival.pk}/tests/new/", cast.outsider)
    with pytest.raises(PermissionDenied):
        create_test(cast.outsider, Test(vehicle=rival, procedure="fcw"), copy_from=earlier)
    member.role = Role.VIEWER
    member.save()
    fill(cast.client(cast.outsider), f"/vehicles/{rival.pk}/tests/new/", procedure="fcw", copy_from=earlier.pk)
    assert rival.tests.get().target == earlier.target


def test_the_form_suggests_the_last_equipment_and_a_chosen_test_outranks_it(cast, earlier, second):
    other = Test(vehicle=second, procedure="cib", target=cast.lab.targets.create(name="GVT"))
    create_test(cast.engineer, other, [cast.lab.instruments.create(type="Other")])
    url = f"/vehicles/{cast.vehicle(model='Third').pk}/tests/new/"
    fill(cast.client(), url, procedure="fcw")
    assert (Test.objects.first().target, Test.objects.first().instruments.count()) == (other.target, 1)
    fill(cast.client(), url, procedure="cib", copy_from=earlier.pk)
    assert (Test.objects.first().target, Test.objects.first().instruments.count()) == (earlier.target, 2)


def test_the_form_schedules_a_test_and_keeps_an_assignee_who_has_left(cast, fcw):
    url = f"/tests/{fcw.pk}/edit/"
    assert "valid choice" in text_of(fill(cast.client(), url, assignee=cast.viewer.pk))
    fill(cast.client(), url, assignee=cast.manager.pk, planned_start=DAY)
    cast.manager.memberships.all().delete()
    fill(cast.client(), url, notes="Later")
    assert (fresh(fcw).notes, fresh(fcw).assignee, fresh(fcw).planned_start) == ("Later", cast.manager, DAY)


@pytest.mark.parametrize(
    ("prefix", "start"),
    [
        ("NCAP", "NCAP-ACM"),
        ("NCAP-ACM", "NCAP-ACM"),
        ("NCAP-ACM-", "NCAP-ACM"),
        ("NCAP-", "NCAP-ACM"),
        ("ACME", "ACME-ACM"),
    ],
)
def test_a_report_number_has_the_labs_code_once(cast, vehicle, prefix, start):
    cast.lab.code, cast.program.report_prefix = "ACM", prefix
    assert cast.test(vehicle, "fcw").report_number.startswith(f"{start}-FCW-")


def test_a_day_offers_the_placards_pressures_but_no_weather_weights_or_confirmations(cast, earlier, second):
    earlier.days.create(date=DAY, left_front_kg=400, air_temperature_c=20, confirmed=["dry"])
    test = cast.test(second, "fcw")
    url = f"/tests/{test.pk}/days/new/"
    assert "those on the placard" in cast.page(url)
    fill(cast.client(), url, date=DAY)
    day = test.days.get()
    assert (day.rear_pressure_pa, day.left_front_kg, day.air_temperature_c, day.confirmed) == (250e3, None, None, [])
    fill(cast.client(), f"/days/{day.pk}/edit/", all_confirmed="on")
    assert fresh(day).confirmed == list(test.rules.paperwork.confirmations)


def test_a_vehicle_and_a_system_start_from_earlier_ones_of_the_same_program(cast, earlier, second):
    new = f"/programs/{cast.program.pk}/vehicles/new/?like="
    form = form_at(cast.client(), f"{new}{earlier.vehicle_id}")
    assert (form["model"], form["vin"]) == (["Roadrunner"], [""])
    rival = cast.other_program.vehicles.create(year=2026, make="A", model="B")
    assert form_at(cast.client(), f"{new}{rival.pk}")["model"] == [""]

    url = f"/vehicles/{second.pk}/systems/new/?like={earlier.system_id}"
    assert "copied from 2026 Acme Roadrunner" in cast.page(url) and not second.systems.exists()
    fill(cast.client(), url)
    assert list(second.systems.values_list("sensors", "software_version")) == [("Radar", "")]


def test_rear_tires_take_the_front_values_only_where_they_are_blank(cast, second):
    url = f"/vehicles/{second.pk}/edit/"
    fill(cast.client(), url, front_tire_size="225/50R17")
    assert fresh(second).rear_tire_size == ""
    fill(cast.client(), url, rear_as_front="on")
    assert (fresh(second).rear_tire_size, fresh(second).rear_pressure_pa) == ("225/50R17", 250e3)


def test_the_month_of_manufacture_is_typed_as_on_the_label(cast, vehicle):
    fill(cast.client(), f"/vehicles/{vehicle.pk}/edit/", manufactured_in="10/26")
    assert fresh(vehicle).manufactured_in == "2026-10"
    api, path = Api(cast.engineer), f"vehicles/{vehicle.pk}/"
    assert api.send("PATCH", path, 200, version=2, manufactured_in="March 2025")["manufactured_in"] == "2025-03"
    assert "manufactured_in" in api.send("PATCH", path, 400, version=3, manufactured_in="26/10")["error"]["fields"]
