"""Missing data never passes, and never fails a vehicle."""

from math import nan

import numpy as np
import pytest

from analysis.core.channels import CHANNELS
from analysis.core.errors import InputError
from analysis.core.run_setup import AlertKind, Frequency
from analysis.core.signals import Signal
from analysis.procedures import get_procedure
from analysis.scoring.run_score import Entry
from analysis.scoring.scores import score
from tests.analysis.helpers import HITS, LBF, ideal, recorded

EVERY_APPROACH = ["sv_speed", "range", "sv_ax", "sv_yaw_rate", "lateral_offset"]
NEEDS = {
    "fcw-stopped": EVERY_APPROACH,
    "fcw-slower": [*EVERY_APPROACH, "pov_speed", "pov_yaw_rate"],
    "fcw-decelerating": [*EVERY_APPROACH, "pov_speed", "pov_yaw_rate", "pov_ax"],
    "cib-stopped-25": [*EVERY_APPROACH, "accelerator"],
    "cib-slower-45-20": [*EVERY_APPROACH, "accelerator", "pov_speed"],
    "cib-decelerating-35": [*EVERY_APPROACH, "accelerator", "pov_speed", "pov_ax"],
    "cib-plate-25": [*EVERY_APPROACH, "accelerator"],
    "dbs-stopped-25": [*EVERY_APPROACH, "accelerator", "brake_force", "brake_position"],
    "dbs-baseline-45": [*EVERY_APPROACH, "accelerator", "brake_force", "brake_position"],
    "dbs-brake-initial": ["sv_speed", "sv_ax", "brake_force", "brake_position"],
    "dbs-brake-25": ["sv_speed", "sv_ax", "brake_force", "brake_position"],
    "static": ["range"],
}
each_scenario = pytest.mark.parametrize("id", NEEDS)


def bare(id):
    case = ideal(id)
    return case.without(*(name for name in case.recording.channels if name not in NEEDS[id]))


@each_scenario
def test_the_needed_channels_are_enough_and_each_missing_one_is_named(id):
    assert bare(id).reasons == []
    for name in NEEDS[id]:
        with pytest.raises(InputError, match=rf"needs {CHANNELS[name].label} \({name}\), which the recording lacks"):
            _ = bare(id).without(name).result


@pytest.mark.parametrize("id", [id for id in NEEDS if id != "static"])
def test_a_gap_in_a_needed_channel_is_the_only_reason_and_gives_no_figures(id):
    case, instants = ideal(id).set("gps_fix", 1), ideal(id).result.instants
    middle = (instants["period_start"] + instants["period_end"]) / 2
    for name in NEEDS[id]:
        holed = case.set(name, nan, middle, middle + 0.15)
        assert (holed.reasons, holed.metrics, holed.scored.verdict) == (["recording"], {}, None)
        assert name in holed.scored.sentence()


@pytest.mark.parametrize("value", [nan, np.inf])
@pytest.mark.parametrize(("missing", "reasons"), [(8, []), (9, []), (10, ["recording"])])
def test_samples_may_be_0_1_s_apart(missing, reasons, value):
    assert ideal("cib-stopped-25").set("sv_ax", value, 2.995, 2.995 + missing / 100).reasons == reasons


@pytest.mark.parametrize("id", ["fcw-stopped", "cib-stopped-25", "cib-slower-45-20", "dbs-baseline-45", "cib-plate-25"])
def test_the_recording_must_cover_the_period_and_no_more(id):
    case = ideal(id)
    start, end = case.result.instants["period_start"], case.result.instants["period_end"]
    assert case.cropped(start - 0.02, end + 0.02).metrics == pytest.approx(case.metrics, abs=1e-4)
    assert case.cropped(start=start + 0.02).reasons == ["recording"]
    assert case.cropped(end=end - 0.02).reasons == ["recording"]
    for name in NEEDS[id]:
        assert case.set(name, nan, start - 0.6, start - 0.1).set(name, nan, end + 0.1, end + 0.6).reasons == []


def test_contact_cannot_hide_in_a_gap():
    case = ideal("cib-slower-25-10", **HITS)
    assert case.set("range", nan, start=case.events.contact - 0.05).reasons == ["recording"]


def test_an_alert_before_the_period_needs_data_too():
    assert ideal("fcw-stopped").alert_at(1.0).set("range", nan, 0.8, 1.2).reasons == ["recording"]


@pytest.mark.parametrize(
    ("name", "on"), [("pov_brake", 4.7), ("contact", 8.2), ("abort_brake", 8.2), ("alert_flag", 6)]
)
def test_a_signal_that_comes_on_in_a_gap_cannot_time_the_run(name, on):
    case = ideal("cib-decelerating-35").switch(name, on).set(name, nan, on - 0.15, on + 0.15)
    assert (case.reasons, name in case.scored.sentence()) == (["recording"], True)


@pytest.mark.parametrize(
    ("id", "names", "code", "label"),
    [
        ("cib-stopped-25", ["gps_fix"], "gps_fix", ""),
        ("cib-stopped-25", ["brake_force"], "driver_brake", ""),
        ("fcw-stopped", ["brake_force"], "driver_brake", "Brake pedal force"),
        ("cib-slower-25-10", ["sv_lateral", "pov_lateral"], "lateral", "POV to lane center"),
        ("dbs-brake-25", [], "brake_temperature", ""),
    ],
)
def test_a_check_whose_optional_channel_is_absent_is_not_recorded_never_passed(id, names, code, label):
    case = ideal(id).without(*names)
    assert (case.reasons, case.check(code, label).status) == ([], "not_recorded")


def test_an_optional_channel_with_a_gap_can_fail_but_not_pass():
    case = ideal("cib-stopped-25").set("brake_force", nan, 3, 4)
    assert case.check("driver_brake").status == "not_recorded"
    assert case.spike("brake_force", 3 * LBF, 5).reasons == ["driver_brake"]


def test_braking_after_the_period_is_not_drawn_back_across_a_gap():
    case = ideal("fcw-stopped")
    assert case.set("brake_force", nan, 5, case.events.alert + 1).reasons == []


@pytest.mark.parametrize(
    ("labels", "status"),
    [
        (("RTK_FIXED", "rtk fixed"), "pass"),
        (("RTK fixed", "DGPS"), "fail"),
        (("4", "4.0"), "not_recorded"),
        (("4", "5"), "fail"),
    ],
)
def test_a_fix_is_read_from_words_and_a_loggers_code_is_never_passed(labels, status):
    case = ideal("cib-stopped-25")
    times = case.recording["gps_fix"].times
    assert case.with_channel("gps_fix", Signal(times, (times > 4) * 1.0, labels)).check("gps_fix").status == status


@pytest.mark.parametrize(
    ("absent", "label", "meters"),
    [
        ("lateral_offset", "Lateral offset", 0.35),
        ("sv_lateral", "SV to lane center", 0.2),
        ("pov_lateral", "POV to lane center", -0.15),
    ],
)
def test_any_two_lateral_channels_give_the_third(absent, label, meters):
    case = ideal("cib-slower-25-10").set("sv_lateral", 0.2).set("pov_lateral", -0.15).set("lateral_offset", 0.35)
    assert case.without(absent).check("lateral", label).worst == pytest.approx(meters)


def test_a_derived_lateral_offset_has_the_gaps_of_its_parts():
    assert ideal("cib-slower-25-10").without("lateral_offset").set("pov_lateral", nan, 3, 3.3).reasons == ["recording"]


@pytest.mark.parametrize(
    ("id", "absent"), [("fcw-stopped", ["alert_light"]), ("cib-stopped-25", []), ("cib-plate-25", [])]
)
def test_a_run_needs_an_alert_channel_that_can_count(id, absent):
    with pytest.raises(InputError, match="needs an alert channel"):
        _ = recorded(id).without("alert_sound", *absent).result


def test_a_dead_microphone_gets_an_error_not_a_fail():
    with pytest.raises(InputError, match=r"Auditory alert \(alert_sound\) is dead"):
        _ = recorded("fcw-stopped").without("alert_light").set("alert_sound", 0).result


def test_a_microphone_that_stops_before_the_alert_is_not_taken_for_no_warning():
    assert recorded("fcw-stopped").without("alert_light").set("alert_sound", nan, start=6).reasons == ["recording"]


@pytest.mark.parametrize("lose", [lambda c: c.without("alert_sound"), lambda c: c.set("alert_sound", 0)])
def test_a_run_cannot_fail_while_the_vehicles_stated_alert_was_not_heard(lose):
    late_light = lose(recorded("fcw-stopped", light_lag_s=0.7, warn_ttc=2.3, lift_after_s=2))
    late_light = late_light.set("sv_ax", 0).set("brake_force", 0).set("sv_yaw_rate", 0)
    assert late_light.scored.verdict == "fail"
    stated = late_light.given(warns_by=(AlertKind.SOUND,)).scored
    assert (stated.verdict, stated.counted) == (None, False)
    assert "(alert_sound) is missing or dead" in stated.error
    assert lose(recorded("fcw-stopped")).given(warns_by=(AlertKind.SOUND,)).scored.verdict == "pass"


def test_a_fail_is_doubtful_when_the_stated_alerts_frequency_is_unknown():
    case = recorded("fcw-stopped", warn_ttc=2.15).given(frequencies={})
    assert (case.scored.verdict, case.scored.needs_confirmation) == ("fail", False)
    assert case.given(warns_by=(AlertKind.SOUND,)).scored.needs_confirmation


def test_a_run_that_sets_off_from_inside_its_range_mark_has_no_period():
    case = ideal("fcw-stopped").cropped(start=3.0).edit("sv_speed", lambda t, speed: speed * (t - 3).clip(0, 1))
    assert case.reasons == ["recording"]


@pytest.mark.parametrize("lost", [lambda t: (t > 1) & (t < 1.2), lambda t: np.arange(len(t)) % 20 > 0])
@pytest.mark.parametrize(("zero", "reasons"), [(0.02, []), (0.09, ["static_zero"])])
def test_a_static_run_with_gaps_is_the_mean_of_its_samples_and_can_void_runs(lost, zero, reasons):
    static = ideal("static").edit("range", lambda t, _: np.where(lost(t), nan, zero))
    assert (static.reasons, static.metrics["zero_m"]) == (reasons, pytest.approx(zero))
    entries = [Entry(1, "cib-stopped-25", ideal("cib-stopped-25").result), Entry(2, "static", static.result)]
    assert score(get_procedure("cib"), entries).run(1).invalid_reasons == reasons


@pytest.mark.parametrize("identified", [False, True])
def test_a_fail_without_the_microphone_is_doubtful_where_the_test_has_a_sound_alert(identified):
    case = recorded("fcw-stopped", warn_ttc=2.15).without("alert_sound")
    heard = case.given(frequencies={AlertKind.SOUND: Frequency(2122, identified)})
    assert (heard.scored.verdict, heard.scored.needs_confirmation) == ("fail", True)
    assert not case.given(frequencies={}).scored.needs_confirmation
    assert "missing_alert_channel" not in heard.alert_at(None).flags


def test_a_track_too_slow_to_use_is_missing_and_refuses_the_run_only_if_nothing_else_can_count():
    def shaken(case):
        return case.edit("alert_haptic", lambda t, _: np.random.default_rng(0).normal(0, 0.01, len(t)))

    case = recorded("cib-stopped-25", rate_hz=50)
    assert (shaken(case).metrics, shaken(case).flags) == (case.metrics, {"slow_alert_channel"})
    with pytest.raises(InputError, match=r"Haptic alert \(alert_haptic\) is sampled at 50 Hz"):
        _ = shaken(case).without("alert_sound").result
    late = shaken(recorded("fcw-stopped", rate_hz=50, warn_ttc=2.0))
    assert (late.scored.verdict, late.scored.needs_confirmation) == ("fail", True)
    assert "missing or dead" in late.given(warns_by=(AlertKind.HAPTIC,)).scored.error
