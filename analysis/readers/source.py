"""A file to be read, wherever it is kept."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from analysis.errors import InputError


@dataclass(frozen=True)
class Source:
    """`name` is what messages call it, and may include folders."""

    name: str
    load: Callable[[], bytes]

    @classmethod
    def of_path(cls, path: Path, name: str = "") -> "Source":
        return cls(name or path.name, path.read_bytes)

    @classmethod
    def of_bytes(cls, name: str, data: bytes) -> "Source":
        return cls(name, lambda: data)

    @property
    def stem(self) -> str:
        return PurePosixPath(self.name).stem.casefold()

    @property
    def suffix(self) -> str:
        return PurePosixPath(self.name).suffix.casefold()

    def read(self) -> bytes:
        try:
            return self.load()
        except OSError as error:
            raise InputError(f"it cannot be read: {error.strerror or error}", self.name) from error
