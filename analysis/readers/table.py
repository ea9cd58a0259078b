"""Delimited text: the one place that decodes it, finds its header and reads its numbers."""

import codecs
import csv
import io
import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from analysis.errors import InputError
from analysis.readers.source import Source
from analysis.readers.workbook import first_sheet, is_workbook
from analysis.signals import Array
from analysis.units import Quantity, Unit

_DELIMITERS = ",;\t|"
_HEADER_WITHIN_LINES = 100
_HEADING = re.compile(r"(?P<name>.*?)\s*(?:\[(?P<square>.*)\]|\((?P<round>.*)\))", re.DOTALL)
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.ASCII | re.IGNORECASE)
_WITH_COMMA = re.compile(r"[+-]?\d*,\d+(e[+-]?\d+)?", re.ASCII | re.IGNORECASE)
_PLAIN_NUMBERS = re.compile(r"[-+.eE0-9]*")
MISSING = {
    "",
    "-",
    "--",
    "–",
    "—",
    "nan",
    "-nan",
    "na",
    "n/a",
    "#n/a",
    "null",
    "inf",
    "+inf",
    "-inf",
    "infinity",
    "-infinity",
}
_YES_NO = {
    **dict.fromkeys(("y", "yes", "true", "on", "1"), True),
    **dict.fromkeys(("n", "no", "false", "off", "0"), False),
}


def key_of(text: str) -> str:
    """Text without what people vary: letter case, spacing and punctuation."""
    return "_".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", text).casefold()))


def yes_or_no(text: str) -> bool | None:
    return _YES_NO.get(text.casefold())


@dataclass(frozen=True)
class Column:
    index: int
    heading: str
    key: str
    unit: str | None

    @classmethod
    def of(cls, index: int, heading: str) -> "Column":
        match = _HEADING.fullmatch(unicodedata.normalize("NFKC", heading))
        if match is None:
            return cls(index, heading, key_of(heading), None)
        return cls(index, heading, key_of(match["name"]), (match["square"] or match["round"] or "").strip())


@dataclass(frozen=True)
class Table:
    """`lines` holds each row's line in the file."""

    file: str
    header_line: int
    columns: tuple[Column, ...]
    rows: Sequence[Sequence[str]]
    lines: Sequence[int]

    def column(self, *keys: str) -> Column | None:
        found = [column for column in self.columns if column.key in keys]
        if len(found) > 1:
            raise self.header_error(f"{found[0].heading!r} and {found[1].heading!r} are the same column")
        return found[0] if found else None

    def header_error(self, cause: str) -> InputError:
        return InputError(cause, self.file, f"line {self.header_line}")

    def error(self, cause: str, row: int, column: Column) -> InputError:
        return InputError(cause, self.file, f"line {self.lines[row]}, column {column.heading!r}")

    def cell(self, row: int, column: Column | None) -> str:
        cells = self.rows[row]
        return cells[column.index].strip() if column and column.index < len(cells) else ""

    def unit(self, column: Column, quantity: Quantity) -> Unit:
        """The column's unit, which is never guessed."""
        unit = quantity.parse_unit(column.unit or "")
        if unit is None:
            cause = f"has the unit {column.unit!r}, which is no {quantity.name}" if column.unit else "has no unit"
            example = f"{column.key} [{quantity.us.symbol}]"
            raise self.header_error(f"column {column.heading!r} {cause}; write it as in {example!r}")
        return unit

    def number(self, row: int, column: Column | None) -> float | None:
        """None for an empty or non-finite cell."""
        text = self.cell(row, column)
        if column is None or text.casefold() in MISSING:
            return None
        plain = text.replace("−", "-")
        if _WITH_COMMA.fullmatch(plain):
            if self._has_decimal_points:
                raise self.error(f"{text!r} has a comma, but other numbers have a decimal point", row, column)
            plain = plain.replace(",", ".")
        if not _NUMBER.fullmatch(plain):
            raise self.error(f"{text!r} is not a number", row, column)
        return float(plain) if np.isfinite(float(plain)) else None

    def whole_number(self, row: int, column: Column) -> int:
        value = self.number(row, column)
        if value is None or not value.is_integer() or not 0 <= value < 1e9:
            raise self.error(f"{self.cell(row, column)!r} is not a run number", row, column)
        return int(value)

    def numbers(self, column: Column) -> Array:
        """A whole column, with NaN where a value is missing."""
        cells = [row[column.index] for row in self.rows]
        if _PLAIN_NUMBERS.fullmatch("".join(cells)):
            try:
                return np.array(cells, dtype=float)
            except ValueError:
                pass  # The slow way finds the empty cells, or names the bad one.
        return np.array([self.number(row, column) for row in range(len(self.rows))], dtype=float)

    @cached_property
    def _has_decimal_points(self) -> bool:
        return any("." in cell and _NUMBER.fullmatch(cell.strip()) for row in self.rows for cell in row)


def read_table(source: Source, is_header: Callable[[set[str]], bool], wanted: str) -> Table:
    """The table under the first line that `is_header` accepts. `wanted` describes that line, for the error."""
    text = _decoded(source)
    top = "".join(line for line, _ in zip(io.StringIO(text), range(_HEADER_WITHIN_LINES), strict=False))
    found = []
    for delimiter in _DELIMITERS:
        for line, cells in _rows(top, delimiter, source, strict=False):
            if is_header({Column.of(0, cell.strip()).key for cell in cells}):
                found.append((line, -len(cells), delimiter))
                break
    if not found:
        raise InputError(f"no header with {wanted} was found", source.name, "line 1")
    header_line, _, delimiter = min(found)

    rows = (row for row in _rows(text, delimiter, source, strict=True) if row[0] >= header_line)
    _, header = next(rows)
    body = [(line, cells) for line, cells in rows if cells != header and any(map(str.strip, cells))]
    while not header[-1].strip():
        header = header[:-1]
    columns = tuple(Column.of(index, heading.strip()) for index, heading in enumerate(header))
    for line, cells in body:
        if len(cells) > len(columns) and any(map(str.strip, cells[len(columns) :])):
            cause = f"the row has {len(cells)} cells, but the header has {len(columns)}"
            raise InputError(cause, source.name, f"line {line}")
    return Table(source.name, header_line, columns, [cells for _, cells in body], [line for line, _ in body])


def _rows(text: str, delimiter: str, source: Source, strict: bool) -> Iterator[tuple[int, list[str]]]:
    reader, line = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True), 1
    try:
        for cells in reader:
            # A quote that is never closed would silently swallow the rows after it.
            if strict and reader.line_num > line and any(cell.count(delimiter) > 1 and "\n" in cell for cell in cells):
                _require_closed_quotes(text, delimiter, line, reader.line_num)
            yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise InputError(f"a quotation mark is not closed ({error})", source.name, f"line {line}") from error


def _require_closed_quotes(text: str, delimiter: str, first: int, last: int) -> None:
    list(csv.reader(io.StringIO(text).readlines()[first - 1 : last], delimiter=delimiter, strict=True))


def _decoded(source: Source) -> str:
    data = source.read()
    if not data.strip():
        raise InputError("the file is empty", source.name, "line 1")
    if is_workbook(data):
        return first_sheet(data, source.name)
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encodings = ["utf-32"]
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif data[1:8:2] == bytes(4) and all(data[0:8:2]):
        encodings = ["utf-16-le"]
    elif data[0:8:2] == bytes(4) and all(data[1:8:2]):
        encodings = ["utf-16-be"]
    else:
        encodings = ["utf-8-sig", "cp1252"]
    for encoding in encodings:
        try:
            text = data.decode(encoding).replace("\r\n", "\n").replace("\r", "\n")
        except UnicodeDecodeError as error:
            place = f"byte {error.start}"
            continue
        if "\0" not in text:
            return text.rstrip("\x1a")
        place = f"line {text.count(chr(10), 0, text.index(chr(0))) + 1}"
    raise InputError("this is not text; save it as CSV in UTF-8", source.name, place)
