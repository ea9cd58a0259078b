"""What the pages tell or let a person do, another system can too."""

from runs import jobs
from tests.api.calls import Api
from tests.lab import day, fresh, run
from vehicles.models import System
from vehicles.services import save_system


def test_anyone_changes_their_own_units_but_not_their_rights(cast):
    api = Api(cast.viewer)
    assert api.send("PATCH", "accounts/me/", 200, version=1, units="si")["units"] == "si"
    api.send("PATCH", "accounts/me/", 409, version=1, units="us")
    api.send("PATCH", "accounts/me/", 400, version=2, is_lab_administrator=True)


def test_progress_says_what_to_drive_next(cast, dbs):
    cast.import_log(dbs)
    progress = Api(cast.viewer).get(f"tests/{dbs.pk}/progress/")
    assert progress["steps"]["dbs-decelerating-35"][0] == "decided: 3 fails"
    assert len(progress["recurring"]["Average brake force"]) == 8


def test_a_manager_sees_what_changed_since_the_submission(cast):
    test = cast.ready_test()
    report, api = cast.submitted(test), Api(cast.manager)
    assert api.get(f"reports/{report.pk}/changes/") == {"since_submission": [], "since_revision": None}
    api.send("PATCH", f"tests/{test.pk}/", 200, version=fresh(test).version, notes="Late")
    assert api.get(f"reports/{report.pk}/changes/")["since_submission"] == [
        {"what": "Notes", "before": "", "after": "Late"}
    ]


def test_a_run_that_scoring_refuses_has_its_error(cast, vehicle, fcw):
    cast.drop(fcw, day(run(1, "fcw-stopped", warn_ttc=1.95)))
    save_system(cast.engineer, System(vehicle=vehicle, name="Seat", warns_by_vibration=True))
    jobs.drain()
    (shown,) = Api(cast.viewer).get("runs/")["results"]
    assert shown["verdict"] is None and "alert_haptic is missing" in shown["error"]


def test_programs_do_not_share_report_numbers_by_default(cast):
    api = Api(cast.admin)
    assert [api.send("POST", "programs/", 201, name=name)["report_prefix"] for name in "AB"] == ["NCAP2", "NCAP3"]
