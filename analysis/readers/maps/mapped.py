"""A logger's file, read through a map into our channels."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from analysis.core import units
from analysis.core.channels import CHANNELS, Form
from analysis.core.errors import InputError
from analysis.core.recording import Recording
from analysis.core.signals import Array, Mask, Signal, median
from analysis.core.tracks import position_channels
from analysis.readers import clock
from analysis.readers.cells import is_number, is_unit, not_a_number, same_unit, wrong_unit, yes_or_no
from analysis.readers.files import size_limits
from analysis.readers.gps_time import GpsClock
from analysis.readers.logfile import LogFile, Series, folded
from analysis.readers.maps.channel_map import TIME, ChannelMap, ColumnMap, NeedsMap, column_index
from analysis.readers.maps.repeats import Timeline, timeline

RTK_FIXED = "RTK fixed"
# Loggers write the largest float where they have no value, and sums of those would overflow.
_NO_VALUE_FROM = 1e30
_MOST_PEDAL_TRAVEL = 1.1
# An on/off line: the least swing that is held, and a logic level, which a single sample must swing by.
# Without a unit the line may be a 0 or 1 with noise on it.
_LEAST_SWING_V = 0.8
_LOGIC_HIGH_V = 2.0
_LEAST_ONE = 0.9
_NOTED_SWING_V = 0.5
# As a multiple of the usual change between two samples.
_ABOVE_NOISE = 6
_FEWEST_FOR_NOISE = 20


@dataclass(frozen=True, eq=False)
class Part:
    """One file of a run, timed from its first sample, at which its own clock read `origin`.

    That clock may be stated to keep `gps` time or `utc`. A file `of_either_vehicle` is read as the SV's at first.
    """

    recording: Recording
    origin: float | None = None
    time_of_day: bool = False
    map: ChannelMap | None = None
    gps: GpsClock | None = None
    utc: bool = False
    of_either_vehicle: bool = False


def read_mapped(log: LogFile, channel_map: ChannelMap) -> Part:
    """Read a file's mapped columns as channels in SI units, timed in seconds from its first sample."""
    with np.errstate(over="ignore", invalid="ignore"):
        return _Reading(log, channel_map).part()


class _Reading:
    def __init__(self, log: LogFile, channel_map: ChannelMap) -> None:
        self.log, self.map = log, channel_map
        self.indices = {column: self._index(column) for column in channel_map.columns}
        own_clocks = (log.clocks.get(index, index) for index in self.indices.values())
        self.series = log.read([*self.indices.values(), *own_clocks])
        self.clocks: dict[int, Timeline] = {}
        self.time_of_day = False
        self.scale = ""
        self.notes: list[str] = []

    def _index(self, column: str) -> int:
        if (index := column_index(self.log.headings, column)) is None:
            raise InputError(
                f"the file has no column {column!r}, which {self.map.title} names", self.log.file, self.log.place
            )
        return index

    def _error(self, index: int, cause: str, at: int) -> InputError:
        return self.log.error(cause, index, self.series[index], at)

    def part(self) -> Part:
        mapped = {name: column for name, column in self.map.channels.items() if name != TIME}
        if max(map(len, self.series.values()), default=0) < 2:
            raise InputError("there are fewer than two rows of data under the header", self.log.file, self.log.place)
        found = {name: self._signal(name, column) for name, column in mapped.items()}
        # A column that starts late must not move the file's start, to which other files are aligned.
        firsts = [float(np.nanmin(each.times)) for each in self.clocks.values()]
        own_clock = self.log.start is not None and not self.clocks and not self.map.rate_hz
        origin = self.log.start if own_clock and self.log.start is not None else min(firsts, default=0.0)
        found |= _surveyed(found)
        channels = {name: Signal(s.times - origin, s.values, s.labels) for name, s in found.items() if len(s) > 1}
        for signal in channels.values():
            size_limits.require_duration(signal.end, self.log.file)
        empty = (f"{self.log.file}: the column {mapped[n].column} holds no data." for n in found if n not in channels)
        notes = (f"{self.log.file}: {note}" for note in dict.fromkeys([*self.log.notes, *self.notes]))
        recording = Recording(channels, (self.log.file,), notes=(*empty, *notes, *self._overruled_units()))
        if own_clock:
            return Part(recording, origin + self.log.epoch, gps=self.log.gps)
        return Part(
            recording,
            origin,
            self.time_of_day,
            gps=GpsClock() if self.scale == clock.GPS else None,
            utc=self.scale == clock.UTC,
        )

    def _overruled_units(self) -> Iterator[str]:
        for column in self.map.channels.values():
            stated = self.log.headings[self.indices[column.column]].unit
            if column.unit and is_unit(stated) and column.scale == 1 and not same_unit(column.unit, stated):
                conflict = f"{column.column} is in {stated}, but {self.map.title} takes it as {column.unit}"
                # Only a map that was made for these very columns can know better than the file.
                if not self.map.signature:
                    raise InputError(conflict, self.log.file, self.log.place)
                yield f"{self.log.file}: {conflict}."

    def _signal(self, name: str, column: ColumnMap) -> Signal:
        index, form = self.indices[column.column], CHANNELS[name].form
        series = self.series[index]
        labels: tuple[str, ...] = ()
        if form is Form.TEXT:
            values, labels = _states(series)
            if (codes := self.map.rtk_fixed) and labels and _are_codes_for_words(codes, series):
                ignored = f"{self.map.title} gives codes for RTK fixed, but {column.column} holds words"
                self.notes.append(f"{ignored}, so it was read by its words.")
            elif codes:
                fixed = set(values[_among(series, codes)].tolist())
                labels = tuple(RTK_FIXED if at in fixed else f"not fixed ({label})" for at, label in enumerate(labels))
        elif form is Form.SWITCH:
            values = self._switch(index, column)
        else:
            values = self._measured(name, index, column)
        if not np.isfinite(values).any():
            return Signal(np.empty(0), np.empty(0))
        rows = self._timeline(index, column)
        times = rows.times
        if rows.notes:
            self.notes += rows.notes
            values = np.where(rows.kept, values, np.nan)
        if (untimed := np.isfinite(values) & ~np.isfinite(times)).any():
            raise self._error(self._clock_index(column, index), "the row has no time", int(np.argmax(untimed)))
        return Signal.of_finite(times, values, labels)

    def _numbers(self, index: int) -> Array:
        series = self.series[index]
        values = np.where(np.abs(series.values) < _NO_VALUE_FROM, series.values, np.nan)
        if series.words is not None and (text := (series.words != "") & np.isnan(series.values)).any():
            at = int(np.argmax(text))
            raise self._error(index, not_a_number(series.written(at)), at)
        return values

    def _measured(self, name: str, index: int, column: ColumnMap) -> Array:
        channel, values, words = CHANNELS[name], self._numbers(index), self.series[index].words
        if channel.form is Form.MEASURED and words is not None:
            values[words != ""] = np.nan  # A code such as "not available" is no measurement.
        values = values * (column.sign * column.scale) + column.offset
        if channel.form is not Form.MEASURED or not np.isfinite(values).any():
            return values
        heading = self.log.headings[index]
        written = column.unit or heading.unit
        if not written or (unit := channel.quantity.parse_unit(written)) is None:
            cause = wrong_unit(written, channel.quantity)
            advice = f"write it as in '{name} [{channel.quantity.us.symbol}]', or give it in a channel map"
            raise NeedsMap.of(self.log, f"column {heading.in_full or heading.name!r} {cause}; {advice}")
        values = unit.to_stored(values)
        if channel.quantity is units.SHARE and (over := values > _MOST_PEDAL_TRAVEL).any():
            cause = "that is more than the pedal's full travel; if it is a percentage, give the unit [%]"
            raise self._error(index, cause, int(np.argmax(over)))
        return values

    def _switch(self, index: int, column: ColumnMap) -> Array:
        """1 where on and 0 where off, from codes, words, states or a voltage."""
        series = self.series[index]
        if column.on:
            known, on = np.isfinite(_states(series)[0]), _among(series, column.on)
        else:
            values = series.values * column.scale + column.offset
            if series.words is not None:
                values = self._worded(index, series.words, values)
            known = np.isfinite(values)
            unit = (column.unit or self.log.headings[index].unit).lower()
            if unit == "mv" and column.scale == 1:
                values = values / 1000
            on = np.abs(values) > 0.5
            if (values[known] != np.round(values[known])).any():
                on[known] = self._high(column, values[known], in_volts=unit in ("v", "mv"))
        return np.where(known, on != (column.sign < 0), np.nan)

    def _high(self, column: ColumnMap, volts: Array, in_volts: bool) -> Mask:
        """Return where a voltage is at the higher of its two levels, by a threshold midway between their medians.

        An idle line has only noise, around any level, so the swing must be large enough to count as switching.
        """
        levels = np.abs(volts)
        noise = _ABOVE_NOISE * median(np.abs(np.diff(volts))) if len(volts) > _FEWEST_FOR_NOISE else 0
        if len(levels) > 1:
            # Levels that two samples in a row hold, so that a spike sets neither.
            lower, upper = np.minimum(levels[1:], levels[:-1]), np.maximum(levels[1:], levels[:-1])
            high = levels > (lower.max() + upper.min()) / 2
            if lower.max() > upper.min():
                off, on = median(levels[~high]), median(levels[high])
                if on - off >= max(_LEAST_SWING_V, noise):
                    return levels > (off + on) / 2
        rest = median(levels)
        away = np.abs(levels - rest)
        is_one = not in_volts and rest > _LEAST_ONE
        pulses = away >= max(_LOGIC_HIGH_V if in_volts else _LEAST_ONE, noise)
        if not pulses.any() and away.max() > _NOTED_SWING_V:
            moves = f"{column.column} moves by {away.max():.2f}, too little or too briefly to count as switching"
            self.notes.append(f"{moves}.")
        return np.where(pulses, levels > rest, rest >= _LOGIC_HIGH_V or is_one)

    def _worded(self, index: int, words: np.ndarray, values: Array) -> Array:
        states = {word: yes_or_no(word) for word in dict.fromkeys(words) if word}
        for word, state in states.items():
            named = words == word
            if state is not None:
                values = np.where(named, float(state), values)
            # Of "off", "ready" and "warning", nothing says which count as on; a lone named state has its number.
            elif len(states) > 2 or not np.isin(values[named], (0, 1)).all():
                cause = f"{word[:60]!r} is neither on nor off; a channel map can list the values that mean on"
                raise self._error(index, cause, int(np.argmax(named)))
        return values

    def _clock_index(self, column: ColumnMap, otherwise: int) -> int:
        time = self.map.channels.get(TIME)
        index = self.indices.get(column.time or (time.column if time else ""), otherwise)
        # Naming one of a file's several columns of times stands for each column's own.
        if not column.time and index in self.log.clocks.values():
            return self.log.clocks[self.indices[column.column]]
        return index

    def _timeline(self, index: int, column: ColumnMap) -> Timeline:
        series, time = self.series[index], self.map.channels.get(TIME)
        if time:
            own = self._clock_index(column, index)
            if own not in self.clocks:
                self.clocks[own] = self._clock(own, time)
            if (count := len(self.clocks[own].times)) != len(series):
                cause = f"{column.column!r} has {len(series)} samples, but its time has {count}"
                raise InputError(cause, self.log.file, self.log.place)
            return self.clocks[own]
        if self.map.rate_hz:
            return Timeline(np.arange(len(series)) / self.map.rate_hz, np.ones(len(series), dtype=bool))
        if series.times is None:
            raise NeedsMap.of(self.log, f"{column.column!r} has no times; {self.map.title} must give a time or a rate")
        return timeline(series.times, [series], Series(series.times), partial(self._error, index))

    def _clock(self, index: int, time: ColumnMap) -> Timeline:
        series, stated = self.series[index], self.log.headings[index].unit
        unit, make_error = time.unit or stated, partial(self._error, index)
        if series.words is None and not clock.is_hhmmss(unit) and units.TIME.parse_unit(unit) is None:
            cause = wrong_unit(unit, units.TIME)
            raise NeedsMap.of(self.log, f"column {time.column!r} {cause}; give s, ms or {clock.HHMMSS}")
        self.scale = clock.scale_of(unit) or clock.scale_of(stated)
        scaled = Series(series.values * time.scale + time.offset, words=series.words)
        times = clock.seconds(scaled, unit, make_error).copy()
        known = np.isfinite(times)
        if not known.any():
            raise make_error("the row has no time", 0)
        times[known] = clock.unwrapped(times[known])
        timed = (
            self.indices[each.column] for each in self.map.channels.values() if self._clock_index(each, -1) == index
        )
        rows = timeline(
            times, [self.series[at] for at in timed if len(self.series[at]) == len(times)], series, make_error
        )
        if clock.is_time_of_day(series, unit):
            self.time_of_day = True
        elif (at := clock.hhmmss_jump(times)) is not None:
            raise make_error(f"time jumps to {series.written(at)}; if it is a time of day, give the unit [hhmmss]", at)
        elif not stated and unit == "s" and known.sum() > 10 and (step := np.median(np.diff(times[known]))) >= 1:
            raise make_error(f"the rows are {step:g} s apart; if time is in milliseconds, give the unit [ms]", 1)
        return rows


def _surveyed(found: Mapping[str, Signal]) -> dict[str, Signal]:
    """A target's position that is written in only one row is a surveyed point, and holds for the whole file."""
    targets = (*position_channels("pov"), *position_channels("ped"))
    names = [name for name in targets if name in found and len(found[name]) == 1]
    times = max((signal.times for signal in found.values()), key=len, default=np.empty(0))
    return {name: Signal(times, np.full(len(times), found[name].values[0])) for name in names}


def _states(series: Series) -> tuple[Array, tuple[str, ...]]:
    """Each sample's index among the column's distinct words and codes."""
    words = [] if series.words is None else series.words.tolist()
    indices = {word: at for at, word in enumerate(filter(None, dict.fromkeys(words)))}
    values = np.array([indices.get(word, np.nan) for word in words], float) if words else np.full(len(series), np.nan)
    coded = np.isnan(values) & np.isfinite(series.values)
    codes, which = np.unique(series.values[coded], return_inverse=True)
    values[coded] = len(indices) + which
    return values, (*indices, *(f"{code:z.12g}" for code in codes))


def _are_codes_for_words(codes: Sequence[str], series: Series) -> bool:
    return all(map(is_number, codes)) and not np.isfinite(series.values).any()


def _among(series: Series, codes: Sequence[str]) -> np.ndarray:
    """Return where a column has one of the codes. They are not ranked: a code above RTK fixed may be a worse state."""
    found = np.isin(series.values, Series.of_cells(codes).values)
    if series.words is not None:
        wanted = set(map(folded, codes))
        named = {word: folded(word) in wanted for word in set(series.words)}
        found |= np.array([named[word] for word in series.words], dtype=bool)
    return found
