"""A sensor's glitch, a wrong unit or a wrong sign must not turn a fail into a pass."""

from dataclasses import replace

import pytest

from analysis.core.errors import InputError
from analysis.core.signals import Signal
from tests.analysis.helpers import DRIVEN, FT, HITS, G, ideal, recorded


@pytest.mark.parametrize(
    ("id", "name", "value"),
    [
        ("cib-stopped-25", "sv_speed", 0),
        ("cib-slower-25-10", "sv_speed", 0),
        ("cib-decelerating-35", "pov_speed", 40),
        ("cib-stopped-25", "range", 0),
        ("cib-stopped-25", "range", 999),
    ],
)
def test_a_glitch_is_a_recording_fault_not_a_stop_or_contact(id, name, value):
    case = ideal(id, **HITS)
    case = case.spike(name, value, case.events.alert + 0.6)
    assert (case.reasons, case.scored.verdict) == (["recording"], None)
    assert f"({name}) jumps" in case.scored.sentence()


@pytest.mark.parametrize("name", ["sv_speed", "range"])
def test_a_glitch_outside_the_period_changes_nothing(name):
    case = ideal("cib-stopped-25")
    assert case.spike(name, 0, 1.0).spike(name, 50, 8.5).metrics == case.metrics


@pytest.mark.parametrize("factor", [-1, 0, 1 / G, G], ids=["sign", "dead", "g as m/s²", "m/s² as g"])
def test_an_acceleration_that_contradicts_the_speed_is_refused(factor):
    case = ideal("cib-plate-45", warn_ttc=1.5, brake_ttc=1.0, braking_g=0.7)
    assert case.scored.verdict == "fail"
    with pytest.raises(InputError, match=r"SV acceleration \(sv_ax\) implies"):
        _ = case.edit("sv_ax", lambda _, ax: factor * ax).result


def test_a_range_in_feet_that_is_labeled_meters_is_refused():
    case = ideal("fcw-stopped", warn_ttc=1.5)
    with pytest.raises(InputError, match="Check the units of range"):
        _ = case.edit("range", lambda _, meters: meters / FT).result


def test_a_slope_in_the_track_is_no_contradiction():
    assert ideal("fcw-decelerating").edit("sv_ax", lambda _, ax: ax + 0.08 * G).scored.verdict == "pass"


@pytest.mark.parametrize("id", ["fcw-stopped", "cib-slower-45-20", "cib-decelerating-35", "dbs-plate-25"])
@pytest.mark.parametrize("factor", [1.609344, 1 / 1.609344], ids=["km/h as mph", "mph as km/h"])
def test_kilometers_taken_for_miles_are_named_as_the_reason_for_an_invalid_run(id, factor):
    case = ideal(id)
    for name in {"sv_speed", "pov_speed"} & case.recording.channels.keys():
        case = case.edit(name, lambda _, speed: factor * speed)
    assert case.reasons
    assert "mix-up of km/h and mph" in case.said("channels_disagree")


def test_a_run_that_only_a_wrong_unit_of_speed_makes_valid_is_refused():
    case = ideal("fcw-stopped").edit("range", lambda _, meters: 140 + (meters - 140) / 1.609344 + 9)
    with pytest.raises(InputError, match="mix-up of km/h and mph"):
        _ = case.result


def test_a_pov_acceleration_of_the_wrong_sign_is_named_though_no_period_is_found():
    case = ideal("cib-decelerating-35").edit("pov_ax", lambda _, ax: -ax)
    assert (case.reasons, "the wrong sign" in case.said("channels_disagree")) == (["recording"], True)


def test_a_dead_sensor_that_would_meet_its_limit_is_flagged():
    assert "(sv_yaw_rate) never changes" in recorded("cib-stopped-25").set("sv_yaw_rate", 0).said("dead_channel")


def test_a_clipped_acceleration_is_flagged_and_cannot_pass_a_plate_run():
    def clipped(case, g):
        return case.edit("sv_ax", lambda _, ax: ax.clip(min=-g * G))

    assert "stays at -0.35 g" in clipped(recorded("cib-stopped-25", **HITS), 0.35).said("clipped_channel")
    plate = recorded("cib-plate-45", warn_ttc=1.5, brake_ttc=1.0, braking_g=0.55)
    assert plate.scored.verdict == "fail"
    with pytest.raises(InputError, match=r"\(sv_ax\) is clipped"):
        _ = clipped(plate, 0.49).result


def test_audio_of_another_length_or_at_full_scale_is_flagged():
    case = recorded("cib-stopped-25")
    sound = case.recording["alert_sound"]
    assert "(alert_sound) lasts" in case.with_channel("alert_sound", sound.samples(end=sound.end - 1)).said(
        "audio_length"
    )
    assert "full scale" in case.edit("alert_sound", lambda _, v: (30 * v).clip(-1, 1)).said("clipped_channel")


def test_a_rate_so_low_that_it_leaves_gaps_is_named():
    case = ideal("cib-stopped-25")
    slow = {name: Signal(s.times[::20], s.values[::20], s.labels) for name, s in case.recording.channels.items()}
    case = replace(case, recording=replace(case.recording, channels=slow))
    assert (case.reasons, "only 5 Hz" in case.said("low_rate")) == (["recording"], True)


@pytest.mark.parametrize("id", DRIVEN)
def test_sound_data_raises_no_suspicion(id):
    assert recorded(id).flags.isdisjoint({"channels_disagree", "dead_channel", "clipped_channel", "audio_length"})
