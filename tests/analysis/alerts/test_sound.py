"""The pitch and rhythm of synthetic alerts, whose true values are known."""

import numpy as np
import pytest

from analysis.alerts.sound import measure_sound
from analysis.core.signals import Signal
from tests.analysis.alerts.pulse_trains import ONSET, cabin, clock, heard, reverberant, train

T = clock()


def in_cabin(alert, hz=None, **options):
    return heard(T, alert + cabin(T), hz, **options)


def values(sound):
    return sound.fundamental_hz.value, sound.pulses_per_s.value, sound.duty_cycle.value


def assert_reads(sound, hz, tempo, duty, duty_within=0.01):
    assert values(sound) == (
        pytest.approx(hz, abs=2),
        pytest.approx(tempo, abs=0.04),
        pytest.approx(duty, abs=duty_within),
    )
    assert not (sound.fundamental_hz.alternative or sound.pulses_per_s.alternative or sound.duty_cycle.alternative)


@pytest.mark.parametrize(
    ("partials", "known"),
    [
        ({1: 1, 2: 0.5, 3: 0.3}, 1),
        ({1: 0.1, 2: 1}, 2),
        ({1: 0.15, 2: 0.4, 3: 1}, 3),
        ({2: 1, 3: 0.7, 4: 0.5}, 2),
        ({3: 1, 4: 0.7, 5: 0.5}, 4),
        ({1: 0.3, 3: 1, 5: 0.4}, 3),
        ({3: 1, 5: 0.6, 7: 0.4}, 3),
        ({1: 0.6, 1.26: 1, 1.498: 0.8}, 1.26),
        ({1: 1, 2.76: 0.6, 5.4: 0.3}, 1),
    ],
    ids=str,
)
@pytest.mark.parametrize("given", [True, False])
def test_the_fundamental_is_not_the_strongest_tone(partials, known, given):
    assert_reads(in_cabin(train(T, 760, partials=partials), 760 * known if given else None), 760, 8, 0.5)


@pytest.mark.parametrize(("partials", "lowest"), [({2: 1, 3: 1}, 2), ({4: 1, 5: 1, 6: 1}, 4)], ids=str)
def test_a_chord_that_may_be_harmonics_has_both_readings(partials, lowest):
    pitch = in_cabin(train(T, 530, partials=partials)).fundamental_hz
    assert (pitch.value, pitch.alternative) == pytest.approx((530 * lowest, 530), abs=2)


@pytest.mark.parametrize("known", [760, 1140])
def test_two_alternating_notes_are_each_a_pulse_and_the_lower_gives_the_pitch(known):
    notes = train(T, 1140, 4, 0.3, count=5) + 0.6 * train(T, 760, 4, 0.3, count=5, start=ONSET + 0.125)
    sound = in_cabin(notes, known)
    assert_reads(sound, 760, 8, 0.6)
    assert "several notes" in sound.remarks[0]


def test_two_notes_without_a_gap_have_no_pulses():
    sound = in_cabin(train(T, 1300, 4, 0.5) + train(T, 950, 4, 0.5, start=ONSET + 0.125), 1300)
    assert values(sound) == (950, None, None)
    assert "run into one another" in sound.pulses_per_s.reason


@pytest.mark.parametrize("decay_s", [0.02, 0.04, 0.1])
def test_a_decaying_chime_has_a_tempo_and_two_readings_of_its_duty_cycle(decay_s):
    sound = in_cabin(train(T, duty=1, decay_s=decay_s))
    at_half = 8 * decay_s * np.log(2)
    assert values(sound)[:2] == pytest.approx((1500, 8), rel=0.003)
    assert at_half <= sound.duty_cycle.value <= at_half + sound.duty_cycle.uncertainty
    assert sound.duty_cycle.alternative > 1.3 * at_half


@pytest.mark.parametrize(("size", "duty"), [(2, 0.5), (3, 0.5), (4, 0.95)])
def test_groups_are_measured_without_their_pauses(size, duty):
    sound = in_cabin(sum(train(T, 1500, 10, duty, count=size, start=ONSET + 0.7 * group) for group in range(3)))
    assert_reads(sound, 1500, 10, duty)
    assert f"With the pauses, there are {size / 0.7:.1f} pulses per second" in sound.remarks[0]


def test_soft_pulses_between_loud_ones_are_counted():
    assert_reads(
        in_cabin(2 * train(T, tempo=4, duty=0.25) + 0.5 * train(T, tempo=4, duty=0.25, start=1.125)), 1500, 8, 0.5
    )


@pytest.mark.parametrize("seed", range(6))
def test_a_cabins_echoes_leave_the_truth_within_the_uncertainty(seed):
    sound = in_cabin(reverberant(T, train(T), seed))
    for measured, true in zip(
        (sound.fundamental_hz, sound.pulses_per_s, sound.duty_cycle), (1500, 8, 0.5), strict=True
    ):
        assert abs(measured.value - true) <= measured.uncertainty < 0.25 * true


@pytest.mark.parametrize(("duty", "echo"), [(0.35, 1), (0.5, 0.83)])
def test_a_pulse_that_an_echo_splits_in_two_does_not_double_the_tempo(duty, echo):
    sound = in_cabin(3 * (train(T, duty=duty) - echo * train(T, duty=duty, start=ONSET + 0.014)))
    assert sound.pulses_per_s.value is None and "echo" in sound.pulses_per_s.reason


def test_a_pulse_that_an_echo_nearly_cancels_has_no_duty_cycle():
    opening = train(T, duty=0.1)
    sound = in_cabin(3 * opening + 0.6 * train(T, duty=0.95))
    assert sound.duty_cycle.value is None or sound.duty_cycle.value > 0.9


def test_a_resonance_that_each_pulse_strikes_is_not_the_lowest_note():
    assert in_cabin(train(T, 950, duty=0.8) + 1.5 * train(T, 740, decay_s=0.012), 950).fundamental_hz.value == 950


def test_an_engine_harmonic_at_half_the_pitch_is_not_the_fundamental():
    sound = in_cabin(train(T, 1200) + 0.3 * np.sin(2 * np.pi * 600 * T) + 0.05 * np.sin(2 * np.pi * 1800 * T), 1200)
    assert (sound.fundamental_hz.value, sound.tones_hz) == (1200, (1200,))


@pytest.mark.parametrize("duty", [0.5, 0.9])
@pytest.mark.parametrize(("start", "stop"), [(0.0, 9), (0.3, 9), (0.3, 1.2), (0.8, 1.5)])
def test_a_pump_that_starts_during_the_alert_is_no_part_of_it(duty, start, stop):
    pump = 0.2 * np.sin(2 * np.pi * 450 * T) * (ONSET + start < T) * (ONSET + stop > T)
    assert_reads(in_cabin(train(T, 1350, duty=duty) + pump, 1350), 1350, 8, duty)


def test_an_engine_that_slows_at_the_alert_is_no_part_of_it():
    turns = np.cumsum(110 - 25 * (T - ONSET - 0.2).clip(0, 1)) * T[1]
    engine = sum(0.1 / order * np.sin(2 * np.pi * order * turns) for order in range(1, 7))
    assert_reads(heard(T, train(T) + engine + cabin(T, engine=0), 1500), 1500, 8, 0.5)


@pytest.mark.parametrize(
    ("alert", "options", "reason"),
    [
        (train(T, count=2), {}, "fewer than 3 pulses"),
        (train(T, duty=1), {}, "steady tone"),
        (train(T), {"end": ONSET + 0.22}, "cut off by contact"),
        (sum(train(T, count=1, start=ONSET + at) for at in (0, 0.1, 0.23, 0.39, 0.5, 0.7)), {}, "uneven"),
    ],
    ids=["two pulses", "steady", "contact", "uneven"],
)
def test_a_sound_without_a_rhythm_still_has_a_pitch(alert, options, reason):
    sound = in_cabin(alert, **options)
    assert values(sound) == (1500, None, None)
    assert reason in sound.pulses_per_s.reason and reason in sound.duty_cycle.reason


def test_the_pulse_that_contact_cuts_short_is_not_measured():
    bang = np.random.default_rng(0).standard_normal(len(T)) * (T > ONSET + 0.4)
    assert_reads(in_cabin(train(T) + bang, end=ONSET + 0.4), 1500, 8, 0.5)


@pytest.mark.parametrize(
    ("kept", "reason"),
    [
        (T < ONSET + 0.05, "cut off by the end of the recording"),
        ((T < ONSET + 0.05) | (T > ONSET + 0.06), "cut off by a gap in the recording"),
        ((T < ONSET + 0.05) | (T > ONSET + 2.01), "cut off by a gap in the recording"),
        (T > ONSET - 0.1, "Too little was recorded before"),
        (T > ONSET + 0.5, "Too little was recorded before"),
        (T < 0.2, "not recorded at the time"),
        (np.arange(len(T)) % 5 == 0, "sampled at 3200 Hz"),
    ],
    ids=["end", "dropout", "long dropout", "start", "late start", "absent", "slow"],
)
def test_a_recording_that_cannot_show_the_sound_says_why(kept, reason):
    sound = measure_sound(Signal(T[kept], (train(T) + cabin(T))[kept]), ONSET, 1500)
    assert values(sound) == (None, None, None)
    assert reason in sound.fundamental_hz.reason


@pytest.mark.parametrize(
    "track", [cabin(T), 0.03 * train(T) + cabin(T, hiss=0.05), 0 * T], ids=["none", "faint", "dead"]
)
@pytest.mark.parametrize("hz", [None, 1500])
def test_noise_is_not_measured(track, hz):
    sound = heard(T, track, hz)
    assert values(sound) == (None, None, None)
    assert "too faint" in sound.duty_cycle.reason
