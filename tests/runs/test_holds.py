"""A run is held while a file of it that may be a recording cannot be read."""

import pytest

from analysis.records.verify import verify
from programs import files
from reports.snapshot import Snapshot
from runs import jobs
from runs.services.withdrawals import withdraw_upload
from tests.api.calls import Api
from tests.forms import fill
from tests.lab import body_of, day, fresh, outcomes, picture, run

STOPPED = "fcw-stopped"
BINARY = bytes(range(256)) * 8
M4A = {"run-003.m4a": BINARY}


@pytest.mark.parametrize("order", ["together", "earlier", "later"])
def test_it_holds_its_run_whenever_it_arrives(cast, fcw, order):
    rest = day(run(3, STOPPED), run(4, STOPPED)) | {"run-004.jpg": picture(), "run-004 notes.txt": b"Dry.\n"}
    for dropped in {"together": [rest | M4A], "earlier": [M4A, rest], "later": [rest, M4A]}[order]:
        assert cast.drop(fcw, dropped).state == "done"
    assert outcomes(fcw) == {3: "error", 4: "pass"}
    assert "Run 3 could not be judged: run-003.m4a: this file may be a recording" in cast.page(
        f"/tests/{fcw.pk}/report/"
    )
    kept = fcw.runs.get(number=3).held_by[0]
    assert body_of(cast.client().get(f"/recordings/{kept.pk}/")) == BINARY


@pytest.mark.slow
def test_a_released_run_is_judged_the_report_says_so_and_its_bundle_verifies(cast, fcw, tmp_path):
    dropped = day(run(3, STOPPED), run(4, STOPPED)) | M4A | {"run-004.d7d": BINARY}
    cast.drop(fcw, dropped)
    held = fcw.runs.get(number=3)
    assert "Release the hold of run-003.m4a" in cast.page(held)
    fill(cast.client(), f"/recordings/{held.held_by[0].pk}/release/", reason="A voice memo", whole_test="on")
    cast.drop(fcw, dropped)
    assert outcomes(fcw) == {3: "pass", 4: "error"} and "released the hold: A voice memo" in cast.page(held)

    report = cast.approved(fresh(fcw))
    (printed,) = Snapshot.stored(report.snapshot_id).decisions
    assert printed.what.startswith("Judged without run-003.m4a") and printed.reason == "A voice memo"
    (tmp_path / "bundle.zip").write_bytes(files.read(report.bundle_id))
    assert verify(tmp_path / "bundle.zip").ok


def test_the_api_releases_every_file_of_one_type_at_once(cast, fcw):
    cast.drop(fcw, day(run(3, STOPPED), run(4, STOPPED)) | {"run-003.d7d": BINARY, "run-004.D7D": BINARY[1:]})
    api = Api(cast.engineer)
    holding = [each["id"] for each in api.get("recordings/")["results"] if each["holds_run"]]
    shown = api.send("POST", f"recordings/{holding[0]}/release/", 200, reason="Exported as CSV", whole_test=True)
    assert (shown["kind"], shown["holds_run"], shown["released_because"]) == ("unread", False, "Exported as CSV")
    api.send("POST", f"recordings/{holding[1]}/release/", 409, reason="Again")
    jobs.drain()
    assert outcomes(fcw) == {3: "pass", 4: "pass"}


def test_a_readable_file_of_the_same_name_or_a_withdrawal_ends_the_hold(cast, fcw):
    dropped = day(run(3, STOPPED))
    table = dropped.pop("run-003.csv")
    cast.drop(fcw, dropped | {"run-003.dat": BINARY})
    cast.drop(fcw, {"run-003.dat": table})
    assert outcomes(fcw) == {3: "pass"}
    withdraw_upload(cast.engineer, cast.drop(fcw, M4A), "It is another run's")
    assert outcomes(fcw) == {3: "pass"}


def test_one_run_whose_files_have_no_number_is_held_too(cast, fcw):
    dropped = {"logger.csv": run(1, STOPPED)[2]["run-001.csv"], "mic.m4a": BINARY, "cabin.jpg": picture()}
    cast.drop(fcw, dropped, scenario=STOPPED)
    assert fcw.runs.get().error.startswith("mic.m4a: this file may be a recording")
