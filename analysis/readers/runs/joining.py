"""The files of one run, put on one clock."""

from collections.abc import Iterator, Sequence

from analysis.core.channels import CHANNELS
from analysis.core.errors import InputError
from analysis.core.recording import Recording
from analysis.core.signals import Signal
from analysis.readers.maps.mapped import Part
from analysis.readers.runs.shared_clock import clock_notes, offset_of, on_shared_clock, start_after
from analysis.readers.runs.vehicles import with_vehicles

_SAME_START_S = 0.005


def join(parts: Sequence[Part]) -> Recording:
    """Merge the files of one run into a recording whose time, in seconds, counts from the earliest sample.

    Raises InputError if two files have the same channel or do not overlap in time.
    """
    parts = with_vehicles(parts)
    shared = on_shared_clock(parts)
    # Files without that clock start with the logger that has the SV's speed.
    anchor = next((part for part in shared if "sv_speed" in part.recording), shared[0] if shared else None)
    starts = [start_after(part, anchor) if anchor and part in shared else offset_of(part) for part in parts]
    _require_overlap(parts, starts)

    channels: dict[str, Signal] = {}
    origins: dict[str, str] = {}
    for part, start in zip(parts, starts, strict=True):
        shift = start - min(starts)
        for name, signal in part.recording.channels.items():
            if name in channels:
                cause = f"{CHANNELS[name].label_and_name} is also in {origins[name]}; keep one of them"
                raise InputError(cause, _file(part))
            channels[name] = Signal(signal.times + shift, signal.values, signal.labels) if shift else signal
            origins[name] = _file(part)
    notes = [note for part in parts for note in part.recording.notes]
    notes += _assumptions(parts, starts, shared, anchor)
    return Recording(
        channels,
        tuple(map(_file, parts)),
        any(part.recording.simulated for part in parts),
        tuple(notes),
        {_file(part): part.map for part in parts if part.map},
    )


def _file(part: Part) -> str:
    return part.recording.files[0]


def _require_overlap(parts: Sequence[Part], starts: Sequence[float]) -> None:
    timed = [(start, part) for start, part in zip(starts, parts, strict=True) if part.recording.channels]
    latest, last = max(timed, key=lambda pair: pair[0], default=(0.0, None))
    for start, part in timed:
        if last and (end := start + max(signal.end for signal in part.recording.channels.values())) <= latest:
            cause = (
                f"it starts {latest - end:,.1f} s after {_file(part)} ends; check the clock and offset in their maps"
            )
            raise InputError(cause, _file(last), "time")


def _assumptions(
    parts: Sequence[Part], starts: Sequence[float], shared: Sequence[Part], anchor: Part | None
) -> Iterator[str]:
    if anchor:
        yield from clock_notes(shared, anchor)
    unstated = [part for part in parts if part not in shared and not offset_of(part)]
    if anchor and unstated:
        if any(abs(start) > _SAME_START_S for part, start in zip(parts, starts, strict=True) if part in shared):
            yield f"{' and '.join(map(_file, unstated))}: assumed to start with {_file(anchor)}."
        return
    clocks = {_file(part): part.origin for part in unstated if part.origin is not None}
    if clocks and max(clocks.values()) - min(clocks.values()) > _SAME_START_S:
        yield f"The clocks of {' and '.join(clocks)} start at different times; their first rows were aligned."
