"""Delimited text from a logger: where its names, units and rows are."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

from analysis.channels import CHANNELS
from analysis.errors import InputError
from analysis.readers import limits
from analysis.readers.cells import bare_unit, is_units_row, key_of, name_and_unit, with_unit_below
from analysis.readers.clock import time_column
from analysis.readers.logfile import Heading, LogFile
from analysis.readers.rows import Layout, is_value, table_log
from analysis.readers.text import DELIMITERS, Text, split_rows, trimmed

_POINTS = re.compile(r"\s*Points\s*=\s*(\d{1,12})\b", re.IGNORECASE)
_CONTROLDESK_DATA = "trace_values"


@dataclass(frozen=True)
class _Header:
    """`data` is the first row under it, which is on `first_line`."""

    delimiter: str
    line: int
    names: list[str]
    units: list[str]
    first_line: int
    data: list[str]

    @property
    def is_ours(self) -> bool:
        keys = {key_of(name_and_unit(name)[0]) for name in self.names}
        return "time" in keys and not keys.isdisjoint(CHANNELS)

    @property
    def rank(self) -> tuple[bool, int, int]:
        """Lines of metadata look like small tables, so the widest that fits its rows is the header."""
        return len(trimmed(self.data)) <= len(self.names) <= len(self.data), sum(map(bool, self.names)), -self.line


def delimited_log(text: Text, head: Sequence[str], format: str) -> LogFile | None:
    """None if the text has no table of numbers."""
    if any(_CONTROLDESK_DATA in line for line in head) and (log := _controldesk(text, head, format)):
        return log
    header = _best_header(head, text.file)
    if header is None:
        return None
    place = f"line {header.line}"
    try:
        headings = [
            Heading(*with_unit_below(name or f"column {index + 1}", unit), name)
            for index, (name, unit) in enumerate(zip_longest(header.names, header.units, fillvalue=""))
        ]
    except ValueError as error:
        raise InputError(str(error), text.file, place) from error
    time = time_column([heading.name for heading in headings])
    valued = [index for index, cell in enumerate(header.data[: len(headings)]) if is_value(cell)]
    above = split_rows(head[: header.first_line - 1], header.delimiter, text.file, strict=False)
    promises = (int(found[1]) for line in head[: header.line] if (found := _POINTS.match(line)))
    layout = Layout(
        header.delimiter,
        header.first_line,
        len(headings),
        key=time if time in valued else min(valued, default=0),
        repeated=tuple(trimmed(cells) for line, cells in above if line >= header.line or not any(map(is_value, cells))),
        promised=next(promises, None),
    )
    return table_log(text, format, headings, layout, place)


def _best_header(head: Sequence[str], file: str) -> _Header | None:
    found = []
    for delimiter in (each for each in DELIMITERS if any(each in line for line in head)):
        for header in _headers(head, delimiter, file):
            if header.is_ours:
                return header
            if header.data:
                found.append(header)
    return max(found, key=lambda header: header.rank, default=None)


def _headers(head: Sequence[str], delimiter: str, file: str) -> Iterator[_Header]:
    """Every row of names that has numbers under it, or nothing at all."""
    above: list[tuple[int, list[str]]] = []
    for line, cells in split_rows(head, delimiter, file, strict=False):
        limits.require_count(len(written := trimmed(cells)), limits.MOST_CHANNELS, "channels", file)
        if not any(map(is_value, written)) or (above and is_units_row(written)):
            above += [(line, written)] * (sum(map(bool, written)) > 1 or is_units_row(written))
        elif above:
            yield _header(delimiter, above, line, cells)
            above = []
        elif (alone := _Header(delimiter, line, written, [], line + 1, [])).is_ours:
            yield alone  # One of its columns has a number for a name.
    if above:
        yield _header(delimiter, above, len(head) + 1, [])


def _header(delimiter: str, above: list[tuple[int, list[str]]], first_line: int, data: list[str]) -> _Header:
    """Among lines of text, the names are ours or else the last of the longest; units may come after them."""
    headers = [_Header(delimiter, line, cells, [], first_line, data) for line, cells in above]
    named = [each for each in headers if each is headers[0] or not is_units_row(each.names)]
    header = max(named, key=lambda each: (each.is_ours, sum(map(bool, each.names)), each.line))
    under = [each for each in headers if each.line > header.line and each.names != header.names]
    units = next((each for each in under if is_units_row(each.names) and len(each.names) <= len(header.names)), None)
    # Rows of text between the names and the numbers may be damaged data, which the body must see.
    return replace(header, units=units.names if units else [], first_line=(units or header).line + 1)


def _controldesk(text: Text, head: Sequence[str], format: str) -> LogFile | None:
    """Each row starts with what it holds: `path`, perhaps `name` and `unit`, and then `trace_values`."""
    for delimiter in DELIMITERS:
        rows: dict[str, list[str]] = {}
        for line, cells in split_rows(head, delimiter, text.file, strict=False):
            cells = trimmed(cells)
            if _CONTROLDESK_DATA in cells and "path" in rows:
                skipped = cells.index(_CONTROLDESK_DATA) + 1
                headings = _controldesk_headings(rows, len(cells) - skipped, text.file, line)
                layout = Layout(delimiter, line, len(cells), key=skipped, skipped=skipped)
                return table_log(text, format, headings, layout, f"line {line}")
            for label in {"path", "name", "unit"}.intersection(cells[:2]):
                rows[label] = cells[cells.index(label) + 1 :]
    return None


def _controldesk_headings(rows: dict[str, list[str]], count: int, file: str, line: int) -> list[Heading]:
    columns = list(zip_longest(rows["path"], rows.get("name", ()), rows.get("unit", ()), fillvalue=""))
    if len(columns) == count - 1 and any(columns[0][:2]):
        columns.insert(0, ("", "", ""))  # The time comes first, and has no path.
    if len(columns) != count:
        raise InputError(f"the row has {count} values, but there are {len(columns)} paths", file, f"line {line}")
    return [
        Heading("/".join(filter(None, (path, name))) or ("Time" if at == 0 else f"column {at + 1}"), bare_unit(unit))
        for at, (path, name, unit) in enumerate(columns)
    ]
