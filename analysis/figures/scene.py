"""A view from above as plain shapes in display units, which the browser and the PDF both draw with equal axes."""

from dataclasses import dataclass
from enum import Enum, auto

from analysis.figures.figure import Area, Color, Line

Span = tuple[float, float]


class Symbol(Enum):
    """The shapes of a spot. One fits inside the other, so both show where they coincide."""

    DIAMOND = auto()
    CROSS = auto()


@dataclass(frozen=True)
class Spot:
    """A marked place, with the `label` that the key gives it."""

    x: float
    y: float
    symbol: Symbol
    color: Color
    label: str


@dataclass(frozen=True)
class Tag:
    """A number with a leader to a place. It stands `right` and `up` of it in points, whatever the scale."""

    x: float
    y: float
    text: str
    color: Color
    right: float
    up: float


@dataclass(frozen=True)
class Scene:
    """One set of axes that shows at least these ranges. A line with a label is in the key."""

    title: str
    x_range: Span
    y_range: Span
    areas: tuple[Area, ...] = ()
    lines: tuple[Line, ...] = ()
    spots: tuple[Spot, ...] = ()
    tags: tuple[Tag, ...] = ()

    def fill_of(self, outline: Line) -> Color | None:
        """The color of the area that a line is the edge of, if any."""
        return next((area.color for area in self.areas if area.x is outline.x), None)


@dataclass(frozen=True)
class View:
    """An overview and its close-ups. `moments` say what each tag's number stands for, in order."""

    title: str
    overview: Scene
    close_ups: tuple[Scene, ...]
    x_title: str
    y_title: str
    moments: tuple[str, ...]
    remarks: tuple[str, ...]
    summary: str
    simulated: bool = False

    @property
    def scenes(self) -> tuple[Scene, ...]:
        return self.overview, *self.close_ups

    @property
    def description(self) -> str:
        """All that it shows, for a reader who cannot see it."""
        return " ".join([self.summary, *self.moments, *self.remarks])
