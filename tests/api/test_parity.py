"""What the pages tell or let a person do, another system can too."""

import pytest
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

from runs import jobs
from runs.services import uploads
from tests.api.calls import Api
from tests.lab import DAY, as_uploads, body_of, day, fresh, picture, run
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


@pytest.mark.slow
def test_a_manager_sees_what_changed_since_the_submission(cast):
    test = cast.ready_test()
    report, api = cast.submitted(test), Api(cast.manager)
    unchanged = {"since_submission": [], "since_revision": None, "from_default": []}
    assert api.get(f"reports/{report.pk}/changes/") == unchanged
    api.send("PATCH", f"tests/{test.pk}/", 200, version=fresh(test).version, notes="Late")
    assert api.get(f"reports/{report.pk}/changes/")["since_submission"] == [
        {"what": "Notes", "before": "", "after": "Late"}
    ]


def test_a_run_that_scoring_refuses_has_its_error(cast, vehicle, fcw):
    cast.drop(fcw, day(run(1, "fcw-stopped", warn_ttc=1.95)))
    save_system(cast.engineer, System(vehicle=vehicle, name="Seat", warns_by_vibration=True))
    jobs.drain()
    (shown,) = Api(cast.viewer).get("runs/")["results"]
    assert shown["verdict"] is None and "(alert_haptic) is missing" in shown["error"]


def test_programs_do_not_share_report_numbers_by_default(cast):
    api = Api(cast.admin)
    assert [api.send("POST", "programs/", 201, name=name)["report_prefix"] for name in "AB"] == ["NCAP2", "NCAP3"]


def test_an_administrator_sets_the_logo(cast):
    api, path = Api(cast.admin), f"labs/{cast.admin.lab_id}/"
    before = api.get(path)
    assert before["logo_sha256"] is None and api.client.get(f"/api/v1/{path}logo/").status_code == 404

    def send(data):
        body = encode_multipart(BOUNDARY, {"version": before["version"], "logo": as_uploads({"logo.jpg": data})[0]})
        return api.client.patch(f"/api/v1/{path}", body, MULTIPART_CONTENT)

    assert "logo.jpg" in send(b"no picture").json()["error"]["message"]
    after = send(picture()).json()
    assert after["logo_sha256"] and (after["name"], after["analysis_settings"]) == (before["name"], {})
    assert body_of(api.client.get(f"/api/v1/{path}logo/")).startswith(b"\xff\xd8")
    assert send(picture()).status_code == 409


def test_the_queues_count_only_the_jobs_that_the_caller_may_know_of(cast, fcw):
    uploads.upload(cast.engineer, fcw, DAY, as_uploads(day(run(1, "fcw-stopped"))))

    def analysis(user):
        queue = Api(user).get("jobs/queues/")["queues"][0]
        return queue["name"], queue["queued"], queue["running"], bool(queue["queued_since"])

    assert analysis(cast.viewer) == analysis(cast.admin) == ("analysis", 1, 0, True)
    assert analysis(cast.outsider) == ("analysis", 0, 0, False)
    assert "Analysis ✗ No workers are responding 0 1 (the oldest has waited" in cast.page("/status/")
    jobs.claim()
    assert analysis(cast.viewer) == ("analysis", 0, 1, False)


def test_a_map_for_one_file_is_read_back_and_not_overwritten_unseen(cast, fcw):
    cast.drop(fcw, day(run(1, "fcw-stopped")))
    api = Api(cast.engineer)
    read = next(each for each in api.get("recordings/")["results"] if each["name"].endswith(".wav"))
    assert read["own_map"] is None
    (track,) = api.get(f"recordings/{read['id']}/columns/")["channels"]

    def send(offset_s, as_of, expect):
        rules = {"name": "Late", "offset_s": offset_s, "channels": {"alert_sound": {"column": track["name"]}}}
        return api.send("POST", f"recordings/{read['id']}/map/", expect, map=rules, only_this_file=True, as_of=as_of)

    mapped = send(0.25, read["updated_at"], 200)
    assert mapped["own_map"]["offset_s"] == 0.25
    assert send(0.5, read["updated_at"], 409)["error"]["code"] == "stale"
    assert send(0.5, mapped["updated_at"], 200)["own_map"]["offset_s"] == 0.5
