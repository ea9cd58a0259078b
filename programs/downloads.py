"""Files that are made for one request and are not kept."""

import tempfile
from collections.abc import Sequence
from typing import IO

from django.http import FileResponse

from analysis.records.spreadsheets import Sheet, write_csv, write_xlsx
from programs.files import plain_name

TYPES = {
    "csv": "text/csv",
    "ics": "text/calendar",
    "pdf": "application/pdf",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def attachment(file: IO[bytes], name: str, extension: str) -> FileResponse:
    file.seek(0)
    filename = f"{plain_name(name)}.{extension}"
    return FileResponse(file, as_attachment=True, filename=filename, content_type=TYPES[extension])


def spreadsheet(sheets: Sequence[Sheet], name: str, extension: str) -> FileResponse:
    """A CSV file has only the first sheet.

    The file is finished on disk before any of it is sent, so that a failure cannot leave a short one that looks whole.
    """
    file = tempfile.TemporaryFile()  # noqa: SIM115 (the response closes it)
    if extension == "csv":
        write_csv(file, sheets[0].rows)
    else:
        write_xlsx(file, sheets)
    return attachment(file, name, extension)
