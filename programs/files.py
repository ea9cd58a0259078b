"""Keeping files for good, and handing them back."""

import errno
import hashlib
import os
import tempfile
from pathlib import Path
from typing import IO, Any

from django.core.files import File
from django.core.files.base import ContentFile
from django.core.files.storage import FileSystemStorage, default_storage
from django.db.models import ManyToOneRel
from django.http import FileResponse

from programs.errors import DamagedFile, MissingFile, store_refusal
from programs.models import StoredFile

# After each chunk, a thread waits its turn for the interpreter's lock.
CHUNK_BYTES = 2**21


class DurableStorage(FileSystemStorage):
    """A file is on the disk, whole, before it gets its name."""

    def get_available_name(self, name: str, max_length: int | None = None) -> str:
        return name

    def _save(self, name: str, content: File) -> str:
        path = Path(self.path(name))
        path.parent.mkdir(parents=True, exist_ok=True)
        handle, partial = tempfile.mkstemp(dir=path.parent, prefix=".partial-")
        try:
            with os.fdopen(handle, "wb") as file:
                file.writelines(content.chunks(CHUNK_BYTES))
                file.flush()
                os.fsync(file.fileno())
            Path(partial).replace(path)
        finally:
            Path(partial).unlink(missing_ok=True)
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)
        return name


def write(content: bytes | File) -> StoredFile:
    """Put the bytes in storage, outside any transaction. `keep` then gives them their row."""
    file = ContentFile(content) if isinstance(content, bytes) else content
    digest = hashlib.sha256()
    for chunk in file.chunks(CHUNK_BYTES):
        digest.update(chunk)
    stored = StoredFile(digest.hexdigest(), file.size)
    # Writing again what is there would be wasted; but a file that was lost or damaged is mended by it.
    if not _is_known_intact(stored):
        file.seek(0)
        default_storage.save(stored.path, file)
    return stored


def _is_known_intact(stored: StoredFile) -> bool:
    try:
        return is_intact(stored)
    except Exception as error:
        # Without s3:ListBucket, S3 says "forbidden" of a file that is not there. Saving it shows whether that was why.
        if store_refusal(error):
            return False
        raise


def keep(*files: StoredFile) -> None:
    StoredFile.objects.bulk_create(files, ignore_conflicts=True)
    for file in files:
        file._state.adding, file._state.db = False, "default"


def store(content: bytes | File) -> StoredFile:
    stored = write(content)
    keep(stored)
    return stored


def is_intact(stored: StoredFile) -> bool:
    try:
        with default_storage.open(stored.path) as file:
            digest = hashlib.sha256()
            for chunk in file.chunks(CHUNK_BYTES):
                digest.update(chunk)
    except OSError as error:
        if isinstance(error, FileNotFoundError) or error.errno == errno.EIO:  # The latter is a bad spot on the disk.
            return False
        raise
    return digest.hexdigest() == stored.sha256


def read(sha256: str) -> bytes:
    try:
        with StoredFile(sha256).open() as file:
            data = file.read()
    except FileNotFoundError as error:
        raise MissingFile(f"the stored file {sha256} is missing") from error
    if hashlib.sha256(data).hexdigest() != sha256:
        raise DamagedFile(f"the stored file {sha256} has been altered")
    return data


def open_intact(sha256: str) -> IO[bytes]:
    if not is_intact(StoredFile(sha256)):
        raise DamagedFile(f"the stored file {sha256} is missing or has been altered")
    return StoredFile(sha256).open()


def _pointers() -> list[Any]:
    return [each.field for each in StoredFile._meta.get_fields(include_hidden=True) if isinstance(each, ManyToOneRel)]


def users_of(file: StoredFile) -> list[Any]:
    return list({row for key in _pointers() for row in key.model._base_manager.filter(**{key.name: file})})


def referenced() -> set[str]:
    """The hashes of the files that some row points at."""
    columns = (key.model._base_manager.order_by().values_list(key.attname, flat=True) for key in _pointers())
    return {sha256 for column in columns for sha256 in column.distinct() if sha256}


def plain_name(name: str) -> str:
    return "".join(letter if letter.isprintable() and letter not in '/\\"' else "_" for letter in name)


def download(sha256: str, name: str, shown_as: str = "") -> FileResponse:
    """Only files that Headway made itself get a type, `shown_as`; an upload is never more than bytes to save."""
    return FileResponse(
        open_intact(sha256),
        as_attachment=not shown_as,
        filename=plain_name(name),
        content_type=shown_as or "application/octet-stream",
    )
