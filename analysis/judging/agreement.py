"""Checks each motion channel against the others, moment by moment, so that no verdict rests on one of them."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

import numpy as np
from scipy.ndimage import maximum_filter1d, minimum_filter1d

from analysis.core.channels import CHANNELS
from analysis.core.signals import INSTANT_S, Array, Signal, median, stretches
from analysis.core.units import DISTANCE, SPEED, G
from analysis.judging.plausibility import is_noisy, peak_decides
from analysis.procedures import Scenario
from analysis.rules.instants import LEAST_RANGE, STOP
from analysis.rules.metrics import MIN_DISTANCE
from analysis.rules.run import Run

# If the speeds end the validity period, a fault in them would end it early, so they are checked a little longer.
_PAST_THE_END_S = 0.3
_STEP_S = 0.01
# Channels from different instruments may be this far apart in time without being at fault.
USUAL_LAG_S = 0.05
_NOISE_DEVIATIONS = 5.0

# A pedal can really be still, so it is checked for a freeze only if it made the run invalid.
_PEDALS = ("accelerator", "brake_force", "brake_position")
_NEVER_STILL = (
    *("range", "sv_speed", "sv_ax", "sv_yaw_rate", "sv_lateral", "lateral_offset"),
    *("pov_speed", "pov_ax", "pov_yaw_rate", "ped_lateral", "ped_speed"),
)
_SIDEWAYS = ("lateral_offset", "sv_lateral", "ped_lateral")
# A run of equal samples is a freeze if chance would give one this rarely.
_BY_CHANCE = 1e-9
_AROUND_S = 0.5
# A channel that repeats more of its samples than this is too coarse for a freeze to show in it.
_MAX_REPEATS = 0.35
_STANDING_MPS = 0.5
_MIN_SIDESTEP_M = 0.2
_FASTEST_SIDEWAYS_MPS = 5.0

# A lag shows only where the closing speed changes, so braking after the period is used too.
_LAG_SEARCH_S = 3.0
_MIN_SPEED_CHANGE_MPS = 1.5
_MIN_LAG_S = 0.02
_LAG_FIT_M = 0.1
_LAG_FIT_SHARE = 0.15


@dataclass(frozen=True)
class _Tolerance:
    """How far a channel's change in `window_s` may be from the integral of its rate: `least`, plus a `share` of it."""

    window_s: float
    least: float
    share: float


# In meters. The short window finds a step or a stall, and the long one a drift.
_RANGE = (_Tolerance(0.1, 0.08, 0.05), _Tolerance(1.0, 0.15, 0.03))
_CROSSING = (_Tolerance(0.1, 0.08, 0.05), _Tolerance(1.0, 0.05, 0.03))
# In m/s. An accelerometer also feels the track's slope and the body's pitch.
_SPEED = (_Tolerance(0.1, 0.4, 0.2), _Tolerance(1.0, 0.1 * G, 0.15))
_POV_SPEED = (_Tolerance(0.1, 0.4, 0.2), _Tolerance(1.0, 0.06 * G, 0.1))
# Where peak deceleration decides the verdict, the speed must confirm it to within 0.05 g.
_PEAK = (_Tolerance(0.3, 0.3 * 0.05 * G, 0.08),)


@dataclass(frozen=True)
class _Mismatch:
    start: float
    end: float
    change: float
    expected: float


def disagreements(run: Run[Scenario]) -> Iterator[str]:
    """In plain words, each way in which the motion channels contradict each other in the validity period."""
    if not run.scenario.sv_speed:
        return
    start, end = watched(run)
    target, recording = run.scenario.target, run.recording
    if target:
        reached = np.inf if run.arrival is None else run.arrival
        # Stop where dead reckoning takes over from range. The contact evidence covers the rest.
        last = run.encounter.reckoning.since if reached <= end + INSTANT_S else end
        if found := _mismatch(-recording["range"], run.closing_speed, start, min(last, end), _RANGE):
            yield (
                f"From {found.start:.2f} s to {found.end:.2f} s range falls by {DISTANCE.in_both(found.change)}, but "
                f"the speeds imply a fall of {DISTANCE.in_both(found.expected)}."
            )
    for name in _SIDEWAYS:
        if name in run.needs and (step := _lateral_jump(recording[name].samples(start, end))):
            size, label = DISTANCE.in_both(abs(step.change)), CHANNELS[name].label
            yield f"{label} jumps by {size} at {step.end:.2f} s, faster than a vehicle can move sideways."
    if target and target.mannequin and target.crosses:
        lateral = recording["ped_lateral"]
        crossed = Signal(lateral.times, -target.mannequin.side * lateral.values)
        if found := _mismatch(crossed, recording["ped_speed"], start, end, _CROSSING):
            yield (
                f"From {found.start:.2f} s to {found.end:.2f} s the mannequin crosses {DISTANCE.in_both(found.change)} "
                f"by its lateral position, but {DISTANCE.in_both(found.expected)} by its speed."
            )
    if target and not target.speed and run.alert is not None and run.alert <= end:
        speed_at_alert = float(run.pov_speed(np.array([run.alert]))[0])
        if abs(speed_at_alert) > _STANDING_MPS:
            reads = SPEED.in_both(speed_at_alert)
            yield f"The {target.noun} should be stopped, but at the alert its speed reads {reads}."
    for vehicle, tolerances in (("sv", _PEAK if peak_decides(run) else _SPEED), ("pov", _POV_SPEED)):
        speed, ax = f"{vehicle}_speed", f"{vehicle}_ax"
        if ax not in run.needs or speed not in recording:
            continue
        # Some loggers round a crawl down to zero. Range shows whether the SV really rolled on.
        last = min(end, (run.when(STOP) or np.inf) - recording[speed].step) if target and target.solid else end
        if found := _mismatch(recording[speed], recording[ax], start, last, tolerances):
            yield (
                f"From {found.start:.2f} s to {found.end:.2f} s {CHANNELS[speed].label} changes by "
                f"{SPEED.in_both(found.change)}, but {CHANNELS[ax].label} implies {SPEED.in_both(found.expected)}."
            )


def _lateral_jump(offset: Signal) -> _Mismatch | None:
    steps = np.diff(offset.values)
    jumps = np.flatnonzero(np.abs(steps) > _MIN_SIDESTEP_M + _FASTEST_SIDEWAYS_MPS * np.diff(offset.times))
    if not len(jumps):
        return None
    return _Mismatch(float(offset.times[jumps[0]]), float(offset.times[jumps[0] + 1]), float(steps[jumps[0]]), 0.0)


def watched(run: Run[Scenario]) -> tuple[float, float]:
    """The start and end, in seconds, of the time in which a fault in the motion channels can decide the run."""
    if run.cutoff is not None and run.cutoff <= run.end:
        return run.start, run.end - run.impact_guard(run.end)
    # A value at the period's end is read between two samples, so the later one counts too.
    by_speeds = MIN_DISTANCE in run.scenario.metrics and run.end in (run.when(STOP), run.when(LEAST_RANGE))
    past = _PAST_THE_END_S if by_speeds else run.recording["sv_speed"].step
    target = run.scenario.target
    return run.start, min(run.end + past, run.horizon) if target and target.solid else run.end


def _mismatch(
    level: Signal, rate: Signal, start: float, end: float, tolerances: tuple[_Tolerance, ...]
) -> _Mismatch | None:
    """The window in which a channel's change is farthest outside its tolerance from the integral of its rate.

    Short windows keep a sensor's small offset from adding up. Each also allows for the channels' own noise, and for
    what the usual lag between them would cause as the rate changes.
    """
    level, rate = level.samples(start, end), rate.samples(start, end)
    if min(len(level), len(rate)) < 2:
        return None
    times = np.arange(min(level.end, rate.end), max(level.start, rate.start), -_STEP_S, dtype=float)[::-1]
    levels, sums = level.on(times), rate.integral().on(times)
    worst, found = 1.0, None
    for tolerance in tolerances:
        count = round(tolerance.window_s / _STEP_S)
        if len(times) <= count + 1:
            continue
        change, expected = levels[count:] - levels[:-count], sums[count:] - sums[:-count]
        allowed = (
            tolerance.least
            + tolerance.share * np.abs(expected)
            + USUAL_LAG_S * _rate_spread(sums, count)
            + _NOISE_DEVIATIONS * _noise(levels - sums)
        )
        excess = np.abs(change - expected) / allowed
        if excess[at := int(np.argmax(excess))] > worst:
            worst = excess[at]
            found = _Mismatch(float(times[at]), float(times[at + count]), float(change[at]), float(expected[at]))
    return found


def _rate_spread(sums: Array, count: int) -> Array:
    """The rate's peak-to-peak change in and around each window, after a 0.1 s moving average removes vibration."""
    smooth = np.interp(np.arange(len(sums)), np.arange(len(sums) - 10) + 5, (sums[10:] - sums[:-10]) / (10 * _STEP_S))
    size = count + 11
    swing = maximum_filter1d(smooth, size, mode="nearest") - minimum_filter1d(smooth, size, mode="nearest")
    return np.asarray(swing[count // 2 :][: len(sums) - count])


def _noise(residual: Array) -> float:
    """The standard deviation of a residual's changes over 50 ms.

    It is estimated as 1.4826 times the median absolute deviation, which the fault being looked for does not inflate.
    """
    changes = residual[5:] - residual[:-5]
    return 1.4826 * median(np.abs(changes - median(changes)))


def range_lag(run: Run[Scenario]) -> float | None:
    """Seconds by which range lags the speeds, or None if that is not measurable or is under 20 ms.

    A late range reads too long by the lag times the closing speed. At a steady speed that looks like an offset, so the
    lag is found by least squares over a stretch in which the closing speed changes.
    """
    if run.scenario.target is None:
        return None
    last = run.encounter.reckoning.since if run.arrival is not None else np.inf
    distance = run.recording["range"].samples(run.start, min(run.end + _LAG_SEARCH_S, run.horizon, last))
    closing, closed = run.closing_speed.on(distance.times), run.closing_speed.integral().on(distance.times)
    if len(distance) < 10 or np.ptp(closing) < _MIN_SPEED_CHANGE_MPS:
        return None
    terms = np.column_stack([closing, closed, np.ones_like(closed)])
    fit = np.linalg.lstsq(terms, distance.values + closed, rcond=None)[0]
    # A long lag also leaves a term in the deceleration, which the fit does not have.
    unexplained = _LAG_FIT_SHARE * abs(fit[0]) * np.ptp(closing)
    explains = np.abs(terms @ fit - distance.values - closed).max() < _LAG_FIT_M + unexplained
    return float(fit[0]) if explains and abs(fit[0]) > _MIN_LAG_S else None


def freezes(run: Run[Scenario], failed: Collection[str]) -> Iterator[str]:
    """In plain words, each needed channel that repeats one value in the period for longer than a gap may last.

    `failed` names the channels of the checks that the run failed.
    """
    if not run.scenario.sv_speed:
        return
    start, end = watched(run)
    for name in [name for name in _NEVER_STILL if name in run.needs] + [name for name in _PEDALS if name in failed]:
        still = frozen_stretch(run.recording[name], start, end, run.lab.longest_gap_s)
        if still is None or still.start >= run.end or (name in _PEDALS and still.values[0] == 0):
            continue
        # Navigation units hold their outputs at a standstill.
        speed = run.recording.channels.get(f"{name[:3]}_speed" if name.startswith(("pov_", "ped_")) else "sv_speed")
        if name == "ped_lateral" and run.scenario.target and not run.scenario.target.crosses:
            continue
        if speed and np.abs(speed.on(still.samples(start, end).times)).max(initial=0) > _STANDING_MPS:
            level = CHANNELS[name].quantity.in_both(float(still.values[0]))
            yield f"{CHANNELS[name].label} is frozen at {level} from {still.start:.2f} s to {still.end:.2f} s."


def frozen_stretch(signal: Signal, start: float, end: float, longest_s: float) -> Signal | None:
    """The longest run of equal samples in a window, if it lasts over `longest_s` and cannot be chance.

    A coarsely rounded or computed channel may rightly stand still, so the chance comes from how often this channel
    repeats a value just before and just after.
    """
    spans = stretches(signal.values[1:] == signal.values[:-1])
    inside_s = np.minimum(signal.times[spans[:, 1]], end) - np.maximum(signal.times[spans[:, 0]], start)
    if inside_s.max(initial=0) <= longest_s + INSTANT_S:
        return None
    first, last = spans[np.argmax(inside_s)]
    still = Signal(signal.times[first : last + 1], signal.values[first : last + 1])
    elsewhere = signal.values[signal.values != still.values[0]]
    if not is_noisy(elsewhere):
        return None
    sides = signal.samples(still.start - _AROUND_S, still.start), signal.samples(still.end, still.end + _AROUND_S)
    # Add-one smoothing, so that a few samples without a repeat do not rule repeats out.
    counts = [(np.count_nonzero(np.diff(side.values) == 0), len(side)) for side in sides if len(side) > 2]
    repeats = max(((same + 1) / (total + 1) for same, total in counts), default=1.0)
    return still if repeats < _MAX_REPEATS and repeats ** (last - first) < _BY_CHANCE else None
