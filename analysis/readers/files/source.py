"""A file to be read, wherever it is kept."""

import io
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import IO

from analysis.core.errors import InputError

Stream = IO[bytes]


@dataclass(frozen=True)
class Source:
    """A file on disk, in memory or in a zip. `name` is what messages call it, and may include folders."""

    name: str
    load: Callable[[], bytes]
    opener: Callable[[], Stream] | None = None

    @classmethod
    def of_path(cls, path: Path, name: str = "") -> "Source":
        """Return the source for a file on disk."""
        return cls.of_stream(name or path.name, lambda: path.open("rb"))

    @classmethod
    def of_bytes(cls, name: str, data: bytes) -> "Source":
        """Return the source for a file in memory."""
        return cls(name, lambda: data)

    @classmethod
    def of_stream(cls, name: str, open: Callable[[], Stream]) -> "Source":
        """Return a source that need not fit in memory. `open` gives a new seekable binary file each time."""

        def load() -> bytes:
            with open() as stream:
                return stream.read()

        return cls(name, load, open)

    @property
    def stem(self) -> str:
        """The file's name in lowercase, without folders or extension."""
        return PurePosixPath(self.name).stem.casefold()

    @property
    def suffix(self) -> str:
        """The file's extension in lowercase, with its dot."""
        return PurePosixPath(self.name).suffix.casefold()

    def read(self) -> bytes:
        """Return the whole file. Raises InputError if it cannot be read."""
        with self._as_input_error():
            return self.load()

    def open(self) -> Stream:
        """Return a new seekable binary file, which the caller closes."""
        with self._as_input_error():
            return self.opener() if self.opener else io.BytesIO(self.load())

    @contextmanager
    def _as_input_error(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise InputError(f"the file cannot be read: {error.strerror or error}", self.name) from error


def bytes_at(stream: Stream, at: int, count: int) -> bytes:
    """Return up to `count` bytes from the position `at`."""
    stream.seek(at)
    return stream.read(count)
