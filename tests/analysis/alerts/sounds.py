"""Families of random microphone tracks with a known onset."""

from dataclasses import replace

import numpy as np
from scipy.signal import fftconvolve

from tests.analysis.alerts.cases import Case, family, spread
from tests.analysis.alerts.tracks import bang, beeps, clicks, clock, in_band, road, talk


def no_sound(rng, db=(25, 45)):
    """Road noise. An alert added to it stands `db` above the noise in its pass band."""
    hz = spread(rng, 400, 5000)
    t = clock(rng.choice([rate for rate in (8000, 11025, 16000, 22050, 44100, 48000) if rate > 2.3 * hz]))
    noise = road(rng, t)
    return Case(t, noise, None, hz, in_band(noise, t, hz) * 10 ** (rng.uniform(*db) / 20))


def sound(rng, db=(25, 45), **shape):
    case, onset, period = no_sound(rng, db), rng.uniform(3, 4), rng.uniform(0.12, 0.5)
    shape = {"on": period * rng.uniform(0.45, 0.7), "period": period, "ramp": rng.uniform(0.001, 0.006)} | shape
    return replace(case.plus(beeps(case.t, onset, case.hz, **shape)), onset=onset)


def chime(rng, case, at, apart, louder=(0.5, 5)):
    """Another chime, whose pitch is a share `apart` from the alert's."""
    hz = case.hz * (1 + rng.uniform(*apart)) ** rng.choice([-1, 1])
    hz = hz if hz < 0.47 / case.t[1] else case.hz**2 / hz
    decay = rng.choice([0.15, np.inf])
    wave = beeps(case.t, at, hz, on=rng.uniform(0.15, 0.5), period=0.7, count=2, ramp=0.004, decay=decay)
    return case.plus(spread(rng, *louder) * wave)


@family
def plain_beeps(rng):
    return sound(rng)


@family
def short_fast_beeps(rng):
    on = rng.uniform(0.025, 0.06)
    return sound(rng, on=on, period=on * rng.uniform(1.6, 3), count=10)


@family
def one_continuous_tone(rng):
    return sound(rng, on=rng.uniform(0.3, 3), count=1)


@family
def decaying_chime(rng):
    return sound(rng, on=0.6, period=rng.uniform(0.25, 0.7), count=3, decay=rng.uniform(0.05, 0.3))


@family
def harmonics(rng):
    return sound(rng, overtones=rng.uniform(0, 1.2, 4))


@family
def two_notes(rng):
    on = rng.uniform(0.07, 0.25)
    case = sound(rng, on=on, period=2 * on)
    second = case.hz * rng.choice([0.75, 0.8, 0.89, 1.12])
    return case.plus(rng.uniform(0.5, 2) * beeps(case.t, case.onset + on, second, on, 2 * on))


@family
def frequency_given_2_percent_off(rng):
    case = sound(rng)
    return replace(case, hz=case.hz * (1 + rng.choice([-1, 1]) * rng.uniform(0.01, 0.02)))


@family
def quiet_first_beep(rng):
    return sound(rng, db=(40, 50), first=spread(rng, 0.08, 0.5))


@family
def quiet_first_of_short_beeps(rng):
    on = rng.uniform(0.03, 0.07)
    return sound(rng, db=(40, 50), first=spread(rng, 0.1, 0.5), on=on, period=on * rng.uniform(1.5, 2.5), count=10)


@family
def faint_alert(rng):
    return sound(rng, db=(12, 20))


@family
def barely_audible_alert(rng):
    return sound(rng, db=(5, 12))


@family
def faint_first_beep(rng):
    return sound(rng, db=(25, 30), first=spread(rng, 0.1, 0.3))


@family
def chime_before(rng):
    case = sound(rng)
    return chime(rng, case, case.onset - rng.uniform(1.2, 2), (0.08, 0.6))


@family
def chime_during(rng):
    case = sound(rng)
    return chime(rng, case, case.onset + rng.uniform(-0.4, 0.1), (0.15, 0.6))


@family
def chime_beside_the_band(rng):
    case = sound(rng)
    return chime(rng, case, case.onset + rng.uniform(-1, 0.1), (0.06, 0.15))


@family
def chime_inside_the_band(rng):
    case = sound(rng)
    return chime(rng, case, case.onset + rng.uniform(-1.8, 0.1), (0.025, 0.05))


@family
def bang_after(rng):
    case = sound(rng)
    return case.plus(spread(rng, 2, 10) * bang(rng, case.t, case.onset + spread(rng, 0.1, 1.5)))


@family
def bang_before(rng):
    case = sound(rng)
    return case.plus(spread(rng, 2, 10) * bang(rng, case.t, case.onset - rng.uniform(0.4, 1.5)))


@family
def alert_among_clicks(rng):
    case = sound(rng)
    return case.plus(10 * clicks(rng, case.t))


@family
def alert_during_talk(rng):
    case = sound(rng)
    return case.plus(spread(rng, 0.1, 0.5) * talk(rng, case.t))


@family
def noise_alone(rng):
    return no_sound(rng)


@family
def bang_and_clicks_alone(rng):
    case = no_sound(rng)
    return case.plus(10 * bang(rng, case.t, rng.uniform(2, 5), spread(rng, 0.02, 0.3)) + 10 * clicks(rng, case.t))


@family
def chime_alone(rng):
    return chime(rng, no_sound(rng), rng.uniform(2, 4), (0.07, 0.6))


@family
def talk_alone(rng):
    case = no_sound(rng)
    return case.plus(spread(rng, 0.2, 1) * talk(rng, case.t))


@family
def swelling_noise_alone(rng):
    case = no_sound(rng)
    return replace(case, values=case.values * np.interp(case.t, (2.5, 3.5), (spread(rng, 0.03, 0.5), 1)))


@family
def gliding_whine_alone(rng):
    """A motor or gear whose pitch passes through the band."""
    case = no_sound(rng, db=(10, 30))
    pitch = case.hz * (1 + rng.choice([-1, 1]) * spread(rng, 0.005, 0.04) * (case.t - rng.uniform(2, 5)))
    return case.plus(np.sin(2 * np.pi * np.cumsum(pitch) * case.t[1]))


@family
def short_chime_beside_the_band_alone(rng):
    case = no_sound(rng, db=(35, 55))
    hz = case.hz * (1 + rng.choice([-1, 1]) * rng.uniform(0.07, 0.14))
    return case.plus(beeps(case.t, 3, hz, on=rng.uniform(0.02, 0.08), ramp=0.0005))


@family
def echoing_cabin(rng):
    case = sound(rng)
    echoes = np.r_[1, np.zeros(round(0.06 / case.t[1]))]
    at = rng.integers(len(echoes) // 30, len(echoes), 20)
    echoes[at] = rng.normal(0, 0.3, 20) * np.exp(-at * case.t[1] / 0.015)
    return replace(case, values=fftconvolve(case.values, echoes)[: len(case.t)])
