"""What a mannequin did during an approach, as far as the coarse motion shows it."""

from dataclasses import dataclass

import numpy as np

from analysis.judging.coarse_motion import MAX_OFFSET_M, WALKING_MPS, CoarseMotion
from analysis.procedures import Procedure, get_procedure
from analysis.rules.maneuver import Mannequin

# Any nearer, it may already have been struck.
_TOUCHING_M = 0.3
# The SV is at its test speed by this TTC, and stays this near that speed until it brakes.
_SETTLED_TTC_S = 4.0
_STEADY_MPS = 0.3


def has_mannequins(procedure: Procedure) -> bool:
    """Whether a procedure's runs are toward mannequins, whatever a test's own plan holds."""
    return any(each.target and each.target.mannequin for each in get_procedure(procedure.id).scenarios.values())


def starts_as(mannequin: Mannequin, start_m: float | None) -> bool:
    """Whether a lateral position is on the side from which a mannequin crosses, or in the lane if it does not cross."""
    if start_m is None:
        return True
    return mannequin.side * start_m > MAX_OFFSET_M if mannequin.crosses else abs(start_m) <= MAX_OFFSET_M


@dataclass(frozen=True)
class SeenWalk:
    """The steady speed of the SV and the top speed of the mannequin, in m/s, and two of its lateral positions.

    `start_m` is where it was as the approach began, and `met_at_m` where the SV would have met it without braking.
    What was not recorded is None.
    """

    sv_speed: float
    speed: float | None
    start_m: float | None
    met_at_m: float | None

    @classmethod
    def of(cls, motion: CoarseMotion, first: int, after: int) -> "SeenWalk":
        """The walk during a span of the motion."""
        touching = np.flatnonzero(motion.distance[first:after] <= _TOUCHING_M)
        after = first + max(int(touching[0]), 1) if len(touching) else after
        ttc = motion.ttc[first:after]
        settled = first + int(np.argmax(ttc <= max(_SETTLED_TTC_S, ttc.min())))
        speeds = motion.speed[settled:after]
        steady = settled + np.flatnonzero(speeds >= speeds.max() - _STEADY_MPS)
        sv_speed, lateral = float(np.median(motion.speed[steady])), motion.ped_lateral
        speed = None if motion.ped_speed is None else float(motion.ped_speed[first:after].max())
        if lateral is None:
            return cls(sv_speed, speed, None, None)
        arrival = motion.times[steady[-1]] + motion.ttc[steady[-1]]
        known = min(arrival, motion.times[after - 1])
        start, met_at = float(lateral[first]), float(np.interp(known, motion.times, lateral))
        if abs(start) > MAX_OFFSET_M and speed:
            met_at -= np.sign(start) * speed * (arrival - known)
        return cls(sv_speed, speed, start, met_at if np.isfinite(met_at) else None)

    @classmethod
    def nearest(cls, motion: CoarseMotion) -> "SeenWalk | None":
        """The walk during the approach that came nearest, or None if there is no approach."""
        spans = [span for span in motion.near_spans() if motion.is_approach(*span)]
        spans = [span for span in spans if not motion.drives_on(span, spans)]
        return cls.of(motion, *min(spans, key=lambda span: motion.ttc[slice(*span)].min())) if spans else None

    def fits(self, mannequin: Mannequin) -> bool:
        """Whether this mannequin's walk fits. One that waits beside the lane was to cross, even if it did not."""
        if not starts_as(mannequin, self.start_m):
            return False
        if mannequin.crosses and self.start_m is not None:
            return True
        return ((self.speed or 0) > WALKING_MPS) == bool(mannequin.speed) or self.speed is None
