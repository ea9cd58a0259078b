"""A file is judged on its one completed approach."""

from dataclasses import replace

import numpy as np
import pytest

from analysis.core.errors import InputError
from analysis.core.signals import Signal, joined
from tests.analysis.helpers import DEG, HITS, recorded
from tests.analysis.procedures.fmvss127.series import DECELERATING, PLATE

SCENARIOS = ["fcw-stopped", "fcw-decelerating", "cib-stopped-25", "cib-slower-45-20", "cib-decelerating-35"]
SCENARIOS += ["cib-plate-25", "dbs-stopped-25", "dbs-plate-45", DECELERATING, PLATE]


def length(case):
    return round(case.recording["range"].end + 0.01, 2)


def in_one_file(judged, *cases):
    """The cases one after another, as `judged` is set up."""
    starts = np.cumsum([0, *map(length, cases)])
    channels = {}
    for name, signal in judged.recording.channels.items():
        parts = (case.recording[name].samples(end=length(case) - 1e-4) for case in cases)
        whole = joined(*(Signal(part.times + start, part.values) for part, start in zip(parts, starts, strict=False)))
        channels[name] = replace(whole, labels=signal.labels)
    return replace(judged, recording=replace(judged.recording, channels=channels))


def abandoned(case):
    """Broken off at a TTC of 3.5 s, before any alert, and followed by a wait."""
    given_up = case.when("ttc", 3.5)
    for name in case.recording.channels.keys() & {"sv_speed", "pov_speed", "sv_ax", "pov_ax"}:
        case = case.set(name, 0, start=given_up)
    for name in ("alert_sound", "alert_light"):
        case = case.edit(name, lambda t, values: np.interp(t % given_up, t, values))
    return case.faulty("freeze", "range", "lateral_offset", start_s=given_up)


def u_turn(case):
    """At half the test speed, with range swinging from far behind the SV to where the run starts."""
    still = abandoned(case).faulty("freeze", "pov_speed") if "pov_speed" in case.recording else abandoned(case)
    start = case.recording["range"].values[0]
    turning = still.edit("range", lambda t, _: -start * np.cos(np.pi * t / t[-1])).set("sv_yaw_rate", 20 * DEG)
    turning = turning.edit("lateral_offset", lambda t, _: start * np.sin(np.pi * t / t[-1]))
    return turning.set("sv_speed", case.simulated.drive.scenario.sv_speed / 2)


def assert_same_run(whole, alone, after_s):
    assert (whole.reasons, whole.scored.verdict, whole.scored.held) == ([], alone.scored.verdict, False)
    expected = dict(alone.metrics)
    if expected["alert_time_s"] is not None:
        expected["alert_time_s"] += after_s
    assert whole.metrics == pytest.approx(expected, abs=0.005)


@pytest.mark.parametrize("id", SCENARIOS)
def test_an_abandoned_try_before_or_after_the_run_is_listed_and_not_judged(id):
    good = recorded(id)
    tried = abandoned(recorded(id, seed=1))
    whole = in_one_file(good, tried, good, tried)
    assert_same_run(whole, good, length(tried))
    if not good.simulated.drive.scenario.target.deceleration:  # Behind a POV that only begins to brake, range holds.
        assert whole.said("abandoned_approach").count("was abandoned") == 2


@pytest.mark.parametrize("id", SCENARIOS)
def test_a_u_turn_is_no_approach(id):
    good = recorded(id)
    whole = in_one_file(good, u_turn(good), good)
    assert_same_run(whole, good, length(good))
    assert "abandoned_approach" not in whole.flags


@pytest.mark.parametrize("id", SCENARIOS)
def test_several_completed_approaches_are_refused_and_listed(id):
    good, bad = recorded(id), recorded(id, seed=1, **({"warn_ttc": 1.5} if id.startswith("fcw") else HITS))
    with pytest.raises(InputError, match="it contains 3 completed approaches") as refusal:
        _ = in_one_file(good, good, bad, bad).result
    assert str(refusal.value).count("minimum TTC") == 3


def test_an_early_alert_completes_an_approach_though_ttc_stays_high():
    early = recorded("fcw-stopped", warn_ttc=3.9)
    with pytest.raises(InputError, match="it contains 2 completed approaches"):
        _ = in_one_file(early, early, recorded("fcw-stopped", warn_ttc=1.5)).result
    assert_same_run(in_one_file(early, early, abandoned(recorded("fcw-stopped"))), early, 0)


def test_a_file_with_only_abandoned_tries_is_no_valid_run():
    tried = abandoned(recorded("cib-stopped-25"))
    assert in_one_file(tried, tried, tried).scored.valid is False
