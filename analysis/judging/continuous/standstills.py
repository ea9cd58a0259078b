"""Static calibrations in a continuous recording: the SV rolls up to the target and stands against it."""

from collections.abc import Iterator, Sequence

import numpy as np

from analysis.core.recording import Recording, Stretch
from analysis.core.signals import stretches
from analysis.judging.coarse_motion import MAX_OFFSET_M, CoarseMotion, steps
from analysis.judging.continuous.events import Event, EventKind

_STILL_MPS = 0.05
# Six times the tolerance, so that a bad zero is found too. With a worse one, the calibration is reported as missing.
_AT_THE_TARGET_M = 0.3
_SETTLING_S = 0.5
_SHORTEST_S = 2.0
_LONGEST_S = 5.0
# While both vehicles stand, range changes by this much only if someone corrects its zero.
_CORRECTION_M = 0.02
_AROUND_S = 10.0
_MOVED_MPS = 0.5
# A mannequin that is farther than this from the SV's centerline is not touching its front.
_IN_FRONT_M = 1.0


def find_statics(recording: Recording, motion: CoarseMotion, driven: Sequence[Stretch]) -> Iterator[Event]:
    """The static calibrations in time order. A standstill that begins in a `driven` stretch is only a run's stop."""
    near = (np.abs(motion.distance) < _AT_THE_TARGET_M) & (np.abs(motion.offset) < MAX_OFFSET_M)
    still = (np.abs(motion.speed) < _STILL_MPS) & (np.abs(motion.pov_speed) < _STILL_MPS)
    if motion.ped_lateral is not None:
        near &= np.abs(motion.ped_lateral - motion.offset) < _IN_FRONT_M
    still &= ~motion.walking
    for arrived, left in stretches(near).tolist():
        if any(float(motion.times[arrived]) in stretch for stretch in driven):
            continue
        # The vehicles settle after stopping, and one noisy sample of speed does not end a standstill.
        settling = steps(_SETTLING_S)
        share = np.convolve(still[arrived:left], np.ones(2 * settling + 1), "full")[settling:-settling]
        halts = [(arrived + a, arrived + b) for a, b in stretches(share >= 2 * settling - 1).tolist()]
        halts = [(a, b) for a, b in halts if b - a >= steps(_SHORTEST_S - 2 * _SETTLING_S)]
        if not halts:
            continue
        # The driver may pause just short of the target, or just after backing off.
        first, after = min(halts, key=lambda halt: motion.distance[halt[0]])
        if not _is_frozen(motion, first, after):
            yield from _readings(recording, motion, first, after)


def _is_frozen(motion: CoarseMotion, first: int, after: int) -> bool:
    """Whether range keeps its value even while the SV moves, as it does without a radio link."""
    around = slice(max(first - steps(_AROUND_S), 0), after + steps(_AROUND_S))
    return bool(np.ptp(motion.distance[around]) == 0 and np.abs(motion.speed[around]).max() > _MOVED_MPS)


def _readings(recording: Recording, motion: CoarseMotion, first: int, after: int) -> Iterator[Event]:
    """One calibration for each level of range, so that correcting a bad zero on the spot does not hide it."""
    shortest = steps(_SHORTEST_S - 2 * _SETTLING_S)
    level = None
    while after - first >= shortest:
        own = float(np.median(motion.distance[first : first + shortest]))
        changed = np.flatnonzero(np.abs(motion.distance[first:after] - own) > _CORRECTION_M)
        count = int(changed[0]) if len(changed) else after - first
        if count >= shortest and (level is None or abs(own - level) > _CORRECTION_M):
            end = motion.times[first + min(count, steps(_LONGEST_S)) - 1]
            samples = recording["range"].samples(motion.times[first], end)
            if len(samples) > 1:
                level, span = own, Stretch(round(samples.start, 6), round(samples.end, 6))
                reason = "The SV stood still at the target."
                yield Event(EventKind.STATIC, span, (span.start_s + span.end_s) / 2, span, reason)
        first += count + steps(_SETTLING_S)
