"""Putting back stored files that were lost or altered. A file's hash proves that a copy is the right one."""

import hashlib
import io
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


def damaged_files() -> list[StoredFile]:
    return [file for file in StoredFile.objects.all() if not files.is_intact(file)]


def mend(damaged: Iterable[StoredFile], places: Iterable[Path]) -> dict[StoredFile, str]:
    """Mend what can be mended from files, folders, zips and backups. Returns where each file's copy was found."""
    wanted, mended = {file.sha256: file for file in damaged}, {}
    sizes = {file.size for file in wanted.values()}
    for name, size, open_copy in (copy for place in places for copy in _copies(place) if copy[1] in sizes):
        # A damaged member must not stop the search, since a backup may hold good copies of the others.
        with suppress(zipfile.BadZipFile, zlib.error, EOFError, RuntimeError), open_copy() as copy:
            sha256 = hashlib.file_digest(copy, "sha256").hexdigest()  # type: ignore[call-overload]
            if sha256 in wanted:
                content = File(copy)
                content.size = size
                files.write(content)
                audit.log(None, "mended a stored file of", own_lab(), {"SHA-256": [None, sha256]})
                mended[wanted.pop(sha256)] = name
    return mended


def _copies(place: Path) -> Iterator[Copy]:
    for path in sorted(each for each in place.rglob("*") if each.is_file()) if place.is_dir() else [place]:
        yield str(path), path.stat().st_size, partial(io.FileIO, path)
        if zipfile.is_zipfile(path):
            with suppress(zipfile.BadZipFile), zipfile.ZipFile(path) as archive:
                for member in archive.infolist():
                    yield f"{path}: {member.filename}", member.file_size, partial(archive.open, member)
