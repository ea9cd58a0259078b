"""Made-up sounds, vibrations and noises, and what the detector makes of a track."""

import numpy as np
from scipy.signal import butter, lfilter, sosfilt

from analysis.alerts.onsets import find_alert
from analysis.core.recording import Recording
from analysis.core.run_setup import AlertKind, Frequency, Setup
from analysis.core.signals import Signal

PERIOD_START_S = 1.5


def clock(rate, seconds=6.0):
    return np.arange(round(rate * seconds)) / rate


def beeps(t, onset, hz, on=0.1, period=0.2, count=5, ramp=0.002, first=1.0, decay=np.inf, overtones=()):
    """Of amplitude 1. `first` scales the first beep, and `overtones` are the amplitudes of harmonics 2, 3 and so on."""
    wave = np.zeros_like(t)
    for index in range(count):
        start = onset + index * period
        span = slice(*np.searchsorted(t, (start, start + on)))
        since = t[span] - start
        level = (np.minimum(since, on - since) / ramp).clip(0, 1) * np.exp(-since / decay) * (1 if index else first)
        for order, amplitude in enumerate((1, *overtones), 1):
            if order * hz < 0.48 / t[1]:
                wave[span] += amplitude * level * np.sin(2 * np.pi * order * hz * (t[span] + 0.123))
    return wave


def rumble(rng, t, corner_hz):
    memory = np.exp(-2 * np.pi * corner_hz * t[1])
    return lfilter([np.sqrt(1 - memory**2)], [1, -memory], rng.standard_normal(len(t)))


def road(rng, t):
    """Rumble, hiss and four engine orders, of about 0.05 RMS."""
    firing = 2 * np.pi * rng.uniform(45, 75) * (t + 0.01 * np.sin(0.8 * t))
    engine = sum(np.sin(order * firing + order) / order for order in (1, 2, 3, 4))
    return 0.04 * rumble(rng, t, 150) + 0.006 * np.sqrt(1 / t[1] / 8000) * rng.standard_normal(len(t)) + 0.03 * engine


def in_band(noise, t, hz, share=0.05):
    """The amplitude of a tone that has the noise's power in the pass band."""
    sections = butter(4, (hz * (1 - share), hz * (1 + share)), "bandpass", fs=1 / t[1], output="sos")
    return np.sqrt(2) * sosfilt(sections, noise).std()


def bang(rng, t, at, decay=0.06):
    since = t - at
    return rng.standard_normal(len(t)) * np.exp(-since.clip(0) / decay) * (since >= 0)


def clicks(rng, t, count=12):
    wave = np.zeros_like(t)
    wave[rng.integers(0, len(t), count)] = rng.uniform(-1, 1, count)
    return lfilter([1], [1, -np.exp(-t[1] / 0.0003)], wave)


def talk(rng, t):
    """Syllables of a gliding voice through three formants, of RMS 1."""
    rate, wave, start, voice = 1 / t[1], np.zeros_like(t), rng.uniform(0, 0.3), rng.uniform(95, 230)
    while start < t[-1] - 0.3:
        length = rng.uniform(0.08, 0.3)
        span = slice(*np.searchsorted(t, (start, start + length)))
        share = (t[span] - start) / length
        pitch = voice * rng.uniform(0.85, 1.2) * (1 + rng.normal(0, 0.08) * share + 0.01 * np.sin(9 * share))
        phase = 2 * np.pi * np.cumsum(pitch) / rate
        formants = rng.uniform((300, 900, 2300), (800, 2200, 3100))
        for order in range(1, int(3400 / pitch.max())):
            gain = np.prod(
                1 / np.abs(1 - (order * pitch[0] / formants) ** 2 + 1j * order * pitch[0] * 90 / formants**2)
            )
            wave[span] += gain / order * np.sin(order * phase) * np.sqrt(np.sin(np.pi * share).clip(0))
        start += length + rng.uniform(0.02, 0.25)
    return wave / wave.std()


def listen(t, values, hz=None, kind=AlertKind.SOUND, start=PERIOD_START_S, horizon=np.inf):
    setup = Setup(frequencies={kind: Frequency(hz)} if hz else {})
    return find_alert(Recording({kind.channel: Signal(t, values)}), kind, setup, start, horizon)


def doubted(alert):
    return any(flag.doubt for flag in alert.flags)
