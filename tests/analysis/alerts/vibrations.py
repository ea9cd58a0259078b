"""Families of random accelerometer tracks with a known onset."""

from dataclasses import replace

import numpy as np

from analysis.core.run_setup import AlertKind
from tests.analysis.alerts.cases import Case, family, spread
from tests.analysis.alerts.tracks import bang, beeps, clock, in_band, rumble


def no_vibration(rng, db=(20, 40)):
    hz = spread(rng, 30, 250)
    t = clock(rng.choice([rate for rate in (200, 500, 1000, 2000, 8000) if rate > 3 * hz]))
    noise = 0.03 * rumble(rng, t, 15) + 0.003 * rng.standard_normal(len(t))
    return Case(t, 1 + noise, None, hz, in_band(noise, t, hz, 0.2) * 10 ** (rng.uniform(*db) / 20), AlertKind.HAPTIC)


def vibration(rng, db=(20, 40), **shape):
    case, onset, on = no_vibration(rng, db), rng.uniform(3, 4), rng.uniform(0.1, 0.4)
    shape = {"on": on, "period": on * rng.uniform(1.6, 2.2), "count": 3, "ramp": rng.uniform(0.002, 0.03)} | shape
    return replace(case.plus(beeps(case.t, onset, case.hz, **shape)), onset=onset)


@family
def haptic_pulses(rng):
    return vibration(rng)


@family
def haptic_continuous(rng):
    return vibration(rng, on=rng.uniform(0.5, 2), count=1, overtones=(0.3, 0.2))


@family
def haptic_quiet_first_pulse(rng):
    return vibration(rng, db=(32, 42), first=rng.uniform(0.2, 0.5))


@family
def haptic_faint(rng):
    return vibration(rng, db=(10, 18))


@family
def haptic_bang_after(rng):
    case = vibration(rng)
    return case.plus(spread(rng, 1, 5) * bang(rng, case.t, case.onset + rng.uniform(0.3, 1.5)))


@family
def haptic_noise_alone(rng):
    return no_vibration(rng)


@family
def haptic_bumps_alone(rng):
    case = no_vibration(rng)
    return case.plus(sum(spread(rng, 0.5, 5) * bang(rng, case.t, at) for at in rng.uniform(2, 5, 2)))


@family
def haptic_ringing_bump_alone(rng):
    case = no_vibration(rng)
    hz = case.hz * rng.uniform(0.85, 1.15)
    return case.plus(beeps(case.t, 3, hz, on=2, count=1, decay=rng.uniform(3, 15) / np.pi / hz))


@family
def haptic_motor_spinning_up(rng):
    case, onset = no_vibration(rng), rng.uniform(3, 4)
    since, lag = (case.t - onset) % 0.5, rng.uniform(0.005, 0.02)
    speed = (1 - np.exp(-since / lag)) * (since < 0.3) * (case.t > onset)
    shaking = speed**2 * np.sin(2 * np.pi * case.hz * np.cumsum(speed) * case.t[1])
    return replace(case.plus(shaking), onset=onset + 1.23 * lag)  # At half its amplitude.


@family
def haptic_over_engine_shake(rng):
    case = vibration(rng)
    return case.plus(rng.uniform(0.05, 0.2) * np.sin(2 * np.pi * case.hz * rng.uniform(0.6, 1.4) * case.t))
