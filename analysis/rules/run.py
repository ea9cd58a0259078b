"""A run as the rules see it, and the instants and windows that they find in it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, Protocol

import numpy as np
from typing_extensions import TypeVar

from analysis.alerts.episodes import Episode
from analysis.alerts.lamp import lone_samples, switched_on
from analysis.alerts.onsets import Alert, find_alert
from analysis.core.channels import CHANNELS
from analysis.core.errors import InputError
from analysis.core.filters import low_pass
from analysis.core.kinematics import time_to_collision
from analysis.core.limits import at_most
from analysis.core.recording import Recording
from analysis.core.results import CheckResult, Flag
from analysis.core.run_setup import AlertKind, BrakeMode, Setup
from analysis.core.signals import Array, Signal, joined
from analysis.rules.contact import NEAR_M, Encounter
from analysis.rules.impact_cuts import filtered_until_impact, filtered_until_plate, guard_time
from analysis.rules.maneuver import AlertRule, Robot, Target

# Stands in for an infinite TTC, so that crossings can be interpolated.
DISTANT_TTC_S = 1000.0
# If the contact sensor closes at a greater range than this, the two disagree.
SENSOR_AND_RANGE_M = NEAR_M
# Ends the name of an instant that is the earliest of several.
WHICHEVER_COMES_FIRST = ", whichever comes first"

Finder = Callable[["Run"], float | None]


@dataclass(frozen=True, eq=False)
class Instant:
    """An event in a run. `find` returns its time in seconds, or None if it did not happen.

    `name` is a noun phrase for sentences. With a `key`, its time is stored in the result. `ttc` is set on an instant
    that is defined by a TTC. Adding or subtracting seconds gives another instant.
    """

    name: str
    find: Finder
    key: str = ""
    ttc: float | None = None

    @property
    def bare_name(self) -> str:
        """The name without a closing "whichever comes first"."""
        return self.name.removesuffix(WHICHEVER_COMES_FIRST)

    @property
    def clause(self) -> str:
        """The name as it reads after "until", "before" or "after": "the moment the SV stops" is "the SV stops"."""
        return self.name if self.name.endswith(WHICHEVER_COMES_FIRST) else self.name.removeprefix("the moment ")

    def __add__(self, seconds: float) -> Instant:
        name = f"{abs(seconds):g} s {'after' if seconds >= 0 else 'before'} {self.clause}"
        return Instant(name, lambda run: None if (time := run.when(self)) is None else time + seconds)

    def __sub__(self, seconds: float) -> Instant:
        return self + -seconds


@dataclass(frozen=True)
class Window:
    """The time between two instants."""

    start: Instant
    end: Instant


class RunCheck(Protocol):
    """What a run needs to know of a validity check."""

    @property
    def channel(self) -> str: ...

    @property
    def mode(self) -> BrakeMode | None: ...

    def evaluate(self, run: Run) -> CheckResult:
        """The check's result for a run."""

    def flags(self, run: Run) -> Iterator[Flag]:
        """Flags for what the check leaves an engineer to decide."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Maneuver:
    """The part of a scenario that says how a run is driven. `sv_speed` is the nominal speed in m/s."""

    period: Window
    checks: tuple[RunCheck, ...]
    sv_speed: float = 0.0
    target: Target | None = None
    alert: AlertRule | None = None
    robot: Robot | None = None

    @property
    def needs(self) -> tuple[str, ...]:
        """The channels without which a run cannot be judged."""
        return self.target.needs if self.target else ()


# The rules need only the maneuver. Code that judges a run asks for `Run[Scenario]`.
Driven = TypeVar("Driven", bound=Maneuver, default=Maneuver, covariant=True)


class Run(Generic[Driven]):
    """A recording together with its scenario and setup. Times are in seconds from the first sample.

    Instants and filtered signals are computed on first use and cached.
    """

    def __init__(self, recording: Recording, scenario: Driven, setup: Setup) -> None:
        self.recording, self.scenario, self.setup, self.lab = recording, scenario, setup, setup.lab
        self._instants: dict[Instant, float | None] = {}
        self._signals: dict[str, Signal] = {}
        self._filtered: dict[tuple[str, float | None], Signal] = {}

    def when(self, instant: Instant) -> float | None:
        """The time of an instant in this run, or None if it did not happen."""
        if instant not in self._instants:
            time = instant.find(self)
            self._instants[instant] = None if time is None else float(time)
        return self._instants[instant]

    def refusal(self, cause: str) -> InputError:
        """The error to raise when this run cannot be judged. It names the run's files."""
        return InputError(cause, ", ".join(self.recording.files))

    @property
    def checks(self) -> list[RunCheck]:
        """The scenario's checks, without those for other modes of the brake controller."""
        return [check for check in self.scenario.checks if check.mode in (None, self.setup.command.mode)]

    @property
    def needs(self) -> tuple[str, ...]:
        """The channels that the scenario needs, plus pedal travel if the brake controller is commanded by stroke."""
        robot = self.scenario.robot
        names = list(self.scenario.needs)
        if robot is not None and robot.commanded and self.setup.command.mode is not BrakeMode.FORCE:
            names.append("brake_position")
        return tuple(dict.fromkeys(names))

    @property
    def start(self) -> float:
        """The validity period's start. Only a run whose period was found gets this far."""
        start = self.when(self.scenario.period.start)
        assert start is not None
        return start

    @property
    def end(self) -> float:
        end = self.when(self.scenario.period.end)
        assert end is not None
        return max(end, self.start)

    @cached_property
    def encounter(self) -> Encounter:
        """The closest approach to the target, in a scenario that has one."""
        target, stop_speed = self.scenario.target, self.lab.stop_speed_mps
        assert target
        # From a copy: a cycle back to this run would keep its audio in memory until a full garbage collection.
        in_path = Run(self.recording, self.scenario, self.setup).in_path
        return Encounter(
            self.recording, self.closing_speed, self.start, stop_speed, target.solid, in_path, target.speed_channel
        )

    @property
    def sv_width(self) -> float:
        """The SV's width in meters. Raises InputError if it was not given."""
        if self.setup.sv_width_m is None:
            raise self.refusal("a run toward a mannequin needs the SV's width (sv_width), which was not given")
        return self.setup.sv_width_m

    @cached_property
    def clearance(self) -> Signal:
        """The sideways gap between the SV and a mannequin, in meters. It is zero or less while it is in the path."""
        apart = self.mannequin_offset
        return Signal(apart.times, np.abs(apart.values) - (self.sv_width + self.lab.mannequin_width_m) / 2)

    @cached_property
    def mannequin_offset(self) -> Signal:
        """How far the mannequin's center is to the left of the SV's, in meters."""
        own = self.recording["ped_lateral"]
        return Signal(own.times, own.values - self.recording["sv_lateral"].on(own.times))

    def in_path(self, time: float) -> bool:
        """Whether the target is ahead of the SV at a time. Only a mannequin is ever taken to be out of the way."""
        target = self.scenario.target
        return not (target and target.mannequin) or at_most(0).holds(self.clearance.at(time))

    @cached_property
    def arrival(self) -> float | None:
        """When the SV reaches its target."""
        return self.encounter.arrival if self.scenario.target else None

    @cached_property
    def contact(self) -> float | None:
        target = self.scenario.target
        return _earliest(self.encounter.contact, self.switch("contact")) if target and target.solid else None

    def with_contact(self, time: float | None) -> Run[Driven]:
        """A copy of the run in which contact is at the given time or, with None, does not happen."""
        other = Run(self.recording, self.scenario, self.setup)
        other.contact = other.arrival = time
        return other

    def with_only(self, kind: AlertKind) -> Run[Driven]:
        """A copy of the run in which one kind of alert is the only one. What no alert can affect is shared with it."""
        other = Run(self.recording, self.scenario, self.setup)
        other.alerts = {kind: self.alerts[kind]}
        other.contact, other.arrival, other.abort = self.contact, self.arrival, self.abort
        other._filtered = self._filtered
        return other

    @cached_property
    def abort(self) -> float | None:
        return self.switch("abort_brake") if self.scenario.target else None

    @cached_property
    def cutoff(self) -> float | None:
        """The time of contact or of the abort brake. Nothing recorded later may affect a result."""
        return _earliest(self.contact, self.abort)

    @property
    def horizon(self) -> float:
        """The last instant at which an alert can still be a warning."""
        return _earliest(self.cutoff, self.arrival) or np.inf

    def switch(self, name: str) -> float | None:
        """When an optional on/off signal first comes on after the period has started."""
        if name not in self.recording:
            return None
        noise = self.contact_glitches if name == "contact" else []
        on = next((on for on in switched_on(self.recording[name]) if on.end > self.start and on not in noise), None)
        if on and on.onset <= self.start:
            label = CHANNELS[name].label_and_name
            raise self.refusal(f"{label} is already on when the validity period starts: is it stuck or inverted?")
        return on.onset if on else None

    @cached_property
    def contact_glitches(self) -> list[Episode]:
        """Single-sample closures of the contact sensor while the SV was far from the POV."""
        lone = lone_samples(self.recording["contact"]) if "contact" in self.recording else []
        return [on for on in lone if self.recording["range"].at(on.onset) > SENSOR_AND_RANGE_M]

    def signal(self, name: str) -> Signal:
        """A channel as the rules read it, in SI units: low-pass filtered where prescribed, and ending at the cutoff."""
        if name not in self._signals:
            self._signals[name] = self._prepared(name)
        return self._signals[name]

    def whole(self, name: str) -> Signal:
        """`signal(name)` followed by the rest of the recording, for plots."""
        read = self.signal(name)
        rest = self.recording[name].samples(start=read.end + 1e-4)
        if not len(rest):
            return read
        return joined(read, low_pass(rest, self.lab) if CHANNELS[name].filtered else rest)

    def _prepared(self, name: str) -> Signal:
        raw, end = self.recording[name], self.cutoff
        if not CHANNELS[name].filtered:
            return raw if end is None else raw.held_until(end, self.impact_guard(end))
        if name.startswith("sv_"):
            # Cut at the end of the validity period: a swerve, the plate's bump or the lurch of a stop follows it.
            end = _earliest(end, self.end)
        if (name, end) not in self._filtered:
            self._filtered[name, end] = self._filtered_until(name, end)
        return self._filtered[name, end]

    def _filtered_until(self, name: str, end: float | None) -> Signal:
        if end is None:
            return low_pass(self.recording[name], self.lab)
        guard, target = self.impact_guard(end), self.scenario.target
        if target and not target.solid:
            return filtered_until_plate(self.recording, name, end, guard, self.lab, self.abort)
        return filtered_until_impact(self.recording, name, end, guard, self.lab)

    def impact_guard(self, time: float) -> float:
        """Seconds by which an impact at `time` may have come sooner than range shows. Zero at any other time."""
        if time not in (self.contact, self.arrival):
            return 0.0
        return guard_time(self.recording, self.closing_speed, time, struck=time == self.contact)

    def pov_speed(self, times: Array) -> Array:
        """The target's speed along the path at the given times, in m/s. Zero if it has none, or none was recorded."""
        target = self.scenario.target
        if target and target.solid and not target.crosses and target.speed_channel in self.recording:
            return self.recording[target.speed_channel].on(times)
        return np.zeros_like(times)

    @cached_property
    def closing_speed(self) -> Signal:
        speed = self.recording["sv_speed"]
        return Signal(speed.times, speed.values - self.pov_speed(speed.times))

    def motion(self, times: Array) -> tuple[Array, Array, Array, Array]:
        """The inputs of TTC at the given times: range (m), SV and POV speed (m/s) and POV deceleration (m/s²)."""
        target = self.scenario.target
        braking = -self.signal("pov_ax").on(times) if target and target.deceleration else np.zeros_like(times)
        return self.recording["range"].on(times), self.recording["sv_speed"].on(times), self.pov_speed(times), braking

    @cached_property
    def ttc(self) -> Signal:
        times = self.recording["range"].times
        return Signal(times, np.minimum(time_to_collision(*self.motion(times)), DISTANT_TTC_S))

    def ttc_at(self, time: float | None) -> float | None:
        """TTC at a time, in seconds. None without a time, without a collision course, or in a gap in the data."""
        target = self.scenario.target
        if time is None or target is None:
            return None
        if any(self.recording[name].gap(time, time, self.lab.longest_gap_s) for name in target.needs):
            return None
        ttc = float(time_to_collision(*self.motion(np.array([time])))[0])
        return ttc if ttc < DISTANT_TTC_S else None

    @cached_property
    def alerts(self) -> dict[AlertKind, Alert]:
        """What each alert channel says, whether or not its kind can count."""
        if not self.scenario.alert:
            return {}
        kinds = [kind for kind in AlertKind if kind.channel in self.recording or kind in self.setup.onsets_by_hand]
        return {kind: find_alert(self.recording, kind, self.setup, self.start, self.horizon) for kind in kinds}

    def onset(self, kind: AlertKind) -> float | None:
        """When one kind of alert began, or None if it did not or came too late to count."""
        onset = self.alerts[kind].onset if kind in self.alerts else None
        if onset is None or not self.scenario.alert:
            return None
        return float(onset) if self.scenario.alert.late_counts or onset <= self.end else None

    @property
    def alert_kind(self) -> AlertKind | None:
        """The kind that begins the alert that counts."""
        return min(self._warnings, key=self._warnings.__getitem__, default=None)

    @property
    def alert(self) -> float | None:
        return self._warnings[self.alert_kind] if self.alert_kind else None

    @cached_property
    def _warnings(self) -> dict[AlertKind, float]:
        """The onsets that are a warning: each kind's own or, where they must be on together, the last of them."""
        rule = self.scenario.alert
        onsets = {kind: onset for kind in (rule.kinds if rule else ()) if (onset := self.onset(kind)) is not None}
        if not (rule and rule.together):
            return onsets
        while len(onsets) == len(rule.kinds):
            last = max(onsets, key=onsets.__getitem__)
            again = {kind: self._still_on(kind, onset, onsets[last]) for kind, onset in onsets.items()}
            if again == onsets:
                return {last: onsets[last]}
            onsets = {kind: onset for kind, onset in again.items() if onset is not None and onset <= self.end}
        return {}

    def _still_on(self, kind: AlertKind, onset: float, time: float) -> float | None:
        """`onset` if that alert is still on at `time`, allowing for pauses between beeps; otherwise its next onset."""
        since = time - self.lab.alert_pause_s
        return onset if onset >= since else find_alert(self.recording, kind, self.setup, since, self.horizon).onset


def _earliest(*times: float | None) -> float | None:
    return min((time for time in times if time is not None), default=None)
