"""The rows of a logger's table, read a block at a time, so that only the wanted columns take memory."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import repeat

import numpy as np

from analysis.core.errors import InputError
from analysis.readers.cells import MISSING, NUMBER, is_number
from analysis.readers.clock import CLOCK
from analysis.readers.logfile import Heading, LogFile, Pieces, Series
from analysis.readers.text.decoding import OpenEnded, Text, split_rows, trimmed
from analysis.readers.text.last_row import Ending, ending_of

SPACES = " "
# Stands between cells once their quotes are off, since no cell holds it.
_UNQUOTED = "\x1f"
_DIGITS = re.compile(r"[-+]?[\d.,]+")
_PLAIN_NUMBERS = re.compile(r"[-+.eE0-9 ]*")
# Below this, importing polars costs more than it saves.
_POLARS_FROM_CHARACTERS = 1_000_000
_ROWS_COMPARED = 200


@dataclass(frozen=True)
class Layout:
    """Where a table's data is in its text.

    Rows of `width` cells start on `first_line`. The first `skipped` cells of each are no columns.

    The cell `key` holds a number or a time in every row of data. `repeated` are rows of the header, which may come
    again. `promised` is the count of rows, where the file states it. Up to `spare` further cells may follow, and are
    not read.
    """

    delimiter: str
    first_line: int
    width: int
    key: int = 0
    skipped: int = 0
    repeated: tuple[list[str], ...] = ()
    promised: int | None = None
    spare: int = 0


def is_value(cell: str) -> bool:
    """Return whether a cell is a number or a time of day."""
    return is_number(cell) or bool(CLOCK.fullmatch(cell.strip()))


def table_log(text: Text, format: str, headings: Sequence[Heading], layout: Layout, place: str) -> LogFile:
    """Return a `LogFile` that reads its columns from the rows of a text."""
    notes: list[str] = []
    return LogFile(text.file, format, headings, partial(read_columns, text, layout, notes=notes), place, notes=notes)


def read_columns(text: Text, layout: Layout, indices: Sequence[int], notes: list[str] | None = None) -> Pieces:
    """Read columns a block of rows at a time. What is left out of a last row that is cut off is added to `notes`."""
    body, wanted = _Body(text, layout), [index + layout.skipped for index in indices]
    for rows, numbers, delimiter in body.blocks():
        lines = np.array(numbers)
        large = len(rows) * len(rows[0]) > _POLARS_FROM_CHARACTERS
        for index, series in (_with_polars if large else _with_numpy)(rows, delimiter, wanted):
            yield index - layout.skipped, replace(series, lines=lines)
    if layout.promised is not None and body.count + bool(body.cut_line) < layout.promised:
        cause = f"the file is cut short: its header promises {layout.promised} rows, but {body.count} follow"
        raise InputError(cause, text.file, f"line {layout.first_line + body.count}")
    if notes is not None and body.cut_line:
        notes.append(f"the last row, on line {body.cut_line}, is cut off and was dropped.")
    if notes is not None and body.unsure_line and layout.width - 1 in wanted:
        notes.append(f"the last value on line {body.unsure_line} was dropped, because the file may be cut off in it.")


class _Body:
    """Gives rows of data only, each of the layout's width, without quotes and with decimal points."""

    def __init__(self, text: Text, layout: Layout) -> None:
        self.text, self.layout, self.count = text, layout, 0
        self.cut_line = self.unsure_line = 0
        self._short_row: InputError | None = None
        self._recent: list[str] = []
        self._decimal_mark = ""
        self._footer: tuple[int, str] | None = None

    def blocks(self) -> Iterator[tuple[list[str], Sequence[int], str]]:
        following = 1
        for block in self.text.blocks():
            rows = block.split("\n")[:-1]
            first, following = following, following + len(rows)
            if first < self.layout.first_line:
                rows, first = rows[self.layout.first_line - first :], self.layout.first_line
            numbers: Sequence[int] = range(first, following)
            delimiter = self.layout.delimiter
            if delimiter == SPACES:
                rows = [SPACES.join(row.split()) for row in rows]
            elif '"' in block and rows:
                split = list(split_rows(rows, delimiter, self.text.file, first))
                numbers, delimiter = [line for line, _ in split], _UNQUOTED
                rows = [
                    delimiter.join(c.replace(delimiter, " ") for c in cells).replace("\n", " ") for _, cells in split
                ]
            if not self._all_data(rows, delimiter):
                rows, numbers = self._data_rows(rows, numbers, delimiter)
            else:
                self.count += len(rows)
            self._recent = [*self._recent, *(row.rpartition(delimiter)[2] for row in rows[-_ROWS_COMPARED:])]
            del self._recent[:-_ROWS_COMPARED]
            if rows and numbers[-1] == following - 1 and _may_end_within_a_cell(block):
                rows = self._without_cut_end(rows, numbers[-1], delimiter)
                numbers = numbers[: len(rows)]
            if rows:
                yield self._with_points(rows, numbers, delimiter), numbers, delimiter

    def _without_cut_end(self, rows: list[str], line: int, delimiter: str) -> list[str]:
        """The last row has all its cells, but 12.75 may have been cut to 12."""
        ending = ending_of(self._recent[-1], self._recent[:-1])
        if ending is Ending.WHOLE:
            return rows
        if ending is Ending.UNSURE and self.layout.key != self.layout.width - 1:
            self.unsure_line = line
            return [*rows[:-1], rows[-1].rpartition(delimiter)[0] + delimiter]
        self.cut_line, self.count = line, self.count - 1
        return rows[:-1]

    def _all_data(self, rows: list[str], delimiter: str) -> bool:
        """The quick test, which nearly every block passes."""
        if self._footer or self._short_row or set(map(str.count, rows, repeat(delimiter))) != {self.layout.width - 1}:
            return False
        key = self.layout.key
        cells = [row.split(delimiter, key + 1)[key] for row in rows]
        return all(cells) and bool(_DIGITS.fullmatch("".join(cells)))

    def _data_rows(self, rows: list[str], numbers: Sequence[int], delimiter: str) -> tuple[list[str], list[int]]:
        layout, kept, lines = self.layout, [], []
        for row, line in zip(rows, numbers, strict=True):
            if not row or not (written := trimmed(cells := row.split(delimiter))) or written in layout.repeated:
                continue
            key = written[layout.key] if layout.key < len(written) else ""
            whole = len(written) - layout.spare <= layout.width <= len(cells)
            keyed = is_value(key)
            ended = self._footer is not None or (layout.promised is not None and self.count >= layout.promised)
            if not (keyed or (key.casefold() in MISSING and any(map(is_value, written)))) or (ended and not whole):
                # A remark between rows hides nothing, but a second header may change what the columns mean.
                if sum(map(bool, written)) > 1 and not written[0].startswith("#"):
                    self._footer = self._footer or (line, key)
                continue
            if self._footer and keyed:
                cause = f"{self._footer[1][:60]!r} is not a number, yet rows of data follow it"
                raise InputError(cause, self.text.file, f"line {self._footer[0]}")
            if self._short_row:
                raise self._short_row
            if not whole:
                count = max(len(written), min(len(cells), layout.width))
                cause = f"the row has {count} cells, but the table has {layout.width} columns"
                error = InputError(cause, self.text.file, f"line {line}")
                if count > layout.width or not (self.count and keyed):
                    raise error
                self._short_row, self.cut_line = error, line  # It is an error only if more rows follow.
            elif not self._footer:
                kept.append(delimiter.join(cells[: layout.width]))
                lines.append(line)
                self.count += 1
        return kept, lines

    def _with_points(self, rows: list[str], numbers: Sequence[int], delimiter: str) -> list[str]:
        """Where a file has both marks, a comma may separate thousands: such cells stay text, and are refused."""
        if delimiter == "," or self._decimal_mark == ".":
            return rows
        block = "\n" + "\n".join(rows) + "\n"
        if "." in block and (point := _decimal(block, ".", delimiter)):
            if self._decimal_mark:
                line = numbers[block.count("\n", 1, point.start() + 1)]
                cause = "this row has a decimal point, but earlier ones have decimal commas; use one decimal mark"
                raise InputError(cause, self.text.file, f"line {line}")
            self._decimal_mark = "."
        elif "," in block and (self._decimal_mark or _decimal(block, ",", delimiter)):
            self._decimal_mark = ","
            return block[1:-1].replace(",", ".").split("\n")
        return rows


def _may_end_within_a_cell(block: str) -> bool:
    """Not after a closing quotation mark."""
    if not isinstance(block, OpenEnded):
        return False
    last = block[:-1].rpartition("\n")[2]
    return not last.endswith('"') or last.count('"') % 2 == 1


def _decimal(block: str, mark: str, delimiter: str) -> re.Match[str] | None:
    edge = f"[\n{re.escape(delimiter)}]"
    return re.search(rf"{edge} *+[-+−]?\d*+[{mark}]\d++([eE][-+]?\d+)? *{edge}", block)


def _with_numpy(rows: list[str], delimiter: str, wanted: Sequence[int]) -> Pieces:
    first = rows[0].split(delimiter)
    kinds = [(str(index), float if NUMBER.fullmatch(first[index].strip()) else object) for index in wanted]
    try:
        table = np.loadtxt(rows, kinds, delimiter=delimiter, usecols=wanted, comments=None, ndmin=1)
    except ValueError:  # Column by column finds the empty cells, and the text among numbers.
        cells = delimiter.join(rows).split(delimiter)
        yield from ((index, _of_cells(cells[index :: len(first)])) for index in wanted)
        return
    for index in wanted:
        column = table[str(index)]
        yield index, _of_cells(column.tolist()) if column.dtype == object else Series(column.copy())


def _of_cells(cells: list[str]) -> Series:
    with suppress(ValueError):
        if _PLAIN_NUMBERS.fullmatch("".join(cells)):
            return Series(np.array([cell or "nan" for cell in cells], dtype=float))
    return Series.of_cells(cells)


def _with_polars(rows: list[str], delimiter: str, wanted: Sequence[int]) -> Pieces:
    import polars

    data = "\n".join(rows).encode() + b"\n"
    cells = polars.read_csv(
        data, has_header=False, separator=delimiter, quote_char=None, columns=wanted, infer_schema=False
    )
    numbers = cells.select(polars.all().str.strip_chars().cast(polars.Float64, strict=False))
    for index, written, read in zip(wanted, cells, numbers, strict=True):
        plain = read.null_count() == written.null_count()
        yield index, Series(read.to_numpy()) if plain else Series.of_cells(written.fill_null("").to_list())
