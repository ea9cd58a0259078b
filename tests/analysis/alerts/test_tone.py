import numpy as np
import pytest

from analysis.alerts.band_pass import envelope
from analysis.alerts.onsets import find_alert, is_dead, too_slow
from analysis.alerts.spectrogram import MEDIA
from analysis.core.recording import Recording
from analysis.core.run_setup import AlertKind, Frequency, Setup
from analysis.core.settings import LabSettings
from analysis.core.signals import Signal
from tests.analysis.alerts.tracks import PERIOD_START_S, bang, beeps, clock, doubted, listen, road

SOUND = AlertKind.SOUND
T = clock(8000)
ROAD = road(np.random.default_rng(0), T)
HZ = 2000


def with_setup(values, setup):
    return find_alert(Recording({SOUND.channel: Signal(T, values)}), SOUND, setup, PERIOD_START_S, np.inf)


def codes(alert):
    return [flag.code for flag in alert.flags]


@pytest.mark.parametrize(("kind", "hz", "inside", "outside"), [(SOUND, 400, 0.049, 0.08), ("haptic", 60, 0.19, 0.35)])
@pytest.mark.parametrize("side", [-1, 1])
def test_the_filter_passes_its_band_and_stops_the_rest_at_48_khz(kind, hz, inside, outside, side):
    t = clock(48000, 4)

    def gain_db(offset):
        tone = np.sin(2 * np.pi * hz * (1 + side * offset) * t) * np.hanning(len(t))
        return 20 * np.log10(envelope(Signal(t, tone), hz, MEDIA[kind]).at(2.0) * np.pi / 2)

    assert -6.5 < gain_db(inside) < 0.5  # The 3 dB ripple, once in each direction.
    assert gain_db(outside) < -60


def test_the_onset_is_where_the_plotted_trace_crosses_the_plotted_threshold():
    alert = listen(T, ROAD + 0.2 * beeps(T, 3, HZ, first=0.2), HZ)
    assert alert.trace.values.max() == pytest.approx(1)
    assert alert.threshold == pytest.approx(0.1, abs=0.02)
    assert alert.trace.at(alert.onset) == pytest.approx(alert.threshold)


def test_a_higher_lab_threshold_gives_a_later_onset():
    values = ROAD + 0.2 * beeps(T, 3, HZ, ramp=0.02)
    low, high = (
        with_setup(values, Setup(LabSettings(alert_threshold=share), {SOUND: Frequency(HZ)})) for share in (0.25, 0.75)
    )
    assert 3 < low.onset < 3.0075 < 3.0125 < high.onset < 3.02


def test_noise_is_not_stretched_to_fill_the_plot():
    assert listen(T, ROAD, HZ).trace.values.max() < 0.5


@pytest.mark.parametrize("gain", [1e-4, 3e4])
def test_gain_and_offset_of_the_microphone_do_not_move_the_onset(gain):
    values = ROAD + 0.2 * beeps(T, 3, HZ)
    assert listen(T, gain * (values + 2), HZ).onset == pytest.approx(listen(T, values, HZ).onset, abs=1e-5)


def test_an_alert_in_digital_silence_is_timed():
    alert = listen(T, beeps(T, 3, HZ), HZ)
    assert (alert.onset, alert.flags) == (pytest.approx(3, abs=0.01), ())


@pytest.mark.parametrize("values", [np.zeros(len(T)), ROAD[:100], ROAD[:2]])
def test_an_empty_or_very_short_track_is_no_warning(values):
    assert listen(T[: len(values)], values, HZ).onset is None


def test_an_alert_over_before_the_period_is_flagged_and_not_counted():
    alert = listen(T, ROAD + 0.2 * beeps(T, 0.3, HZ), HZ)
    assert (alert.onset, codes(alert), doubted(alert)) == (None, ["early_alert"], False)


def test_the_alert_in_the_period_counts_after_a_louder_early_one():
    alert = listen(T, ROAD + 0.8 * beeps(T, 0.3, HZ) + 0.1 * beeps(T, 4, HZ), HZ)
    assert (alert.onset, codes(alert)) == (pytest.approx(4, abs=0.01), ["early_alert"])


def test_an_alert_that_lasts_into_the_period_counts_from_its_start_with_doubt():
    alert = listen(T, ROAD + 0.2 * beeps(T, 1.0, HZ), HZ)
    assert (alert.onset, doubted(alert)) == (pytest.approx(1.0, abs=0.01), True)


def test_a_tone_after_contact_is_no_warning():
    assert listen(T, ROAD + 0.2 * beeps(T, 4.01, HZ), HZ, horizon=4).onset is None


def test_an_alert_that_contact_cuts_short_is_timed():
    values = ROAD + 0.2 * beeps(T, 3.9, HZ, on=0.15) + bang(np.random.default_rng(1), T, 4)
    assert listen(T, values, HZ, horizon=4).onset == pytest.approx(3.9, abs=0.01)


def test_a_first_beep_lost_in_a_bang_is_flagged():
    values = ROAD + 0.05 * beeps(T, 3, HZ, period=0.3) + 3 * bang(np.random.default_rng(1), T, 2.99, decay=0.05)
    assert doubted(listen(T, values, HZ))


def test_a_tone_at_the_edge_of_a_given_band_counts_with_doubt():
    alert = listen(T, ROAD + 0.2 * beeps(T, 3, 1.04 * HZ), HZ)
    assert alert.onset == pytest.approx(3, abs=0.01)
    assert "2080 Hz" in alert.flags[0].message


def test_a_tone_at_the_edge_of_an_identified_band_is_flagged_and_not_counted():
    setup = Setup(frequencies={SOUND: Frequency(HZ, identified=True)})
    alert = with_setup(ROAD + 0.2 * beeps(T, 3, 1.04 * HZ), setup)
    assert (alert.onset, doubted(alert)) == (None, True)


def test_a_louder_chime_in_the_band_well_before_the_alert_is_passed_over():
    alert = listen(T, ROAD + 0.6 * beeps(T, 2, 1.04 * HZ, count=2) + 0.1 * beeps(T, 4, HZ), HZ)
    assert (alert.onset, alert.flags) == (pytest.approx(4, abs=0.01), ())


def test_a_note_in_the_band_that_leads_straight_into_the_alert_is_flagged():
    assert doubted(listen(T, ROAD + 0.2 * beeps(T, 2.9, 1.04 * HZ) + 0.2 * beeps(T, 3, HZ), HZ))


def test_a_single_blip_is_flagged_and_not_counted():
    alert = listen(T, ROAD + 0.2 * beeps(T, 3, HZ, on=0.035, count=1), HZ)
    assert (alert.onset, doubted(alert)) == (None, True)


@pytest.mark.parametrize("by_hand", [2.5, None])
def test_an_onset_set_by_hand_replaces_the_detected_one(by_hand):
    setup = Setup(frequencies={SOUND: Frequency(HZ)}, onsets_by_hand={SOUND: by_hand})
    alert = with_setup(ROAD + 0.2 * beeps(T, 3, HZ), setup)
    assert (alert.onset, codes(alert)) == (by_hand, ["onset_by_hand"])


def test_a_track_can_be_too_slow_for_its_tone():
    recording = Recording({SOUND.channel: Signal(T, ROAD)})
    assert "sampled at 8000 Hz" in too_slow(recording, Setup(frequencies={SOUND: Frequency(3900)}))[SOUND]
    assert too_slow(recording, Setup(frequencies={SOUND: Frequency(3700)})) == {}


def test_a_microphone_is_dead_when_it_falls_silent_or_moves_only_by_its_last_bit():
    last_bit = np.random.default_rng(0).integers(0, 2, len(T)) / 32768
    tracks = (ROAD, ROAD * (np.abs(T - 3) > 0.1), last_bit)
    assert [is_dead(Signal(T, values), SOUND, 0.1) for values in tracks] == [False, True, True]
