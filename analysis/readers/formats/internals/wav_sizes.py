"""Where a WAV's samples really end. A recorder writes the sizes last, and may never get to it."""

import re
from typing import Literal

from analysis.core.errors import InputError
from analysis.readers.files.archive import size_of
from analysis.readers.files.source import Stream, bytes_at
from analysis.readers.files.spliced import spliced

Order = Literal["big", "little"]

# A recorder that streams cannot know the length, and writes one this large instead.
_UNKNOWN_LENGTH = 0x7FFF0000
_MOST_CHUNKS = 1000
_TAIL_BYTES = 2**16
_CHUNK_NAME = re.compile(rb"[A-Za-z_][\w ]{3}")
_USUAL_CHUNKS = re.compile(rb"LIST|[iI][dD]3 |cue |bext|iXML|axml|smpl|JUNK|PEAK|_PMX")
# Where RF64 keeps the sizes of the file and of its samples.
_RF64_SIZES = slice(20, 28), slice(28, 36)


def with_true_sizes(stream: Stream, file: str) -> tuple[Stream, list[str]]:
    """Return the WAV with a header that covers all of its samples, and a note if its own did not.

    A file that is cut short raises InputError: libsndfile would read what is left, and the alert may have been in the
    rest.
    """
    magic, size = bytes_at(stream, 0, 4), size_of(stream)
    order: Order = "big" if magic == b"RIFX" else "little"
    if (start := _first_sample(stream, order)) is None:
        return stream, []  # The library says what is wrong.
    header = bytearray(bytes_at(stream, 0, start))
    fields = _RF64_SIZES if magic == b"RF64" and start > 44 else (slice(4, 8), slice(start - 4, start))
    stated = int.from_bytes(header[fields[1]], order)
    if size - start < stated < _UNKNOWN_LENGTH:
        cause = f"the file is cut short: its header promises {stated} bytes of samples, but {size - start} follow"
        raise InputError(cause, file, f"byte {size}")

    end, notes = start + stated, []
    if end > size or not _ends_samples(stream, end, stated, order):
        end = _start_of_last_chunks(stream, start, order)
        if stated < min(end - start, _UNKNOWN_LENGTH):
            counts = f"its header gives {stated:,} bytes of samples, but {end - start:,} follow"
            notes.append(f"{counts}, and all of them were read. The recorder may not have been stopped properly.")
    for field, value in zip(fields, (size - 8, end - start), strict=True):
        header[field] = value.to_bytes(field.stop - field.start, order)
    return spliced(bytes(header), stream, start, size), notes


def _first_sample(stream: Stream, order: Order) -> int | None:
    at = 12
    for _ in range(_MOST_CHUNKS):
        if len(chunk := bytes_at(stream, at, 8)) < 8:
            break
        if chunk[:4] == b"data":
            return at + 8
        length = int.from_bytes(chunk[4:], order)
        at += 8 + length + length % 2
    return None


def _ends_samples(stream: Stream, at: int, stated: int, order: Order) -> bool:
    """Whether what follows the stated samples is metadata or padding."""
    rest = bytes_at(stream, at, _TAIL_BYTES)
    if len(rest) <= stated % 2 or _is_metadata(stream, at, order) or _is_metadata(stream, at + stated % 2, order):
        return True
    # Zeros are padding, unless the track was already silent.
    is_blank = len(rest) < _TAIL_BYTES and not any(rest)
    return is_blank and stated > 0 and any(bytes_at(stream, at - min(stated, 16), min(stated, 16)))


def _is_metadata(stream: Stream, at: int, order: Order) -> bool:
    chunk, left = bytes_at(stream, at, 8), size_of(stream) - at
    if _USUAL_CHUNKS.match(chunk) or chunk[:4] in (b"ID3\2", b"ID3\3", b"ID3\4") or (chunk[:3], left) == (b"TAG", 128):
        return True
    return _chunks_reach_the_end(stream, at, order)


def _chunks_reach_the_end(stream: Stream, at: int, order: Order) -> bool:
    size = size_of(stream)
    for _ in range(_MOST_CHUNKS):
        if len(chunk := bytes_at(stream, at, 8)) < 8 or not _CHUNK_NAME.match(chunk):
            break
        length = int.from_bytes(chunk[4:], order)
        if size - (at + 8 + length) in (0, length % 2):
            return True
        at += 8 + length + length % 2
    return False


def _start_of_last_chunks(stream: Stream, start: int, order: Order) -> int:
    """Metadata after the samples would otherwise be read as a bang."""
    size = size_of(stream)
    tail = max(start, size - _TAIL_BYTES)
    found = (tail + name.start() for name in _USUAL_CHUNKS.finditer(bytes_at(stream, tail, _TAIL_BYTES)))
    return next((at for at in found if _chunks_reach_the_end(stream, at, order)), size)
