import datetime

import pytest

from programs.errors import Refused
from programs.models import Calibration
from reports import services
from reports.gathering import gather
from reports.models import Report
from runs import jobs
from runs.services import uploads
from tests.forms import fill
from tests.lab import DAY, NEXT_DAY, as_uploads, day, fresh, run


def found(test, blocks=True):
    report = test.reports.first() or Report(test=fresh(test))
    return [each for each in gather(fresh(report) if report.pk else report)[1] if each.is_open == blocks]


def says(test, words, blocks=True):
    return [each for each in found(test, blocks) if words in each.message]


def test_a_complete_test_has_no_blockers(cast):
    assert found(cast.ready_test()) == []


@pytest.mark.parametrize(
    ("spoil", "message", "fixed_at"),
    [
        (lambda test: test.days.update(wind_speed_mps=10.01), "was 10.01 m/s; it must be at most 10.00 m/s", "/days/"),
        (lambda test: test.days.update(confirmed=["dry"]), "It was daylight", "/days/"),
        (
            lambda test: test.days.update(left_rear_kg=None),
            "Data sheet 3 for 2026-03-02 is missing: Left rear.",
            "/days/",
        ),
        (lambda test: type(test.vehicle).objects.update(color=""), "Data sheet 2 is missing: Color.", "/vehicles/"),
        (lambda test: test.vehicle.systems.update(timing=""), "How the alert timing is adjusted", "/systems/"),
        (lambda test: type(test).objects.update(system_setting=""), "Setting tested", "/tests/"),
        (
            lambda test: Calibration.objects.filter(instrument__type="Scales").update(
                due_on=DAY - datetime.timedelta(1)
            ),
            "Scales DEMO-2 was out of calibration on 2026-03-02.",
            "/instruments/",
        ),
    ],
)
def test_each_blocker_links_to_where_it_is_fixed(cast, spoil, message, fixed_at):
    test = cast.ready_test()
    spoil(test)
    (finding,) = found(test)
    assert message in finding.message and finding.url.startswith(fixed_at)
    assert cast.client().get(finding.url).status_code == 200
    with pytest.raises(Refused, match="not ready"):
        services.submit(cast.engineer, services.start_report(cast.engineer, test))


def test_wind_on_the_limit_does_not_block(cast):
    test = cast.ready_test()
    test.days.update(wind_speed_mps=10)
    assert found(test) == []


def test_runs_block_while_waiting_in_error_or_doubtful(cast, cib):
    aborted = run(1, "cib-slower-25-10", brake_ttc=None, abort_ttc=0.5, switches=("abort_brake",))
    cast.drop(cib, day(aborted) | {"run-002.csv": b"time [s],range [m]\n0,x\n1,2\n"})
    assert says(cib, "Run 1 has a doubtful fail") and says(cib, "Run 2 could not be judged")
    assert says(cib, "Slower POV, 25 vs 10 mph is undecided") and says(cib, "no static calibration before run 1")
    cast.decide(cib, 1, "confirm")
    assert not says(cib, "doubtful") and says(cib, "Affected by a manual decision: run 1", blocks=False)
    assert says(cib, "Brake pedal force was not recorded", blocks=False) == []

    uploads.upload(cast.engineer, cib, DAY, as_uploads(day(run(3, "static"))))
    assert says(cib, "has not been processed")
    cast.decide(cib, 2, "void")
    fill(cast.client(), f"/tests/{cib.pk}/settings/", filter_order=4)
    assert says(cib, "Still waiting to be analyzed: runs 1, 3")


def test_a_bad_static_blocks_until_the_series_is_driven_again(cast, cib):
    stopped = "cib-stopped-25"
    cast.drop(cib, day(run(1, "static"), run(2, stopped), run(3, "static", "static_zero")))
    assert says(cib, "Stopped POV has an invalid static calibration (run 3)")
    cast.drop(cib, day(run(4, "static"), run(5, stopped), run(6, "static")))
    assert not says(cib, "static calibration")


def test_dbs_needs_an_accepted_brake_characterization(cast):
    assert "No brake characterization has been accepted." in [each.message for each in found(cast.ready_test("dbs"))]


def test_warnings_do_not_block(cast, fcw):
    late = [run(number, "fcw-stopped", warn_ttc=ttc) for number, ttc in enumerate((1.95, 1.96, 2.092), 1)]
    files = day(*late)
    files["run-001.csv"] = files["run-001.csv"].replace(b"gps_fix", b"unused")
    cast.drop(fcw, files)
    for words in (
        "Stopped POV is decided with 3 valid runs instead of 7",
        "Within instrument accuracy of a limit: run 3",
        "GPS fix was not recorded, so it was not checked: run 1",
        "Standard photographs are missing",
    ):
        assert says(fcw, words, blocks=False)


def test_a_waiver_covers_its_finding_only_as_it_was(cast):
    test = cast.ready_test()
    test.days.update(wind_speed_mps=11)
    report = services.start_report(cast.engineer, test)
    services.waive(cast.manager, report, found(test)[0].message, "A gust between runs")
    assert found(test) == []
    test.days.update(wind_speed_mps=19)
    assert says(test, "19.0 m/s")


def test_waivers_that_the_first_release_stored_still_apply(cast):
    test = cast.ready_test()
    test.days.update(wind_speed_mps=11, left_rear_kg=None)
    test.vehicle.systems.update(sensors="", can_switch_off=None)
    report = services.start_report(cast.engineer, test)
    assert len(found(test)) == 3
    for finding in (
        "The wind on 2026-03-02 was 11.0 m/s; it must be at most 10.0 m/s.",
        "Data sheet 3 of 2026-03-02 lacks: Left rear.",
        "Data sheet 4 lacks: Sensors and their places; Can it be switched off.",
    ):
        report.waivers.create(finding=finding, reason="Agreed with the sponsor", waived_by=cast.manager)
    assert found(test) == []
    test.vehicle.systems.update(timing="")
    assert says(test, "Data sheet 4 is missing")


def test_a_pass_on_a_doubtful_alert_is_pointed_out(cast, fcw):
    cast.drop(fcw, day(run(1, "fcw-stopped")))
    # One run's tone may be another chime.
    assert says(fcw, "Passed, but the alert onset is in doubt: run 1", blocks=False)
    cast.drop(fcw, day(run(2, "fcw-stopped")))
    assert not says(fcw, "doubt", blocks=False)


def test_one_recording_cannot_count_twice(cast, fcw):
    cast.drop(fcw, day(run(1, "fcw-stopped"), run(2, "fcw-stopped", seed=1)))
    assert says(fcw, "run-002.csv (run 2) is identical to run-001.csv (run 1). Both count.")
    cast.decide(fcw, 2, "void")
    assert not says(fcw, "identical")


def test_a_written_abstract_must_be_read_again_when_the_verdicts_change(cast):
    test = cast.ready_test()
    page = f"/reports/{services.start_report(cast.engineer, test).pk}/edit/"
    fill(cast.client(), page, abstract="It passed the slower series.")
    assert found(test) == []
    cast.decide(test, test.runs.filter(verdict="pass").last().number, "void")
    assert says(test, "since the abstract was written")
    fill(cast.client(), page)
    assert not says(test, "abstract")


def test_a_command_that_no_run_confirmed_or_used_is_pointed_out(cast, dbs):
    columns, brakes = ",brake_mode,brake_stroke [in],brake_force [lbf]", f"/tests/{dbs.pk}/brakes/"
    cast.drop(dbs, day(run(1, "dbs-brake-35"), run(2, "dbs-stopped-25"), columns=columns, cells=",hybrid,3,9.5"))
    fill(cast.client(), brakes, brake_mode="displacement", brake_stroke_m=1)
    assert says(dbs, "No valid determination run", blocks=False) and says(dbs, "accepted one: run 2", blocks=False)
    fill(cast.client(), brakes, brake_mode="hybrid", brake_stroke_m=3, brake_force_n=9.5)
    jobs.drain()
    assert not says(dbs, "accepted", blocks=False)


def test_a_static_run_of_another_day_is_pointed_out(cast, cib):
    cast.drop(cib, day(run(1, "static"), run(2, "cib-stopped-25")))
    assert not says(cib, "several days", blocks=False)
    cast.drop(cib, day(run(3, "static")), NEXT_DAY)
    assert says(cib, "runs 1 to 3, including the static runs, span several days", blocks=False)


def test_fixing_a_finding_returns_to_the_findings(cast, fcw):
    client, url = cast.client(), f"/vehicles/{fcw.vehicle_id}/edit/?findings={fcw.pk}"
    assert f'href="{url}"' in client.get(f"/tests/{fcw.pk}/report/").content.decode()
    assert fill(client, url, color="Red").url == f"/tests/{fcw.pk}/report/#findings"
    elsewhere = f"/vehicles/{fcw.vehicle_id}/edit/?findings=//elsewhere.invalid"
    assert fill(client, elsewhere).url == fcw.vehicle.get_absolute_url()


def test_a_revisions_own_page_marks_the_report_tab(cast, fcw):
    page = cast.client().get(services.start_report(cast.engineer, fcw).get_absolute_url()).content.decode()
    assert page.count('aria-current="page"') == 1 and 'aria-current="page">Report<' in page
