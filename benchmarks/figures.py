"""A measured figure beside its baseline and its target."""

import statistics
from collections.abc import Callable
from dataclasses import dataclass


def in_turns(turns: int, *measures: Callable[[], float]) -> list[float]:
    """The median of each measure. They take turns, so that a swing of the machine's speed meets them all."""
    results = [[measure() for measure in measures] for _ in range(turns)]
    return [statistics.median(each) for each in zip(*results, strict=True)]


def _seconds(value: float) -> str:
    return f"{value:.2f} s" if value >= 0.2 else f"{value * 1000:.1f} ms"


@dataclass(frozen=True)
class Figure:
    cells: tuple[str, ...]
    met: bool

    @classmethod
    def faster(cls, work: str, ours: float, baseline: float, times: float) -> "Figure":
        ratio = baseline / ours
        return cls(
            (work, _seconds(ours), _seconds(baseline), f"{ratio:.2f}× faster", f"at least {times:g}×"), ratio >= times
        )

    @classmethod
    def within(cls, work: str, ours: float, baseline: float, times: float) -> "Figure":
        ratio = ours / baseline
        return cls(
            (work, _seconds(ours), _seconds(baseline), f"{ratio:.2f}× as long", f"at most {times:g}×"), ratio <= times
        )

    @classmethod
    def under(cls, work: str, ours: float, limit: float, unit: str) -> "Figure":
        return cls((work, f"{ours:.1f} {unit}", "", "", f"under {limit:g} {unit}"), ours < limit)

    def __str__(self) -> str:
        return f"| {' | '.join(self.cells)} | {'met' if self.met else '**missed**'} |"
