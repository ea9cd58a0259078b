"""Telling a camera's MP4 from other files. Nothing in it is decoded."""

import struct
from contextlib import suppress

from analysis.core.errors import InputError
from analysis.readers.files.archive import size_of
from analysis.readers.files.source import Source, bytes_at

_SUFFIXES = (".mp4", ".m4v", ".mov")
_MOST_BOXES = 100_000


def is_video(source: Source) -> bool:
    """Return whether a file is meant as an MP4 video, whole or not. Audio alone is not, whatever its name."""
    if source.suffix not in _SUFFIXES:
        return False
    with suppress(InputError), source.open() as stream:
        return bytes_at(stream, 4, 8) != b"ftypM4A "
    return True


def require_whole_video(source: Source) -> None:
    """Raises InputError unless the file is an MP4 with its index, which a camera writes when it stops recording."""
    with source.open() as stream:
        if bytes_at(stream, 4, 8) == b"ftypM4A ":
            raise InputError("it holds audio only", source.name)
        if bytes_at(stream, 4, 4) != b"ftyp":
            raise InputError("it is not an MP4 video", source.name)
        # The file is a row of boxes, each of which starts with its size and its type (ISO/IEC 14496-12).
        at, end, kinds = 0, size_of(stream), set()
        for _ in range(_MOST_BOXES):
            if at + 8 > end:
                break
            size, kind, large_size = struct.unpack(">I4sQ", bytes_at(stream, at, 16).ljust(16, b"\0"))
            size = {0: end - at, 1: large_size}.get(size, size)
            if size < 8 or at + size > end:
                break
            kinds.add(kind)
            at += size
    if not kinds >= {b"moov", b"mdat"}:
        raise InputError("the video is cut off; copy it again once the camera has stopped recording", source.name)
