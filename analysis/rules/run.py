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
from analysis.core.filters import low_pass, low_pass_until
from analysis.core.kinematics import time_to_collision
from analysis.core.recording import Recording
from analysis.core.results import CheckResult, Flag
from analysis.core.run_setup import AlertKind, BrakeMode, Setup
from analysis.core.signals import INSTANT_S, Array, Signal, joined
from analysis.core.units import G
from analysis.rules.contact import NEAR_M, TOUCHING_M, Encounter
from analysis.rules.maneuver import AlertRule, Robot, Target

# Stands in for an infinite TTC, so that crossings can be interpolated.
DISTANT_TTC_S = 1000.0
_SHORTEST_GUARD_S = 0.005
_LONGEST_GUARD_S = 0.1
# A blow changes the acceleration faster than brakes can, on top of a multiple of its largest change just before.
_FASTEST_BRAKES = 8 * G
_ROUGHER = 1.5
_CALM_S = 0.3
# How long before the guard a blow is looked for: a contact sensor closes late.
_EARLY_BLOW_S = 0.03
# A contact sensor that closes at a greater range disagrees with it.
SENSOR_AND_RANGE_M = NEAR_M
# Ends the name of an instant that is the earliest of several.
WHICHEVER_COMES_FIRST = ", whichever comes first"

Finder = Callable[["Run"], float | None]


@dataclass(frozen=True, eq=False)
class Instant:
    """With a `key`, its time is kept in the result. `ttc` is set on one that is defined by a TTC."""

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
    start: Instant
    end: Instant


class RunCheck(Protocol):
    """What a run needs to know of a validity check."""

    @property
    def channel(self) -> str: ...

    @property
    def mode(self) -> BrakeMode | None: ...

    def evaluate(self, run: Run) -> CheckResult: ...

    def flags(self, run: Run) -> Iterator[Flag]: ...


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
    """A recording seen through its scenario. Its instants and filtered signals are worked out once, when asked for."""

    def __init__(self, recording: Recording, scenario: Driven, setup: Setup) -> None:
        self.recording, self.scenario, self.setup, self.lab = recording, scenario, setup, setup.lab
        self._instants: dict[Instant, float | None] = {}
        self._signals: dict[str, Signal] = {}

    def when(self, instant: Instant) -> float | None:
        if instant not in self._instants:
            time = instant.find(self)
            self._instants[instant] = None if time is None else float(time)
        return self._instants[instant]

    def refusal(self, cause: str) -> InputError:
        return InputError(cause, ", ".join(self.recording.files))

    @property
    def checks(self) -> list[RunCheck]:
        """Without those for the robot's other modes."""
        return [check for check in self.scenario.checks if check.mode in (None, self.setup.command.mode)]

    @property
    def needs(self) -> tuple[str, ...]:
        """The scenario's channels, and pedal travel if the robot is commanded by it."""
        robot = self.scenario.robot
        by_stroke = robot is not None and robot.commanded and self.setup.command.mode is not BrakeMode.FORCE
        return tuple(dict.fromkeys([*self.scenario.needs, *["brake_position"] * by_stroke]))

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
        assert self.scenario.target
        solid = self.scenario.target.solid
        return Encounter(self.recording, self.closing_speed, self.start, self.lab.stop_speed_mps, solid)

    @cached_property
    def arrival(self) -> float | None:
        """When the SV reaches its target."""
        return self.encounter.arrival if self.scenario.target else None

    @cached_property
    def contact(self) -> float | None:
        target = self.scenario.target
        return _earliest(self.encounter.contact, self.switch("contact")) if target and target.solid else None

    def with_contact(self, time: float | None) -> Run[Driven]:
        """The same run by another account of its contact: at that time, or with None not at all."""
        other = Run(self.recording, self.scenario, self.setup)
        other.contact = other.arrival = time
        return other

    @cached_property
    def abort(self) -> float | None:
        return self.switch("abort_brake") if self.scenario.target else None

    @cached_property
    def cutoff(self) -> float | None:
        """Nothing recorded after this instant may reach a result."""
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
        """A contact sensor may close for a single sample, but not far from the POV."""
        lone = lone_samples(self.recording["contact"]) if "contact" in self.recording else []
        return [on for on in lone if self.recording["range"].at(on.onset) > SENSOR_AND_RANGE_M]

    def signal(self, name: str) -> Signal:
        """A channel as the rules read it: filtered where prescribed, and ending at the cut-off."""
        if name not in self._signals:
            self._signals[name] = self._prepared(name)
        return self._signals[name]

    def whole(self, name: str) -> Signal:
        """The same, followed by the rest of the recording, for plots."""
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
            # The driver's swerve, the plate's thump and the lurch at a stop all come right after the period.
            end = _earliest(end, self.end)
        if end is None:
            return low_pass(raw, self.lab)
        guard, target = self.impact_guard(end), self.scenario.target
        if target and not target.solid:
            # The peak decides these runs, so it rests on real samples. With nothing struck, they go on past the end.
            latest = min(end + _CALM_S, self.abort or np.inf)
            seen = self._calm_until(end - guard, latest)
            if seen < latest:
                seen -= raw.step  # The plate's bump may have begun a sample sooner.
            return low_pass_until(raw, end, self.lab, guard, seen, guess=False)
        return low_pass_until(raw, end, self.lab, guard, self._calm_until(end - guard, end) if guard else end)

    def impact_guard(self, time: float) -> float:
        """For the instant of an impact, how much sooner than range says it may have come. Zero for any other."""
        if time not in (self.contact, self.arrival):
            return 0.0
        closing = max(self.closing_speed.at(time - _LONGEST_GUARD_S), 0.01)
        guard = float(np.clip(TOUCHING_M / closing, _SHORTEST_GUARD_S, _LONGEST_GUARD_S))
        if time != self.contact:
            return guard
        return max(guard, time - self._calm_until(time - guard - _EARLY_BLOW_S, time - guard))

    def _calm_until(self, start: float, end: float) -> float:
        """An instant just before the first sample of a window in which the SV takes a blow, or else its end."""
        if "sv_ax" not in self.recording:
            return end
        ax = self.recording["sv_ax"].samples(start - _CALM_S, end)
        changes, inside = np.abs(np.diff(ax.values)), ax.times[1:] > start + INSTANT_S
        blows = inside & (changes > _ROUGHER * changes[~inside].max(initial=0) + _FASTEST_BRAKES * np.diff(ax.times))
        return float(ax.times[np.argmax(blows)]) + 10 * INSTANT_S if blows.any() else end

    def pov_speed(self, times: Array) -> Array:
        target = self.scenario.target
        if target and target.solid and "pov_speed" in self.recording:
            return self.recording["pov_speed"].on(times)
        return np.zeros_like(times)

    @cached_property
    def closing_speed(self) -> Signal:
        speed = self.recording["sv_speed"]
        return Signal(speed.times, speed.values - self.pov_speed(speed.times))

    def motion(self, times: Array) -> tuple[Array, Array, Array, Array]:
        """What TTC is made of: range, both speeds and the POV's deceleration."""
        target = self.scenario.target
        braking = -self.signal("pov_ax").on(times) if target and target.deceleration else np.zeros_like(times)
        return self.recording["range"].on(times), self.recording["sv_speed"].on(times), self.pov_speed(times), braking

    @cached_property
    def ttc(self) -> Signal:
        times = self.recording["range"].times
        return Signal(times, np.minimum(time_to_collision(*self.motion(times)), DISTANT_TTC_S))

    def ttc_at(self, time: float | None) -> float | None:
        """None with no such instant, no collision ahead, or no data there."""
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
        """That onset if its alert lasts until a time, give or take a pause between beeps; otherwise the next one."""
        since = time - self.lab.alert_pause_s
        return onset if onset >= since else find_alert(self.recording, kind, self.setup, since, self.horizon).onset


def _earliest(*times: float | None) -> float | None:
    return min((time for time in times if time is not None), default=None)
