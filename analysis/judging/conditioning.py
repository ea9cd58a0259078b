"""Removes values that a logger wrote but no sensor measured: placeholders, stale samples and repeats."""

from dataclasses import replace

import numpy as np

from analysis.core.channels import CHANNELS, Form
from analysis.core.recording import Recording
from analysis.core.results import Flag
from analysis.core.signals import INSTANT_S, Signal, median, quantile, stretches

# The channels that reach the logger over the radio link between the SV and its target.
_OF_MANNEQUIN = ("ped_lateral", "ped_speed")
_BY_RADIO = ("range", "lateral_offset", "pov_speed", "pov_ax", "pov_yaw_rate", "pov_lateral", *_OF_MANNEQUIN)
# No vehicle moves this far between two samples, so a change this large is the link coming or going.
_LEAP_M = 5.0
# Exactly zero is the usual placeholder, so a smaller change will do there.
_LEAP_FROM_ZERO_M = 0.5
# A stall in range is certain if range moved this much in the step before, and catches up in the step after.
_MOVING_M = 0.02
_LONGEST_STALL_S = 0.1

_FEWEST_UPDATES = 20
_FEWEST_ROWS_AN_UPDATE = 1.4
_SLOWEST_UPDATE_S = 1.0
_REGULAR_SHARE = 0.8
# At longer intervals, a quantized channel on a steady ramp also changes regularly, so regularity proves nothing.
_SLOWEST_REGULAR_S = 0.105


def conditioned(recording: Recording) -> tuple[Recording, list[Flag]]:
    """The recording without placeholders and repeats, and a flag for each thing that was taken out."""
    channels, flags = dict(recording.channels), []
    for start, end in _without_link(recording):
        for name in _BY_RADIO:
            if name in channels:
                channels[name] = _without_placeholder(channels[name], start, end)
        message = (
            f"Range is constant from {start:.2f} s to {end:.2f} s, as it is when the radio link is down. Those "
            "samples were not used."
        )
        flags.append(Flag("no_link", message))
    for start, end in _without_mannequin(channels["ped_lateral"]) if "ped_lateral" in channels else ():
        channels |= {
            name: _without_placeholder(channels[name], start, end) for name in _OF_MANNEQUIN if name in channels
        }
        message = (
            f"The mannequin's lateral position is exactly zero from {start:.2f} s to {end:.2f} s, as it is when the "
            "radio link is down. Those samples were not used."
        )
        flags.append(Flag("no_link", message))

    rates: dict[int, list[str]] = {}
    for name, signal in channels.items():
        if CHANNELS[name].form is Form.MEASURED and (updates := _updates(signal)):
            channels[name] = updates
            rates.setdefault(round(1 / updates.step), []).append(name)
    for rate, names in rates.items():
        labels = ", ".join(CHANNELS[name].label for name in names)
        message = (
            f"These channels update at only {rate} Hz and the log repeats their values, so only the updates were "
            f"used: {labels}."
        )
        flags.append(Flag("repeated_channel", message))
    if "range" in channels:
        channels["range"] = _without_stalls(channels["range"])
    return replace(recording, channels=channels), flags


def _without_link(recording: Recording) -> list[tuple[float, float]]:
    """The times without a radio link: range is a constant that it jumps to (or starts at) and then jumps from."""
    if "range" not in recording:
        return []
    times, values = recording["range"].times, recording["range"].values
    steps = np.diff(values)
    to_or_from_zero = (values[:-1] * values[1:] == 0) & (values[:-1] + values[1:] > _LEAP_FROM_ZERO_M)
    leaps = np.r_[True, (np.abs(steps) > _LEAP_M) | to_or_from_zero, False]
    still = [(first, last) for first, last in stretches(steps == 0) if leaps[first] and leaps[last + 1]]
    if len(steps) > 1 and leaps[1] and values[0] == 0:  # A single first row.
        still.insert(0, (0, 0))
    return [(float(times[first]), float(times[last])) for first, last in still]


def _without_mannequin(lateral: Signal) -> list[tuple[float, float]]:
    """The times in which its position has jumped to zero or is about to jump from it. Zero is the middle of the path.

    Range to a crossing mannequin needs only the SV's position, so it can go on while this link is down.
    """
    leaps = np.r_[False, np.abs(np.diff(lateral.values)) > _LEAP_FROM_ZERO_M, False]
    zeros = [(first, after) for first, after in stretches(lateral.values == 0) if leaps[first] or leaps[after]]
    return [(float(lateral.times[first]), float(lateral.times[after - 1])) for first, after in zeros]


def _without_placeholder(signal: Signal, start: float, end: float) -> Signal:
    inside = (signal.times >= start - INSTANT_S) & (signal.times <= end + INSTANT_S)
    if not inside.any() or np.ptp(signal.values[inside]) > 0 or np.count_nonzero(~inside) < 2:
        return signal
    return Signal(signal.times[~inside], signal.values[~inside])


def _without_stalls(distance: Signal) -> Signal:
    """Range without the stale values that fill in for a few lost packets. They become a short, allowed gap."""
    steps, kept = np.abs(np.diff(distance.values)), np.ones(len(distance), dtype=bool)
    for first, last in stretches(steps == 0):
        if first > 0 and last < len(steps) and steps[last] > 1.5 * steps[first - 1] > 1.5 * _MOVING_M:
            kept[first + 1 : last + 1] = distance.times[last + 1] - distance.times[first] > _LONGEST_STALL_S + INSTANT_S
    return distance if kept.all() else Signal(distance.times[kept], distance.values[kept])


def _updates(signal: Signal) -> Signal | None:
    """For a slow channel that is repeated in a fast log, the samples in which it was updated. None for any other.

    Read as it stands, such a staircase is late by half a step on average. A coarsely rounded channel also repeats its
    values, but it moves by one count at a time, and at irregular moments.
    """
    changes = np.flatnonzero(np.diff(signal.values)) + 1
    if len(changes) < _FEWEST_UPDATES:
        return None
    rows = np.diff(changes).astype(float)
    typical = median(rows)
    usual = float(rows[rows <= max(1.5 * typical, typical + 1)].mean())
    if usual < _FEWEST_ROWS_AN_UPDATE or usual * signal.step > _SLOWEST_UPDATE_S:
        return None
    sizes = np.abs(signal.values[changes] - signal.values[changes - 1])
    many_counts = median(sizes) > 3 * sizes.min()
    regular = typical >= 2 and quantile(rows, 0.02) >= 2 and np.mean(np.abs(rows - typical) <= 1) >= _REGULAR_SHARE
    if not (many_counts or (regular and usual * signal.step <= _SLOWEST_REGULAR_S)):
        return None
    # Where the value stays the same for longer, the updates went on. Leaving them out would make a gap.
    kept = np.r_[0, changes, len(signal)]
    long_holds = np.flatnonzero(np.diff(kept) > 1.75 * usual)
    unchanged = [
        np.linspace(first, after, round((after - first) / usual), endpoint=False).round()
        for first, after in zip(kept[long_holds], kept[long_holds + 1], strict=True)
    ]
    # The first row repeats an update from before the recording, whose time is not known.
    skipped = 0 if kept[1] >= int(usual) else 1
    indices = np.unique(np.concatenate([kept[skipped:-1], *unchanged])).astype(int)
    return Signal(signal.times[indices], signal.values[indices])
