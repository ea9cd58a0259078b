"""Checks of an MDF file's blocks. The library trusts their links, and would follow a loop forever."""

import struct

from analysis.core.errors import InputError
from analysis.readers.files import size_limits
from analysis.readers.files.archive import size_of
from analysis.readers.files.source import Stream, bytes_at

_HEADER_AT = 64
_MOST_BLOCKS = 1_000_000
# Their first link is to the next of their kind.
_CHAINED = {b"##DG", b"##CG", b"##CN", b"##DL", b"##LD", b"##FH", b"##AT", b"##EV", b"##SR", b"##CH"}
# In version 3, for each kind of block, the kinds that its first links lead to.
_VERSION_3_LINKS = {b"HD": (b"DG",), b"DG": (b"DG", b"CG"), b"CG": (b"CG", b"CN"), b"CN": (b"CN",)}


def is_unfinalised(stream: Stream) -> bool:
    """Return whether the logger left the file without writing its final counts and lengths."""
    start = bytes_at(stream, 0, _HEADER_AT)
    return start.startswith(b"UnFinMF") or (start[8:9] == b"4" and any(start[60:62]))


def require_sound_blocks(stream: Stream, file: str) -> None:
    """Raise InputError if a block is missing, the links form a loop or a size limit is exceeded."""
    try:
        (_version_4 if bytes_at(stream, 8, 1) == b"4" else _version_3)(stream, file)
    except struct.error as error:
        raise InputError(
            "the file is cut short; copy it from the logger again", file, f"byte {size_of(stream)}"
        ) from error


def _damaged(file: str, at: int) -> InputError:
    return InputError("the file is damaged or cut short: a block is not where its link says", file, f"byte {at}")


def _version_4(stream: Stream, file: str) -> None:
    size, open_ended = size_of(stream), is_unfinalised(stream)
    waiting, seen, unpacked, channels = [_HEADER_AT], set(), 0, 0
    following: dict[int, int] = {}
    while waiting:
        if (at := waiting.pop()) in seen:
            continue
        seen.add(at)
        size_limits.require_count(len(seen), _MOST_BLOCKS, "blocks", file)
        kind, length, count = struct.unpack("<4s4xQQ", bytes_at(stream, min(at, size), 24))
        whole = at + length <= size or (open_ended and kind == b"##DT")
        if not (kind.startswith(b"##") and whole and 8 * count <= min(length - 24, size)):
            raise _damaged(file, at)
        links = struct.unpack(f"<{count}Q", stream.read(8 * count))
        if kind == b"##DZ":
            unpacked += struct.unpack("<8xQ", stream.read(16))[0]
            size_limits.require_size(unpacked, size_limits.LARGEST_FILE_BYTES, file, "it unpacks to")
        if kind in _CHAINED and links:
            following[at] = links[0]
        channels += kind == b"##CN"
        # Each may have a channel of its own for its time.
        size_limits.require_count(channels // 2, size_limits.MOST_CHANNELS, "channels", file)
        waiting += filter(None, links)
    _require_ends(following, file)


def _require_ends(following: dict[int, int], file: str) -> None:
    for at in list(following):
        chain = set()
        while at in following:
            chain.add(at)
            at = following.pop(at)
        if at in chain:
            raise _damaged(file, at)


def _version_3(stream: Stream, file: str) -> None:
    waiting, seen = [(b"HD", _HEADER_AT)], set()
    while waiting:
        expected, at = waiting.pop()
        kind, *links = struct.unpack("<2s2xII", bytes_at(stream, at, 12))
        if kind != expected or at in seen:
            raise _damaged(file, at)
        seen.add(at)
        size_limits.require_count(len(seen) // 4, size_limits.MOST_CHANNELS, "channels", file)
        waiting += [pair for pair in zip(_VERSION_3_LINKS[kind], links, strict=False) if pair[1]]
