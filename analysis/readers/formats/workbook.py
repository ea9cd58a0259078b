"""A workbook's sheets, as the text that saving each as CSV would give."""

import csv
import io
import re
import zipfile
from collections.abc import Iterator
from datetime import timedelta
from functools import partial
from itertools import islice
from typing import Any

from analysis.core.errors import InputError
from analysis.readers.files import size_limits
from analysis.readers.files.archive import open_member, open_zip, part_names
from analysis.readers.files.source import Stream
from analysis.readers.logfile import library_errors
from analysis.readers.text.decoding import Text

_CELL = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]{1,7})?(\d{1,10})["']""")
_DECLARED_SIZE = re.compile(rb"""uniqueCount\s*=\s*["'](\d{1,20})""")
_CELLS_A_BLOCK = 200_000


def recognize(stream: Stream) -> str | None:
    """Return "xlsx" for an Excel workbook, and None for any other file."""
    return "xlsx" if "xl/workbook.xml" in part_names(stream) else None


def read(stream: Stream, file: str) -> Iterator[Text]:
    """Yield each visible sheet that is not empty, as CSV text."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    archive = open_zip(stream, file, size_limits.LARGEST_WORKBOOK_BYTES)
    for part in archive.infolist():
        _require_few_cells(archive, part, file)
    stream.seek(0)
    with library_errors(file, "a workbook"):
        workbook = CalamineWorkbook.from_filelike(stream)
    for about in workbook.sheets_metadata:
        if about.visible == SheetVisibleEnum.Visible:
            with library_errors(file, "a workbook"):
                sheet = workbook.get_sheet_by_name(about.name)
            if sheet.height:
                yield Text(file, partial(_blocks, sheet), _merged(sheet))


def _merged(sheet: Any) -> list[tuple[range, range]]:
    """The library gives a sheet's rows from the first, but its columns from the first that is used."""
    skipped = sheet.start[1]
    return [
        (range(top, bottom + 1), range(left - skipped, right + 1 - skipped))
        for (top, left), (bottom, right) in sheet.merged_cell_ranges or ()
        if left >= skipped
    ]


def _require_few_cells(archive: zipfile.ZipFile, part: zipfile.ZipInfo, file: str) -> None:
    """A sheet is loaded as one rectangle, so a single cell in a far corner would take all memory."""
    width, height, tail = 1, 1, b""
    with open_member(archive, part, file) as xml:
        while data := xml.read(size_limits.MB):
            for declared in _DECLARED_SIZE.findall(tail + data):
                size_limits.require_count(int(declared), size_limits.MOST_WORKBOOK_CELLS, "cells", file)
            if cells := _CELL.findall(tail + data):
                columns, rows = map(set, zip(*cells, strict=True))
                width, height = max(width, *map(_column_number, columns)), max(height, *map(int, rows))
            if width * height > size_limits.MOST_WORKBOOK_CELLS:
                cause = (
                    f"a sheet spans more than the limit of {size_limits.MOST_WORKBOOK_CELLS:,} cells; save it as CSV"
                )
                raise InputError(cause, file, "size")
            tail = data[-64:]


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters.upper())))


def _blocks(sheet: Any) -> Iterator[str]:
    rows = sheet.iter_rows()
    while some := list(islice(rows, _CELLS_A_BLOCK // sheet.width + 1)):
        text = io.StringIO()
        csv.writer(text, lineterminator="\n").writerows(map(_written, row) for row in some)
        yield text.getvalue()


def _written(cell: object) -> object:
    if isinstance(cell, float):
        return int(cell) if cell.is_integer() else cell
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(cell.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}"
    return cell.replace("\r\n", "\n").replace("\r", "\n") if isinstance(cell, str) else cell
