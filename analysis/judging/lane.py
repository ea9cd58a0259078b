"""The direction in which the SV drove at its target, found from the two tracks."""

from dataclasses import dataclass

import numpy as np

from analysis.core.geodesy import Places, ahead_and_left
from analysis.core.signals import Array, Signal, median, stretches
from analysis.core.tracks import Track
from analysis.core.units import DEG

_STEP_S = 0.1
# The SV's course is that of its path over one second, so that noise in the positions does not turn it.
_HALF_CHORD_S = 0.5
_MOVING_MPS = 1.0
# The SV is aimed at a target that is this close to the line of its course, plus a share of the distance.
_AIMED_M = 2.0
_AIMED_SHARE = 3 * DEG
_SHORTEST_S = 1.5
# An approach comes at least this close to the target, as distance ÷ the SV's speed.
_CLOSE_S = 3.5
_FITTED_M = 200.0
_FITTED_POINTS = 100


@dataclass(frozen=True)
class Straight:
    """A stretch in which the SV drove at the target, from `start` in seconds. `direction` has a length of one.

    It is `close` if it came near enough to be an approach, and `following` if the target was driving the same way.
    """

    start: float
    direction: complex
    speed: float
    close: bool
    following: bool

    def runs_along(self, direction: complex) -> bool:
        """Whether it goes more in a direction than against it."""
        return (self.direction / direction).real > 0


def straights(sv: Track, target: Track, sv_speed: Signal | None, aside_m: float = 0.0) -> list[Straight]:
    """Every stretch in which the SV drove forward at the target, in time order. U-turns and passes are not.

    `aside_m` is how far from the lane the target may wait.
    """
    times = np.arange(sv.times[0], sv.times[-1], _STEP_S, dtype=float)
    places, velocity, target_velocity = sv.on(times), _velocity(sv, times), _velocity(target, times)
    speed, course = np.abs(velocity), np.exp(1j * np.angle(velocity))
    ahead, left = ahead_and_left(target.on(times) - places, course)
    left = (np.abs(left) - aside_m).clip(min=0)
    aimed = (speed > _MOVING_MPS) & (ahead > 0) & (left < _AIMED_M + _AIMED_SHARE * ahead)
    if sv_speed:
        aimed &= sv_speed.on(times) > -_MOVING_MPS
    found = []
    for span in (slice(*each) for each in stretches(aimed) if (each[1] - each[0]) * _STEP_S >= _SHORTEST_S):
        in_line = left[span] < _AIMED_M
        close = (in_line & (ahead[span] < _CLOSE_S * speed[span])).any()
        following = median(ahead_and_left(target_velocity[span], course[span])[0]) > _MOVING_MPS
        start, fastest = float(times[span.start]), float(np.quantile(speed[span], 0.8))
        found.append(Straight(start, _fitted(places[span]), fastest, bool(close), following))
    return found


def main_straight(found: list[Straight], lane: complex | None) -> Straight:
    """The one most likely to be a test's approach: it comes close, follows the lane and is the fastest."""
    return max(found, key=lambda each: (each.close, lane is None or each.runs_along(lane), each.speed))


def directions(found: list[Straight], main: Straight, lane: complex, times: Array) -> Places:
    """The lane's direction at each time. It turns around where both vehicles drive a run the other way."""
    runs = [each for each in found if each is main or (each.close and (each.following or each.runs_along(lane)))]
    ways = np.array([lane if each.runs_along(lane) else -lane for each in runs])
    return np.asarray(ways[(np.searchsorted([each.start for each in runs], times, side="right") - 1).clip(min=0)])


def _velocity(track: Track, times: Array) -> Places:
    return (track.on(times + _HALF_CHORD_S) - track.on(times - _HALF_CHORD_S)) / (2 * _HALF_CHORD_S)


def _fitted(places: Places) -> complex:
    """The direction of the last 200 m of a path, as the median of the directions between all pairs of its points.

    This is the Theil-Sen estimator. Unlike least squares, it is not turned by a lane change at either end.
    """
    driven = np.r_[0, np.cumsum(np.abs(np.diff(places)))]
    evenly = np.interp(np.linspace(max(driven[-1] - _FITTED_M, 0), driven[-1], _FITTED_POINTS), driven, places)
    earlier, later = np.triu_indices(_FITTED_POINTS, 1)
    chord = np.exp(1j * np.angle(evenly[-1] - evenly[0]))
    return complex(chord * np.exp(1j * median(np.angle((evenly[later] - evenly[earlier]) / chord))))
