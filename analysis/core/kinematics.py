"""Time to collision."""

import numpy as np

from analysis.core.signals import Array


def time_to_collision(distance: Array, sv_speed: Array, pov_speed: Array, pov_deceleration: Array) -> Array:
    """Return the TTC in seconds, or infinity where no collision is ahead.

    The SV is assumed to hold its speed, and the POV its deceleration until it stops. Distance is in m, speeds are in
    m/s, and the deceleration is in m/s², positive when braking.
    """
    distance, braking, closing = np.maximum(distance, 0), np.maximum(pov_deceleration, 0), sv_speed - pov_speed
    with np.errstate(divide="ignore", invalid="ignore"):
        # The positive root of r = c·t + a·t²/2, written as 2r / (c + √(c² + 2ar)) to stay exact as a goes to zero.
        divisor = closing + np.sqrt(closing**2 + 2 * braking * distance)
        while_moving = np.where(divisor > 0, 2 * distance / divisor, np.inf)
        once_stopped = np.where(sv_speed > 0, (distance + pov_speed**2 / (2 * braking)) / sv_speed, np.inf)
        stops_first = (braking > 0) & (while_moving * braking > pov_speed)
    return np.where(stops_first, once_stopped, while_moving)
