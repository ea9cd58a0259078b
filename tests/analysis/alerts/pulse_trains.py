"""Synthetic alerts whose pitch and rhythm are known exactly, in a synthetic cabin."""

import numpy as np
from scipy.signal import fftconvolve, lfilter

from analysis.alerts.sound import measure_sound
from analysis.core.signals import Signal

ONSET = 1.0


def clock(rate=16000, seconds=3.2):
    return np.arange(round(seconds * rate)) / rate


def train(t, hz=1500, tempo=8, duty=0.5, *, partials=None, count=10, start=ONSET, decay_s=None, restart=False):
    """`partials` are amplitudes by multiple of `hz`. With `restart`, each pulse begins at the same phase."""
    since = t - start
    within = since % (1 / tempo)
    level = (since >= 0) & (since < count / tempo) & (within < duty / tempo)
    level = level * np.exp(-within / decay_s) if decay_s else level
    phase = 2 * np.pi * hz * (within if restart else since)
    return 0.2 * level * sum(size * np.sin(n * phase + n) for n, size in (partials or {1: 1}).items())


def cabin(t, seed=0, hiss=0.006, engine=0.03):
    rng = np.random.default_rng(seed)
    memory = np.exp(-2 * np.pi * 150 * t[1])
    rumble = lfilter([np.sqrt(1 - memory**2)], [1, -memory], rng.standard_normal(len(t)))
    orders = sum(np.sin(2 * np.pi * 100 * order * t + order) / order for order in range(1, 8))
    return hiss * (rng.standard_normal(len(t)) + 5 * rumble) + engine * orders


def reverberant(t, sound, seed=0, rt60_s=0.06, share=0.5):
    """`share` is the echoes' amplitude against the direct sound's."""
    tail = t[t < rt60_s]
    echoes = np.random.default_rng(seed).standard_normal(len(tail)) * 10 ** (-3 * tail / rt60_s) * (tail > 0.001)
    return sound + fftconvolve(sound, share * echoes / np.linalg.norm(echoes))[: len(t)]


def heard(t, values, hz=None, **options):
    return measure_sound(Signal(t, values), ONSET, hz, **options)
