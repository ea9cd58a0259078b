"""Zips. Members are read from the archive when wanted; none is written to disk under its own name."""

import io
import lzma
import shutil
import tempfile
import weakref
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import cast

from analysis.core.errors import InputError
from analysis.readers.files import size_limits
from analysis.readers.files.source import Source, Stream, bytes_at

_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, RuntimeError, EOFError, ValueError, OSError, OverflowError)
# Office documents are zips too.
_DOCUMENT_PARTS = {"[Content_Types].xml", "mimetype"}


class Member(io.BufferedIOBase):
    """A file in a zip, whose damage is an InputError. Seeking back unpacks it again from its start."""

    def __init__(self, archive: zipfile.ZipFile, info: zipfile.ZipInfo, zip_name: str) -> None:
        self.size, self._where = info.file_size, (zip_name, info.filename)
        # Holding the archive keeps its file open.
        self._archive = archive
        with self._as_input_error():
            self._stream = archive.open(info)

    def readable(self) -> bool:
        """Return True: a member can be read."""
        return True

    def seekable(self) -> bool:
        """Return True, although seeking backward is slow."""
        return True

    def read(self, size: int | None = -1) -> bytes:
        """Return up to `size` unpacked bytes, or all that are left."""
        with self._as_input_error():
            # Never unbounded: a member may hold far more than the directory says.
            return self._stream.read(self.size + 1 if size is None or size < 0 else size)

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        """Move to a position in the unpacked bytes and return it."""
        with self._as_input_error():
            return self._stream.seek(offset, whence)

    def tell(self) -> int:
        """Return the position in the unpacked bytes."""
        return self._stream.tell()

    @contextmanager
    def _as_input_error(self) -> Iterator[None]:
        try:
            yield
        except _DAMAGE as error:
            raise InputError(f"the file cannot be unpacked ({error}); create the zip again", *self._where) from error


def size_of(stream: Stream) -> int:
    """Return a file's size in bytes. This may move the stream's position."""
    return stream.size if isinstance(stream, Member) else stream.seek(0, io.SEEK_END)


def open_zip(stream: Stream, name: str, largest: int = size_limits.LARGEST_ZIP_UNPACKED_BYTES) -> zipfile.ZipFile:
    """Open a zip that unpacks to at most `largest` bytes. Raises InputError if it is damaged or too large."""
    _require_short_directory(stream, name)
    try:
        archive = zipfile.ZipFile(stream)
    except _DAMAGE as error:
        raise InputError(f"this is not a zip file, or it is cut short ({error})", name, "directory") from error
    require_within_limits(archive, name, largest)
    return archive


def require_within_limits(archive: zipfile.ZipFile, name: str, largest: int) -> None:
    """Raise InputError if a zip has too many files, unpacks to too much or uses an unsupported method."""
    infos = archive.infolist()
    size_limits.require_count(len(infos), size_limits.MOST_ZIP_MEMBERS, "files", name)
    size_limits.require_size(sum(info.file_size for info in infos), largest, name, "it unpacks to")
    for info in infos:
        size_limits.require_size(info.file_size, size_limits.LARGEST_FILE_BYTES, name, f"{info.filename} unpacks to")
        if info.file_size > max(size_limits.LARGEST_WORKBOOK_BYTES, size_limits.MOST_COMPRESSION * info.compress_size):
            cause = f"it unpacks to more than the limit of {size_limits.MOST_COMPRESSION} times its size"
            raise InputError(cause, name, info.filename)
        # Python unpacks the other methods without a bound on memory.
        if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError("its compression method is not supported; zip it again with Deflate", name, info.filename)


def _require_short_directory(stream: Stream, name: str) -> None:
    """Listing a million members would itself take the time and memory that the limit is there to save."""
    tail = bytes_at(stream, max(size_of(stream) - 2**16 - 22, 0), 2**17)
    if (end := tail.rfind(b"PK\5\6")) >= 0:
        size = int.from_bytes(tail[end + 12 : end + 16], "little")
        if (end := tail.rfind(b"PK\6\6", max(end - 76, 0), end)) >= 0:
            size = int.from_bytes(tail[end + 40 : end + 48], "little")
        if size <= size_of(stream):
            size_limits.require_count(size // 1000, size_limits.MOST_ZIP_MEMBERS, "files", name)


def part_names(stream: Stream) -> set[str]:
    """Return the names of the files in a zip, or an empty set if the stream is not a zip."""
    with suppress(*_DAMAGE):
        if bytes_at(stream, 0, 4) == b"PK\3\4":
            _require_short_directory(stream, "")
            return set(zipfile.ZipFile(stream).namelist())
    return set()


def is_archive(source: Source) -> bool:
    """Return whether a file is a zip of other files, and not an office document."""
    if source.suffix == ".zip":
        return True
    with suppress(InputError), source.open() as stream:
        names = part_names(stream)
        return bool(names) and names.isdisjoint(_DOCUMENT_PARTS)
    return False


def members(source: Source) -> list[Source]:
    """Return the files in a zip, each of which is unpacked only when it is read."""
    stream = source.open()
    try:
        archive = open_zip(stream, source.name)
    except InputError:
        stream.close()
        raise
    weakref.finalize(archive, stream.close)
    return [
        Source.of_stream(_safe(info.filename), partial(open_member, archive, info, source.name))
        for info in archive.infolist()
        if not info.filename.endswith(("/", "\\"))
    ]


def unpacked(source: Source) -> Source:
    """Return a zip's member as a temporary file, so that windows can be read from it without unpacking it each time.

    The file is removed when the source is no longer used. Any other source is returned as it is.
    """
    with source.open() as stream:
        if not isinstance(stream, Member):
            return source
        folder = Path(tempfile.mkdtemp(prefix="headway-"))
        copy = Source.of_path(folder / "member", source.name)
        weakref.finalize(copy, shutil.rmtree, folder, ignore_errors=True)
        with (folder / "member").open("wb") as file:
            shutil.copyfileobj(stream, file)
    return copy


def open_member(archive: zipfile.ZipFile, info: zipfile.ZipInfo, zip_name: str) -> Stream:
    """Open one file of a zip for reading."""
    return cast(Stream, Member(archive, info, zip_name))


def _safe(name: str) -> str:
    return "/".join(part for part in name.replace("\\", "/").split("/") if part not in ("", ".", ".."))
