"""The variables of a MAT file, v5 or v7.3, as one kind of tree: a dict for a struct, a list for an array of them."""

import math
import struct
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from tempfile import SpooledTemporaryFile
from typing import Any

import numpy as np
from numpy.typing import NDArray

from analysis.core.errors import InputError
from analysis.readers.files import size_limits
from analysis.readers.files.archive import size_of
from analysis.readers.files.source import Stream, bytes_at
from analysis.readers.files.spliced import spliced
from analysis.readers.logfile import library_errors

_MATRIX, _COMPRESSED = 14, 15
_DATA_TYPES = {1, 2, 3, 4, 5, 6, 7, 9, 12, 13, 16, 17, 18}
_CLASSES_OF_DATA = range(4, 16)
_SPARSE_CLASS, _OPAQUE_CLASS, _COMPLEX = 5, 17, 0x800
_MOST_DIMENSIONS = 32
_DEEPEST = 8
_UNPACKED_IN_MEMORY = 16 * size_limits.MB
_NUMERIC = ("double", "single", "logical", "int", "uint")


@dataclass(frozen=True)
class Matrix:
    """Numbers, or a cell array of text, loaded when wanted."""

    shape: tuple[int, ...]
    load: Callable[[], NDArray[Any]]


# None stands for what holds no time series, such as an object or a sparse matrix.
Variable = dict[str, "Variable"] | list["Variable"] | Matrix | str | None


@contextmanager
def variables(stream: Stream, file: str) -> Iterator[dict[str, Variable]]:
    """Open a MAT file and give its variables by name. Arrays are loaded only when they are asked for."""
    # The banner cannot tell the versions apart: an HDF5 file may call itself 7.0.
    if bytes_at(stream, 124, 4) in (b"\0\1IM", b"\1\0MI"):
        with library_errors(file, "MAT"):
            found = _version_5(stream, file)
        yield found
        return
    import h5py

    with library_errors(file, "MAT"):
        root = h5py.File(stream, "r")
    with root:
        with library_errors(file, "MAT"):
            found = _Hdf5(root, file).fields(root, 0)
        yield found


def _version_5(stream: Stream, file: str) -> dict[str, Variable]:
    """Each variable is shown to the library alone, since it cannot list a file that has an object in it."""
    from scipy.io import loadmat, whosmat

    def load(alone: Any, name: str) -> Any:
        alone.seek(0)
        return loadmat(alone, variable_names=[name])[name]

    header, found = bytes_at(stream, 0, 128), dict[str, Variable]()
    for start, end in _plain_variables(stream, file):
        alone: Any = spliced(header, stream, start, end)
        ((name, shape, kind),) = whosmat(alone)
        if name.startswith("__"):
            continue
        if kind.startswith(_NUMERIC):
            found[name] = Matrix(shape, partial(load, alone, name))
        elif kind in ("struct", "cell"):
            found[name] = _loaded(load(alone, name))
    return found


def _plain_variables(stream: Stream, file: str) -> list[tuple[int, int]]:
    """Where each variable starts and ends, but for objects such as a string, a date or a table. All must be whole."""
    order, size, at, unpacked = "<" if bytes_at(stream, 126, 2) == b"IM" else ">", size_of(stream), 128, 0
    packed, plain = [], []
    for count in range(size_limits.MOST_CHANNELS + 2):
        if at >= size:
            break
        size_limits.require_count(count + 1, size_limits.MOST_CHANNELS, "channels", file)
        kind, length = struct.unpack(order + "II", bytes_at(stream, at, 8))
        if (at := at + 8 + length) > size:
            raise InputError("the file is cut short: its last variable is incomplete", file, f"byte {size}")
        if kind == _MATRIX and not _is_intact_matrix(stream, order, at - length, at):
            raise _damaged(file, at - length)
        if kind != _COMPRESSED and not _is_object(stream, order, at - length):
            plain.append((at - length - 8, at))
        if kind == _COMPRESSED:
            declared = 8 + struct.unpack(order + "4xI", zlib.decompressobj().decompress(stream.read(1024), 8))[0]
            size_limits.require_size(
                unpacked := unpacked + declared, size_limits.LARGEST_FILE_BYTES, file, "it unpacks to"
            )
            packed.append((at - length, length, declared))
    for start, length, declared in packed:
        with SpooledTemporaryFile(_UNPACKED_IN_MEMORY) as variable:
            if not _unpacks_within(stream, start, length, declared + 8, variable):
                raise InputError("the file is damaged: a variable is larger than it says", file, f"byte {start}")
            # A checksum is no help against damage that was done before packing.
            if not _is_intact_matrix(variable, order, 8, declared):
                raise _damaged(file, start)
            if not _is_object(variable, order, 8):
                plain.append((start - 8, start + length))
    return sorted(plain)


def _is_object(stream: Stream, order: str, at: int) -> bool:
    return bool(struct.unpack(order + "8xI", bytes_at(stream, at, 12))[0] & 0xFF == _OPAQUE_CLASS)


def _damaged(file: str, at: int) -> InputError:
    return InputError("the file is damaged: a variable's parts do not add up", file, f"byte {at}")


def _is_intact_matrix(stream: Stream, order: str, at: int, end: int) -> bool:
    """The library's C code crashes on a type that it does not expect, and trusts any dimensions."""
    if at == end:
        return True
    (flags,) = struct.unpack(order + "8xI", bytes_at(stream, at, 12))
    if flags & 0xFF != _OPAQUE_CLASS:  # Such as a table or a date, which has no dimensions.
        shape = _shape(stream, order, at + 16)
        if len(shape) < 2 or (math.prod(shape) > end - at and flags & 0xFF != _SPARSE_CLASS):
            return False
    holds_data, parts = flags & 0xFF in _CLASSES_OF_DATA, 0
    while at < end:
        kind, length = struct.unpack(order + "II", bytes_at(stream, at, 8))
        if kind >> 16:  # Up to four bytes are packed into the tag.
            kind, length = kind & 0xFFFF, 0
        first, at, parts = at + 8, at + 8 + length + -length % 8, parts + 1
        nested = kind == _MATRIX and not holds_data and _is_intact_matrix(stream, order, first, first + length)
        if first + length > end or not (nested or kind in _DATA_TYPES):
            return False
    # Flags, dimensions, name and values; then any imaginary part, and a sparse matrix's two indices.
    return not holds_data or parts == 4 + bool(flags & _COMPLEX) + 2 * (flags & 0xFF == _SPARSE_CLASS)


def _shape(stream: Stream, order: str, at: int) -> tuple[int, ...]:
    kind, length = struct.unpack(order + "II", bytes_at(stream, at, 8))
    if kind >> 16 or length > 4 * _MOST_DIMENSIONS:
        return ()
    return struct.unpack(f"{order}{length // 4}I", stream.read(length))


def _unpacks_within(stream: Stream, start: int, length: int, most: int, into: Stream) -> bool:
    """This also tests its checksum, before the library's C code meets the damage."""
    unpacker, step = zlib.decompressobj(), 2**14
    for at in range(start, start + length, step):
        most -= into.write(unpacker.decompress(bytes_at(stream, at, min(step, start + length - at))))
        if most < 0:
            return False
    return True


def _loaded(value: Any) -> Variable:
    if not isinstance(value, np.ndarray):
        return None
    if value.dtype.names:
        structs: list[Variable] = [{name: _loaded(each[name]) for name in value.dtype.names} for each in value.flat]
        return structs[0] if len(structs) == 1 else structs
    if value.dtype.kind == "U":
        return "".join(value.flat)
    if value.dtype.kind == "O":
        return _cell_array([_loaded(each) for each in value.flat])
    return Matrix(value.shape, lambda: value)


def _cell_array(cells: list[Variable]) -> Variable:
    if all(isinstance(cell, str) for cell in cells):
        return Matrix((len(cells), 1), lambda: np.array(cells, dtype=object).reshape(-1, 1))
    return cells


class _Hdf5:
    def __init__(self, root: Any, file: str) -> None:
        self.root, self.file, self.count, self.unpacked = root, file, 0, 0

    def fields(self, group: Any, depth: int) -> dict[str, Variable]:
        import h5py

        # Any other link could lead to a file on this computer.
        own = [name for name in group if isinstance(group.get(name, getlink=True), h5py.HardLink)]
        return {name: self.variable(group[name], depth + 1) for name in own if not name.startswith("#")}

    def variable(self, node: Any, depth: int) -> Variable:
        import h5py

        self.count += 1
        # ControlDesk gives each channel some twenty fields.
        size_limits.require_count(self.count // 25, size_limits.MOST_CHANNELS, "channels", self.file)
        if depth > _DEEPEST or "MATLAB_sparse" in node.attrs or "MATLAB_object_decode" in node.attrs:
            return None
        if isinstance(node, h5py.Group):
            return self._struct(node, depth)
        if node.external or node.is_virtual:
            return None
        self.unpacked += math.prod(node.shape) * node.dtype.itemsize
        size_limits.require_size(self.unpacked, size_limits.LARGEST_FILE_BYTES, self.file, "it unpacks to")
        is_text = node.attrs.get("MATLAB_class") in (b"char", "char")
        if node.attrs.get("MATLAB_empty"):
            return "" if is_text else None
        if is_text:
            return bytes(node[()].astype("<u2").tobytes()).decode("utf-16-le", "replace")
        if h5py.check_ref_dtype(node.dtype):
            size_limits.require_count(node.size // 25, size_limits.MOST_CHANNELS, "channels", self.file)
            cells = [self.variable(self.root[reference], depth + 1) for reference in node[()].flat]
            return _cell_array(cells) if "MATLAB_class" in node.attrs else cells
        return Matrix(node.shape[::-1], lambda: node[()].T)

    def _struct(self, group: Any, depth: int) -> Variable:
        """An array of structs is stored as one struct, whose fields are arrays of references that have no class."""
        fields = self.fields(group, depth)
        arrays = [
            each
            for name, each in fields.items()
            if isinstance(each, list) and not group[name].attrs.get("MATLAB_class")
        ]
        if arrays and len(arrays) == len(fields):
            return [dict(zip(fields, values, strict=True)) for values in zip(*arrays, strict=True)]
        return fields
