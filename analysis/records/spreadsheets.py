"""Writing rows as CSV and XLSX. Text stays text, however much it looks like a formula, and none of it is cut off."""

import csv
import datetime
import io
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain, count, islice
from typing import IO, Any

from analysis.readers.days.logged_runs import FORMULA_STARTS

Cell = str | int | float | datetime.date | None

# Excel's limits. It counts a cell's text in UTF-16, where one character can take two places.
MOST_ROWS = 1_048_576
_LONGEST_CELL = 32_767
_PIECE = 16_000
_FIRST_YEAR = 1901

_LONG_TEXT = "Long text"
_CONTINUED = f" [continued in the sheet “{_LONG_TEXT}”]"
_WIDEST, _WIDEST_HEADING = 60, 24


@dataclass(frozen=True)
class Sheet:
    """A table whose first row has the headings. `rows` is read once, so it may be a generator of any length."""

    title: str
    rows: Iterable[Sequence[Cell]]
    filtered: bool = True


def write_csv(file: IO[bytes], rows: Iterable[Sequence[Cell]]) -> None:
    """Write rows as UTF-8. Text that a spreadsheet would take for a formula gets an apostrophe before it."""
    text = io.TextIOWrapper(file, "utf-8-sig", newline="")  # Excel needs the mark to read UTF-8.
    csv.writer(text).writerows(map(_csv_cell, row) for row in rows)
    text.detach()


def _csv_cell(cell: Cell) -> Cell:
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip().startswith(FORMULA_STARTS) else cell


def write_xlsx(file: IO[bytes], sheets: Iterable[Sheet]) -> None:
    """Write a workbook, holding one row in memory at a time. Times must have no time zone.

    Rows that do not fit a sheet go on in a numbered one, and text that does not fit a cell in the sheet "Long text".
    """
    import xlsxwriter

    with xlsxwriter.Workbook(file, {"constant_memory": True, "use_zip64": True}) as book:
        writer = _Writer(book)
        for sheet in sheets:
            writer.add(sheet)


class _Writer:
    def __init__(self, book: Any) -> None:
        self.book = book
        heading = {"bold": True, "text_wrap": True, "valign": "top", "bg_color": "#E6EEFB", "bottom": 1}
        self.heading, self.figure = book.add_format(heading), book.add_format({"num_format": "0.00"})
        self.date = book.add_format({"num_format": "yyyy-mm-dd", "align": "left"})
        self.time = book.add_format({"num_format": "yyyy-mm-dd hh:mm:ss", "align": "left"})
        self.long_text: Any = None
        self.long_rows = count(1)

    def add(self, sheet: Sheet) -> None:
        rows = iter(sheet.rows)
        headings = next(rows)
        self._fill(sheet.title, headings, islice(rows, MOST_ROWS - 1), sheet.filtered)
        for number, first in enumerate(rows, 2):
            self._fill(f"{sheet.title} {number}", headings, chain([first], islice(rows, MOST_ROWS - 2)), sheet.filtered)

    def _fill(self, title: str, headings: Sequence[Cell], rows: Iterable[Sequence[Cell]], filtered: bool) -> None:
        page = self.book.add_worksheet(title)
        for column, heading in enumerate(headings):
            self._text(page, 0, column, str(heading), self.heading)
        # A heading may wrap, and needs room for the filter's button.
        widths, last = [min(len(str(heading)) + 2, _WIDEST_HEADING) for heading in headings], 0
        for last, cells in enumerate(rows, 1):
            for column, cell in enumerate(cells):
                if cell is not None and cell != "":
                    self._cell(page, last, column, cell)
                    shown = f"{cell:.2f}" if isinstance(cell, float) else str(cell)
                    widths[column] = max(widths[column], len(shown))
        for column, width in enumerate(widths):
            page.set_column(column, column, min(width + 2, _WIDEST))
        page.freeze_panes(1, 1)
        page.repeat_rows(0)
        if filtered:
            page.autofilter(0, 0, last, len(headings) - 1)

    def _cell(self, page: Any, row: int, column: int, cell: Cell) -> None:
        if isinstance(cell, datetime.date) and cell.year >= _FIRST_YEAR:
            page.write_datetime(row, column, cell, self.time if isinstance(cell, datetime.datetime) else self.date)
        elif isinstance(cell, int | float):
            page.write_number(row, column, cell, self.figure if isinstance(cell, float) else None)
        else:
            self._text(page, row, column, str(cell))

    def _text(self, page: Any, row: int, column: int, text: str, look: Any = None) -> None:
        is_markup = text.startswith("<r>") and text.endswith("</r>")
        if len(text.encode("utf-16-le")) > 2 * _LONGEST_CELL:
            self._continue(page, row, column, text[_PIECE:])
            page.write_string(row, column, text[:_PIECE] + _CONTINUED, look)
        elif is_markup:
            # XlsxWriter would take this for its own rich text, and copy it into the file as XML.
            page.write_rich_string(row, column, text[0], text[1], text[2:])
        else:
            page.write_string(row, column, text, look)

    def _continue(self, page: Any, row: int, column: int, rest: str) -> None:
        from xlsxwriter.utility import xl_rowcol_to_cell

        if self.long_text is None:
            self.long_text = self.book.add_worksheet(_LONG_TEXT)
            self.long_text.write_row(0, 0, ["Sheet", "Cell", "Part", "Text"], self.heading)
        for part, start in enumerate(range(0, len(rest), _PIECE), 2):
            cells: list[Cell] = [page.name, xl_rowcol_to_cell(row, column), part, rest[start : start + _PIECE]]
            own_row = next(self.long_rows)
            for own_column, cell in enumerate(cells):
                self._cell(self.long_text, own_row, own_column, cell)
