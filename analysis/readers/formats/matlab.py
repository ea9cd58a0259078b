"""MATLAB files: plain arrays, which have no units and no times, and the structs that dSPACE ControlDesk exports."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from analysis.core import units
from analysis.core.errors import InputError
from analysis.core.signals import Array
from analysis.readers.files import size_limits
from analysis.readers.files.source import Stream, bytes_at
from analysis.readers.formats.internals.mat_variables import Matrix, Variable, variables
from analysis.readers.logfile import Heading, LogFile, Pieces, Series, library_errors

# The last four bytes of the 128-byte header: version 5 or 7.3, in either byte order.
_VERSIONS = (b"\0\1IM", b"\1\0MI", b"\0\2IM", b"\2\0MI")


@dataclass(frozen=True)
class _Column:
    heading: Heading
    matrix: Matrix
    number: int
    times: Array | None = None


def recognize(stream: Stream) -> str | None:
    """Return "mat" for a MAT file, and None for any other."""
    return "mat" if bytes_at(stream, 0, 128)[124:] in _VERSIONS else None


@contextmanager
def read(stream: Stream, file: str) -> Iterator[LogFile]:
    """Open a MAT file, whose numeric vectors and matrix columns become its columns."""
    with variables(stream, file) as found:
        # A single struct is named after its file, and would give every run other columns.
        only = next(iter(found.values())) if len(found) == 1 else None
        columns = []
        with library_errors(file, "MAT"):
            for column in _columns(only if isinstance(only, dict) else found, "", file):
                columns.append(column)
                size_limits.require_count(len(columns), size_limits.MOST_CHANNELS, "channels", file)
        if not columns:
            raise InputError(
                "the file holds no arrays of numbers; save tables and objects as plain arrays", file, "variables"
            )
        start = min((float(each.times[0]) for each in columns if each.times is not None), default=None)
        yield LogFile(file, "mat", [each.heading for each in columns], partial(_pieces, columns, file), start=start)


def _columns(variable: Variable, name: str, file: str) -> Iterator[_Column]:
    if isinstance(variable, Matrix):
        yield from _of_matrix(variable, Heading(name), file)
    elif isinstance(variable, dict) and _structs(variable.get("X")) and _structs(variable.get("Y")):
        yield from _controldesk(_structs(variable["X"]), _structs(variable["Y"]), file)
    elif isinstance(variable, dict):
        for field, value in variable.items():
            yield from _columns(value, f"{name}.{field}" if name else field, file)
    elif isinstance(variable, list):
        for number, value in enumerate(variable, 1):
            yield from _columns(value, f"{name}({number})", file)


def _of_matrix(matrix: Matrix, heading: Heading, file: str, times: Array | None = None) -> Iterator[_Column]:
    """Samples run along the longer side."""
    if len(matrix.shape) > 2 or (length := max(matrix.shape, default=0)) < 2:
        return
    size_limits.require_count(length, size_limits.MOST_SAMPLES, "samples", file)
    if times is not None and len(times) != length:
        raise InputError(f"the channel has {length} samples, but {len(times)} times", file, repr(heading.name))
    count = math.prod(matrix.shape) // length
    for number in range(count):
        suffix = f"({number + 1})" if count > 1 else ""
        named = Heading(heading.name + suffix, heading.unit, heading.in_full + suffix if heading.in_full else "")
        yield _Column(named, matrix, number, times)


def _structs(variable: Variable) -> list[dict[str, Variable]]:
    listed = variable if isinstance(variable, list) else [variable]
    return [each for each in listed if isinstance(each, dict) and "Data" in each]


def _controldesk(axes: list[dict[str, Variable]], signals: list[dict[str, Variable]], file: str) -> Iterator[_Column]:
    times = [_axis(axis, file) for axis in axes]
    for signal in signals:
        name, index, data = _text(signal, "Name"), signal.get("XIndex"), signal["Data"]
        if isinstance(index, Matrix):
            number = int(index.load().item())
        else:
            number = 1 if len(axes) == 1 else 0
        if not 1 <= number <= len(axes):
            raise InputError("its XIndex does not identify a time axis; export the file again", file, repr(name))
        if isinstance(data, Matrix):
            # Names are often just In1 or Out1, so the path is part of them even where there is only one.
            path = "/".join(filter(None, (_text(signal, "Path"), name)))
            heading = Heading(
                path if name.rstrip("0123456789") in ("In", "Out", "") else name, _text(signal, "Unit"), path
            )
            yield from _of_matrix(data, heading, file, times[number - 1])


def _axis(axis: dict[str, Variable], file: str) -> Array:
    data, unit = axis["Data"], units.TIME.parse_unit(_text(axis, "Unit") or "s")
    if unit is None:
        raise InputError(f"its unit, {_text(axis, 'Unit')!r}, is not a unit of time", file, "X")
    return unit.to_stored(np.asarray(data.load(), dtype=float).ravel()) if isinstance(data, Matrix) else np.empty(0)


def _text(fields: dict[str, Variable], name: str) -> str:
    return value.strip() if isinstance(value := fields.get(name), str) else ""


def _pieces(columns: list[_Column], file: str, indices: Sequence[int]) -> Pieces:
    @lru_cache(maxsize=1)  # The columns of a matrix come one after another.
    def loaded(load: Callable[[], NDArray[Any]]) -> NDArray[Any]:
        array = np.atleast_2d(load())
        return array if array.shape[0] >= array.shape[1] else array.T

    with library_errors(file, "MAT"):
        for index in indices:
            column = columns[index]
            samples = np.ascontiguousarray(loaded(column.matrix.load)[:, column.number])
            yield index, replace(Series.of_array(samples), times=column.times)
