"""A spreadsheet's first sheet, as the text that saving it as CSV would give."""

import csv
import io
import zipfile

from analysis.errors import InputError


def is_workbook(data: bytes) -> bool:
    try:
        return data.startswith(b"PK") and "xl/workbook.xml" in zipfile.ZipFile(io.BytesIO(data)).namelist()
    except (zipfile.BadZipFile, NotImplementedError, UnicodeDecodeError):
        return False


def first_sheet(data: bytes, name: str) -> str:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        rows = CalamineWorkbook.from_filelike(io.BytesIO(data)).get_sheet_by_index(0).to_python(skip_empty_area=False)
    except CalamineError as error:
        raise InputError(f"it cannot be read as a workbook ({error})", name, "first sheet") from error
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()
