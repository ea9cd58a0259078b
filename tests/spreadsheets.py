"""Reading downloaded spreadsheets with a library other than the one that wrote them."""

import csv
import io

from python_calamine import CalamineWorkbook


def sheets_of(data):
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def records(rows):
    return [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]


def csv_records(data):
    return records(list(csv.reader(io.StringIO(data.decode("utf-8-sig"), newline=""))))
