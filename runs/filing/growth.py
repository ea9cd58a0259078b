"""Recordings that were uploaded before the logger had finished them."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from analysis.readers.files.size_limits import MB
from programs.models import StoredFile
from runs.filing.unpacking import Piece, Unpacked
from runs.models import Recording, Upload

# A binary format has sizes and counts that its writer fills in last.
_MOST_PATCHED_BYTES = 256
_HEADER_BYTES = 512
# Any two runs may begin with the same column names, so less than this does not tell which day a file is from.
_TELLING_BYTES = 16 * 1024


def with_beginnings(unpacked: Unpacked, upload: Upload) -> Unpacked:
    """Note, for each file, the test's recordings of the same name that it continues."""
    names = {piece.name for run in unpacked.runs for piece in run.pieces}
    namesakes = Recording.objects.filter(run__in=upload.test.runs.all(), replaced_at=None, name__in=names)
    known = list(namesakes.select_related("file", "run"))

    def beginnings(pieces: Iterable[Piece]) -> frozenset[int]:
        return frozenset(
            old.pk
            for piece in pieces
            for old in known
            if old.name == piece.name
            and (old.run.day_id == upload.day_id or old.file.size >= _TELLING_BYTES)
            and _continues(piece.file, old.file)
        )

    return replace(unpacked, runs=tuple(replace(run, continues=beginnings(run.pieces)) for run in unpacked.runs))


def _continues(new: StoredFile, old: StoredFile) -> bool:
    """Whether `new` is `old` with more at its end, or with its header completed."""
    if new.size < old.size or new.sha256 == old.sha256:
        return False
    try:
        with old.open() as before, new.open() as after:
            is_binary = b"\0" in (start := before.read(_HEADER_BYTES)) and not start.startswith(
                (b"\xff\xfe", b"\xfe\xff")
            )
            patched = _differences(start, after.read(len(start)))
            # The sizes within a file change only if it grows, and never amount to much of it.
            allowed = min(_MOST_PATCHED_BYTES, max(old.size // 100, 8)) if is_binary else 0
            allowed_later = allowed if new.size > old.size else min(patched, allowed)
            while patched <= allowed_later and (data := before.read(MB)):
                patched += _differences(data, after.read(len(data)))
            return patched <= allowed_later
    except FileNotFoundError:  # A recording that was lost is replaced like any other, by an engineer's choice.
        return False


def _differences(one: bytes, other: bytes) -> int:
    if len(one) != len(other):
        return len(one)
    return int(np.count_nonzero(np.frombuffer(one, np.uint8) != np.frombuffer(other, np.uint8)))
