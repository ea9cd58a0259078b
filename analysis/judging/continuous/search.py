"""Finds the approaches in a continuous recording, whose scenarios are not known yet."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from analysis.alerts.lamp import lone_samples, switched_on
from analysis.core.errors import InputError
from analysis.core.recording import LONGEST_STRETCH_S, Recording, Stretch
from analysis.core.run_setup import Setup
from analysis.core.signals import Mask, stretches
from analysis.core.tracks import has_position
from analysis.judging.coarse_motion import (
    APART_S,
    COMPLETED_TTC_S,
    MAX_OFFSET_M,
    STEP_S,
    TEST_SPEED_SHARE,
    CoarseMotion,
    steps,
)
from analysis.judging.conditioning import conditioned
from analysis.judging.continuous.events import DROVE_ON, PASSED_BESIDE, Event, EventKind
from analysis.judging.continuous.standstills import find_statics
from analysis.judging.continuous.warned import with_alerts_counted
from analysis.judging.positions import located
from analysis.judging.seen_walk import SeenWalk, has_mannequins
from analysis.procedures import Procedure, Role
from analysis.rules.instants import APPROACH_TTC_S

# A run's stretch has at most this much before and after its approach. No validity period needs more.
_LEAD_S = 15.0
_TAIL_S = 12.0
_STOPPED_MPS = 0.3
_FOLLOWING_MPS = 3.0
_POV_BRAKED_MPS = 1.0
# An SV that sets off this near the target, and is on it at once, is being moved and not tested.
_SET_OFF_S = 3.0
_SET_OFF_M = 20.0
# The least time at a test speed for which a drive that is no approach is still listed.
_NOTICED_S = 3.0
_CLOSING_MPS = 1.5

_Span = tuple[int, int]


def find_events(recording: Recording, procedure: Procedure, setup: Setup) -> list[Event]:
    """Everything that was driven at the target, and the static calibrations, in time order.

    An approach is completed if it holds an alert or contact, or if TTC falls below 2.5 s in it. Audio is read only for
    approaches that TTC does not settle. Raises InputError if the recording has no range or SV speed.
    """
    events: list[Event] = []
    for toward_one in _toward_each_target(recording, procedure, setup):
        runs = [each.stretch for each in events if each.is_run]
        found = [each for each in _toward(toward_one, procedure, setup) if not any(map(each.span.overlaps, runs))]
        runs = [each.stretch for each in found if each.is_run]
        events = [each for each in events if each.is_run or not any(map(each.span.overlaps, runs))] + found
    events = with_alerts_counted(sorted(events, key=lambda event: event.at_s), recording, procedure, setup)
    return list(_apart(events))


def _toward_each_target(recording: Recording, procedure: Procedure, setup: Setup) -> Iterator[Recording]:
    """The recording with its range. Computed from positions, there is one range to the POV and one to the plate."""
    geometry = setup.geometry
    has_pov = has_position(recording, "pov") or (geometry and geometry.target_point)
    if "range" in recording or has_mannequins(procedure) or not (geometry and geometry.plate_point and has_pov):
        yield located(recording, setup, procedure=procedure).recording
        return
    without_pov = {name: signal for name, signal in recording.channels.items() if not name.startswith("pov_")}
    both = (
        located(recording, replace(setup, geometry=replace(geometry, plate_point=None))).recording,
        located(
            replace(recording, channels=without_pov), replace(setup, geometry=replace(geometry, target_point=None))
        ).recording,
    )
    yield from [each for each in both if "range" in each] or both


def _toward(recording: Recording, procedure: Procedure, setup: Setup) -> list[Event]:
    usable = conditioned(recording)[0].completed(setup.lab.longest_gap_s)
    if missing := [name for name in ("range", "sv_speed") if name not in usable]:
        cause = f"approaches cannot be found without {' and '.join(missing)}, which the recording lacks"
        raise InputError(cause, ", ".join(recording.files))
    slowest = _slowest_test_speed(procedure)
    motion = CoarseMotion.of(usable, slowest, pov_moves=True, pov_brakes=True, mannequin=has_mannequins(procedure))
    if motion is None:
        return []
    search = _Search(usable, motion, TEST_SPEED_SHARE * slowest)
    events = search.events()
    if any(scenario.role is Role.STATIC for scenario in procedure.scenarios.values()):
        driven = [each.stretch for each in events if each.kind is not EventKind.MANEUVERING]
        events += find_statics(usable, motion, driven)
    return events


def _slowest_test_speed(procedure: Procedure) -> float:
    """In m/s. A family's slowest speed counts whether or not it is planned."""
    listed = [scenario.sv_speed for scenario in procedure.scenarios.values() if scenario.target]
    allowed = [
        each.quantity.si.to_stored(each.low)
        for family in procedure.families
        for each in family.parameters
        if each.name == "sv_speed" and each.quantity and each.low
    ]
    return min([*listed, *allowed])


def _apart(events: Sequence[Event]) -> Iterator[Event]:
    """The events, with each run's stretch starting no sooner than the end of the one before."""
    taken = 0.0
    for event in events:
        start = min(max(event.stretch.start_s, taken), event.span.start_s)
        yield replace(event, stretch=Stretch(start, event.stretch.end_s))
        if event.is_run:
            taken = event.stretch.end_s


class _Search:
    def __init__(self, recording: Recording, motion: CoarseMotion, least_speed: float) -> None:
        self.recording, self.motion, self.least_speed = recording, motion, least_speed
        self.closing = motion.speed - motion.pov_speed
        self.frozen = np.r_[False, np.diff(motion.distance) == 0] & (self.closing > _CLOSING_MPS)
        contact = recording.channels.get("contact")
        lone = lone_samples(contact) if contact else []
        self.contacts = [on.onset for on in (switched_on(contact) if contact else []) if on not in lone]

    def events(self) -> list[Event]:
        spans = [span for span in self.motion.near_spans() if self.motion.is_approach(*span)]
        onward = [span for span in spans if self.motion.drives_on(span, spans)]
        slow = [span for span in spans if span not in onward and self._is_slow(*span)]
        real = [span for span in spans if span not in (*slow, *onward)]
        approaches = [
            self._approach(span, real[at - 1][1] if at else 0, real[at + 1][0] if at + 1 < len(real) else None)
            for at, span in enumerate(real)
        ]
        maneuvers = [self._slow_drive(span) for span in slow]
        unclear = [each for each in maneuvers if each.kind is EventKind.UNCLEAR]
        drove_on = [self._event(EventKind.MANEUVERING, span, DROVE_ON) for span in onward]
        others = [*self._other_drives([*approaches, *unclear], onward), *self._beyond_range(approaches)]
        events = [*approaches, *maneuvers, *drove_on, *others]
        return [*events, *self._by_range_alone(events)]

    def _is_slow(self, first: int, after: int) -> bool:
        motion = self.motion
        before = slice(max(first - steps(_SET_OFF_S), 0), first + 1)
        sets_off = motion.speed[before].min() < _STOPPED_MPS and motion.distance[before].max() < _SET_OFF_M
        # The slowest runs toward a mannequin need no longer run-up than this, and its walk shows that it is one.
        triggered = motion.departure(first, after) is not None
        return bool((sets_off and not triggered) or motion.speed[first:after].max() < self.least_speed)

    def _slow_drive(self, span: _Span) -> Event:
        if self.motion.mannequin and self.motion.speed[slice(*span)].max() >= self.least_speed:
            return self._event(EventKind.UNCLEAR, span, "The SV reached a test speed, but set off near the mannequin.")
        reason = "The SV drove toward the target, but well below any test speed."
        return self._event(EventKind.MANEUVERING, span, reason)

    def _approach(self, span: _Span, previous_end: int, following: int | None) -> Event:
        event = self._event(EventKind.COMPLETED, span, "", previous_end, following)
        assert event.minimum_ttc_s is not None
        if event.minimum_ttc_s < COMPLETED_TTC_S:
            return replace(event, reason=f"TTC fell below {COMPLETED_TTC_S:g} s.")
        if any(event.span.start_s <= time <= event.stretch.end_s for time in self.contacts):
            return replace(event, reason="The contact sensor closed.")
        if self._reckoned_ttc(*span) < COMPLETED_TTC_S:
            return replace(event, reason=f"Range froze, but by the speeds TTC fell below {COMPLETED_TTC_S:g} s.")
        reason = f"There was no alert or contact, and TTC fell only to {event.minimum_ttc_s:.1f} s."
        return replace(event, kind=EventKind.ABANDONED, reason=reason)

    def _reckoned_ttc(self, first: int, after: int) -> float:
        """The minimum TTC if range had gone on falling wherever it froze. Frozen, it makes a crash look abandoned."""
        frozen, closing = self.frozen[first:after], self.closing[first:after]
        covered = np.cumsum(closing * frozen) * STEP_S
        unseen = covered - np.maximum.accumulate(np.where(frozen, 0, covered))
        return float(((self.motion.distance[first:after] - unseen)[frozen] / closing[frozen]).min(initial=np.inf))

    def _other_drives(self, approaches: Sequence[Event], onward: Sequence[_Span]) -> Iterator[Event]:
        """Straight drives at a test speed that are no approach by range and lateral offset, which can both be wrong."""
        motion = self.motion
        free = (motion.speed >= self.least_speed) & ~motion.turning
        for each in approaches:
            free[slice(*motion.times.searchsorted((each.span.start_s, each.stretch.end_s)))] = False
        for span in onward:
            free[slice(*span)] = False
        blind = self._lasting(free & (self.frozen | self._without_range()))
        for span in blind:
            yield self._event(
                EventKind.UNCLEAR, span, "The SV drove straight at speed, but range was missing or frozen."
            )
        for first, after in stretches(free & (motion.distance > 0) & (motion.ttc < COMPLETED_TTC_S)).tolist():
            gained = motion.distance[first] - motion.distance[after - 1]
            is_real = (after - first) * STEP_S >= 1 and gained > self.closing[first:after].sum() * STEP_S / 2
            if not is_real or any(a < after and first < b for a, b in blind):
                continue
            if np.abs(motion.offset[first:after]).min() >= MAX_OFFSET_M:
                yield self._event(EventKind.MANEUVERING, (first, after), PASSED_BESIDE)
            elif not self._is_slow(first, after):
                reason = f"The SV was not seen heading for the target until TTC was below {COMPLETED_TTC_S:g} s."
                yield self._event(EventKind.UNCLEAR, (first, after), reason)

    def _beyond_range(self, approaches: Sequence[Event]) -> Iterator[Event]:
        """Drives at a test speed before range starts or after it ends, where the coarse motion does not reach."""
        motion, speed = self.motion, self.recording["sv_speed"]
        for part in (speed.samples(end=motion.times[0]), speed.samples(start=motion.times[-1])):
            for first, after in stretches(part.values >= self.least_speed).tolist():
                span = Stretch(float(part.times[first]), float(part.times[after - 1]))
                if span.end_s - span.start_s >= _NOTICED_S and not any(e.stretch.overlaps(span) for e in approaches):
                    stretch = Stretch(span.start_s, min(span.end_s, span.start_s + LONGEST_STRETCH_S))
                    reason, top = "The SV drove at speed, but range was not recorded.", part.values[first:after].max()
                    yield Event(EventKind.UNCLEAR, span, span.start_s, stretch, reason, float(top))

    def _by_range_alone(self, events: Sequence[Event]) -> Iterator[Event]:
        """Approaches that range and lateral offset show, but that a faulty speed or yaw rate would hide."""
        motion = self.motion
        rate = np.interp(motion.times - 0.5, motion.times, motion.distance)
        rate -= np.interp(motion.times + 0.5, motion.times, motion.distance)
        in_line = (np.abs(motion.offset) < MAX_OFFSET_M) & (motion.distance > 0) & ~self._without_range()
        target_speed = np.abs(motion.pov_speed) if motion.ped_speed is None else motion.ped_speed
        denied = (motion.turning & (motion.speed >= self.least_speed)) | (
            (rate > self.least_speed / 2) & (np.abs(motion.speed) + target_speed < rate / 2)
        )
        for first, after in self._lasting(in_line & denied & (motion.distance < APPROACH_TTC_S * rate)):
            reason = "Range shows an approach, but the SV's speed or yaw rate does not."
            event = self._event(EventKind.UNCLEAR, (first, after), reason)
            if not any(event.span.overlaps(each.span) for each in events if each.kind is not EventKind.ABANDONED):
                yield event

    def _without_range(self) -> Mask:
        times = self.recording["range"].times
        after = times.searchsorted(self.motion.times).clip(1, len(times) - 1)
        return np.asarray(times[after] - times[after - 1] >= _NOTICED_S)

    def _lasting(self, holds: Mask) -> list[_Span]:
        return [(first, after) for first, after in stretches(holds).tolist() if after - first >= steps(_NOTICED_S)]

    def _event(
        self, kind: EventKind, span: _Span, reason: str, previous_end: int = 0, following: int | None = None
    ) -> Event:
        motion, (first, after) = self.motion, span
        nearest = first + int(np.argmin(motion.ttc[first:after]))
        # A POV that brakes has already slowed a little when it comes near.
        pov_speed = float(motion.pov_speed[max(first - steps(APART_S), 0) : first + 1].max())
        follows = pov_speed > max(motion.speed[first] - _FOLLOWING_MPS, _FOLLOWING_MPS)
        start = max(motion.run_up(previous_end, first, follows), motion.times[first] - _LEAD_S, 0)
        end = motion.times[self._over(first, after, following) - 1]
        # A run's times count from its first sample.
        start = max(start, min(end - LONGEST_STRETCH_S, motion.times[nearest]))
        start = min(self.recording["sv_speed"].samples(start).times[:1], default=start)
        walk = SeenWalk.of(motion, first, after) if motion.mannequin else None
        return Event(
            kind,
            Stretch(*(round(float(time), 6) for time in motion.times[[first, after - 1]])),
            round(float(motion.times[nearest]), 6),
            Stretch(round(float(start), 6), round(float(min(end, start + LONGEST_STRETCH_S)), 6)),
            reason,
            float(motion.speed[first : nearest + 1].max()),
            pov_speed if "pov_speed" in self.recording and not walk else None,
            float(motion.ttc[nearest]) if np.isfinite(motion.ttc[nearest]) else None,
            walk.speed if walk else None,
            walk.start_m if walk else None,
        )

    def _over(self, first: int, after: int, following: int | None) -> int:
        """The sample at which a run is over: the SV has stood for a moment, or has set off again or turned away."""
        motion, pause = self.motion, steps(APART_S)
        last = min(after + steps(_TAIL_S), len(motion.times))
        if following is not None:
            last = min(last, (after + following) // 2)
        tail = slice(after, last)
        ends = [last, *(max(after + at, after + pause) for at in np.flatnonzero(motion.turning[tail])[:1])]
        ends += [after + min(b, a + pause) for a, b in stretches(motion.speed[tail] < _STOPPED_MPS)[:1]]
        # A braking POV's mean deceleration is measured until it stops, which can be after the SV does.
        braked = motion.pov_speed[first] - motion.pov_speed[after - 1] > _POV_BRAKED_MPS
        pov_stops = np.flatnonzero(braked & (motion.pov_speed[tail] < _STOPPED_MPS))[:1]
        return min(last, max([min(ends), *(after + int(at) + steps(1) for at in pov_stops)]))
