"""LabVIEW's measurement text (LVM): a file header, then segments that may each have a header of their own.

The file has one column of times, one for each channel, or none. It is rewritten line by line into a plain table in
which every channel has its times.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import date
from functools import partial

from analysis.core.errors import InputError
from analysis.readers.cells import is_number, key_of, name_and_unit
from analysis.readers.logfile import Heading, LogFile
from analysis.readers.text.decoding import Text, rewritten, trimmed
from analysis.readers.text.rows import Layout, table_log

_MARK, _TIMES = "LabVIEW Measurement", "X_Value"
_END_OF_HEADER = "***End_of_Header***"
_SAME_START_S = 0.005
# Delta_X is written with six decimals, which below this can be wrong by more than a thousandth.
_SHORTEST_EXACT_STEP_S = 5e-4


def recognize(head: Sequence[str]) -> bool:
    """Return whether a text's first lines are those of an LVM file."""
    has_names = any(line.startswith(_TIMES) for line in head)
    return any(line.startswith(_END_OF_HEADER if has_names else _MARK) for line in head)


@dataclass
class _Segment:
    """The rows of a segment's header by their first cell. Each has a channel's entry in that channel's column."""

    rows: dict[str, list[str]] = field(default_factory=dict)

    def text(self, key: str, column: int) -> str:
        cells = self.rows.get(key, [])
        return cells[column].strip() if column < len(cells) else ""

    def number(self, key: str, column: int) -> float:
        return _number(self.text(key, column))

    def stamp(self, column: int) -> float:
        """When the channel's segment began, in seconds, or NaN."""
        with suppress(ValueError, OverflowError):
            year, month, day = map(int, self.text("Date", column).split("/"))
            hours, minutes, seconds = map(_number, self.text("Time", column).split(":"))
            return ((date(year, month, day).toordinal() * 24 + hours) * 60 + minutes) * 60 + seconds
        return math.nan

    def heading(self, column: int) -> Heading:
        name, unit = self.text(_TIMES, column) or f"column {column + 1}", self.text("Y_Unit_Label", column)
        return Heading(name, unit) if unit else Heading(*name_and_unit(name))

    @property
    def channels(self) -> list[int]:
        names = trimmed(self.rows[_TIMES])
        names = names[:-1] if names[-1] == "Comment" else names
        return [at for at, name in enumerate(names) if name != _TIMES]


@dataclass(frozen=True)
class _Clock:
    """The times of `channels`: in the file's column `source`, or else counted from X0 by Delta_X."""

    source: int | None
    channels: list[int]


def read(text: Text, head: Sequence[str], format: str) -> LogFile:
    """Open an LVM file. Its time columns are all called X_Value, so the result's `clocks` gives each channel's."""
    delimiter = next((line[len(_TIMES) :][:1] for line in head if line.startswith(_TIMES)), "") or "\t"
    first = _Segment()
    for line in head:
        cells = line.split(delimiter)
        first.rows[cells[0]] = cells
        if cells[0] == _TIMES:
            break
    if _TIMES not in first.rows or not first.channels:
        cause = f"the file lacks the row of names that starts with {_TIMES} and may be cut short; copy it again"
        raise InputError(cause, text.file, "header")
    line_number, clocks = head.index(line) + 1, _clocks(first, text.file)

    headings: list[Heading] = []
    clock_of: dict[int, int] = {}
    for clock in clocks:
        own = len(headings)
        headings += [Heading(_TIMES, _time_unit(first, clock.channels[0])), *map(first.heading, clock.channels)]
        clock_of |= dict.fromkeys(range(own, len(headings)), own)
    table = Text(text.file, partial(_blocks, text, delimiter, first, clocks, line_number))
    log = table_log(table, "lvm", headings, Layout("\t", line_number + 1, len(headings)), f"line {line_number}")
    log.notes.extend(_timing_notes(first, clocks))
    return replace(log, clocks=clock_of)


def _clocks(segment: _Segment, file: str) -> list[_Clock]:
    kind, channels = segment.text("X_Columns", 1).casefold(), segment.channels
    if segment.rows[_TIMES].count(_TIMES) > 1:
        return [_Clock(column - 1, [column]) for column in channels]
    by_timing: dict[tuple[str, str], list[int]] = {}
    for column in channels:
        timing = segment.text("X0", column), segment.text("Delta_X", column)
        by_timing.setdefault(timing if all(timing) else next(iter(by_timing), timing), []).append(column)
    # A single column of times is that of the first channel.
    clocks = [_Clock(None if at or kind == "no" else 0, group) for at, group in enumerate(by_timing.values())]
    if any(clock.source is None and not segment.number("Delta_X", clock.channels[0]) > 0 for clock in clocks):
        raise InputError("the file has neither a time column nor a Delta_X; save it with an X column", file, "header")
    return clocks


def _time_unit(segment: _Segment, column: int) -> str:
    dimension = segment.text("X_Dimension", column)
    return segment.text("X_Unit_Label", column) or ("s" if key_of(dimension) in ("", "time") else dimension)


def _timing_notes(segment: _Segment, clocks: list[_Clock]) -> Iterator[str]:
    for clock in clocks:
        if clock.source is None and (step := segment.number("Delta_X", clock.channels[0])) < _SHORTEST_EXACT_STEP_S:
            yield f"its times are counted from a Delta_X of {step:f} s, which may be rounded. Save it with an X column."
    stamps = [segment.stamp(column) for column in segment.channels]
    if (apart := max(stamps) - min(stamps)) > _SAME_START_S:
        yield f"its channels state start times up to {apart:.3f} s apart, but were timed by their X values alone."


def _blocks(text: Text, delimiter: str, first: _Segment, clocks: list[_Clock], names_line: int) -> Iterator[str]:
    return rewritten(text, _Rewriter(text.file, delimiter, first, clocks, names_line).rewrite).blocks()


class _Rewriter:
    """Turns a row of samples into each clock's time and its channels, and any other line into a blank one."""

    def __init__(self, file: str, delimiter: str, first: _Segment, clocks: list[_Clock], names_line: int) -> None:
        self.file, self.delimiter, self.first, self.clocks, self.names_line = file, delimiter, first, clocks, names_line
        self.segment, self.channels = _Segment(dict(first.rows)), first.channels
        self.line = self.row = 0
        self.is_special = False
        self.offset = 0.0
        self.first_time = self.last_time = math.nan

    def rewrite(self, line: str) -> str:
        self.line += 1
        cells = line.split(self.delimiter)
        if cells[0] in ("***Start_Special***", "***End_Special***"):
            self.is_special = cells[0] == "***Start_Special***"
        if self.line <= self.names_line or self.is_special or not any(map(str.strip, cells)):
            return ""
        if cells[0].strip() and not is_number(cells[0]) and not cells[0][0].isdigit():
            self._read_header(cells)
            return ""
        return self._samples([cell.replace(",", ".") for cell in cells[: self.channels[-1] + 1]])

    def _read_header(self, cells: list[str]) -> None:
        self.segment.rows[cells[0]] = cells
        if cells[0] == "X0":
            self.row = 0

    def _samples(self, cells: list[str]) -> str:
        if not self.row:
            self._start_segment(cells)
        missing = [column for column in self.channels if column >= len(cells)]
        if missing and all(self._has_ended(column) for column in missing):
            cells += [""] * (missing[-1] + 1 - len(cells))
        written = []
        for clock in self.clocks:
            time = self._time(clock, cells)
            if clock is self.clocks[0] and not math.isnan(time):
                self.last_time = time
            written.append("" if math.isnan(time) else f"{time + self.offset:.9f}")
            written += [cells[column] for column in clock.channels if column < len(cells)]
        self.row += 1
        return "\t".join(written)

    def _has_ended(self, column: int) -> bool:
        """Whether a channel has fewer samples than others of its segment, and they are all read."""
        counts = [self.segment.number("Samples", each) for each in self.channels]
        return self.segment.number("Samples", column) <= self.row < max(counts)

    def _time(self, clock: _Clock, cells: list[str]) -> float:
        if clock.source is not None:
            return _number(cells[clock.source]) if clock.source < len(cells) else math.nan
        column = clock.channels[0]
        start = self.segment.number("X0", column) if self.segment.text("X0", column) else 0
        return start + self.row * self.segment.number("Delta_X", column)

    def _start_segment(self, cells: list[str]) -> None:
        if list(map(self.segment.heading, self.segment.channels)) != list(map(self.first.heading, self.channels)):
            cause = "this segment has different channels or units from the first; save each as a separate file"
            raise InputError(cause, self.file, f"line {self.line}")
        time, column = self._time(self.clocks[0], cells), self.channels[0]
        if math.isnan(self.first_time):
            self.first_time = time
        elif time <= self.last_time and (later := self.segment.stamp(column) - self.first.stamp(column)) > 0:
            self.offset = self.first_time + later - time  # Each segment counts from its own date and time.


def _number(cell: str) -> float:
    try:
        return float(cell.replace(",", "."))
    except ValueError:
        return math.nan
