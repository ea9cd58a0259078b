"""A recording in the plain form: a CSV whose header is `name [unit]`."""

import numpy as np

from analysis import units
from analysis.channels import CHANNELS, Channel, Form
from analysis.errors import InputError
from analysis.readers.source import Source
from analysis.readers.table import MISSING, Column, Table, read_table, yes_or_no
from analysis.recording import Recording
from analysis.signals import Array, Signal

# The simulator writes this column, so that its files are known for what they are wherever they go.
SIMULATED_COLUMN = "simulated"
_MOST_LISTED = 8


def read_csv(source: Source) -> tuple[Recording, float]:
    """The recording, and what the file's own clock read at its first sample."""
    table = read_table(source, _is_header, "a time column and a channel, as in 'time [s],sv_speed [mph]',")
    if len(table.rows) < 2:
        raise table.header_error("there are fewer than two rows of data under the header")
    for cells, line in zip(table.rows, table.lines, strict=True):
        if len(cells) < len(table.columns):
            cause = f"the row has {len(cells)} cells, but the header has {len(table.columns)}: is the file cut short?"
            raise InputError(cause, source.name, f"line {line}")

    clock = _clock(table)
    times = clock - clock[0]
    found = {name: _signal(table, column, ch, times) for name, ch in CHANNELS.items() if (column := table.column(name))}
    channels = {name: signal for name, signal in found.items() if len(signal) > 1}
    notes = tuple(f"{source.name}: the column {name} holds no data." for name in found if name not in channels)
    # A misspelt optional channel, such as the abort brake, would otherwise go unnoticed.
    if unread := [c.heading for c in table.columns if c.key and c.key not in (*CHANNELS, "time", SIMULATED_COLUMN)]:
        listed = ", ".join(unread[:_MOST_LISTED]) + (" and more" if len(unread) > _MOST_LISTED else "")
        notes += (f"{source.name}: these columns are no channels, and were not read: {listed}.",)
    return Recording(channels, (source.name,), table.column(SIMULATED_COLUMN) is not None, notes), float(clock[0])


def _is_header(keys: set[str]) -> bool:
    return "time" in keys and not keys.isdisjoint(CHANNELS)


def _clock(table: Table) -> Array:
    column = table.column("time")
    assert column
    clock = table.numbers(column)
    if column.unit:
        clock = table.unit(column, units.TIME).to_stored(clock)
    if not np.isfinite(clock).all():
        raise table.error("the row has no time", int(np.argmin(np.isfinite(clock))), column)
    if (backwards := np.diff(clock) <= 0).any():
        row = int(np.argmax(backwards)) + 1
        cause = f"time must rise, but {table.cell(row, column)} follows {table.cell(row - 1, column)}"
        raise table.error(cause, row, column)
    return clock


def _signal(table: Table, column: Column, channel: Channel, times: Array) -> Signal:
    if channel.form is Form.TEXT:
        return _text(table, column, times)
    values = _switch(table, column) if channel.form is Form.SWITCH else table.numbers(column)
    if channel.form is Form.MEASURED and np.isfinite(values).any():
        values = table.unit(column, channel.quantity).to_stored(values)
        if channel.quantity is units.SHARE and (over := np.isfinite(values) & (values > 1.1)).any():
            cause = "that is more than the pedal's whole travel; if it is a percentage, give the unit [%]"
            raise table.error(cause, int(np.argmax(over)), column)
    return Signal.of_finite(times, values)


def _text(table: Table, column: Column, times: Array) -> Signal:
    labels, indices = np.unique([row[column.index].strip() for row in table.rows], return_inverse=True)
    missing = np.array([label.casefold() in MISSING for label in labels])
    return Signal.of_finite(times, np.where(missing[indices], np.nan, indices), tuple(map(str, labels)))


def _switch(table: Table, column: Column) -> Array:
    """1 where on and 0 where off, from words, states or a voltage."""
    states = [yes_or_no(table.cell(row, column)) for row in range(len(table.rows))]
    values = np.array([table.number(row, column) if on is None else on for row, on in enumerate(states)], dtype=float)
    known = np.abs(values[np.isfinite(values)])
    is_voltage = (known != np.round(known)).any()
    threshold = max(0.5, known.max() / 2) if is_voltage else 0.5
    return np.where(np.isfinite(values), np.abs(values) > threshold, np.nan)
