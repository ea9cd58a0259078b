"""Whether channels show motion that a vehicle can have. A sensor's fault must not pass for a result."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from analysis.core.channels import CHANNELS
from analysis.core.results import Flag
from analysis.core.signals import Array, Signal, stretches
from analysis.core.units import FT, KPH, MPH, G
from analysis.procedures import Scenario
from analysis.rules.braking import ADDED_DECELERATION
from analysis.rules.metrics import PEAK_DECELERATION
from analysis.rules.run import Run

# Between two samples, a channel changes by no more than a step plus a rate. Impacts are left out.
_MAX_CHANGE = {"range": (1.0, 60.0), "sv_speed": (2.0, 3 * G), "pov_speed": (2.0, 3 * G), "ped_speed": (1.0, G)}


@dataclass(frozen=True)
class _Tolerance:
    """Two changes disagree when they differ by `factor` and by `least`, or in sign."""

    factor: float
    least: float

    def broken(self, a: float, b: float) -> bool:
        small, large = sorted((a, b), key=abs)
        return abs(a - b) > self.least and small / large < 1 / self.factor


# An accelerometer also feels the track's slope and the body's pitch. Every factor is under km/h to mph, 1.61.
_SPEED_CHANGE = _Tolerance(1.5, 1.2)
_RANGE_CHANGE = _Tolerance(1.25, 3.0)
# Tighter tolerances for the median second, which only raise a flag. That of range can tell km/h from ft/s (1.10).
_USUAL_SPEED_CHANGE = _Tolerance(1.25, 1.0)
_USUAL_RANGE_CHANGE = _Tolerance(1.07, 0.3)
# In a second, in m or m/s. Smaller changes prove nothing.
_MOVING = 2.0
_MIX_UPS = {
    "km/h and mph": MPH / KPH,
    "m/s and km/h": 1 / KPH,
    "m/s and mph": 1 / MPH,
    "feet and meters": 1 / FT,
    "ft/s and mph": MPH / FT,
    "ft/s and km/h": FT / KPH,
    "g and m/s²": G,
    "units that differ by 1,000, such as mm and m": 1000,
}

# Sampled more slowly, a recording cannot hold the filter's band or time an instant well.
_USUAL_MIN_RATE_HZ = 45
_SAME_LENGTH_S = 0.5
_CLIPPED_S = 0.1
_CLIPPED_SAMPLES = 5
_CLIPPED_SHARE_OF_AUDIO = 0.01
_CAN_CLIP = ("sv_ax", "pov_ax", "sv_yaw_rate", "pov_yaw_rate", "brake_force")
_TRACKS = ("alert_sound", "alert_haptic")


@dataclass(frozen=True)
class Jump:
    """A change between two samples, at `start` and `end` in seconds, that is too large to be real motion."""

    detail: str
    start: float
    end: float


def _named(channel: str) -> str:
    """With its key, since the remedy is usually in the channel map."""
    return CHANNELS[channel].label_and_name


def first_jump(run: Run[Scenario]) -> Jump | None:
    """The first impossible jump in range or a speed during the validity period, or None.

    A dropout to zero would pass for contact or for a stop, and so end the period.
    """
    for name in (name for name in _MAX_CHANGE if name in run.scenario.needs and run.scenario.sv_speed):
        signal = run.recording[name]
        # Include the sample before the validity period: a jump from it may be what started the period.
        first = run.start - signal.step
        if run.end != run.cutoff or (name == "range" and run.end == run.arrival):
            # The sample after the period's end may be what ended it.
            following = signal.samples(start=run.end).times[:1]
            signal = signal.samples(first, following.max(initial=run.end))
        else:
            signal = run.signal(name).samples(first, run.end)
        step, rate = _MAX_CHANGE[name]
        jumps = np.abs(np.diff(signal.values)) > step + rate * np.diff(signal.times)
        if jumps.any():
            at, unit = int(np.argmax(jumps)), CHANNELS[name].quantity.stored
            before, after = signal.values[at : at + 2]
            start, end = map(float, signal.times[at : at + 2])
            detail = f"{_named(name)} jumps from {before:.1f} {unit} to {after:.1f} {unit} at {end:.2f} s"
            return Jump(detail, start, end)
    return None


def require_agreement(run: Run[Scenario]) -> None:
    """Raise InputError if speed, acceleration and range grossly disagree, as they do with a wrong unit or sign."""
    if "sv_ax" in run.scenario.needs:
        # Second by second, so that a slope in the track or a sensor's offset does not add up.
        speed = run.signal("sv_speed").between(run.start, run.end)
        by_sv_ax = run.signal("sv_ax").between(run.start, run.end).integral()
        changes = np.array([each.on(speed.times + 1) - each.on(speed.times) for each in (speed, by_sv_ax)])
        at = np.argmax(np.abs(changes).max(axis=0))
        change, summed = changes[:, at]
        if _SPEED_CHANGE.broken(change, summed):
            raise run.refusal(
                f"in the second from {speed.times[at]:.2f} s, {_named('sv_speed')} changes by {change:z.1f} m/s, "
                f"but {_named('sv_ax')} implies {summed:z.1f} m/s. Check the acceleration's unit, and that it is "
                f"negative when braking{_hint(change, summed)}"
            )
    if run.scenario.target:
        # Past a plate, not every logger's range goes on below zero.
        distance, end = run.signal("range"), min(run.end, run.arrival or run.end)
        change = distance.at(run.start) - distance.at(end)
        summed = run.closing_speed.held_until(end).between(run.start, end).integral().at(end)
        if _RANGE_CHANGE.broken(change, summed):
            raise run.refusal(
                f"from {run.start:.2f} s to {end:.2f} s range falls by {change:.1f} m, but the speeds imply "
                f"{summed:.1f} m. Check the units of range, speed and time, and the scenario{_hint(change, summed)}"
            )


def peak_decides(run: Run[Scenario]) -> bool:
    """Whether the run's peak deceleration is its verdict, or sets the limit for others."""
    rule = run.scenario.rule
    deciding = (rule.metric, *run.scenario.averages) if rule else run.scenario.averages
    return any(metric in (PEAK_DECELERATION, ADDED_DECELERATION) for metric in deciding)


def require_unclipped_peak(run: Run[Scenario]) -> None:
    """Raise InputError if SV acceleration is clipped where peak deceleration decides, which could pass the vehicle."""
    if peak_decides(run) and (held := _clipped(run.recording["sv_ax"], run.start, run.end)) and held.values[0] < 0:
        raise run.refusal(f"{_clipping('sv_ax', held)}, so the peak deceleration is not known")


def suspicions(run: Run[Scenario]) -> Iterator[Flag]:
    """Flags for data that looks wrong. They need no validity period, since a wrong unit may be why none was found."""
    if not run.scenario.sv_speed:
        return
    found = all(run.when(instant) is not None for instant in (run.scenario.period.start, run.scenario.period.end))
    span = (run.start, run.end) if found else (-np.inf, np.inf)
    yield from (Flag("channels_disagree", message, doubt=True, holds=True) for message in _disagreements(run, span))
    yield from _sensor_faults(run, span)
    yield from _audio_faults(run)
    slowest = max(run.needs, key=lambda name: run.recording[name].step)
    if (rate := 1 / run.recording[slowest].step) < _USUAL_MIN_RATE_HZ:
        message = f"{_named(slowest)} is sampled at only {rate:.0f} Hz, so peaks and event times are less accurate."
        yield Flag("low_rate", message)


def _disagreements(run: Run[Scenario], span: tuple[float, float]) -> Iterator[str]:
    recording, needs = run.recording, run.scenario.needs
    if run.scenario.target:
        reached = min(span[1], run.arrival or np.inf) if np.isfinite(span[1]) else span[1]
        change, summed = _usual_changes(-recording["range"], run.closing_speed, (span[0], reached))
        if _USUAL_RANGE_CHANGE.broken(change, summed):
            yield (
                f"Range falls by {change:z.1f} m in one second, but the speeds imply {summed:z.1f} m. "
                f"Check the units of range, speed and time, and the scenario{_hint(change, summed)}."
            )
    for speed, ax in (("sv_speed", "sv_ax"), ("pov_speed", "pov_ax")):
        if ax in needs and speed in recording:
            change, summed = _usual_changes(recording[speed], recording[ax], span)
            if _USUAL_SPEED_CHANGE.broken(change, summed):
                yield (
                    f"{_named(speed)} changes by {change:z.1f} m/s in one second, but {_named(ax)} implies "
                    f"{summed:z.1f} m/s. Check their units, and that acceleration is negative when braking"
                    f"{_hint(change, summed)}."
                )


def _usual_changes(level: Signal, rate: Signal, span: tuple[float, float]) -> tuple[float, float]:
    """How far a channel moved, and how far its rate says, in the median of the seconds in which either moved."""
    firsts = np.arange(max(span[0], level.start, rate.start), min(span[1], level.end, rate.end) - 1, 0.1)
    change, summed = (each.on(firsts + 1) - each.on(firsts) for each in (level, rate.integral()))
    moving = np.flatnonzero(np.maximum(np.abs(change), np.abs(summed)) > _MOVING)
    if len(moving) < 3:
        return 0.0, 0.0
    # Sort by the ratio's angle, which is defined even where one of the two is zero.
    median = moving[np.argsort(np.arctan2(change, summed)[moving] % np.pi)[len(moving) // 2]]
    return float(change[median]), float(summed[median])


def _hint(a: float, b: float) -> str:
    small, large = sorted((abs(a), abs(b)))
    ratio = large / small if small else np.inf
    if a * b < 0 and ratio < _USUAL_SPEED_CHANGE.factor:
        return ". One of them has the wrong sign"
    pair = min(_MIX_UPS, key=lambda pair: abs(ratio / _MIX_UPS[pair] - 1))
    return f". The ratio suggests a mix-up of {pair}" if abs(ratio / _MIX_UPS[pair] - 1) < 0.04 else ""


def _sensor_faults(run: Run[Scenario], span: tuple[float, float]) -> Iterator[Flag]:
    """Flag dead and clipped channels, but only in noisy data: a computed or quantized one can really be constant."""
    if not any(name in run.recording and is_noisy(run.recording[name].values) for name in ("sv_ax", "sv_speed")):
        return
    for name in run.needs:
        signal = run.recording[name]
        # The position of a mannequin that does not cross may be a surveyed constant.
        is_fixed = name == "ped_lateral" and run.scenario.target and not run.scenario.target.crosses
        if np.ptp(signal.values) == 0 and not is_fixed:
            message = f"{_named(name)} never changes. Is its sensor connected and mapped?"
            # Under cruise control nobody touches the accelerator.
            yield Flag("dead_channel", message, doubt=True, holds=name != "accelerator")
        elif name in _CAN_CLIP and (held := _clipped(signal, *span)):
            yield Flag("clipped_channel", f"{_clipping(name, held)}.", doubt=True)


def is_noisy(values: Array) -> bool:
    """Whether values show sensor noise: their slope changes sign in over 5% of samples, and over 10 times."""
    steps = np.diff(values)
    turns = np.count_nonzero(steps[1:] * steps[:-1] < 0)
    return bool(turns > max(len(values) / 20, 10))


def _clipped(signal: Signal, start: float, end: float) -> Signal | None:
    """The longest stretch in which an otherwise noisy channel stays at its extreme value, or None."""
    extreme = signal.values[np.argmax(np.abs(signal.values))]
    inside = signal.samples(start, end)
    spans = stretches(inside.values == extreme)
    if not len(spans):
        return None
    first, after = spans[np.argmax(spans[:, 1] - spans[:, 0])]
    if after - first < max(_CLIPPED_SAMPLES, _CLIPPED_S / signal.step):
        return None
    rest = signal.values[signal.values != extreme]
    restless = is_noisy(rest) and np.mean(np.diff(rest) == 0) < 0.5
    return Signal(inside.times[first:after], inside.values[first:after]) if restless else None


def _clipping(name: str, held: Signal) -> str:
    level = CHANNELS[name].quantity.text(float(held.values[0]))
    return f"{_named(name)} is clipped: it stays at {level} from {held.start:.2f} s to {held.end:.2f} s"


def _audio_faults(run: Run[Scenario]) -> Iterator[Flag]:
    motion = [run.recording[name] for name in run.scenario.needs]
    start, end = min(signal.start for signal in motion), max(signal.end for signal in motion)
    for name in (name for name in _TRACKS if name in run.recording and run.scenario.alert):
        track = run.recording[name]
        # Files that were given different starts are expected to differ.
        if abs(track.start - start) < 0.1 and abs(track.end - end) > _SAME_LENGTH_S:
            lengths = (
                f"{_named(name)} lasts {track.end - track.start:.1f} s, but the motion data lasts {end - start:.1f} s"
            )
            yield Flag(
                "audio_length", f"{lengths}. Are they from the same run, and did they start together?", doubt=True
            )
        some = np.abs(track.values[::17])
        if 0.99 < some.max() <= 1 and np.ptp(some) and (share := np.mean(some > 0.999)) > _CLIPPED_SHARE_OF_AUDIO:
            yield Flag("clipped_channel", f"{_named(name)} is clipped: {share:.0%} of its samples are at full scale.")
