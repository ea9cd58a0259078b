"""The watched folder: which files belong together, and when the logger has finished writing them."""

import datetime
import html
import os
import re
import struct
from collections.abc import Hashable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from pathlib import Path

from analysis.core.errors import InputError
from analysis.readers.days.file_names import possible_runs
from analysis.readers.days.logged_runs import is_run_log
from analysis.readers.days.pairing import digest, is_clutter, is_named_as_sheet
from analysis.readers.days.run_sheet import is_run_sheet, read_run_sheet
from analysis.readers.days.unread import may_be_recording
from analysis.readers.files.archive import is_archive
from analysis.readers.files.source import Source, bytes_at
from analysis.readers.files.video import is_video
from analysis.readers.runs.run_files import kind_of

# A file that ends in the middle of something, or a run with fewer files than the one before it, is given
# this many times as long to go on.
_PATIENCE = 6
_TEMPORARY = (".tmp", ".temp", ".part", ".partial", ".crdownload", ".lock", ".bak")
_RUN_FOLDER = re.compile(r"(run|test|trial)[-_ #]*\d+", re.IGNORECASE)


class Use(Enum):
    RECORDING = auto()
    SHEET = auto()
    SEPARATE = auto()  # A video or a zip, which is sent by itself so that it delays no verdict.
    NONE = auto()


@dataclass(frozen=True)
class File:
    """One state of a file. `name` is what the server is told, and `seen_at` is when it was first seen in this state."""

    path: Path
    name: str
    size: int
    modified_ns: int
    seen_at: float

    @property
    def source(self) -> Source:
        return Source.of_path(self.path, self.name)

    @property
    def date(self) -> datetime.date:
        return datetime.date.fromtimestamp(max(self.modified_ns / 1e9, 0))

    @cached_property
    def numbers(self) -> tuple[int, ...]:
        """The run numbers that its name could mean."""
        return _numbers(self.source.stem)

    @cached_property
    def sha256(self) -> str:
        return digest(self.source)

    @cached_property
    def use(self) -> Use:
        """Raises InputError while another program has the file locked."""
        source = self.source
        source.open().close()
        if not self.size or source.suffix in _TEMPORARY:
            return Use.NONE
        if is_named_as_sheet(source.name) or is_run_sheet(source):
            return Use.SHEET
        if is_video(source) or is_archive(source):
            return Use.SEPARATE
        is_recording = (kind_of(source) or may_be_recording(source)) and not is_run_log(source)
        return Use.RECORDING if is_recording else Use.NONE

    @cached_property
    def sheet_error(self) -> str:
        """Why it cannot serve as a run sheet."""
        try:
            read_run_sheet(self.source)
        except InputError as error:
            return str(error)
        return ""

    @cached_property
    def looks_unfinished(self) -> bool:
        """Whether it is empty or temporary, a table that stops within a row, or a WAV with a stale header."""
        if not self.size or self.source.suffix in _TEMPORARY:
            return True
        with self.source.open() as stream:
            start, last = bytes_at(stream, 0, 8), bytes_at(stream, self.size - 1, 1)
        if start.startswith(b"RIFF") and len(start) == 8:
            return bool(abs(struct.unpack("<I", start[4:])[0] + 8 - self.size) > 1)
        return self.source.suffix in (".csv", ".tsv", ".vbo") and self.use is Use.RECORDING and last not in b"\r\n\0"

    def is_unchanged(self) -> bool:
        with suppress(OSError):
            return _state(self.path) == (self.size, self.modified_ns)
        return False


def _numbers(stem: str) -> tuple[int, ...]:
    return tuple(possible_runs([stem], [stem], {})[stem])


def _state(path: Path) -> tuple[int, int]:
    """Not from the folder's listing, which on Windows lags behind a file that is open."""
    status = path.stat()
    return status.st_size, status.st_mtime_ns


def _name(path: Path, root: Path) -> str:
    """A logger may keep each run in its own folder, under names that never change."""
    name, folder = path.name, path.parent.name
    is_of_a_run = path.parent != root and _RUN_FOLDER.fullmatch(folder)
    if is_of_a_run and _numbers(path.stem.casefold()) != _numbers(folder.casefold()):
        name = f"{folder}_{name}"
    # As the server will store it.
    return "".join(each if each.isprintable() and each not in '/\\"' else "_" for each in html.unescape(name)).strip()


@dataclass(frozen=True)
class Finished:
    """What the logger has finished. Each of the `batches` is a run's recordings, a video or a zip."""

    batches: list[tuple[File, ...]]
    sheets: list[File]
    skipped: list[File]
    unreadable: list[str]
    # The files that are still changing, or whose run is.
    pending: list[File]


class Folder:
    """Stillness is timed by this computer's clock, since a file's own times may come from the logger's."""

    def __init__(self, root: Path, settle_s: float) -> None:
        self.root, self._settle_s = root, settle_s
        self._files: dict[Path, File] = {}

    def look(self, now: float) -> Finished:
        self._files = {file.path: file for file in self._listed(now)}
        groups: dict[Hashable, list[File]] = {}
        for file in self._files.values():
            source = file.source
            alone = file.path.suffix.casefold() == ".zip" or is_video(source) or is_named_as_sheet(file.name)
            stem = Source.of_path(Path(source.stem)).stem if source.suffix in _TEMPORARY else source.stem
            groups.setdefault(file.path if alone else (file.path.parent, file.numbers or stem), []).append(file)

        found = Finished([], [], [], [], [])
        usual: dict[Path, int] = {}
        for group in sorted(groups.values(), key=lambda group: (group[0].numbers, group[0].modified_ns)):
            try:
                still = all(self._is_still(file, now) for file in group)
                by_use = {use: [file for file in group if still and file.use is use] for use in Use}
            except (InputError, OSError) as error:  # On Windows, a program may lock the files that it has open.
                found.unreadable.append(str(error))
                continue
            if still and (count := len(by_use[Use.RECORDING])):
                folder, still_s = group[0].path.parent, now - max(file.seen_at for file in group)
                still = count >= usual.get(folder, 0) or still_s >= _PATIENCE * self._settle_s
                usual[folder] = count
            if not still:
                found.pending.extend(group)
                continue
            found.batches.extend(filter(None, [tuple(by_use[Use.RECORDING])]))
            found.batches.extend((file,) for file in by_use[Use.SEPARATE])
            found.sheets.extend(by_use[Use.SHEET])
            found.skipped.extend(file for file in by_use[Use.NONE] if file.source.suffix not in _TEMPORARY)
        return found

    def _is_still(self, file: File, now: float) -> bool:
        still_s = now - file.seen_at
        return still_s >= self._settle_s and (still_s >= _PATIENCE * self._settle_s or not file.looks_unfinished)

    def _listed(self, now: float) -> Iterator[File]:
        for folder, _, names in os.walk(self.root):
            for path in (Path(folder, name) for name in sorted(names)):
                with suppress(OSError):  # It has just been renamed or deleted.
                    if is_clutter(path.relative_to(self.root).as_posix()) or not path.is_file():
                        continue
                    known = self._files.get(path)
                    if known and known.is_unchanged():
                        yield known
                    else:
                        yield File(path, _name(path, self.root), *_state(path), now)
