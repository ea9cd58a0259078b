"""A figure as plain shapes in display units, which the browser and the PDF both draw without knowing any rule."""

from dataclasses import dataclass
from enum import StrEnum

from analysis.core.signals import Array

CLOSE_UPS_TITLE = "Tolerances in close-up"


class Color(StrEnum):
    """The colors of all plots, most of them named for their use."""

    SV = "#1558c0"
    POV = "#c2189b"
    BETWEEN = "#8a5a22"
    OTHER = "#0b7f86"
    INK = "#111111"
    MUTED = "#5b6470"
    GRID = "#dde1e6"
    GOOD = "#0f7a33"
    BAD = "#c81e1e"
    STAY_INSIDE = "#cdeccf"
    INSIDE_AT_ENDS = "#fbf0a8"
    MEAN_INSIDE = "#a6cbf7"
    EXCESS = "#f08c8c"
    OUTSIDE_PERIOD = "#f1f2f4"
    ORANGE = "#d96b00"
    VIOLET = "#6b3fc9"
    SV_BODY = "#dbe7fa"
    PAPER = "#ffffff"


SERIES_COLORS = (Color.SV, Color.ORANGE, Color.OTHER, Color.POV, Color.BETWEEN, Color.VIOLET, Color.MUTED)


@dataclass(frozen=True, eq=False)
class Line:
    """A polyline. With a `label` it is a recorded trace; without one, a mark such as a limit."""

    x: Array
    y: Array
    color: Color = Color.INK
    width: float = 1.0
    dashed: bool = False
    label: str = ""


@dataclass(frozen=True, eq=False)
class Area:
    """A filled polygon."""

    x: Array
    y: Array
    color: Color


@dataclass(frozen=True)
class Point:
    """A marked point: a circle when good, an asterisk when bad."""

    x: float
    y: float
    good: bool


@dataclass(frozen=True)
class Note:
    """A value or a code in the margin. `good` is None for one that is not judged."""

    text: str
    label: str = ""
    good: bool | None = None

    @property
    def color(self) -> Color:
        return {True: Color.GOOD, False: Color.BAD, None: Color.INK}[self.good]

    @property
    def marked(self) -> str:
        """With a sign, so that color is never the only signal."""
        return {True: "✓ ", False: "✗ ", None: ""}[self.good] + self.text


@dataclass(frozen=True)
class Governed:
    """Says that the trace with this `label` is the one that a band of this color governs, and when."""

    label: str
    color: Color
    span: tuple[float, float]

    @property
    def text(self) -> str:
        return f"{self.span[0]:.1f}–{self.span[1]:.1f} s"


@dataclass(frozen=True)
class Panel:
    """One set of axes with its shapes, and the notes in its right margin."""

    title: str
    unit: str
    y_range: tuple[float, float]
    lines: tuple[Line, ...] = ()
    areas: tuple[Area, ...] = ()
    points: tuple[Point, ...] = ()
    notes: tuple[Note, ...] = ()
    governed: tuple[Governed, ...] = ()

    @property
    def traces(self) -> list[Line]:
        return [line for line in self.lines if line.label]

    def bands_of(self, trace: Line) -> list[Governed]:
        return [each for each in self.governed if each.label == trace.label]


@dataclass(frozen=True)
class CloseUp:
    """One check on axes of its own, with `levels` labeled. Its panel's one note has the limit and the value."""

    panel: Panel
    x_range: tuple[float, float]
    levels: tuple[float, ...]


@dataclass(frozen=True)
class Figure:
    """Panels stacked on one axis. `footer` stands at bottom right. With `one_key`, all panels share their traces."""

    title: str
    subtitle: str
    x_range: tuple[float, float]
    panels: tuple[Panel, ...]
    footer: Note | None = None
    simulated: bool = False
    x_title: str = "Time (s)"
    one_key: bool = False
    close_ups: tuple[CloseUp, ...] = ()
