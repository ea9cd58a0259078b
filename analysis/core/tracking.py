"""Lets a caller watch a long job, without the analysis knowing how progress is shown."""

from collections.abc import Iterable, Sequence
from typing import Protocol, TypeVar

T = TypeVar("T")


class Tracker(Protocol):
    """Gives back the items one by one, and may show how far the job has come. `doing` describes the job."""

    def __call__(self, items: Sequence[T], doing: str) -> Iterable[T]: ...


def untracked(items: Sequence[T], doing: str) -> Iterable[T]:
    """The tracker that shows nothing."""
    return items
