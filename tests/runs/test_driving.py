"""The series being driven, which is chosen once."""

from datetime import timedelta

import pytest
from django.utils import timezone

from analysis.scoring.next_run import next_run
from programs.errors import Refused
from runs.models import Test
from runs.scores import score_of
from runs.services import uploads
from runs.services.driving import choose_series
from runs.services.runs import confirm_scenarios
from tests.api.calls import Api
from tests.lab import DAY, as_uploads, day, fresh, run


def loose(*runs):
    return day(*runs, sheet=False)


def states(test):
    return {each.number: each.scenario or each.state for each in test.runs.all()}


def test_new_runs_join_the_chosen_series_unless_their_data_contradicts_it(cast, cib):
    choose_series(cast.engineer, cib, "cib-stopped-25")
    for each in (
        run(1, "static"),
        run(2, "cib-stopped-25"),
        run(3, "cib-plate-25"),
        run(4, "static", range_offset=0.5),
    ):
        cast.drop(cib, loose(each))
    assert states(cib) == {1: "static", 2: "cib-stopped-25", 3: "needs_scenario", 4: "needs_scenario"}
    assert cib.runs.get(number=2).verdict == "pass"


def test_a_crash_is_never_taken_for_a_run_over_the_plate(cast, cib):
    choose_series(cast.engineer, cib, "cib-plate-25")
    cast.drop(cib, loose(run(1, "cib-stopped-25", brake_ttc=0.2)))
    assert states(cib) == {1: "needs_scenario"}


def test_a_stop_with_no_pov_logged_is_taken_for_a_stopped_pov_only_after_an_engineer_has_confirmed_one(cast, cib):
    def without_pov(number):
        files, name = loose(run(number, "cib-stopped-25")), f"run-00{number}.csv"
        return files | {name: files[name].replace(b"pov_speed", b"unused", 1)}

    choose_series(cast.engineer, cib, "cib-plate-25")
    cast.drop(cib, without_pov(1))
    cast.drop(cib, loose(run(2, "cib-stopped-25")))
    choose_series(cast.engineer, cib, "cib-stopped-25")
    cast.drop(cib, without_pov(3))
    assert states(cib) == {1: "cib-plate-25", 2: "needs_scenario", 3: "needs_scenario"}
    confirm_scenarios(cast.engineer, cib, {3: "cib-stopped-25"})
    cast.drop(cib, without_pov(4))
    assert states(cib)[4] == "cib-stopped-25"


def test_series_that_look_alike_are_taken_on_trust_only_one_run_at_a_time(cast, dbs):
    choose_series(cast.engineer, dbs, "dbs-plate-25")
    cast.drop(dbs, loose(run(1, "dbs-baseline-25"), run(2, "dbs-plate-25")))
    cast.drop(dbs, loose(run(3, "dbs-plate-25")))
    assert states(dbs) == {1: "needs_scenario", 2: "needs_scenario", 3: "dbs-plate-25"}


def test_a_late_file_keeps_its_run_in_the_series_and_a_replacement_that_does_not_fit_is_asked_about(cast, fcw):
    choose_series(cast.engineer, fcw, "fcw-stopped")
    files = loose(run(1, "fcw-stopped"))
    cast.drop(fcw, {"run-001.csv": files["run-001.csv"]})
    choose_series(cast.engineer, fcw, "fcw-slower")
    cast.drop(fcw, files)
    assert (states(fcw), fcw.runs.get().verdict) == ({1: "fcw-stopped"}, "pass")
    cast.drop(fcw, loose(run(1, "fcw-slower")), on_clash="replace")
    assert states(fcw) == {1: "needs_scenario"}
    assert "from Stopped POV" in fcw.runs.get().amendments.latest("pk").what


def test_a_run_sheet_wins_and_yesterdays_choice_has_lapsed(cast, fcw):
    choose_series(cast.engineer, fcw, "fcw-stopped")
    cast.drop(fcw, day((1, "fcw-slower", run(1, "fcw-stopped")[2])))
    Test.objects.update(chosen_at=timezone.now() - timedelta(hours=13))
    cast.drop(fcw, loose(run(2, "fcw-stopped")))
    assert states(fcw) == {1: "fcw-slower", 2: "needs_scenario"}
    with pytest.raises(Refused, match="not a scenario of FCW"):
        choose_series(cast.engineer, fcw, "cib-stopped-25")


def test_an_upload_that_is_sent_again_with_its_key_is_stored_once(cast, fcw):
    def send(data):
        return uploads.upload(cast.engineer, fresh(fcw), DAY, as_uploads({"run-1.csv": data}), key="mine")

    assert send(b"one") == send(b"one") == fcw.uploads.get()
    with pytest.raises(Refused, match="same key, but other files"):
        send(b"two")


def test_the_api_chooses_the_series_and_says_what_to_drive_next(cast, cib):
    api = Api(cast.engineer)

    def following():
        return tuple(api.get(f"tests/{cib.pk}/progress/")["next_run"][key] for key in ("series", "reason"))

    assert api.send("POST", f"tests/{cib.pk}/driving/", 200, series="cib-stopped-25")["driving"] == "cib-stopped-25"
    assert following() == ("static", "It opens Stopped POV.")
    cast.drop(cib, loose(run(1, "static"), run(2, "cib-stopped-25")))
    assert following() == ("cib-stopped-25", "The series needs 6 more valid runs.")
    assert api.get("runs/?number=2")["results"][0]["scenario_assumed"]
    api.send("POST", f"tests/{cib.pk}/driving/", 200, series="cib-plate-25")
    assert following()[1].startswith("It closes Stopped POV. Then drive")
    assert api.send("POST", f"tests/{cib.pk}/driving/", 200, series=None)["driving"] is None


def test_the_next_run_follows_the_procedure_to_its_end(cast, cib, dbs, fcw):
    def following(test, chosen=""):
        found = next_run(score_of(fresh(test)), chosen)
        return found and (found.series, found.reason)

    assert following(dbs)[0] == following(dbs, "dbs-brake-initial")[0] == "dbs-brake-initial"
    cast.drop(cib, day(run(1, "static", range_offset=0.5)))
    assert following(cib) == ("static", "The range zero of run 1 is out of tolerance. Correct it first.")
    cast.drop(fcw, day(*(run(number, "fcw-slower", warn_ttc=1.5) for number in (1, 2, 3))))
    assert following(fcw) == ("fcw-slower", "The series has already failed, and 4 more valid runs would complete it.")
    assert following(fcw, "fcw-stopped") == ("fcw-stopped", "The series needs 7 valid runs.")
    cast.import_log(finished := cast.test(fcw.vehicle, "fcw"))
    assert following(finished, "fcw-stopped") is None
