"""A logger's file in its own names and units: what every format is read into."""

import hashlib
import json
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from analysis.core.errors import InputError
from analysis.core.signals import Array
from analysis.readers.cells import MISSING, NUMBER, plain_digits
from analysis.readers.files import size_limits
from analysis.readers.gps_time import GpsClock

Words = NDArray[np.object_]


@dataclass(frozen=True)
class Heading:
    """A column's name and unit. `in_full` adds its group or unit, to tell it from others of the same name."""

    name: str
    unit: str = ""
    in_full: str = ""


@dataclass(frozen=True, eq=False)
class Series:
    """Samples of one column, NaN where there is no number.

    `words` has each sample's text, or "". A named state has both a number and a word. `times` are there if the format
    times the column itself, and `lines` if it is text.
    """

    values: Array
    times: Array | None = None
    words: Words | None = None
    lines: NDArray[np.int64] | None = None

    @classmethod
    def of_cells(cls, cells: Sequence[str]) -> "Series":
        """Return the series that cells of text hold. Each distinct cell is parsed only once."""
        distinct = {cell: at for at, cell in enumerate(set(cells))}
        which = np.fromiter(map(distinct.__getitem__, cells), np.intp, len(cells))
        read = [_read_cell(cell) for cell in distinct]
        values, words = np.array([value for value, _ in read], float), np.array([word for _, word in read], object)
        return cls(values[which], words=words[which] if any(words) else None)

    @classmethod
    def of_array(cls, array: NDArray[Any]) -> "Series":
        """Return the series that an array of numbers or strings holds. Any other array gives NaN."""
        if array.dtype.kind in "biuf":
            with np.errstate(invalid="ignore"):  # A signaling NaN is a gap like any other.
                return cls(array.astype(float, copy=False))
        if array.dtype.kind in "SUO":
            return cls.of_cells([text_of(each) for each in array.tolist()])
        return cls(np.full(len(array), np.nan))

    @classmethod
    def joined(cls, pieces: list["Series"]) -> "Series":
        """Concatenate pieces. The list is emptied on the way, so that a long track is not in memory twice."""
        if len(pieces) < 2:
            return pieces[0] if pieces else cls(np.empty(0))
        end = sum(map(len, pieces))
        whole = cls(
            np.empty(end),
            None if pieces[0].times is None else np.empty(end),
            np.full(end, "", object) if any(piece.words is not None for piece in pieces) else None,
            None if pieces[0].lines is None else np.empty(end, np.int64),
        )
        while pieces:
            piece = pieces.pop()
            for name, array in vars(piece).items():
                if array is not None:
                    getattr(whole, name)[end - len(piece) : end] = array
            end -= len(piece)
        return whole

    def __len__(self) -> int:
        return len(self.values)

    def written(self, at: int) -> str:
        """Return the sample at an index as text, for a message."""
        return str(self.words[at]) if self.words is not None and self.words[at] else f"{self.values[at]:z.12g}"


def _read_cell(cell: str) -> tuple[float, str]:
    text = plain_digits(cell)
    if NUMBER.fullmatch(text):
        return float(text), ""
    return np.nan, "" if text.casefold() in MISSING else cell.strip()


def text_of(value: object) -> str:
    """Return a value as trimmed text. Bytes that are not UTF-8 are taken as Latin-1, which older formats use."""
    try:
        text = value.decode() if isinstance(value, bytes) else str(value)
    except UnicodeDecodeError as error:
        text = error.object.decode("latin-1")
    return text.strip("\0 \r\n")


Pieces = Iterator[tuple[int, Series]]


@dataclass(frozen=True, eq=False)
class LogFile:
    """An open logger's file, whose columns are read on demand.

    `pieces` reads columns by index, each in one or more consecutive pieces.

    A format that times its columns has `start`, the time of its first sample, and may have `epoch`, the POSIX time at
    which that clock read zero. `notes` say what had to be assumed or left out; reading the pieces may add to them.
    With `gps`, `epoch` is in GPS time.

    Where a file has several columns of times, `clocks` gives each column's own. `likely_time` is a guess at the column
    of times in a file that names none. `other_readings` are the same file with other rows taken as its header.

    A format that can be read by window states its `duration`, and `window` gives the file between two of its times.
    """

    file: str
    format: str
    found: Sequence[Heading]
    pieces: Callable[[Sequence[int]], Pieces]
    place: str = "header"
    start: float | None = None
    epoch: float = 0.0
    simulated: bool = False
    notes: list[str] = field(default_factory=list)
    clocks: Mapping[int, int] = field(default_factory=dict)
    likely_time: int | None = None
    other_readings: Callable[[], Iterable["LogFile"]] = tuple
    duration: float | None = None
    window: Callable[[float, float], "LogFile"] | None = None
    gps: GpsClock | None = None

    def __post_init__(self) -> None:
        size_limits.require_count(len(self.found), size_limits.MOST_CHANNELS, "channels", self.file)
        if not self.found:
            raise InputError("the file holds no channels; export it again with its data", self.file, self.place)

    @cached_property
    def headings(self) -> list[Heading]:
        """The headings, with duplicate names made unique."""
        counts, taken, headings = Counter(folded(each.name) for each in self.found), Counter[str](), []
        for each in self.found:
            name = base = each.in_full if each.in_full and counts[folded(each.name)] > 1 else each.name
            while taken[folded(name)]:
                taken[folded(base)] += 1
                name = f"{base} #{taken[folded(base)]}"
            taken[folded(name)] = 1
            headings.append(replace(each, name=name))
        return headings

    @cached_property
    def signature(self) -> str:
        """A hash that is the same for all files with this format, these columns and these units."""
        columns = sorted((folded(each.name), folded(each.unit)) for each in self.headings)
        return hashlib.sha256(json.dumps([self.format, columns]).encode()).hexdigest()[:32]

    def read(self, indices: Sequence[int]) -> dict[int, Series]:
        """Return whole columns by their indices."""
        pieces: dict[int, list[Series]] = {index: [] for index in indices}
        count = 0
        for index, piece in self.pieces(sorted(pieces)):
            count += len(piece)
            size_limits.require_count(count, size_limits.MOST_SAMPLES, "samples in its mapped channels", self.file)
            pieces[index].append(piece)
        return {index: Series.joined(pieces.pop(index)) for index in list(pieces)}

    def error(self, cause: str, index: int, series: Series, at: int) -> InputError:
        """Return an error that names the line or sample `at` of the column `index`."""
        heading = self.headings[index]
        if series.lines is None:
            return InputError(cause, self.file, f"sample {at + 1} of {heading.name!r}")
        return InputError(cause, self.file, f"line {series.lines[at]}, column {heading.in_full or heading.name!r}")


def folded(name: str) -> str:
    """Return a name in lowercase and with single spaces, for comparison."""
    return " ".join(name.casefold().split())


@contextmanager
def library_errors(file: str, kind: str) -> Iterator[None]:
    """Turn any exception into an InputError. Given a damaged file, the format libraries may raise anything."""
    try:
        with np.errstate(all="ignore"):
            yield
    except InputError:
        raise
    except MemoryError as error:  # A damaged file may claim any size, and must not stop the other runs.
        cause = f"there is not enough memory to read it as {kind}; close other programs, or export a shorter file"
        raise InputError(f"{cause}. If the file is small, it is damaged", file, "data") from error
    except Exception as error:
        detail = str(error)[:200] or type(error).__name__
        cause = f"the file cannot be read as {kind}: it is damaged or cut short ({detail}); copy or export it again"
        raise InputError(cause, file, "data") from error
