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
    """`name` is what messages call it, and may include folders."""

    name: str
    load: Callable[[], bytes]
    opener: Callable[[], Stream] | None = None

    @classmethod
    def of_path(cls, path: Path, name: str = "") -> "Source":
        return cls.of_stream(name or path.name, lambda: path.open("rb"))

    @classmethod
    def of_bytes(cls, name: str, data: bytes) -> "Source":
        return cls(name, lambda: data)

    @classmethod
    def of_stream(cls, name: str, open: Callable[[], Stream]) -> "Source":
        """For a file that need not fit in memory. `open` gives a new seekable binary file each time."""

        def load() -> bytes:
            with open() as stream:
                return stream.read()

        return cls(name, load, open)

    @property
    def stem(self) -> str:
        return PurePosixPath(self.name).stem.casefold()

    @property
    def suffix(self) -> str:
        return PurePosixPath(self.name).suffix.casefold()

    def read(self) -> bytes:
        with self._blamed():
            return self.load()

    def open(self) -> Stream:
        """A new seekable binary file, which the caller closes."""
        with self._blamed():
            return self.opener() if self.opener else io.BytesIO(self.load())

    @contextmanager
    def _blamed(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise InputError(f"it cannot be read: {error.strerror or error}", self.name) from error


def bytes_at(stream: Stream, at: int, count: int) -> bytes:
    stream.seek(at)
    return stream.read(count)
