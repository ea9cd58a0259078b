"""What the report says. These read its HTML, which is much quicker than laying it out."""

import re
from dataclasses import replace

import pytest

from analysis.core.settings import LabSettings
from analysis.procedures import get_procedure
from programs.wording import whole_units
from reports import services
from reports.changes import changes
from reports.gathering import gather
from reports.models import Report
from reports.pdf.content import content
from tests.forms import fill
from tests.lab import LOGS, day, fresh, run
from tests.reports.sections import html_of, said

PARTS = ("front", "introduction", "sheet1", "sheet2", "sheet3", "sheet4", "procedures", "run_log", "record")


def snapshot_of(test):
    return gather(Report(test=fresh(test)))[0]


def with_settings(snapshot, **settings):
    return replace(snapshot, evidence=replace(snapshot.evidence, lab=LabSettings(**settings)))


def test_the_report_cites_the_procedure_and_only_its_record_says_where_the_rules_come_from(cast):
    test = cast.ready_test("cib")
    snapshot, source = snapshot_of(test), "five NCAP final reports"
    assert "New Car Assessment Program Crash Imminent Braking System Confirmation Test" in said(snapshot, "front")
    assert "October 2015 (docket NHTSA-2015-0006-0025)." in said(snapshot, "introduction")
    assert [part for part in PARTS if source in said(snapshot, part)] == ["record"]
    assert source in cast.page(f"/tests/{test.pk}/details/") and source in cast.page("/lab/")


def test_the_cover_of_an_fmvss_127_report_names_the_standard(cast, vehicle):
    assert "Safety Standard (FMVSS) No. 127" in said(snapshot_of(cast.test(vehicle, "fmvss127")), "front")


def test_a_programs_titles_and_the_labs_number_are_printed_and_shown_to_the_approver(cast):
    test = cast.ready_test()
    report = services.start_report(cast.engineer, test)
    before = gather(report)[0]
    fill(cast.client(cast.manager), f"/programs/{cast.program.pk}/edit/", fcw_title="<b>Retest</b>", fcw_docket="D-1")
    fill(cast.client(), f"/reports/{report.pk}/edit/", lab_report_number="TM-26-7")
    after = gather(fresh(report))[0]
    assert {label for label, *_ in changes(before, after)} == {"Report title", "Procedure cited", "Lab report number"}
    assert "<b>Retest</b> of a" in said(after, "front") and "Organization Report No. TM-26-7" in said(after, "front")
    assert "February 2013 (docket D-1)." in said(after, "introduction")


def test_a_snapshot_from_before_the_titles_gets_the_procedures_own(cast):
    snapshot = snapshot_of(cast.ready_test())
    new = ("cover_heading", "report_title", "procedure_cited", "lab_report_number")
    old = replace(snapshot, text={key: text for key, text in snapshot.text.items() if key not in new})
    assert all(said(old, part) == said(snapshot, part) for part in ("front", "introduction"))


def test_section_three_defines_its_terms_marks_the_labs_rules_and_states_shared_checks_once(cast):
    snapshot = snapshot_of(cast.ready_test("cib"))
    text = said(snapshot, "procedures")
    for words in (
        "r = c·t + a·t²/2",
        "mean speed over the 100 ms before the alert",
        "at least 9.8 mph (15.8 km/h)",
        "until contact, 0.25 s before the POV stops",
        "[lab rule: ending with the recording]",
        "contact is judged from several witnesses",
        "voids the run if the driver braked and otherwise confirms it [lab rule]",
    ):
        assert words in text
    assert text.count("RTK fixed") == 1
    changed = said(with_settings(snapshot, abort_ttc_s=0.55, pov_stop_margin_s=0.4), "procedures")
    assert "at a TTC of 0.55 s or less" in changed and "recording, and the time before the POV stops]" in changed


@pytest.mark.parametrize("procedure", [*LOGS, "fmvss127"])
def test_no_check_is_lost_and_tables_and_headings_are_in_order(cast, vehicle, procedure):
    snapshot = snapshot_of(cast.ready_test(procedure) if procedure in LOGS else cast.test(vehicle, procedure))
    context = content(snapshot)
    for each in context["tests"]:
        general = [row for group in each["general"] for row in group["checks"]]
        assert sorted(each["checks"] + general) == sorted(each["about"].checks)
    numbers = [int(n) for n in re.findall(r"<caption>Table (\d+)\.", html_of(snapshot, "procedures"))]
    assert numbers and numbers == list(range(1, len(numbers) + 1))
    html = "".join(html_of(snapshot, part) for part in (*PARTS[1:], *["brakes"] * bool(context["characterization"])))
    assert "<tbody></tbody>" not in html_of(snapshot, "procedures")
    assert html.count("<table") == html.count("<caption") and not re.search(r"<th(?! scope=)[ >]", html)
    levels = [int(level) for level in re.findall(r"<h(\d)", html)]
    assert all(level <= levels[index - 1] + 1 for index, level in enumerate(levels) if index)


def test_the_first_data_sheet_gives_the_verdict_first_then_speeds_and_the_plates_limit(cast):
    snapshot = snapshot_of(cast.ready_test("dbs"))
    text = said(snapshot, "sheet1")
    assert text.index("Overall result Fail") < text.index("Stopped POV 25 mph (40.2 km/h) Stopped")
    scored = snapshot.evidence.score()
    mean = next(each for each in scored.series if each.scenario.id == "dbs-baseline-25").means["peak_decel_g"]
    assert f"at most {1.5 * mean:.3f} g, which is 1.5 times the baseline mean of {mean:.3f} g" in text


@pytest.mark.parametrize(("wind", "answer"), [(10, "Confirmed"), (10.1, "Not confirmed"), (None, "Not confirmed")])
def test_the_wind_is_confirmed_from_its_measured_speed(cast, wind, answer):
    test = cast.ready_test()
    test.days.update(wind_speed_mps=wind)
    assert f"did not exceed 10.0 m/s (22.4 mph). {answer}" in said(snapshot_of(test), "sheet3")


@pytest.mark.parametrize("procedure", LOGS)
def test_the_run_log_names_the_pov_and_has_its_series_in_the_order_driven(cast, procedure):
    test = cast.ready_test(procedure)
    snapshot = snapshot_of(test)
    groups, text = content(snapshot)["log_groups"], said(snapshot, "run_log")
    firsts = [rows[0].run.number for rows in groups]
    assert firsts == sorted(firsts) and sum(map(len, groups)) == test.runs.count()
    assert f"(POV): {test.target.name}." in text
    assert ("Marginal means" in text) == any(row.run.marginal for rows in groups for row in rows)


def test_the_run_log_explains_marginal_and_a_warning_lead_of_none(cast, vehicle, fcw):
    cast.drop(fcw, day(run(1, "fcw-stopped", warn_ttc=2.105, noise=0, wander=0)))
    assert "Marginal means that a result" in said(snapshot_of(fcw), "run_log")
    assert "None means that there was no warning" in said(snapshot_of(cast.test(vehicle, "fmvss127")), "run_log")


def test_the_time_before_the_pov_stops_is_credited_to_ncap():
    origins = {row.key: row.origin for row in LabSettings().rows(get_procedure("cib").settings)}
    assert origins["pov_stop_margin_s"] == "NCAP"


def test_a_number_stays_with_its_unit_and_text_stays_text():
    assert whole_units("<i> 25 ± 1 mph, 2 inches") == '&lt;i&gt; <span class="unit">25 ± 1 mph</span>, 2 inches'
