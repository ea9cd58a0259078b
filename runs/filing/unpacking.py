"""An upload's files, out of their zips, paired by run and put in storage."""

import shutil
import tempfile
import threading
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from django.core.files import File

from analysis.core.errors import InputError
from analysis.readers.days.pairing import NOT_READ, DayRun, read_day
from analysis.readers.days.run_sheet import SheetRow
from analysis.readers.days.unread import may_be_recording
from analysis.readers.files.archive import is_archive
from analysis.readers.files.source import Source
from analysis.readers.formats import ncom
from analysis.readers.formats.catalog import open_log
from analysis.readers.runs.run_files import kind_of
from programs import files
from programs.models import StoredFile
from runs.models import Recording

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
    """`number` is None for a single run whose files have none.

    `continues` has the ids of the test's recordings that are only the beginnings of its files.
    """

    number: int | None
    row: SheetRow | None
    pieces: tuple[Piece, ...]
    problem: str = ""
    continues: frozenset[int] = frozenset()


@dataclass(frozen=True)
class Unpacked:
    runs: tuple[Incoming, ...]
    warnings: tuple[str, ...] = ()


def unpack(sources: Sequence[Source]) -> Unpacked:
    day = read_day(sources)
    if not any(run.row or run.sources for run in day.runs) and (single := _single_run(sources)):
        return single
    if day.runs:
        with ThreadPoolExecutor(_THREADS) as pool:
            return Unpacked(tuple(pool.map(lambda run: _incoming(run.number, run), day.runs)), day.warnings)
    raise InputError(
        " ".join(["No runs were found. Include the run number in each file name, such as run-012.csv.", *day.warnings])
    )


def _single_run(sources: Sequence[Source]) -> Unpacked | None:
    """Recordings with no run number are one run, unless two are of one shape and so more likely two runs."""
    kinds = {source: kind for source in sources if (kind := kind_of(source))}
    shapes = Counter((kind, _signature(source)) for source, kind in kinds.items())
    # Each vehicle has an NCOM file.
    repeated = any(count > (2 if signature == ncom.SIGNATURE else 1) for (_, signature), count in shapes.items())
    if not kinds or repeated or any(map(is_archive, sources)):
        return None
    others = [source for source in sources if source not in kinds]
    run = DayRun(0, None, tuple(kinds), held_by=tuple(filter(may_be_recording, others)))
    return Unpacked((_incoming(None, run),), tuple(f"{source.name}{NOT_READ}" for source in others))


def _incoming(number: int | None, run: DayRun) -> Incoming:
    pieces, problem = [], run.error if run.row and run.unread and not (run.sources or run.held_by) else ""
    for source in (*run.sources, *run.held_by):
        try:
            pieces.append(piece_of(source, readable=source in run.sources))
        except InputError as error:
            problem = str(error)
    return Incoming(number, run.row, tuple(pieces), problem)


def piece_of(source: Source, readable: bool) -> Piece:
    """From a copy, since a zip's member is unpacked anew each time that it is read."""
    with source.open() as stream, tempfile.NamedTemporaryFile() as file:
        shutil.copyfileobj(stream, file, files.CHUNK_BYTES)
        file.flush()
        copy = Source.of_path(Path(file.name), source.name)
        kind, signature = Recording.UNREAD, ""
        if readable:
            with _READING:
                kind, signature = kind_of(copy) or "", _signature(copy)
        return Piece(PurePosixPath(source.name).name, kind, signature, files.write(File(file)))


def _signature(source: Source) -> str:
    """Empty for a file that cannot be opened; its run will say why."""
    with suppress(InputError), open_log(source) as log:
        return log.signature
    return ""
