import datetime

import pytest
from django.utils import timezone

from programs.models import Membership, Role
from reports import services as reports
from reports.models import Report
from runs.models import Test
from tests.api.calls import Api
from tests.lab import DAY, day, fresh, run


def losses(cast, query=""):
    return Api(cast.viewer).get(f"programs/{cast.program.pk}/losses/{query}")


def log(*rows):
    lines = "".join(
        f"{number},Stopped POV,{valid},{2 + number / 10 if valid == 'Y' else ''},{note}\n"
        for number, valid, note in rows
    )
    return {"log.csv": f"Run,Test Type,Valid Run?,TTCW Sound (s),Notes\n{lines}".encode()}


def test_a_run_counts_once_in_the_totals_and_under_each_of_its_causes(cast, cib):
    scenario = "cib-stopped-25"
    runs = run(1, "static"), run(2, scenario, "lateral"), run(3, scenario, "lateral"), run(4, scenario, "lateral")
    cast.drop(cib, day(*runs, run(5, scenario)) | {"run-6.csv": b"not,a\nrecording,x\n"})
    cast.decide(cib, 3, "void")
    cast.decide(cib, 4, "overrule", check="Lateral offset")

    found = losses(cast, "?all_tests=true")
    assert [found[key] for key in ("driven", "invalid", "share", "static_runs", "unjudged_runs")] == [4, 2, 0.5, 1, 1]
    assert [(each["name"], each["invalid"], each["only_cause"], each["share"]) for each in found["by_cause"]] == [
        ("Lateral position", 2, 1, 0.5),
        ("Voided by an engineer", 1, 0, 0.25),
    ]
    assert found["by_scenario"] == [{"name": "CIB: Stopped POV", "invalid": 2, "driven": 4, "share": 0.5}]
    page = cast.page(f"/programs/{cast.program.pk}/losses/?all_tests=true")
    assert "include 1 SIMULATED test." in page and "Lateral position 2 1 50.0%" in page

    assert (losses(cast)["driven"], losses(cast)["share"], losses(cast)["simulated_tests"]) == (0, None, 1)
    assert "leave out 1 SIMULATED test." in cast.page("/lab/losses/")


def test_a_logs_causes_are_its_own_words_by_the_month_of_the_test_day(cast, fcw):
    cast.drop(fcw, log((1, "N", "POV speed"), (2, "N", "pov  speed."), (3, "N", "POV speed"), (4, "Y", "Windy")))
    cast.drop(fcw, log((5, "N", "<b>Deer</b>"), (6, "Y", "")), datetime.date(2026, 5, 1))
    found = losses(cast)
    causes = [(each["name"], each["invalid"]) for each in found["by_cause"]]
    assert causes == [("Run log: POV speed", 3), ("Run log: <b>Deer</b>", 1)]
    assert [(each["name"], each["share"]) for each in found["by_month"]] == [("2026-03", 0.75), ("2026-05", 0.5)]
    html = cast.client().get("/lab/losses/").text
    assert "<b>Deer" not in html and "\\u003Cb\\u003EDeer" not in html and "\\u0026lt;b\\u0026gt;Deer" in html

    Test.objects.filter(pk=fcw.pk).update(credit="Another lab")
    assert (losses(cast)["driven"], losses(cast)["published_tests"]) == (0, 1)
    cast.lab.is_demo = True
    cast.lab.save()
    assert (losses(cast)["driven"], losses(cast, "?all_tests=false")["driven"]) == (6, 0)


def test_the_wait_ends_at_the_first_approval_and_ignores_later_runs(cast, fcw):
    cast.drop(fcw, log((1, "Y", "")))
    first = reports.start_report(cast.engineer, fresh(fcw))
    cast.drop(fcw, log((2, "Y", "")), datetime.date(2026, 4, 1))
    assert (losses(cast)["approvals"], losses(cast)["median_days"]) == ([], None)
    with timezone.override("America/Los_Angeles"):
        late_evening = timezone.make_aware(datetime.datetime(2026, 3, 12, 23))
        Report.objects.filter(pk=first.pk).update(state="superseded", approved_at=late_evening)
        Report.objects.create(test=fcw, revision=2, state="approved", approved_at=late_evening.replace(month=6))
        found = losses(cast)
        assert "2026-03-02 2026-03-12 10" in cast.page("/lab/losses/")
    (wait,) = found["approvals"]
    assert (wait["last_day"], wait["approved_on"], wait["days"]) == (str(DAY), "2026-03-12", 10)
    assert found["median_days"] == 10


@pytest.mark.parametrize("path", ["/lab/losses/", "/api/v1/programs/losses/"])
def test_the_labs_losses_are_closed_to_a_sponsor(cast, path):
    assert cast.client(cast.person("customer", cast.program, Role.SPONSOR)).get(path).status_code == 403


def test_the_labs_losses_cover_only_programs_whose_tests_the_person_sees(cast, fcw):
    cast.drop(fcw, log((1, "N", "Deer")))
    Membership.objects.create(program=cast.program, user=cast.outsider, role=Role.SPONSOR)
    counts = [Api(user).get("programs/losses/")["invalid"] for user in (cast.viewer, cast.outsider, cast.admin)]
    assert counts == [1, 0, 0]
    assert cast.client().get("/api/v1/programs/losses/?all_tests=maybe").status_code == 400
