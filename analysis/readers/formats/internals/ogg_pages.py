"""Checks of an Ogg file's pages. The decoder reads past a missing page, and stops at a second recording."""

import struct

from analysis.core.errors import InputError
from analysis.readers.files.archive import size_of
from analysis.readers.files.source import Stream, bytes_at

_PAGE = struct.Struct("<4sxB8xII4xB")
_FIRST_PAGE, _LAST_PAGE = 2, 4
_AUDIO_CODECS = (b"\x01vorbis", b"OpusHead")


def is_ogg_audio(start: bytes) -> bool:
    """Return whether a file's first bytes are those of Ogg Vorbis or Opus. Ogg may also hold video."""
    return start.startswith(b"OggS") and start[_PAGE.size + 1 :].startswith(_AUDIO_CODECS)


def require_whole_ogg(stream: Stream, file: str) -> None:
    """Refuse a file that is cut short, lacks a page or holds several recordings."""
    size, at, flags, expected = size_of(stream), 0, 0, None
    while not flags & _LAST_PAGE and at + _PAGE.size <= size:
        mark, flags, serial, number, segments = _PAGE.unpack(bytes_at(stream, at, _PAGE.size))
        if mark == b"OggS" and at and flags & _FIRST_PAGE:
            raise _several(file, at)
        if mark != b"OggS" or expected not in (None, (serial, number)):
            raise InputError("the file is damaged: a page of audio is missing", file, f"byte {at}")
        at, expected = at + _PAGE.size + segments + sum(stream.read(segments)), (serial, number + 1)
    if at > size or not flags & _LAST_PAGE:
        raise InputError("the file is cut short: its last page of audio is missing", file, f"byte {size}")
    if bytes_at(stream, at, 4) == b"OggS":
        raise _several(file, at)


def _several(file: str, at: int) -> InputError:
    return InputError("the file holds several streams; save the run's audio as a separate file", file, f"byte {at}")
