"""The sound of real chimes in real noise. `test_real_audio` credits the recordings.

The true values are model-labelled, from each clean file's plotted waveform, unfiltered envelope and whole spectrum.
"""

import pytest

from tests.analysis.alerts.pulse_trains import ONSET, clock, heard
from tests.analysis.alerts.test_real_audio import AUDIO, CHIMES, NOISES, RATE, chime, noise

pytestmark = [
    pytest.mark.skipif(not AUDIO.is_dir(), reason=f"the real audio is not in {AUDIO}"),
    pytest.mark.parametrize("noises", [(), *NOISES], ids="+".join),
    pytest.mark.parametrize("peak", [0.4, 1.0]),
]


def measured(name, noises, peak):
    t = clock(RATE)
    return heard(t, noise(t, noises) + chime(t, name, ONSET, peak), CHIMES[name][0])


def test_three_swelling_beeps(noises, peak):
    """They start 0.1744 and 0.1788 s apart. Each sounds for 0.119 s, and is above half of its peak for 0.104 s."""
    sound = measured("warning_immediate", noises, peak)
    assert sound.fundamental_hz.value == pytest.approx(2752, abs=5)
    assert sound.pulses_per_s.value == pytest.approx(5.66, abs=0.04)
    assert sound.duty_cycle.value == pytest.approx(0.589, abs=0.01)
    assert sound.duty_cycle.value + sound.duty_cycle.uncertainty > 0.67


@pytest.mark.parametrize(("name", "lowest_hz"), [("warning_soft", 784), ("engage", 523)])
def test_overlapping_notes_have_the_pitch_of_the_lowest_and_no_pulses(noises, peak, name, lowest_hz):
    sound = measured(name, noises, peak)
    assert (sound.fundamental_hz.value, sound.fundamental_hz.alternative) == (pytest.approx(lowest_hz, abs=2), None)
    assert (sound.pulses_per_s.value, sound.duty_cycle.value) == (None, None)
