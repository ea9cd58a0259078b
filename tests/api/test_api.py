import datetime
import io

import jsonschema
import pytest
import yaml
from django.core.management import call_command
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from analysis.simulator.whole_test import write_day
from api.urls import RESOURCES
from programs import audit
from programs.models import AuditEntry, Token
from runs import jobs
from tests.analysis.helpers import ROOT, command, strict_json
from tests.api.calls import Api
from tests.config.addresses import ROWS
from tests.config.test_access import ask
from tests.forms import fill
from tests.lab import DAY, NEXT_DAY, PASSWORD, as_uploads, body_of, day, fresh, outcomes, run
from tests.world import populate

SCHEMA = ROOT / "docs" / "openapi.yaml"


@pytest.mark.slow
def test_the_schema_in_the_repository_is_current_and_valid():
    out = io.StringIO()
    call_command("spectacular", "--validate", "--fail-on-warn", stdout=out)
    assert out.getvalue() == SCHEMA.read_text(), "Run `make schema`, and read the difference for anything that breaks."


@pytest.mark.slow
def test_every_answer_about_real_records_fits_the_schema(cast):
    cast.program.memberships.create(user=cast.admin, role="viewer")
    world, schema = populate(cast), yaml.safe_load(SCHEMA.read_text())
    world["notice"] = cast.admin.notices.first()
    client, checked = cast.client(cast.admin), 0
    for name in (
        name for name, (_, rules) in ROWS.items() if name.startswith("v1:") and "GET" in rules and name != "v1:api-root"
    ):
        response = ask(client, "GET", name, world, cast)
        parts = response.request["PATH_INFO"].split("/")
        path = "/".join("{id}" if index == 4 and ROWS[name][0] else part for index, part in enumerate(parts))
        content = schema["paths"][path]["get"]["responses"]["200"]["content"][response["Content-Type"]]
        if response["Content-Type"] == "application/json":
            jsonschema.Draft202012Validator(content["schema"] | {"components": schema["components"]}).validate(
                response.json()
            )
            checked += 1
    assert checked > 60


@pytest.mark.slow
def test_a_list_takes_as_many_queries_for_many_rows_as_for_one(cast):
    cast.program.memberships.create(user=cast.admin, role="manager")
    populate(cast)
    cast.drop(cast.test(cast.vehicle(), "cib"), day(run(1, "static"), run(2, "static"), run(3, "cib-stopped-25")))
    cast.decide(cast.program.vehicles.last().tests.get(), 3, "void")
    api = Api(cast.admin)
    api.get("labs/")

    def queries(path):
        with CaptureQueriesContext(connection) as captured:
            assert api.get(path)["results"], path
        return len(captured)

    for resource in RESOURCES:
        assert queries(f"{resource}/?limit=1") == queries(f"{resource}/") <= 4, resource


@pytest.mark.slow
def test_results_have_the_keys_and_values_of_the_command(cast, cib, tmp_path, capsys):
    files = day(run(1, "static"), run(2, "cib-stopped-25"), run(3, "cib-stopped-25", "throttle"))
    api = Api(cast.engineer)
    upload = api.upload("uploads/", 202, test=cib.pk, date=DAY, files=as_uploads(files))
    assert (
        not upload["finished"]
        and api.get(f"jobs/?task=file_upload&subject={upload['id']}")["results"][0]["state"] == "queued"
    )
    jobs.drain()
    assert api.get(f"uploads/{upload['id']}/")["finished"]

    write_day(files, tmp_path / "day")
    printed = strict_json(command(capsys, "analyze", tmp_path / "day", "--json")[1])
    keys = ("number", "scenario", "valid", "invalid_reasons", "verdict", "metrics")
    expected = [{key: each[key] for key in keys} for each in printed["runs"]]
    score, listed = api.get(f"tests/{cib.pk}/score/"), api.get(f"runs/?test={cib.pk}")["results"]
    assert [{key: each[key] for key in keys} for each in listed] == expected
    assert [{key: each[key] for key in keys} for each in score["runs"]] == expected and score["series"] == printed[
        "series"
    ]
    speed = api.get(f"runs/{listed[1]['id']}/time-history/")["traces"]["sv_speed"]
    assert speed["unit"] == "m/s" and speed["values"][0] == pytest.approx(11.176, abs=0.2)


def test_repeating_an_upload_after_a_dropped_connection_makes_no_second_run(cast, fcw):
    api, files = Api(cast.engineer), run(1, "fcw-stopped")[2]
    unnumbered = {"logger.csv": files["run-001.csv"], "mic.wav": files["run-001.wav"]}
    for _ in range(2):
        for _ in range(2):
            api.upload(
                "uploads/",
                202,
                test=fcw.pk,
                date=DAY,
                scenario="fcw-stopped",
                on_clash="renumber",
                files=as_uploads(unnumbered),
            )
        jobs.drain()
    assert outcomes(fcw) == {1: "pass"}


def test_an_edit_must_name_the_current_version(cast, vehicle):
    api, path = Api(cast.engineer), f"vehicles/{vehicle.pk}/"
    assert "version" in api.send("PATCH", path, 400, color="Red")["error"]["fields"]
    assert api.send("PATCH", path, 200, color="Red", version=1)["version"] == 2
    assert api.send("PATCH", path, 409, color="Blue", version=1)["error"]["code"] == "stale"
    assert fresh(vehicle).color == "Red" and audit.history(vehicle).first().changes == {"Color": ["", "Red"]}


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"paint": "Red"}, "paint"),
        ({"year": "soon"}, "year"),
        ({"front_pressure_pa": 36}, "front_pressure_pa"),
        ({"odometer_m": "NaN"}, "odometer_m"),
        ({"program": 999}, "program"),
    ],
)
def test_a_bad_value_is_named_in_the_one_shape_of_error(cast, vehicle, change, field):
    error = Api(cast.engineer).send("PATCH", f"vehicles/{vehicle.pk}/", 400, version=1, **change)["error"]
    assert (error["code"], list(error["fields"])) == ("invalid", [field]) and field in error["message"]


def test_other_errors_have_that_shape_too(cast):
    api = Api(cast.engineer)
    answers = [
        api.send("GET", "nothing/", 404),
        api.send("PUT", "runs/", 405),
        api.send("GET", "runs/?ordering=x", 400),
    ]
    answers += [api.client.post("/api/v1/tests/", "{", "application/json").json(), Client().get("/api/v1/runs/").json()]
    assert all(list(answer["error"]) == ["code", "message", "fields"] for answer in answers)


def test_a_record_cannot_be_tied_to_another_programs(cast, fcw):
    cast.other_program.memberships.create(user=cast.engineer, role="engineer")
    api = Api(cast.engineer)
    other = api.send("POST", "vehicles/", 201, program=cast.other_program.pk, year=2026, make="Rival", model="X")
    system = api.send("POST", "systems/", 201, vehicle=other["id"], name="Theirs")
    api.send("PATCH", f"tests/{fcw.pk}/", 400, version=1, system=system["id"])
    api.send("PATCH", f"tests/{fcw.pk}/", 400, version=1, vehicle=other["id"])
    api.send("PATCH", f"tests/{fcw.pk}/", 400, version=1, analysis_settings={"filter": 3})


def test_lists_are_paged_ordered_and_can_ask_what_changed(cast, fcw):
    cast.import_log(fcw)
    api, numbers, path = Api(cast.viewer, can_write=False), [], "runs/?ordering=-number&limit=10&verdict=pass"
    while path:
        page = api.get(path)
        numbers += [each["number"] for each in page["results"]]
        path = page["next"] and page["next"].partition("/api/v1/")[2]
    assert len(numbers) == 13 and numbers == sorted(numbers, reverse=True)
    since = timezone.now().strftime("%Y-%m-%dT%H:%M:%S.%fZ")
    cast.decide(fcw, 3, "void")
    assert [each["number"] for each in api.get(f"runs/?changed_since={since}")["results"]] == [3]


@pytest.mark.slow
def test_a_report_is_approved_through_the_api_only_with_the_password_and_is_then_frozen(cast):
    test, engineer, manager = cast.ready_test(), Api(cast.engineer), Api(cast.manager)
    path = f"reports/{engineer.send('POST', 'reports/', 201, test=test.pk)['id']}/"
    snapshot = engineer.send("POST", f"{path}submit/", 200)["snapshot_sha256"]
    jobs.drain()
    manager.send("POST", f"{path}approve/", 409, password="guess", snapshot_sha256=snapshot)
    assert (
        manager.send("POST", f"{path}approve/", 200, password=PASSWORD, snapshot_sha256=snapshot)["state"] == "approved"
    )
    jobs.drain()
    assert body_of(manager.client.get(f"/api/v1/{path}pdf/", HTTP_ACCEPT="application/pdf")).startswith(b"%PDF")

    first, entries = test.runs.first(), AuditEntry.objects.count()
    refusals = [
        manager.send("PATCH", path, 409, version=1, abstract="x"),
        manager.send("POST", f"{path}return/", 409, comments="x"),
        manager.send("PATCH", f"tests/{test.pk}/", 409, version=fresh(test).version, notes="x"),
        manager.send("PATCH", f"runs/{first.pk}/", 409, version=first.version, notes="x"),
        manager.send("PATCH", f"days/{first.day_id}/", 409, version=first.day.version, wind_speed_mps=1),
        manager.send("POST", "decisions/", 409, run=first.pk, kind="void", reason="x"),
        manager.upload("uploads/", 409, test=test.pk, date=NEXT_DAY, files=as_uploads({"run-1.csv": b"x"})),
    ]
    assert (
        all("new revision" in each["error"]["message"] for each in refusals) and AuditEntry.objects.count() == entries
    )
    manager.send("DELETE", path, 405)
    assert [
        manager.client.post(
            f"/api/v1/{path}approve/", {"password": "x", "snapshot_sha256": "x"}, "application/json"
        ).status_code
        for _ in range(8)
    ][-1] == 429


def test_a_token_is_shown_once_stored_hashed_and_can_be_read_only_run_out_or_be_revoked(cast, vehicle):
    browser = cast.client()
    secret = fill(browser, "/accounts/tokens/", name="Logger").context["secret"]
    token, client = Token.objects.get(), Client(headers={"Authorization": f"Bearer {secret}"})
    assert secret not in cast.page("/accounts/tokens/") + str(
        list(Token.objects.values()) + list(AuditEntry.objects.values())
    )
    assert client.get("/api/v1/vehicles/").status_code == 200 and fresh(token).last_used_at
    assert "read-only" in client.delete(f"/api/v1/vehicles/{vehicle.pk}/").json()["error"]["message"]
    assert client.get("/").status_code == 302, "a token opens no page"

    Token.objects.update(expires_on=timezone.localdate() - datetime.timedelta(1))
    assert client.get("/api/v1/vehicles/").status_code == 401
    Token.objects.update(expires_on=timezone.localdate())
    assert client.get("/api/v1/vehicles/").status_code == 200
    browser.post(f"/accounts/tokens/{token.pk}/revoke/")
    assert [client.get("/api/v1/vehicles/").status_code for _ in range(20)] == [401] * 19 + [429]
    assert Api(cast.viewer).get("vehicles/")["results"] and browser.get("/api/v1/vehicles/").status_code == 200
