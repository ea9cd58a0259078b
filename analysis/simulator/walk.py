"""The noise-free walk of a pedestrian mannequin, which is triggered by the SV's approach."""

from dataclasses import dataclass

import numpy as np
from scipy.integrate import cumulative_trapezoid

from analysis.core.signals import Array
from analysis.rules.maneuver import Mannequin
from analysis.simulator.drive import Drive

# It is up to speed after this far.
_RUN_UP_M = 1.0
_STOPPING_S = 0.4
# One that walks along the path sets off this long after the validity period starts.
_TRIGGER_DELAY_S = 0.2


@dataclass(frozen=True)
class Walk:
    """A mannequin's speed in its own direction, the part of that along the path, and its lateral position."""

    speed: Array
    ahead: Array
    lateral: Array


def period_start_m(drive: Drive) -> float:
    """Return the range at which the validity period starts."""
    scenario = drive.scenario
    assert scenario.target and scenario.period.start.ttc
    return scenario.period.start.ttc * (scenario.sv_speed - scenario.target.speed)


def walk(drive: Drive, mannequin: Mannequin, times: Array, unbraked: Array, struck: float) -> Walk:
    """Return the walk on `times`. `unbraked` is the range to its mark if the SV never slowed. It stops if `struck`."""
    top = mannequin.speed + drive.ped_speed_error
    met_at = mannequin.side * (drive.sv_width_m * (0.5 - mannequin.overlap) - drive.overlap_error)
    mark = mannequin.side * (mannequin.start_m + drive.ped_mark_error)

    def rise(start: float, duration: float) -> Array:
        return np.asarray((1 - np.cos(np.pi * ((times - start) / duration).clip(0, 1))) / 2)

    def when(distance: float) -> float:
        return float(np.interp(-distance, -unbraked, times))

    if mannequin.crosses:
        departure = when(0) - (abs(mark - met_at) + _RUN_UP_M) / top
        # It stops as far beyond the path as it started before it.
        struck = min(struck, departure + (2 * mannequin.start_m + _RUN_UP_M) / top)
    else:
        departure = when(period_start_m(drive)) + _TRIGGER_DELAY_S - drive.ped_early_s
    under_way = rise(departure, 2 * _RUN_UP_M / top) if mannequin.speed else 1.0
    speed = top * under_way * (1 - rise(struck, _STOPPING_S))
    if not mannequin.crosses:
        return Walk(speed, speed, np.full_like(times, met_at))
    return Walk(speed, np.zeros_like(times), mark - mannequin.side * cumulative_trapezoid(speed, times, initial=0))
