"""Delimited text from a logger: where its names, units and rows are."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import zip_longest

from analysis.core.errors import InputError
from analysis.readers.cells import bare_unit, with_unit_below
from analysis.readers.clock import time_column
from analysis.readers.logfile import Heading, LogFile
from analysis.readers.text.aligned import with_tabs
from analysis.readers.text.decoding import DELIMITERS, Text, split_rows, trimmed
from analysis.readers.text.header_rows import Header, best_header, possible_headers
from analysis.readers.text.rows import Layout, is_value, table_log

_POINTS = re.compile(r"\s*Points\s*=\s*(\d{1,12})\b", re.IGNORECASE)
_CONTROLDESK_DATA = "trace_values"
_LINES_OF_PLAIN_HEADER = 40
_LINES_WITH_EVENTS = 10_000


def recognize(head: list[str]) -> bool:
    """Return True: delimited text has no mark of its own, so any text is tried."""
    return True


def read(text: Text, head: Sequence[str], format: str) -> LogFile | None:
    """Open the table of numbers in a text whose first lines are `head`, or return None if it has none."""
    if any(_CONTROLDESK_DATA in line for line in head) and (log := _controldesk(text, head, format)):
        return log
    # The plain form shows at once, which saves splitting the other lines.
    header = best_header(head[:_LINES_OF_PLAIN_HEADER], text.file)
    if not (header and header.is_ours and len(header.rows) > _LINES_OF_PLAIN_HEADER / 2):
        header = best_header(head, text.file)
    if header and header.lists_events:
        header = best_header(head := text.head(_LINES_WITH_EVENTS), text.file)
    if not (header and (header.is_ours or len(header.rows) > len(head) / 2)):
        for tabbed in with_tabs(text, head):
            aligned = best_header(tabbed.head(), text.file, "\t")
            if aligned and aligned.fits and (header is None or _outweighs(aligned, header)):
                return _log(tabbed, tabbed.head(), format, aligned)
    return _log(text, head, format, header) if header else None


def _outweighs(aligned: Header, delimited: Header) -> bool:
    """Whether the delimited table is only metadata above the aligned one."""
    return aligned.count > delimited.count and (aligned.line > delimited.line or not delimited.fits)


def possible_logs(text: Text, format: str) -> Iterator[LogFile]:
    """Yield the text as it reads with each row that could be its header."""
    head = text.head()
    for header in possible_headers(head, text.file):
        with suppress(InputError):
            yield _log(text, head, format, header)


def _log(text: Text, head: Sequence[str], format: str, header: Header) -> LogFile:
    place = f"line {header.line}"
    names = header.names.cells[: header.width] if header.names else [""] * header.width
    try:
        headings = [
            Heading(*with_unit_below(name or f"column {index + 1}", unit), name)
            for index, (name, unit) in enumerate(
                zip_longest(names, header.units.cells[: header.width] if header.units else (), fillvalue="")
            )
        ]
    except ValueError as error:
        raise InputError(str(error), text.file, place) from error
    time = time_column([heading.name for heading in headings])
    valued = [index for index in header.valued if index < len(headings)]
    above = split_rows(head[: header.first_line - 1], header.delimiter, text.file, strict=False)
    promises = (int(found[1]) for line in head[: header.line] if (found := _POINTS.match(line)))
    layout = Layout(
        header.delimiter,
        header.first_line,
        len(headings),
        key=time if time in valued else min(valued, default=0),
        repeated=tuple(trimmed(cells) for line, cells in above if line >= header.line or not any(map(is_value, cells))),
        promised=next(promises, None),
        spare=header.spare,
    )
    log = table_log(text, format, headings, layout, place)
    return log if header.names else replace(log, likely_time=_rising_column(header))


def _rising_column(header: Header) -> int | None:
    """In a table without names, the first column that looks like seconds or a time of day, and not like a count."""
    for index in header.valued:
        cells = [row.cell(index).replace(",", ".") for row in header.rows[:50]]
        if all(":" in cell for cell in cells):
            return index
        with suppress(ValueError):
            times = list(map(float, cells))
            if times == sorted(set(times)) and not all(time.is_integer() for time in times):
                return index
    return None


def _controldesk(text: Text, head: Sequence[str], format: str) -> LogFile | None:
    """Open a dSPACE ControlDesk export, whose rows are labeled `path`, `name`, `unit` and `trace_values`."""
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
