"""A test day: a folder or zip of recordings, paired by run number with a run sheet."""

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath

from analysis.core.errors import InputError
from analysis.readers.days.file_names import possible_runs
from analysis.readers.days.run_sheet import SheetRow, is_run_sheet, sheet_and_warnings
from analysis.readers.days.unread import hold_message, may_be_recording
from analysis.readers.files.archive import is_archive, members
from analysis.readers.files.size_limits import MB
from analysis.readers.files.source import Source
from analysis.readers.formats.catalog import open_log
from analysis.readers.runs.run_files import kind_of

RUN_SHEET = "runs.csv"
# What a warning says after the name of a file that no reader takes. Stored warnings are recognized by these words.
NOT_READ = " was not used: it is no recording in a format that is read."

_SHEET_NAMES = (RUN_SHEET, "runs.tsv", "runs.xlsx")
_CLUTTER = {"__macosx", "thumbs.db", "desktop.ini"}
_LEAVE_OUT = "The run will be judged once every unreadable file is removed"


@dataclass(frozen=True)
class DayRun:
    """One run of a test day, with its row of the run sheet and its files.

    `row` is None for files that the run sheet does not list.

    `unread` names all its files that were not read. `held_by` are those of them that may be recordings.
    """

    number: int
    row: SheetRow | None
    sources: tuple[Source, ...]
    unread: tuple[str, ...] = ()
    held_by: tuple[Source, ...] = ()

    @property
    def error(self) -> str:
        """Why the run cannot be analyzed, as far as that shows without opening its files."""
        if self.row is None:
            names = ", ".join(source.name for source in self.sources or self.held_by)
            return f"{names}: run {self.number} is not in the run sheet, {RUN_SHEET}"
        if self.row.error:
            return self.row.error
        if self.sources:
            names_held = [source.name for source in self.held_by]
            return hold_message(names_held, _LEAVE_OUT) if names_held else ""
        if self.unread:
            return f"{', '.join(self.unread)}: this format is not supported; export it as CSV, MDF, MAT or WAV"
        return f"{RUN_SHEET}: run {self.number} is listed, but no file has that number in its name"


@dataclass(frozen=True)
class Day:
    """The runs of a test day in order of their numbers, with warnings about the files that were not used."""

    runs: tuple[DayRun, ...]
    has_sheet: bool = True
    warnings: tuple[str, ...] = ()


def open_day(path: Path) -> Day:
    """Return the test day in a folder or a zip. Raises InputError if it has no run sheet."""
    day = _paired(files_in(path))
    if not day.has_sheet:
        raise InputError(f"there is no run sheet, {RUN_SHEET}, with the columns run and scenario", str(path))
    # With neither a row nor a recording there is no run to hold, and the file has its warning.
    return replace(day, runs=tuple(run for run in day.runs if run.row or run.sources))


def files_in(path: Path) -> list[Source]:
    """Return the files of a folder or a zip. A folder's zips are opened if it holds nothing else."""
    if not path.is_dir():
        return out_of_zips([Source.of_path(path)])
    files = sorted(file for file in path.rglob("*") if file.is_file())
    sources = [Source.of_path(file, file.relative_to(path).as_posix()) for file in files]
    loose = [source for source in sources if not is_archive(source)]
    packed = [source for source in sources if source not in loose and not _is_copy(source, loose)]
    return [*loose, *packed] if loose else out_of_zips(sources)


def out_of_zips(sources: Iterable[Source]) -> list[Source]:
    """Return the files, with each zip's members in its place."""
    return [file for source in sources for file in (members(source) if is_archive(source) else [source])]


def _is_copy(archive: Source, files: Sequence[Source]) -> bool:
    """Whether a zip holds nothing but what lies beside it, as a folder's own zip does."""
    names = {PurePosixPath(file.name).name for file in files}
    with suppress(InputError):
        return all(PurePosixPath(each.name).name in names or is_clutter(each.name) for each in members(archive))
    return False


def single_run(sources: Sequence[Source], row: SheetRow | None = None) -> Day:
    """Return a day with only run 1, made of these files whatever their names."""
    others = [source for source in sources if not (kind_of(source) or _opens(source))]
    if len(others) == len(sources):  # Reading them gives the exact cause.
        return Day((DayRun(1, row, tuple(sources)),))
    recordings = tuple(source for source in sources if source not in others)
    run = DayRun(1, row, recordings, tuple(each.name for each in others), tuple(filter(may_be_recording, others)))
    return Day((run,), warnings=tuple(_not_read(each) for each in others))


def _opens(source: Source) -> bool:
    with suppress(InputError), open_log(source):
        return True
    return False


def _not_read(file: Source) -> str:
    return f"{file.name}{NOT_READ}"


def read_day(sources: Iterable[Source]) -> Day:
    """Return the day that results from pairing files with their run sheet. Zips among them are opened."""
    return _paired(out_of_zips(sources))


def sheet_and_others(unpacked: Iterable[Source]) -> tuple[Source | None, list[Source]]:
    """Return a day's run sheet, if it has one, and its other files. Raises InputError if it has two run sheets."""
    files = [file for file in unpacked if not is_clutter(file.name)]
    sheets = [file for file in files if is_named_as_sheet(file.name)]
    sheets = sheets or [file for file in files if is_run_sheet(file)]
    if len(sheets) > 1:
        raise InputError(f"{sheets[1].name} is also a run sheet; give one day at a time", sheets[0].name)
    return next(iter(sheets), None), [file for file in files if file not in sheets]


def _paired(unpacked: Iterable[Source]) -> Day:
    sheet_file, files = sheet_and_others(unpacked)
    sheet, warnings = sheet_and_warnings(sheet_file) if sheet_file else ({}, [])

    kinds = [(file, kind_of(file)) for file in files]
    possible = possible_runs(
        (file.stem for file, _ in kinds),
        (file.stem for file, kind in kinds if kind),
        {number: row.scenario for number, row in sheet.items()},
    )
    recordings: dict[int, list[Source]] = {}
    unread: dict[int, list[str]] = {}
    held_by: dict[int, list[Source]] = {}
    listed = sheet.keys() | {number for file, kind in kinds if kind for number in possible[file.stem]}
    for file, kind in kinds:
        numbers = possible[file.stem]
        if not numbers:
            warnings.append(f"{file.name} was not used: it has no run number in its name.")
        elif not kind:
            if len(numbers) == 1:
                unread.setdefault(numbers[0], []).append(file.name)
            if may_be_recording(file):
                # A name that could mean several runs holds each of them.
                for number in [each for each in numbers if each in listed] or numbers:
                    held_by.setdefault(number, []).append(file)
            warnings.append(_not_read(file))
        elif len(numbers) == 1:
            recordings.setdefault(numbers[0], []).append(file)
        elif sheet and sheet.keys().isdisjoint(numbers):
            warnings.append(f"{file.name} was not used: no number in its name is in the run sheet.")
        else:
            # Skipping the file is not safe: it could be the audio without which its run fails.
            cause = f"its name could mean run {' or '.join(map(str, numbers))}; write 'run' before the run's number"
            raise InputError(f"{cause}, as in run-{numbers[0]:03}{file.suffix}", file.name)
    if sheet and not recordings and any(kind for _, kind in kinds):
        warnings.append("If the files are one recording of many runs, give them as a continuous recording.")
    runs = tuple(
        DayRun(
            number,
            sheet.get(number),
            tuple(recordings.get(number, ())),
            tuple(unread.get(number, ())),
            tuple(held_by.get(number, ())),
        )
        for number in sorted({*sheet, *recordings, *held_by})
    )
    return Day(runs, bool(sheet_file), tuple(warnings))


def digest(source: Source) -> str:
    """Return a file's SHA-256 hash in hexadecimal."""
    sha256 = hashlib.sha256()
    with source.open() as stream:
        while data := stream.read(MB):
            sha256.update(data)
    return sha256.hexdigest()


def identical_files(files: Mapping[tuple[int, str], str]) -> list[str]:
    """Return warnings for files that appear under two run numbers. `files` has digests by run and name."""
    first: dict[str, tuple[int, str]] = {}
    warnings = []
    for (number, name), sha256 in sorted(files.items()):
        other, other_name = first.setdefault(sha256, (number, name))
        if other != number:
            warnings.append(f"{name} (run {number}) is identical to {other_name} (run {other}).")
    return warnings


def is_named_as_sheet(name: str) -> bool:
    """Return whether a file has one of the names that make it the run sheet, whatever it holds."""
    return PurePosixPath(name).name.casefold() in _SHEET_NAMES


def is_clutter(name: str) -> bool:
    """Return whether a file is hidden, or is one that an operating system or an office program leaves behind."""
    return any(part.startswith((".", "~$")) or part.casefold() in _CLUTTER for part in PurePosixPath(name).parts)
