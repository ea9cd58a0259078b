"""What a detector reports of one channel."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from analysis.core.signals import Signal


@dataclass(frozen=True)
class Episode:
    """One alert, from its onset to the end of its last pulse. `threshold` is on the detector's 0 to 1 trace."""

    onset: float
    end: float
    threshold: float = 0.5
    doubt: str = ""


@dataclass(frozen=True)
class Detection:
    """What a detector found in one channel: its trace from 0 to 1, the alerts, and `suspects` too weak to count."""

    trace: Signal | None
    episodes: tuple[Episode, ...] = ()
    suspects: tuple[Episode, ...] = ()


def merged(pulses: Iterable[Episode], pause_s: float) -> tuple[Episode, ...]:
    """Merge pulses, given in order of time, into one episode wherever the pause is at most `pause_s` seconds."""
    episodes: list[Episode] = []
    for pulse in pulses:
        if episodes and pulse.onset - episodes[-1].end <= pause_s:
            episodes[-1] = replace(episodes[-1], end=max(pulse.end, episodes[-1].end))
        else:
            episodes.append(pulse)
    return tuple(episodes)
