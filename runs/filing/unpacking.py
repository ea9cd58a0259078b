"""An upload's files, out of their zips, paired by run and put in storage."""

import shutil
import tempfile
import threading
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from django.core.files import File

from analysis.errors import InputError
from analysis.readers.day import DayRun, read_day
from analysis.readers.formats import open_log
from analysis.readers.recordings import kind_of
from analysis.readers.run_sheet import SheetRow
from analysis.readers.source import Source
from programs import files
from programs.models import StoredFile

# No run of a day can start before all are stored. Inflating, hashing and writing let go of the interpreter's lock.
_THREADS = 4
# The formats' libraries make no promises about threads.
_READING = threading.Lock()


@dataclass(frozen=True)
class Piece:
    name: str
    kind: str
    signature: str
    file: StoredFile


@dataclass(frozen=True)
class Incoming:
    """`number` is None for a single run whose files have none."""

    number: int | None
    row: SheetRow | None
    pieces: tuple[Piece, ...]
    problem: str = ""


@dataclass(frozen=True)
class Unpacked:
    runs: tuple[Incoming, ...]
    warnings: tuple[str, ...] = ()


def unpack(sources: Sequence[Source]) -> Unpacked:
    day = read_day(sources)
    if day.runs:
        with ThreadPoolExecutor(_THREADS) as pool:
            return Unpacked(tuple(pool.map(lambda run: _incoming(run.number, run), day.runs)), day.warnings)
    # Two files of one shape would more likely be two runs.
    shapes = {(kind, _signature(source)) for source in sources if (kind := kind_of(source))}
    if len(shapes) == len(sources):
        return Unpacked((_incoming(None, DayRun(0, None, tuple(sources))),))
    raise InputError(
        " ".join(["No run was found. Name each file with its run number, as in run-012.csv.", *day.warnings])
    )


def _incoming(number: int | None, run: DayRun) -> Incoming:
    pieces, problem = [], run.error if run.row and run.unread and not run.sources else ""
    for source in run.sources:
        try:
            pieces.append(_piece(source))
        except InputError as error:
            problem = str(error)
    return Incoming(number, run.row, tuple(pieces), problem)


def _piece(source: Source) -> Piece:
    """From a copy, since a zip's member is unpacked anew each time that it is read."""
    with source.open() as stream, tempfile.NamedTemporaryFile() as file:
        shutil.copyfileobj(stream, file)
        file.flush()
        copy = Source.of_path(Path(file.name), source.name)
        with _READING:
            kind, signature = kind_of(copy) or "", _signature(copy)
        return Piece(PurePosixPath(source.name).name, kind, signature, files.write(File(file)))


def _signature(source: Source) -> str:
    """Empty for a file that cannot be opened; its run will say why."""
    with suppress(InputError), open_log(source) as log:
        return log.signature
    return ""
