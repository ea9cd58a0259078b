"""The files of a continuous recording, which start together and need no run number in their names."""

from collections.abc import Iterable
from dataclasses import dataclass

from analysis.core.errors import InputError
from analysis.readers.days.pairing import NOT_READ, sheet_and_others
from analysis.readers.days.run_sheet import SheetRow, sheet_and_warnings
from analysis.readers.days.unread import may_be_recording
from analysis.readers.files.source import Source
from analysis.readers.runs.run_files import kind_of


@dataclass(frozen=True)
class ContinuousFiles:
    """`rows` are those of the run sheet called `sheet`, if there is one. `held_by` may be unread recordings."""

    sources: tuple[Source, ...]
    sheet: str
    rows: dict[int, SheetRow]
    held_by: tuple[Source, ...]
    warnings: tuple[str, ...]


def continuous_files(files: Iterable[Source]) -> ContinuousFiles:
    """Sort unzipped files into the recording and its run sheet. Raises InputError if none is a recording."""
    sheet, others = sheet_and_others(files)
    rows, warnings = sheet_and_warnings(sheet) if sheet else ({}, [])
    sources = [file for file in others if kind_of(file)]
    unread = [file for file in others if file not in sources]
    if not sources:
        raise InputError("there is no recording in a format that is read", ", ".join(file.name for file in others))
    warnings += [f"{file.name}{NOT_READ}" for file in unread]
    held_by = tuple(filter(may_be_recording, unread))
    return ContinuousFiles(tuple(sources), sheet.name if sheet else "", rows, held_by, tuple(warnings))
