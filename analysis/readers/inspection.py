"""What a logger's file holds, in its own names and units."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np

from analysis.core.errors import InputError
from analysis.core.signals import Array, Signal
from analysis.readers import clock
from analysis.readers.files.source import Source
from analysis.readers.formats.catalog import open_log
from analysis.readers.logfile import Heading, LogFile, Series

_PREVIEW_VALUES = 60
_FEW_VALUES = 12
_MOST_WORDS = 30


@dataclass(frozen=True)
class InspectedChannel:
    """A summary of one column, in the file's own unit.

    `samples` counts rows, empty cells included. `preview` is spread evenly over them, with None for no number.
    """

    name: str
    unit: str
    samples: int
    rate_hz: float | None = None
    min: float | None = None
    max: float | None = None
    preview: tuple[float | None, ...] = ()
    labels: tuple[str, ...] = ()


@dataclass(frozen=True)
class Inspection:
    """A summary of a file, from which a channel map is made.

    `signature` is the same for files with the same format, columns and units.

    A file that is `timed` times its channels itself. A map of any other names its column of times, or a rate.
    """

    format: str
    channels: tuple[InspectedChannel, ...]
    signature: str
    timed: bool = False


@dataclass
class _Summary:
    """Grows a piece at a time, so that no more than one piece of a large file is in memory."""

    count: int = 0
    low: float = np.inf
    high: float = -np.inf
    rate: float | None = None
    positions: list[Array] = field(default_factory=list)
    thinned: list[Array] = field(default_factory=list)
    numbers: set[float] = field(default_factory=set)
    words: dict[str, None] = field(default_factory=dict)

    def add(self, piece: Series) -> None:
        if self.rate is None and piece.times is not None:
            self.rate = _rate(piece.times)
        kept = np.linspace(0, len(piece) - 1, min(len(piece), _PREVIEW_VALUES)).round()
        self.positions.append(self.count + kept)
        self.thinned.append(piece.values[kept.astype(int)])
        self.count += len(piece)
        finite = np.isfinite(piece.values)
        self.low = min(self.low, float(piece.values.min(where=finite, initial=np.inf)))
        self.high = max(self.high, float(piece.values.max(where=finite, initial=-np.inf)))
        if piece.words is not None:
            finite &= piece.words == ""
            if len(self.words) <= _MOST_WORDS:
                self.words |= dict.fromkeys([word for word in dict.fromkeys(piece.words) if word][:_MOST_WORDS])
        # The first few samples spare most channels the sorting.
        for values in (piece.values[:100][finite[:100]], piece.values[finite]):
            if len(self.numbers) <= _FEW_VALUES:
                self.numbers.update(np.unique(values)[: _FEW_VALUES + 1].tolist())

    def channel(self, heading: Heading, rate: float | None) -> InspectedChannel:
        if not self.count:
            return InspectedChannel(heading.name, heading.unit, 0)
        wanted = np.linspace(0, self.count - 1, min(self.count, _PREVIEW_VALUES)).round()
        preview = np.concatenate(self.thinned)[np.searchsorted(np.concatenate(self.positions), wanted)]
        few = sorted(self.numbers) if len(self.numbers) <= _FEW_VALUES else []
        return InspectedChannel(
            heading.name,
            heading.unit,
            self.count,
            self.rate or rate,
            _finite(self.low),
            _finite(self.high),
            tuple(map(_finite, preview.tolist())) if self.low <= self.high else (),
            (*(word[:80] for word in list(self.words)[:_MOST_WORDS]), *(f"{number:z.12g}" for number in few)),
        )


def inspect(source: Source, longest_s: float | None = None) -> Inspection:
    """Read a logger's file and return each column's name, unit, rate in Hz, extremes and a preview.

    With `longest_s`, no more than that is read of a file that can be read by window, as audio can.
    """
    with open_log(source) as whole:
        log = whole.window(0, longest_s) if longest_s and whole.window else whole
        summaries = [_Summary() for _ in log.headings]
        clocks, rates = _clocks(log), dict[int, float | None]()
        for index, piece in log.pieces(range(len(summaries))):
            if clocks.get(index) == index and rates.get(index) is None:
                with suppress(InputError):  # A map will say what its times mean.
                    unit = log.headings[index].unit or "s"
                    rates[index] = _rate(clock.seconds(piece, unit, lambda cause, _: InputError(cause)))
            summaries[index].add(piece)
    timed = {
        index: rates.get(time) for index, time in clocks.items() if summaries[index].count == summaries[time].count
    }
    channels = tuple(summaries[index].channel(heading, timed.get(index)) for index, heading in enumerate(log.headings))
    return Inspection(log.format, channels, log.signature, log.start is not None)


def _clocks(log: LogFile) -> Mapping[int, int]:
    """For each column, the column that most likely holds its times."""
    if log.clocks or log.start is not None:
        return log.clocks
    named = clock.time_column([heading.name for heading in log.found])
    time = log.likely_time if named is None else named
    return {} if time is None else dict.fromkeys(range(len(log.found)), time)


def _rate(times: Array) -> float | None:
    times = times[:20_000][np.isfinite(times[:20_000])]
    with np.errstate(all="ignore"):
        times = np.unique(clock.unwrapped(times).clip(-1e15, 1e15).round(12))
    # Time stamps have rounding error, so the rate is rounded to six digits.
    return float(f"{1 / Signal(times, times).step:.6g}") if len(times) > 1 else None


def _finite(value: float) -> float | None:
    return value if np.isfinite(value) else None
