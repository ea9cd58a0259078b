"""A crash never passes, a near miss does, and witnesses that disagree hold the run."""

import numpy as np
import pytest

from analysis.procedures import get_procedure
from analysis.scoring.decisions import Kind, Ruling, after_rulings
from analysis.scoring.run_score import Entry
from analysis.scoring.scores import score
from tests.analysis.helpers import CIB_POV, DBS_POV, DRIVEN, HITS, LBF, G, recorded
from tests.analysis.procedures.fmvss127.series import STOPPED

RADIO = ("range", "lateral_offset", "pov_speed", "pov_ax", "pov_yaw_rate", "pov_lateral")
CRASHES = {
    **dict.fromkeys(CIB_POV, HITS),
    **{id: {"brake_ttc": None, "robot_ttc_error": -0.09} for id in DBS_POV},
    STOPPED: {"warn_ttc": 2.0, "braking_g": 0.2},
}
each_crash = pytest.mark.parametrize("id", CRASHES)


def crash(id="dbs-stopped-25", **changes):
    return recorded(id, soft_target=True, **CRASHES[id] | changes)


def near_miss(**changes):
    return recorded("dbs-stopped-25", braking_g=0.638, **changes)


def silent(case):
    """Without the blow and the bang, as against a very light target."""
    start = case.events.contact - 0.01
    quiet = case.edit("sv_ax", lambda t, ax: np.where((t > start) & (t < start + 0.1), np.interp(t - 0.1, t, ax), ax))
    return quiet.edit("alert_sound", lambda t, sound: np.where(t > start, np.interp(t - 6, t, sound), sound))


def pushed_along(case):
    rng, struck = np.random.default_rng(0), case.events.contact
    pushed = case.edit("range", lambda t, r: np.where(t < struck, r.clip(0.008), rng.normal(0.008, 0.004, len(t))))
    return pushed.edit("pov_speed", lambda t, v: np.where(t < struck + 0.02, v, case.recording["sv_speed"].on(t)))


def says(case):
    return {witness.name: witness.says for witness in case.result.contact_evidence}


@each_crash
@pytest.mark.parametrize("habit", [lambda case: case.faulty("unsigned", "range"), pushed_along])
def test_a_crash_is_the_same_crash_when_range_never_goes_below_zero(id, habit):
    true, seen = crash(id), habit(crash(id))
    assert (seen.scored.outcome, seen.scored.needs_confirmation) == ("fail", False)
    assert seen.result.instants["contact"] == pytest.approx(true.events.contact, abs=0.01)
    assert seen.metrics == pytest.approx(true.metrics, abs=0.04)


@each_crash
@pytest.mark.parametrize("short_m", [0.3, 2.0])
def test_a_link_that_freezes_before_a_crash_gives_a_held_fail_and_does_not_blame_the_driver(id, short_m):
    case = crash(id).faulty("freeze", *RADIO, start_s=crash(id).when("range", short_m))
    assert (case.metrics["contact"], case.scored.held, case.scored.verdict != "pass") == (True, True, True)
    assert "driver_brake" not in case.reasons
    assert "The minimum range is" in case.said("contact_in_doubt")
    assert (says(case)["Range"], says(case)["Speeds"]) == ("no_contact", "contact")


def test_every_witness_of_a_plain_crash_says_so_and_when():
    case = crash(switches=("contact",))
    assert set(says(case).values()) == {"contact"} and len(says(case)) == 5
    assert [each.at_s for each in case.result.contact_evidence] == pytest.approx([case.events.contact] * 5, abs=0.025)


@pytest.mark.parametrize("seed", range(5))
def test_a_near_miss_passes_as_marginal_with_nobody_asked(seed):
    case = recorded("dbs-stopped-25", braking_g=0.65, seed=seed)
    case = case.faulty("offset", "range", size=0.025 - case.simulated.truth["min_distance_m"])
    assert (case.scored.outcome, case.flags) == ("pass", {"marginal"})
    assert set(says(case).values()) == {"no_contact", "not_recorded"}


def test_a_slow_touch_that_unsigned_range_hides_is_contact():
    case = crash(brake_ttc=1.0, braking_g=0.63, robot_ttc_error=0)
    assert 0 < case.events.impact_speed < 1
    assert case.faulty("unsigned", "range").scored.verdict == "fail"


def test_contact_that_only_range_shows_is_held():
    case = near_miss().faulty("offset", "range", size=-0.2)
    assert (case.scored.verdict, case.scored.held) == ("fail", True)
    assert "no impact pulse, impact sound or contact sensor confirms it" in case.said("contact_in_doubt")
    assert silent(crash()).scored.held
    assert not silent(crash(switches=("contact",))).scored.held


@pytest.mark.parametrize("long_m", [0.45, 1.5, 8])
def test_a_crash_that_a_long_range_hides_is_held(long_m):
    case = recorded("dbs-stopped-25", **CRASHES["dbs-stopped-25"]).faulty("offset", "range", size=long_m)
    assert (case.scored.held, "shows an impact pulse" in case.said("contact_in_doubt")) == (True, True)


def test_a_dispute_that_cannot_change_the_verdict_is_flagged_and_holds_nothing():
    case = silent(recorded("cib-stopped-25", brake_ttc=0.9, braking_g=0.6, soft_target=True))
    assert (case.metrics["contact"], case.scored.verdict, case.scored.held) == (True, "pass", False)
    assert "contact_in_doubt" in case.flags


def test_a_pothole_and_a_lurch_at_the_stop_are_no_contact():
    case = near_miss()
    pothole, stop = case.when("range", 4), case.when("sv_speed", 0.3)
    rough = case.edit(
        "sv_ax", lambda t, ax: ax - 0.6 * G * (abs(t - pothole) < 0.015) + 0.3 * G * (abs(t - stop) < 0.1)
    )
    assert (rough.scored.outcome, rough.scored.held) == ("pass", False)


@pytest.mark.parametrize("id", ["cib-plate-25", "dbs-plate-45"])
def test_the_plate_is_reached_though_range_is_unsigned(id):
    case = recorded(id)
    unsigned = case.faulty("unsigned", "range")
    assert unsigned.result.instants["arrival"] == pytest.approx(case.result.instants["arrival"], abs=0.002)
    assert (unsigned.reasons, unsigned.flags) == ([], case.flags)


@pytest.mark.parametrize("id", DRIVEN)
@pytest.mark.parametrize("rate", [50, 200])
def test_sound_data_is_never_held(id, rate):
    assert not recorded(id, rate_hz=rate, noise=2, seed=3).flags & {
        "channels_disagree",
        "contact_in_doubt",
        "frozen_channel",
        "range_lag",
        "repeated_channel",
    }


@pytest.mark.parametrize("name", ["sv_speed", "sv_ax", "sv_yaw_rate", "lateral_offset", "pov_speed"])
def test_a_channel_that_freezes_in_the_period_holds_a_pass(name):
    case = recorded("cib-slower-45-20")
    frozen = case.faulty("freeze", name, start_s=4.0, duration_s=0.12)
    assert (frozen.scored.verdict, "from 4.00 s to 4.11 s" in frozen.said("frozen_channel")) == ("pass", True)
    assert (frozen.scored.held, case.faulty("freeze", name, start_s=0.5, duration_s=0.12).scored.held) == (True, False)


def test_coarse_rounding_is_no_freeze_and_no_staircase():
    case = recorded("cib-decelerating-35")
    for name, count in {"sv_speed": 1 / 36, "pov_speed": 1 / 36, "range": 0.01, "lateral_offset": 0.01}.items():
        case = case.edit(name, lambda _, values, count=count: np.round(values / count) * count)
    assert (case.scored.verdict, case.flags) == ("pass", set())


def test_a_late_range_that_would_pass_a_late_warning_is_held():
    case = recorded("fcw-stopped", warn_ttc=2.07).faulty("lag", "range", size=0.04)
    assert (case.scored.verdict, case.scored.held) == ("pass", True)
    assert "lags the speeds by 0.04 s" in case.said("range_lag")
    assert not recorded("fcw-stopped").faulty("lag", "range", size=0.04).scored.held


def test_a_pass_on_a_step_in_the_light_sensor_alone_is_held():
    case = recorded("fcw-stopped", warn_ttc=1.95).faulty("offset", "alert_light", start_s=7, size=2)
    assert (case.scored.verdict, case.scored.held, "unconfirmed_alert" in case.flags) == ("pass", True, True)


@pytest.mark.parametrize("id", ["cib-stopped-25", STOPPED])
def test_pedal_force_after_the_system_brakes_is_left_to_the_engineer(id):
    case = recorded(id)
    braking = case.result.instants["system_braking"]
    pulled, pressed = (
        case.faulty("offset", "brake_force", start_s=braking + lead, duration_s=0.5, size=10 * LBF)
        for lead in (0.05, -0.05)
    )
    assert (pulled.scored.outcome, pulled.scored.held, "pedal_force" in pulled.flags) == ("pass", True, True)
    assert (pressed.reasons, pressed.scored.held) == (["driver_brake"], False)


def test_a_dbs_run_whose_pedal_the_system_pulled_is_not_silently_invalid():
    case = recorded("dbs-stopped-25", brake_ttc=1.5, braking_g=0.3)
    braking = case.result.instants["system_braking"]
    pulled = case.set("brake_force", 10 * LBF, braking + 0.05, braking + 0.1)
    assert (pulled.reasons, pulled.scored.held) == (["brake_force"], True)


def test_a_held_run_decides_no_series_until_it_is_confirmed():
    id, cib = "cib-stopped-25", get_procedure("cib")
    good, held = recorded(id).result, recorded(id).faulty("freeze", "lateral_offset", start_s=4).result
    entries = [Entry(number, id, good) for number in range(1, 5)]

    def verdict(*rulings):
        return score(cib, [*entries, after_rulings(Entry(5, id, held), rulings)]).series[0].verdict

    assert (verdict(), verdict(Ruling(Kind.CONFIRM, "The video shows it on its line."))) == ("incomplete", "pass")


@pytest.mark.parametrize("placeholder", [0, 999])
def test_a_constant_before_the_link_locks_is_no_contact(placeholder):
    case = recorded("cib-slower-25-10")
    late = case.set("range", placeholder, end=1.2).faulty("zero", *RADIO[1:], duration_s=1.201)
    assert (late.metrics, late.flags) == (pytest.approx(case.metrics), {"no_link"})
    assert case.set("range", placeholder, end=3).reasons == ["recording"]


@pytest.mark.parametrize("id", ["fcw-stopped", "cib-slower-45-20", "dbs-stopped-25"])
@pytest.mark.parametrize("rate", [10, 20, 25, 50])
def test_a_slow_channel_that_the_log_repeats_is_timed_by_its_updates(id, rate):
    case = recorded(id).faulty("repeat", *RADIO, size=1 / rate)
    assert case.metrics["fcw_ttc_s"] == pytest.approx(case.simulated.truth["fcw_ttc_s"], abs=0.006)
    assert (case.scored.outcome, case.scored.held) == ("pass", False)
    assert f"{rate} Hz" in case.said("repeated_channel")


@pytest.mark.parametrize("rate", [20, 100])
def test_a_brief_dropout_to_zeros_near_the_pov_is_no_contact(rate):
    case = recorded("cib-slower-25-10").faulty("repeat", *RADIO, size=1 / rate)
    assert case.faulty("zero", *RADIO, start_s=6.999, duration_s=0.05).scored.outcome == "pass"
    leap = recorded("cib-slower-25-10").faulty("zero", *RADIO, start_s=6.999, duration_s=0.01)
    assert (leap.scored.held, says(leap)["Speeds"]) == (True, "no_contact")


@pytest.mark.parametrize("rate", [25, 100])
def test_a_few_lost_packets_are_a_gap_that_is_allowed(rate):
    case = recorded("cib-stopped-25").faulty("repeat", *RADIO, size=1 / rate)
    stalled = case.faulty("freeze", *RADIO, start_s=3.0, duration_s=0.075)
    assert (stalled.scored.outcome, stalled.scored.held) == ("pass", False)


def test_a_speed_that_reads_zero_at_a_crawl_holds_nothing():
    case = recorded("cib-stopped-25").edit("sv_speed", lambda _, speed: speed * (speed > 0.8))
    assert (case.scored.outcome, case.scored.held) == ("pass", False)


def test_a_gentle_touch_that_a_straight_line_distance_hides_is_held():
    case = crash(brake_ttc=1.0, braking_g=0.632, robot_ttc_error=0, lateral_error=0.2)
    hidden = silent(case).edit("range", lambda t, r: np.hypot(r, case.recording["lateral_offset"].on(t)))
    assert (hidden.scored.held, "straight-line" in hidden.said("contact_in_doubt")) == (True, True)


@pytest.mark.parametrize(
    ("id", "name", "value"),
    [
        ("cib-plate-25", "sv_ax", -3 * G),
        ("dbs-baseline-25", "sv_ax", -3 * G),
        ("fcw-stopped", "sv_ax", -2 * G),
        ("cib-stopped-25", "sv_yaw_rate", 0.5),
        ("cib-stopped-25", "lateral_offset", 5),
        ("cib-stopped-25", "brake_force", 200),
    ],
)
def test_one_wild_sample_neither_fails_the_vehicle_nor_blames_the_driver(id, name, value):
    case = recorded(id).spike(name, value, 5.5)
    assert (case.scored.held, "spikes to" in case.said("glitch")) == (True, True)


@pytest.mark.parametrize("name", ["accelerator", "brake_force", "brake_position"])
def test_a_frozen_pedal_sensor_is_not_silently_blamed_on_the_driver_or_the_robot(name):
    case = recorded("dbs-stopped-25").faulty("freeze", name, start_s=2.5)
    assert (case.scored.valid, case.scored.held) == (False, True)


def test_audio_that_runs_ahead_of_the_systems_own_flag_cannot_pass_a_late_warning():
    case = recorded("fcw-stopped", warn_ttc=1.95, switches=("alert_flag",)).faulty("lag", "alert_sound", size=-0.2)
    assert (case.scored.verdict, case.scored.held) == ("pass", True)


def test_range_that_is_zero_at_the_start_of_the_period_is_the_recordings_fault():
    assert recorded("fcw-decelerating").faulty("sign", "range", duration_s=2).reasons == ["recording"]
