"""A test day: a folder or zip of recordings, paired by run number with a run sheet."""

import hashlib
import io
import re
import zipfile
import zlib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath

from analysis.errors import InputError
from analysis.readers.recordings import kind_of
from analysis.readers.run_sheet import SheetRow, read_run_sheet
from analysis.readers.source import Source

RUN_SHEET = "runs.csv"
LARGEST_UNPACKED_BYTES = 8 * 2**30

_CLUTTER = {"__macosx", "thumbs.db", "desktop.ini"}
_DATE_OR_TIME = re.compile(r"(?<!\d)(19|20)\d\d([-_.]?)[01]\d\2[0-3]\d([-_t ]\d\d[-_.:]?\d\d([-_.:]?\d\d))?(?!\d)")
# In order of trust: the number after "run", the last that stands alone, the last of all.
_RUN_NUMBERS = (
    re.compile(r"run[-_ #]*(\d{1,9})(?!\d)"),
    re.compile(r"(?<![^\W_])(\d{1,9})(?![^\W_])"),
    re.compile(r"(?<!\d)(\d{1,9})(?!\d)"),
)


@dataclass(frozen=True)
class DayRun:
    """`row` is None for files that the run sheet does not list. `unread` are its files in other formats."""

    number: int
    row: SheetRow | None
    sources: tuple[Source, ...]
    unread: tuple[str, ...] = ()

    @property
    def error(self) -> str:
        """Why the run cannot be analysed, as far as that shows without opening its files."""
        if self.row is None:
            return f"{', '.join(s.name for s in self.sources)}: run {self.number} is not in the run sheet, {RUN_SHEET}"
        if self.row.error or self.sources:
            return self.row.error
        if self.unread:
            return f"{', '.join(self.unread)}: this format is not read; export the recording as CSV or WAV"
        return f"{RUN_SHEET}: run {self.number} is listed, but no file has that number in its name"


@dataclass(frozen=True)
class Day:
    runs: tuple[DayRun, ...]
    has_sheet: bool = True
    warnings: tuple[str, ...] = ()


def open_day(path: Path) -> Day:
    if path.is_dir():
        files = sorted(file for file in path.rglob("*") if file.is_file())
        sources = [Source.of_path(file, file.relative_to(path).as_posix()) for file in files]
        # A folder's own zip, kept beside the files, is a copy of them.
        day = read_day([source for source in sources if source.suffix != ".zip"] or sources)
    else:
        day = read_day([Source.of_path(path)])
    if not day.has_sheet:
        raise InputError(f"there is no run sheet, {RUN_SHEET}, with the columns run and scenario", str(path))
    return day


def read_day(sources: Iterable[Source]) -> Day:
    """Pair files with the run sheet. Zips among them are opened."""
    files = [file for source in sources for file in _unpacked(source) if not _is_clutter(file.name)]
    sheets = [file for file in files if PurePosixPath(file.name).name.casefold() == RUN_SHEET]
    if len(sheets) > 1:
        raise InputError(f"{sheets[1].name} is a run sheet too; give one day at a time", sheets[0].name)
    sheet = read_run_sheet(sheets[0]) if sheets else {}

    recordings: dict[int, list[Source]] = {}
    unread: dict[int, list[str]] = {}
    warnings = []
    for file in (file for file in files if file not in sheets):
        number = run_number(file)
        if number is None:
            warnings.append(f"{file.name} was not used: it has no run number in its name.")
        elif kind_of(file):
            recordings.setdefault(number, []).append(file)
        else:
            unread.setdefault(number, []).append(file.name)
            warnings.append(f"{file.name} was not used: only CSV and WAV recordings are read.")
    runs = tuple(
        DayRun(number, sheet.get(number), tuple(recordings.get(number, ())), tuple(unread.get(number, ())))
        for number in sorted(sheet.keys() | recordings.keys())
    )
    return Day(runs, bool(sheets), tuple(warnings))


def run_number(source: Source) -> int | None:
    # Neither a date nor the "(1)" of a second download is a run number.
    stem = re.sub(r"\(\d+\)", " ", _DATE_OR_TIME.sub(" ", source.stem))
    return next((int(found[-1]) for pattern in _RUN_NUMBERS if (found := pattern.findall(stem))), None)


def digest(source: Source) -> str:
    return hashlib.sha256(source.read()).hexdigest()


def identical_files(files: Mapping[tuple[int, str], str]) -> list[str]:
    """Warnings for files, given as digests by run number and name, that stand under two run numbers."""
    first: dict[str, tuple[int, str]] = {}
    warnings = []
    for (number, name), sha256 in sorted(files.items()):
        other, other_name = first.setdefault(sha256, (number, name))
        if other != number:
            warnings.append(f"{name} (run {number}) is identical to {other_name} (run {other}).")
    return warnings


def _is_clutter(name: str) -> bool:
    return any(part.startswith((".", "~$")) or part.casefold() in _CLUTTER for part in PurePosixPath(name).parts)


def _unpacked(source: Source) -> Iterator[Source]:
    """Members are read from the archive when wanted; none is written to disk under its own name."""
    if source.suffix != ".zip":
        yield source
        return
    try:
        archive = zipfile.ZipFile(io.BytesIO(source.read()))
    except (zipfile.BadZipFile, NotImplementedError, UnicodeDecodeError) as error:
        raise InputError(f"it is not a zip file, or is cut short ({error})", source.name, "directory") from error
    members = [member for member in archive.infolist() if not member.is_dir()]
    if sum(member.file_size for member in members) > LARGEST_UNPACKED_BYTES:
        raise InputError(f"it unpacks to more than {LARGEST_UNPACKED_BYTES // 2**30} GB", source.name, "directory")
    for member in members:
        parts = [part for part in member.filename.replace("\\", "/").split("/") if part not in ("", ".", "..")]
        yield Source("/".join(parts), partial(_member, archive, member, source.name))


def _member(archive: zipfile.ZipFile, member: zipfile.ZipInfo, zip_name: str) -> bytes:
    try:
        return archive.read(member)
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, ValueError) as error:
        raise InputError(f"it cannot be unpacked ({error})", zip_name, member.filename) from error
