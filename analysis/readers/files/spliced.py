"""A part of a file behind another header, for libraries that cannot read the file as it is."""

import io
from typing import Any, cast

from analysis.readers.files.source import Stream, bytes_at


def spliced(header: bytes, stream: Stream, start: int, end: int) -> Stream:
    """Return a file made of `header` and then the bytes of `stream` from `start` to `end`, which are not copied."""
    return cast(Stream, _Spliced(header, stream, start, end))


class _Spliced(io.RawIOBase):
    def __init__(self, header: bytes, stream: Stream, start: int, end: int) -> None:
        self._header, self._stream, self._start = header, stream, start
        self._size, self._at = len(header) + end - start, 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        self._at = max(offset + {io.SEEK_SET: 0, io.SEEK_CUR: self._at, io.SEEK_END: self._size}[whence], 0)
        return self._at

    def readinto(self, buffer: Any) -> int:
        end = min(self._at + len(buffer), self._size)
        data = self._header[self._at : end]
        if (at := self._at + len(data)) < end:
            data += bytes_at(self._stream, self._start + at - len(self._header), end - at)
        buffer[: len(data)] = data
        self._at += len(data)
        return len(data)
