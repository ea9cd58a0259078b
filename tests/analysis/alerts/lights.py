"""Families of random light sensor tracks with a known onset."""

from dataclasses import replace

import numpy as np

from analysis.core.run_setup import AlertKind
from tests.analysis.alerts.cases import Case, family, spread
from tests.analysis.alerts.tracks import clock


def no_light(rng):
    """Drifting daylight. The lamp adds `level`."""
    t, level = clock(rng.choice([50, 60, 100, 125, 200])), spread(rng, 0.3, 4)
    drift = level * rng.uniform(0, 0.15) * np.sin(rng.uniform(0.2, 1.2) * t + rng.uniform(0, 6))
    noise = rng.normal(0, level * spread(rng, 0.002, 0.03), len(t))
    return Case(t, rng.uniform(0, 3) + drift + noise, None, level=level, kind=AlertKind.LIGHT)


def light(rng, on=1.5, period=9.0, onset=(3, 4), rise=(0.001, 0.04)):
    """The lamp is half lit at the onset."""
    case, onset, rise = no_light(rng), rng.uniform(*onset), rng.uniform(*rise)
    since = case.t - onset + rise / 2
    return replace(case.plus((since % period / rise).clip(0, 1) * (since % period < on) * (since > 0)), onset=onset)


@family
def lamp_steady(rng):
    return light(rng, on=rng.uniform(0.3, 4))


@family
def lamp_blinking(rng):
    period = rng.uniform(0.12, 0.6)
    return light(rng, period / 2, period)


@family
def lamp_with_flicker(rng):
    case = light(rng)
    return case.plus(rng.uniform(0.02, 0.08) * np.sin(2 * np.pi * rng.uniform(7, 130) * case.t))


@family
def lamp_with_glitches(rng):
    case = light(rng)
    return case.plus(np.isin(np.arange(len(case.t)), np.searchsorted(case.t, rng.uniform((1.6, 2.3), (2.1, 2.8)))))


@family
def lamp_blinking_for_most_of_the_run(rng):
    period = rng.uniform(0.12, 0.5)
    return light(rng, period * rng.uniform(0.4, 0.7), period, onset=(1.6, 2))


@family
def lamp_fading_in(rng):
    return light(rng, rise=(0.04, 0.15))


@family
def lamp_that_itself_flickers(rng):
    """A display's dimming or refresh, as the logger's rate folds it down."""
    case = light(rng, rise=(0.001, 0.02))
    ripple = np.sin(2 * np.pi * rng.uniform(5, 130) * case.t) * (case.t > case.onset) * (case.t < case.onset + 1.4)
    return case.plus(rng.uniform(0.1, 0.4) * ripple)


@family
def lamp_under_strong_flicker(rng):
    case = light(rng)
    return case.plus(rng.uniform(0.08, 0.2) * np.sin(2 * np.pi * rng.uniform(7, 130) * case.t))


@family
def dim_lamp_in_bright_daylight(rng):
    case = light(rng)
    return case.plus(np.full_like(case.t, rng.uniform(5, 30)))


@family
def lamp_after_a_shadow(rng):
    case, at = light(rng), rng.uniform(1, 2)
    return case.plus(-rng.uniform(0.1, 0.8) * np.interp(case.t - at, (0, 0.05, 0.6, 0.65), (0, 1, 1, 0)))


@family
def daylight_alone(rng):
    case = no_light(rng)
    return case.plus(rng.uniform(0, 0.08) * np.sin(2 * np.pi * rng.uniform(7, 130) * case.t))
