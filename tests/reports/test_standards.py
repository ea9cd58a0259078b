"""A standard's findings apart from the runs: the warning's sound, the checklist and the vehicle's summary."""

import re

import pytest
from django.urls import reverse

import headway
from analysis.procedures import get_procedure
from programs import audit, files
from reports import services
from reports.changes import since_submission
from reports.gathering import gather
from reports.models import Report
from tests.api.calls import Api
from tests.lab import MARKUP, day, fresh, run, text_of
from tests.reports.pdfs import rendered, text_in, unmarked
from vehicles.models import Examination
from vehicles.services import save_examination

STANDARD = get_procedure("fmvss127").standard
STOPPED = get_procedure("fmvss127").plan[1]


@pytest.fixture
def driven(cast, vehicle):
    test = cast.test(vehicle, "fmvss127")
    cast.drop(test, day(*((n, f'"{key}"', own) for n, key, own in (run(1, STOPPED), run(2, STOPPED)))))
    return fresh(test)


def examine(cast, vehicle, item, outcome, note=""):
    return save_examination(
        cast.engineer, Examination(vehicle=vehicle, item=f"fmvss127-{item}", outcome=outcome, note=note)
    )


def summary_of(cast, vehicle):
    (summary,) = Api(cast.viewer).get(f"vehicles/{vehicle.pk}/standards/")
    return summary | {row["title"]: row for row in summary["requirements"]}


def opened_checklist(cast, vehicle):
    """The page's address, and what its form would send unchanged."""
    url = reverse("vehicle-checklist", args=[vehicle.pk, "fmvss127"])
    return url, {field.name: field.value() for field in cast.client(cast.engineer).get(url).context["form"]}


def test_a_vehicle_without_such_a_test_has_no_summary(cast, vehicle, fcw):
    assert "FMVSS No. 127" not in cast.page(vehicle.get_absolute_url())
    assert Api(cast.viewer).get(f"vehicles/{vehicle.pk}/standards/") == []


def test_nothing_is_met_before_anything_is_examined(cast, vehicle):
    cast.test(vehicle, "fmvss127")
    assert [(row["title"], row["outcome"]) for row in summary_of(cast, vehicle)["requirements"]] == [
        ("Lead vehicle", "not_examined"),
        ("False activation", "not_examined"),
        ("Pedestrians", "not_examined"),
        ("Sound of the warning", "not_measured"),
        ("Checklist", "not_examined"),
    ]
    page = cast.page(vehicle.get_absolute_url())
    assert "It is not a statement that the vehicle complies with FMVSS No. 127." in page
    assert "Pedestrians (S5.2.3): the vehicle has no valid run on a track." in page


def test_simulated_results_are_marked_and_examine_no_vehicle(cast, vehicle, driven):
    summary = summary_of(cast, vehicle)
    lead = summary["Lead vehicle"]
    assert (lead["outcome"], lead["simulated"], lead["approved"], lead["test"]) == (
        "incomplete",
        True,
        False,
        driven.pk,
    )
    assert "Lead vehicle (S5.1.3): the vehicle has no valid run on a track." in summary["not_examined"]
    assert re.search(r"Incomplete\s+Provisional\s+SIMULATED", cast.page(vehicle.get_absolute_url()))


def test_the_alert_tab_and_the_api_show_the_sound(cast, driven, fcw):
    page = cast.page(reverse("test-alert", args=[driven.pk]))
    assert len(re.findall(r"2122 ± \d Hz", page)) == 3 and "6 to 12 pulses per second" in page
    assert "Sound of the warning" not in cast.page(reverse("test-alert", args=[fcw.pk]))
    score = Api(cast.viewer).get(f"tests/{driven.pk}/score/")
    assert [each["outcome"] for each in score["sound"]["measures"]] == ["meets", "does_not_meet", "meets"]
    assert (score["runs"][0]["verdict"], score["runs"][0]["sound"]["outcome"]) == ("pass", "does_not_meet")


def test_the_checklist_page_saves_what_was_answered_with_an_audit_entry(cast, vehicle):
    url, form = opened_checklist(cast, vehicle)
    answers = {"fmvss127-color-outcome": "does_not_meet", "fmvss127-color-note": "It is amber."}
    assert cast.client(cast.engineer).post(url, form | answers).status_code == 302
    assert list(vehicle.examinations.values_list("item", "outcome")) == [("fmvss127-color", "does_not_meet")]
    entry = audit.history(vehicle).get(object_type="examination")
    assert entry.object_name == "Checklist, S5.1.1(b)(3) (color)" and "It is amber." in str(entry.changes)


def test_the_checklist_page_does_not_overwrite_a_newer_answer(cast, vehicle):
    url, form = opened_checklist(cast, vehicle)
    examine(cast, vehicle, "color", "does_not_meet")
    response = cast.client(cast.engineer).post(url, form | {"fmvss127-symbol-outcome": "meets"})
    assert "Someone else changed this" in text_of(response)
    assert list(vehicle.examinations.values_list("outcome", flat=True)) == ["does_not_meet"]


def test_the_checklist_is_met_only_when_every_item_is(cast, vehicle):
    cast.test(vehicle, "paeb")
    api, outcomes = Api(cast.engineer), []
    for item in STANDARD.checklist:
        last = api.send("POST", "examinations/", 201, vehicle=vehicle.pk, item=item.key, outcome="meets")
        outcomes.append(api.get(f"vehicles/{vehicle.pk}/standards/")[0]["requirements"][-1]["outcome"])
    assert outcomes == ["incomplete"] * (len(STANDARD.checklist) - 1) + ["meets"]
    api.send("PATCH", f"examinations/{last['id']}/", 200, version=1, outcome="does_not_meet")
    assert summary_of(cast, vehicle)["Checklist"]["outcome"] == "does_not_meet"
    for wrong in ({"item": last["item"]}, {"item": "horn"}, {"item": last["item"], "outcome": "incomplete"}):
        api.send("POST", "examinations/", 400, vehicle=vehicle.pk, **wrong)


@pytest.mark.slow
def test_an_approval_covers_the_sound_and_the_checklist_as_they_were(cast, vehicle, driven, tmp_path):
    answer = examine(cast, vehicle, "color", "does_not_meet", f"It is amber. {MARKUP}")
    report = cast.approved(driven)
    text = text_in(report)
    assert "The sound of the warning did not meet the limits on its tempo." in text
    assert re.search(r"2122 ± \d Hz at least 800 Hz S5.1.1\(a\)\(1\) 2 of 2 Meets", text)
    assert "The symbol is red and steady burning. Does not meet It is amber. <script>" in text
    (tmp_path / "bundle.zip").write_bytes(files.read(report.bundle_id))
    assert headway.verify(tmp_path / "bundle.zip").ok

    def approved():
        summary = summary_of(cast, vehicle)
        return summary["Lead vehicle"]["approved"], summary["Checklist"]["approved"]

    assert approved() == (True, True)
    answer.outcome = "meets"
    save_examination(cast.engineer, answer)
    assert approved() == (True, False)
    services.start_report(cast.engineer, fresh(driven), "A correction")
    assert approved() == (False, False)


@pytest.mark.slow
def test_an_answer_given_after_submission_is_a_change(cast, vehicle, driven):
    report = cast.submitted(driven)
    examine(cast, vehicle, "color", "meets")
    snapshot, findings = gather(fresh(report))
    what = "Checklist, S5.1.1(b)(3): The symbol is red and steady burning."
    assert since_submission(report, snapshot) == [(what, "Not examined.", "Meets.")]
    assert [each.blocks for each in findings if "checklist" in each.message] == [False]


@pytest.mark.slow
def test_the_pedestrian_report_says_what_was_not_measured_or_examined(cast, vehicle):
    text = unmarked(text_in(rendered(cast, cast.test(vehicle, "paeb"))))
    assert "No run has a measurement of an auditory alert." in text
    assert "Crossing from the Right, 10 km/h, 25% overlap, daylight 0 of 0" in text and "POV speed" not in text
    assert "The lab examined 0 of 11 items." in text


def test_a_snapshot_of_another_procedure_has_no_checklist(fcw):
    assert b"checklist" not in gather(Report(test=fcw))[0].to_bytes()
