"""Putting back stored files that were lost or altered. A file's hash proves that a copy is the right one."""

import hashlib
import io
import lzma
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import IO

from django.core.files import File

from programs import audit, files
from programs.models import StoredFile
from programs.models.people import own_lab

Copy = tuple[str, int, Callable[[], IO[bytes]]]

_UNREADABLE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, RuntimeError, ValueError)


def damaged_files() -> list[StoredFile]:
    return [file for file in StoredFile.objects.all() if not files.is_intact(file)]


def mend(damaged: Iterable[StoredFile], places: Iterable[Path]) -> dict[StoredFile, str]:
    """Mend what can be mended from files, folders, zips and backups. Returns where each file's copy was found."""
    wanted, mended = {file.sha256: file for file in damaged}, {}
    sizes = {file.size for file in wanted.values()}
    for name, size, open_copy in (copy for place in places for copy in _copies(place) if copy[1] in sizes):
        if (sha256 := _hash_of(open_copy)) in wanted:
            with open_copy() as copy:
                content = File(copy)
                content.size = size
                if files.write(content).sha256 != sha256:  # The copy has changed meanwhile.
                    continue
            audit.log(None, "mended a stored file of", own_lab(), {"SHA-256": [None, sha256]})
            mended[wanted.pop(sha256)] = name
    return mended


def _hash_of(open_copy: Callable[[], IO[bytes]]) -> str:
    """Empty for a copy that cannot be read. It must not stop the search, since there may be good ones after it."""
    with suppress(*_UNREADABLE), open_copy() as copy:
        return str(hashlib.file_digest(copy, "sha256").hexdigest())  # type: ignore[call-overload]
    return ""


def _copies(place: Path) -> Iterator[Copy]:
    for path in sorted(each for each in place.rglob("*") if each.is_file()) if place.is_dir() else [place]:
        yield str(path), path.stat().st_size, partial(io.FileIO, path)
        if zipfile.is_zipfile(path):
            with suppress(*_UNREADABLE), zipfile.ZipFile(path) as archive:
                for member in archive.infolist():
                    yield f"{path}: {member.filename}", member.file_size, partial(archive.open, member)
