"""A program's vehicles and planned tests, from a spreadsheet."""

import datetime
import io

import pytest
import xlsxwriter
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from python_calamine import CalamineWorkbook

from planning.imports import columns
from planning.imports.services import import_list, preview_import
from programs import audit
from programs.errors import Refused
from programs.models import AuditEntry, Role
from runs.models import Test
from runs.services.tests import create_test
from tests.api.calls import Api
from tests.forms import _Fields
from tests.lab import MARKUP, body_of, fresh, text_of
from vehicles.models import Vehicle

VIN, TWIN, MASKED = "1M8GDM9AXKP042788", "1M8GDM9A1KP042789", "1M8GDM9AXKP04xxxx"
LIST = f"""MY,Make,Model,VIN #,Tests,Start date,Report due,Assigned to,Mileage (mi),Mfg. date,Fleet no.
2026,Acme,Roadrunner,{VIN},"FCW, CIB",10/5/26,Nov 2 2026,engineer,"1,234",03/25,7
2026,Acme,Roadrunner,{VIN},fmvss-127,5-Oct-26,,MANAGER@lab.test,,,7
2027,Zenith,Coyote,TBD,,,,,12 km,,8
"""


def preview(cast, text, **options):
    data = text.encode() if isinstance(text, str) else text
    return preview_import(cast.engineer, cast.program, "list.csv", data, **options)


def load(cast, text, **options):
    data = text.encode() if isinstance(text, str) else text
    return import_list(cast.engineer, cast.program, "list.csv", data, **options)


def places(plan):
    return [(error.row, error.column) for error in plan.errors]


def sheet(*rows):
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"default_date_format": "m/d/yy"}) as book:
        page = book.add_worksheet()
        for index, row in enumerate(rows):
            page.write_row(index, 0, row)
    return out.getvalue()


def upload(cast, text, **fields):
    file = SimpleUploadedFile("list.csv", text.encode())
    return cast.client().post(f"/programs/{cast.program.pk}/import/", {"file": file, **fields})


def confirm(cast, previewed):
    fields = _Fields()
    fields.feed(previewed.content.decode().partition("Nothing has been saved yet")[0])
    return cast.client().post(f"/programs/{cast.program.pk}/import/", fields.values, follow=True)


def test_a_list_is_previewed_and_then_imported_with_its_audit_trail(cast):
    entries = AuditEntry.objects.filter(program_id=cast.program.pk)
    previewed = upload(cast, LIST)
    for shown in ("will create 2 vehicles and 3 tests", "October 5, 2026", "March 2025", "import it: Fleet no."):
        assert shown in text_of(previewed)
    assert not Vehicle.objects.exists() and not entries.exists()

    assert "The import created 2 vehicles and 3 tests." in text_of(confirm(cast, previewed))
    coyote, roadrunner = cast.program.vehicles.all()
    assert (roadrunner.manufactured_in, round(roadrunner.odometer_m)) == ("2025-03", 1_985_930)
    assert (coyote.vin, coyote.odometer_m) == ("", 12_000)
    start, due = datetime.date(2026, 10, 5), datetime.date(2026, 11, 2)
    assert {t.procedure: (t.planned_start, t.report_due, t.assignee) for t in roadrunner.tests.all()} == {
        "fcw": (start, due, cast.engineer),
        "cib": (start, due, cast.engineer),
        "fmvss127": (start, None, cast.manager),
    }
    assert sorted(entries.values_list("action", flat=True)) == ["created"] * 5 + ["imported"]


def test_the_same_list_a_second_time_changes_nothing(cast):
    load(cast, LIST)
    entries = AuditEntry.objects.count()
    assert not load(cast, LIST, replace=True).changes_anything
    assert (Vehicle.objects.count(), Test.objects.count(), AuditEntry.objects.count()) == (2, 3, entries)


def test_errors_name_their_row_and_column_and_stop_the_whole_list(cast):
    text = """Year,Make,Model,Procedure,Start,Due,Assignee,Front pressure (psi)
2026,Acme,Good,FCW,,,,35
2026,Acme,A,LDW,,,,
2026,Acme,B,FCW,2/30/26,,viewer,250
2026,Acme,C,FCW,10/5/26,10/1/26,,
,Acme,D,,10/5/26,,,
"""
    assert places(preview(cast, text)) == [
        *((3, "Procedure"), (4, "Start"), (4, "Assignee"), (4, "Front pressure (psi)")),
        *((5, "Due"), (6, "Year"), (6, "Start")),
    ]
    with pytest.raises(ValidationError, match="Row 3, column “Procedure”"):
        load(cast, text)
    assert not Vehicle.objects.exists()


def test_a_refusal_partway_undoes_the_rows_before_it(cast):
    rival = Test.objects.create(
        vehicle=cast.other_program.vehicles.create(year=2026, make="A", model="B"), procedure="fcw"
    )
    with pytest.raises(PermissionDenied):
        load(cast, LIST, copy_from=rival)
    assert not cast.program.vehicles.exists()


def test_a_day_first_list_is_not_half_misread(cast):
    head = "Year,Make,Model,Test,Start,Due\n"
    plan = preview(cast, head + "2026,A,B,FCW,5/10/2026,\n2026,A,C,FCW,2026-10-05,25/10/2026\n")
    assert places(plan) == [(2, "Start"), (3, "Due")]
    assert places(preview(cast, "Year,Make,Model,Received (dd/mm/yyyy)\n2026,A,B,5/10/2026\n"))[0][0] == 2


def test_a_workbook_has_date_cells_a_title_wrapped_headings_and_a_footer(cast):
    head = ["Model\nyear", "Make", "Model", "Procedure", "Planned start", "Date of manufacture", "Start (actual)"]
    good = [2026, "Acme", 1500, "Forward Collision Warning & DBS", datetime.date(2026, 10, 5), "10/26", "x"]
    plan = load(cast, sheet(["Fleet plan"], [], head, good, ["Total: 1 vehicle"]))
    assert (plan.listing.ignored, plan.listing.skipped) == (["Start (actual)"], ["Row 5: Total: 1 vehicle"])
    assert {(str(t.vehicle), t.procedure, t.planned_start.isoformat()) for t in Test.objects.all()} == {
        ("2026 Acme 1500", procedure, "2026-10-05") for procedure in ("fcw", "dbs")
    }
    made_by_excel = [*good[:5], datetime.date(2026, 3, 25)]
    assert places(preview(cast, sheet(head, made_by_excel))) == [(2, "Date of manufacture")]


def test_the_template_has_every_field_and_its_headings_are_understood(cast):
    data = body_of(cast.client().get(f"/programs/{cast.program.pk}/import/template/"))
    (head,) = CalamineWorkbook.from_filelike(io.BytesIO(data)).get_sheet_by_index(0).to_python()
    listing = preview(cast, sheet(head, [2026, "A", "B"])).listing
    assert set(listing.known) == {*columns.OF_VEHICLE, *columns.OF_TEST} and not listing.ignored
    assert listing.known["rear_pressure_pa"].unit.symbol == "psi"


@pytest.mark.parametrize(
    ("heading", "cell", "kpa"),
    [
        ("Tire pressure (front) [kPa]", "240", 240),
        ("Front psi pressure", "35", 241),
        ("Front pressure", "2,4 bar", 240),
    ],
)
def test_a_unit_comes_from_the_heading_or_the_cell(cast, heading, cell, kpa):
    load(cast, f"Year;Make;Model;{heading}\n2026;A;B;{cell}\n")
    assert round(Vehicle.objects.get().front_pressure_pa / 1000) == kpa


@pytest.mark.parametrize(("heading", "cell"), [("Odometer", "35"), ("Odometer (km)", "1.234"), ("Odometer (mi)", "3k")])
def test_a_unit_or_a_separator_is_never_guessed(cast, heading, cell):
    assert places(preview(cast, f"Year,Make,Model,{heading}\n2026,A,B,{cell}\n")) == [(2, heading)]


def test_what_a_spreadsheet_adds_is_not_taken_for_data(cast):
    rows = "2026,A,B,,1.2E+04\n2026,A,C,,12 000\n2026,A,D,#REF!,\nTotal,,,,24000"
    plan = preview(cast, f"Year,Make,Model,Color,Odometer miles\n{rows}")
    assert [round(each.record.odometer_m / 1609.344) for each in plan.vehicles] == [12_000, 12_000]
    assert (places(plan), plan.listing.skipped) == ([(4, "Color")], ["Row 5: Total 24000"])


def test_stored_values_are_replaced_only_on_request_and_never_blanked(cast):
    vehicle = cast.vehicle(color="Red", body_style="Sedan")
    test = cast.test(vehicle, "fcw", planned_start=datetime.date(2026, 9, 1), assignee=cast.manager)
    text = f"Year,Make,Model,VIN,Color,Body,Manufacturer,Test,Start,Owner\n2026,ACME,Roadrunner,{VIN},Blue,,Acme Inc.,FCW,10/5/26,\n"  # noqa: E501
    previewed = upload(cast, text)
    assert "stays Red (the list has Blue)" in text_of(previewed)
    confirm(cast, previewed)
    assert (fresh(vehicle).color, fresh(vehicle).manufacturer, fresh(test).planned_start.day) == ("Red", "Acme Inc.", 1)

    previewed = upload(cast, text, replace="on")
    assert "changes from Red to Blue" in text_of(previewed)
    confirm(cast, previewed)
    vehicle, test = fresh(vehicle), fresh(test)
    assert (vehicle.make, vehicle.color, vehicle.body_style) == ("Acme", "Blue", "Sedan")
    assert (test.planned_start.day, test.assignee) == (5, cast.manager)


def test_a_confirmation_does_only_what_its_preview_showed(cast):
    vehicle = cast.vehicle(color="Red")
    previewed = upload(cast, f"Year,Make,Model,VIN,Color\n2026,Acme,Roadrunner,{VIN},Blue\n", replace="on")
    vehicle.color = "Green"
    audit.save(cast.manager, vehicle)
    shown = text_of(confirm(cast, previewed))
    assert "has changed since the preview" in shown and "changes from Green to Blue" in shown
    assert fresh(vehicle).color == "Green"
    with pytest.raises(Refused):
        load(cast, LIST, fingerprint="other")


@pytest.mark.slow
def test_an_approved_report_is_left_alone_but_its_vehicle_can_get_another_test(cast):
    test = cast.approved(cast.ready_test()).test
    car = test.vehicle
    text = f'Year,Make,Model,Trim,Color,Test,Start\n{car.year},{car.make},{car.model},{car.trim},Pink,"FCW CIB",10/5/26'
    load(cast, text, replace=True)
    assert (fresh(car).version, fresh(test).planned_start) == (car.version, None)
    assert car.tests.get(procedure="cib").planned_start == datetime.date(2026, 10, 5)


def cars(*vins):
    return "Year,Make,Model,VIN,Test\n" + "".join(f"2026,Acme,Roadrunner,{vin},FCW\n" for vin in vins)


def test_twins_are_told_apart_by_their_full_vins_and_by_nothing_less(cast):
    assert places(preview(cast, cars(MASKED, MASKED))) == places(preview(cast, cars("", ""))) == [(3, "Test")]
    load(cast, cars(VIN, TWIN))
    assert sorted(Test.objects.values_list("vehicle__vin", flat=True)) == [TWIN, VIN]
    assert places(preview(cast, cars(""))) == places(preview(cast, cars("1M8GDM9Axxxxxxxxx"))) == [(2, "VIN")]


def test_twins_cannot_both_claim_a_stored_vehicle_without_a_vin(cast):
    cast.vehicle(vin="")
    assert (3, "VIN") in places(preview(cast, cars(VIN, TWIN)))


def test_a_masked_vin_neither_joins_different_models_nor_replaces_a_full_one(cast, vehicle):
    load(cast, cars(MASKED) + f"2026,Acme,Coyote,{MASKED},FCW\n", replace=True)
    assert fresh(vehicle).vin == VIN
    assert sorted(Test.objects.values_list("vehicle__model", flat=True)) == ["Coyote", "Roadrunner"]


def test_a_doubtful_match_is_an_error(cast):
    cast.vehicle(trim="LX")
    assert "belongs to the 2026 Acme Roadrunner LX" in str(preview(cast, cars(VIN).replace("Acme", "Zen")).errors[0])
    assert "may be this vehicle" in str(preview(cast, cars("")).errors[0])
    disagreeing = "Year,Make,Model,Color,Test\n2026,A,B,Red,FCW\n2026,A,B,Blue,CIB\n"
    assert places(preview(cast, disagreeing)) == [(3, "Color")]


def test_an_assignee_is_found_by_full_name_unless_two_people_have_it(cast):
    ada = cast.person("ada", cast.program, Role.ENGINEER, first_name="Ada", last_name="Byron")
    text = "Year,Make,Model,Test,Engineer\n2026,A,B,FCW,ada  byron\n"
    assert preview(cast, text).tests[0].record.assignee == ada
    cast.person("ada2", cast.program, Role.ENGINEER, first_name="Ada", last_name="Byron")
    assert places(preview(cast, text)) == [(2, "Engineer")]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("run,scenario\n1,static\n", "no header with the columns Year, Make and Model"),
        ("Make,Model\nA,B\n", "needs a column for the model year"),
        ("Year,Make,Model\n", "no vehicles under the headings"),
        ("Year,MY,Make,Model\n2026,2027,A,B\n", "are the same column"),
        ("Year,Make,Model\n" + "2026,A,B\n" * 1001, "more than 1,000 rows"),
        ("Year,Make,Model\n" + " " * 2**20, "larger than 1 MB"),
        ("Year,Make,Model,Tests\n" + "".join(f"2026,A,{n},FCW CIB\n" for n in range(501)), "more than 1,000 new tests"),
    ],
    ids=range(7),
)
def test_a_file_that_is_no_list_is_refused_with_the_cause(cast, text, message):
    assert message in text_of(upload(cast, text))


def test_peoples_text_stays_text(cast):
    quoted = '"' + MARKUP.replace('"', '""') + '"'
    page = upload(cast, f"Year,Make,Model,Test,{quoted}\n2026,A,{quoted},,\n2026,A,B,{quoted},\n")
    assert MARKUP in text_of(page) and b"<script>alert" not in page.content


def test_the_api_previews_imports_and_copies_a_setup(cast):
    gauge = cast.lab.instruments.create(type="Gauge")
    earlier = create_test(cast.engineer, Test(vehicle=cast.vehicle(model="Old", vin=""), procedure="dbs"), [gauge])

    def send(user, status, text=LIST, **fields):
        file = SimpleUploadedFile("list.csv", text.encode())
        return Api(user).upload(f"programs/{cast.program.pk}/import/", status, file=file, **fields)

    shown = send(cast.engineer, 200, preview="true")
    assert shown["tests"] == {"created": 3, "changed": 0, "matched": 0} and shown["ignored_columns"] == ["Fleet no."]
    wrong = LIST.replace("CIB", "LDW")
    assert send(cast.engineer, 200, wrong, preview="true")["problems"][0]["column"] == "Tests"
    assert "Row 2" in send(cast.engineer, 400, wrong)["error"]["fields"]["file"][0]
    send(cast.viewer, 403, preview="true")
    send(cast.outsider, 404)
    assert Test.objects.count() == 1

    made = send(cast.engineer, 200, copy_from=earlier.pk)["rows"][0]["tests"][0]["id"]
    assert list(Test.objects.get(pk=made).instruments.all()) == [gauge]


@pytest.mark.parametrize("path", ["import/", "import/template/"])
def test_only_engineers_and_managers_reach_the_pages(cast, path):
    people = cast.person("sponsor", cast.program, Role.SPONSOR), cast.viewer, cast.outsider, cast.manager
    url = f"/programs/{cast.program.pk}/{path}"
    assert [cast.client(each).get(url).status_code for each in people] == [403, 403, 404, 200]
