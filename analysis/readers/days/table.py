"""A table that people keep, such as a run sheet or a run log, from text or a workbook."""

import math
import re
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import zip_longest

from analysis.core.errors import InputError
from analysis.core.units import Quantity, Unit
from analysis.readers.cells import (
    MISSING,
    NUMBER,
    WITH_COMMA,
    bare_unit,
    is_number,
    is_unit,
    key_of,
    name_and_unit,
    not_a_number,
    plain_digits,
    same_unit,
    with_unit_below,
    wrong_unit,
)
from analysis.readers.days.merged_cells import fill_merged
from analysis.readers.files import size_limits
from analysis.readers.files.source import Source
from analysis.readers.formats.catalog import open_texts
from analysis.readers.text.decoding import DELIMITERS, Text, guessed_encoding, split_rows, trimmed

_HEADER_WITHIN_LINES = 100
_WITH_UNIT = re.compile(r"([+-]?[\d.,]+) *([^\d\s.,].{0,15})")

IsHeader = Callable[[set[str]], bool]
IsData = Callable[["Table", int], bool]


@dataclass(frozen=True)
class Column:
    """One column of a table. `key` is its name as `key_of` spells it."""

    index: int
    heading: str
    key: str
    unit: str


@dataclass(frozen=True)
class Table:
    """The rows of a run sheet or a run log, as text.

    `lines` holds each row's line in the file. `continued` has the line and column of cells merged with one above.
    """

    file: str
    header_line: int
    columns: tuple[Column, ...]
    rows: Sequence[Sequence[str]]
    lines: Sequence[int]
    continued: Collection[tuple[int, int]] = frozenset()
    guessed_encoding: str = ""

    def doubt_about(self, text: str) -> str:
        """A warning if some of the table's text may have been decoded wrongly, or else ""."""
        if not (self.guessed_encoding and any(letter.isalpha() and not letter.isascii() for letter in text)):
            return ""
        return (
            f"{self.file} does not state its encoding, and was read as {self.guessed_encoding}. If “{text[:40]}” is "
            "not what it says, save it as UTF-8 or XLSX."
        )

    def column(self, *keys: str) -> Column | None:
        """Return the column that has one of these keys, or None. Raises InputError if there are two."""
        found = [column for column in self.columns if column.key in keys]
        if len(found) > 1:
            raise self.header_error(f"{found[0].heading!r} and {found[1].heading!r} are the same column; keep one")
        return found[0] if found else None

    def header_error(self, cause: str) -> InputError:
        """Return an error that names the header's line."""
        return InputError(cause, self.file, f"line {self.header_line}")

    def error(self, cause: str, row: int, column: Column) -> InputError:
        """Return an error that names a cell's line and column."""
        return InputError(cause, self.file, f"line {self.lines[row]}, column {column.heading!r}")

    def cell(self, row: int, column: Column | None) -> str:
        """Return a cell's text, or "" if the row or the table has no such column."""
        cells = self.rows[row]
        return cells[column.index].strip() if column and column.index < len(cells) else ""

    def is_continued(self, row: int, column: Column | None) -> bool:
        """Return whether a cell is the lower part of a merged one."""
        return column is not None and (self.lines[row], column.index) in self.continued

    def unit(self, column: Column, quantity: Quantity) -> Unit:
        """Return the unit that a column states. It is never guessed: a missing or wrong one raises InputError."""
        unit = quantity.parse_unit(column.unit)
        if unit is None:
            cause = wrong_unit(column.unit, quantity)
            example = f"{column.key} [{quantity.us.symbol}]"
            raise self.header_error(f"column {column.heading!r} {cause}; write it as in {example!r}")
        return unit

    def number(self, row: int, column: Column | None) -> float | None:
        """Return a cell's number in the column's unit, or None for an empty or non-finite cell."""
        text = self.cell(row, column)
        if column is None or text.casefold() in MISSING:
            return None
        plain = plain_digits(text)
        if (split := _WITH_UNIT.fullmatch(plain)) and is_unit(column.unit) and is_unit(split[2]):
            if not same_unit(split[2], column.unit):
                raise self.error(f"{text!r} is not in the column's unit, {column.unit}", row, column)
            plain = split[1]
        if WITH_COMMA.fullmatch(plain) and not self._has_decimal_points:
            plain = plain.replace(",", ".")
        if not NUMBER.fullmatch(plain):
            raise self.error(not_a_number(text), row, column)
        return float(plain) if math.isfinite(float(plain)) else None

    def whole_number(self, row: int, column: Column) -> int:
        """Return a cell's run number. Raises InputError for anything else."""
        value = self.number(row, column) if is_number(self.cell(row, column)) else None
        if value is None or not value.is_integer() or not 0 <= value < 1e9:
            raise self.error(f"{self.cell(row, column)!r} is not a run number", row, column)
        return int(value)

    @cached_property
    def _has_decimal_points(self) -> bool:
        return any("." in cell and NUMBER.fullmatch(cell.strip()) for row in self.rows for cell in row)


def has_header(source: Source, is_header: IsHeader) -> bool:
    """Return whether a line near the top of a file is a header that `is_header` accepts."""
    with suppress(InputError), open_texts(source) as texts:
        return any(_header(text, is_header) for text in texts)
    return False


def read_table(
    source: Source, is_header: IsHeader, wanted: str, is_data: IsData, labels: Collection[str] = ()
) -> Table:
    """Read a table from the first line that `is_header` accepts to the last row that `is_data` accepts.

    `wanted` describes the header for messages. A merged cell applies to every cell that it covers, but one in a column
    of `labels` only to those below it.
    """
    with open_texts(source) as texts:
        found = [(text, header) for text in texts if (header := _header(text, is_header))]
        if not found:
            raise InputError(f"no header with {wanted} was found", source.name, "line 1")
        if len(found) > 1:
            raise InputError(f"several sheets have {wanted}; keep one of them", source.name, "sheets")
        table = _data(_table(found[0][0], *found[0][1], labels), is_data)
    with source.open() as stream:
        data = stream.read(size_limits.LARGEST_DOCUMENT_BYTES)
    # A workbook is binary, and states its own encoding.
    return table if b"\0" in data else replace(table, guessed_encoding=guessed_encoding(data))


def _header(text: Text, is_header: IsHeader) -> tuple[int, str] | None:
    """Its line and the delimiter."""
    head, found = text.head(_HEADER_WITHIN_LINES), []
    for delimiter in DELIMITERS:
        for line, cells in split_rows(head, delimiter, text.file, strict=False):
            if is_header({key_of(name_and_unit(cell)[0]) for cell in cells[: size_limits.MOST_CHANNELS]}):
                found.append((line, -len(cells), delimiter))
                break
    return (min(found)[0], min(found)[2]) if found else None


def _table(text: Text, header_line: int, delimiter: str, labels: Collection[str]) -> Table:
    whole = ""
    for block in text.blocks():
        size_limits.require_size(len(whole := whole + block), size_limits.LARGEST_DOCUMENT_BYTES, text.file)
    lines = whole.split("\n")[header_line - 1 :]
    (_, header), *rows = ((at, trimmed(cells)) for at, cells in split_rows(lines, delimiter, text.file, header_line))
    body = [(line, cells) for line, cells in rows if cells and cells != header and not _is_comment(cells)]
    units = body[0][1] if body and _are_units(body[0][1], header) else []
    body = [(line, cells) for line, cells in body if cells != units]
    columns = []
    for index, (heading, below) in enumerate(zip_longest(header, units, fillvalue="")):
        try:
            name, unit = with_unit_below(heading, below)
        except ValueError as error:
            raise InputError(str(error), text.file, f"line {header_line}") from error
        columns.append(Column(index, heading, key_of(name), unit))
    continued: set[tuple[int, int]] = set()
    if text.merged:
        # A cell may hold line breaks, so a sheet's rows are not the text's lines.
        sheet_lines = [line for line, _ in split_rows(whole.split("\n"), ",", text.file)]
        label_columns = {column.index for column in columns if column.key in labels}
        continued = fill_merged(dict(body), text.merged, sheet_lines, len(columns), label_columns)
    cells_of_rows, lines_of_rows = [cells for _, cells in body], [line for line, _ in body]
    return Table(text.file, header_line, tuple(columns), cells_of_rows, lines_of_rows, continued)


def _are_units(cells: list[str], header: list[str]) -> bool:
    """Stricter than for a recording: N and F are units, but also what a run's row may say."""
    written = [unit for cell in cells if (unit := bare_unit(cell)) not in ("", "-")]
    # Under a heading, a dash says that it has no unit; no run starts with one.
    known = cells[0] in ("-", "[-]") or sum(map(is_unit, written)) > len(written) / 2
    return len(cells) <= len(header) and known and not any(map(is_number, written))


def _is_comment(cells: Sequence[str]) -> bool:
    """Not "# 4", which may be run 4."""
    return cells[0].startswith("# ") and not cells[0][2:].strip().isdecimal()


def _data(table: Table, is_data: IsData) -> Table:
    """Without the text after the data."""
    count = len(table.rows)
    while count and not is_data(table, count - 1):
        count -= 1
    table = replace(table, rows=table.rows[:count], lines=table.lines[:count])
    for line, cells in zip(table.lines, table.rows, strict=True):
        if len(cells) > len(table.columns):
            cause = f"the row has {len(cells)} cells, but the header has {len(table.columns)}"
            raise InputError(cause, table.file, f"line {line}")
    return table
