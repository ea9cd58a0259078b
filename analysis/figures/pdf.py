"""Figures as the pages of a PDF: vector graphics, real text, and no more points than a page can show.

WeasyPrint takes fifteen times as long over the same drawing as SVG. People's text is left to it all the same, since it
finds a font for any alphabet.
"""

import io
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike
from reportlab import rl_config
from reportlab.lib.colors import HexColor
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from analysis.core.signals import Array, Signal, stretches
from analysis.figures.figure import CLOSE_UPS_TITLE, CloseUp, Color, Figure, Line, Note, Panel, Point
from analysis.figures.typefaces import font_file
from analysis.judging.history import thinned

# In points, from the top left. The first line is left free for the vehicle's name.
WIDTH, HEIGHT = 504, 620
_LEFT, _RIGHT, _TOP, _BOTTOM, _GAP = 30, 404, 45, 24, 12
_CLOSE_UP_PITCH, _CLOSE_UP_HEIGHT, _CLOSE_UPS_HEADING = 59, 32, 10
_TALLEST_PANEL = 160
_TITLE_WIDTH = 410
_MOST_POINTS = 800

rl_config.useA85 = False  # Encoding the pages as ASCII would take as long as drawing them.

_PLAIN, _BOLD = (
    TTFont(face, io.BytesIO(font_file(face))) for face in ("SourceSansPro-Regular", "SourceSansPro-Semibold")
)
pdfmetrics.registerFont(_PLAIN)
pdfmetrics.registerFont(_BOLD)
# The typeface has no cross, so that is drawn, and so is a check mark to match.
_SIGNS = {True: [([0, 1.6, 5], [-2.4, -0.3, -5.2])], False: [([0, 4.6], [-5, -0.4]), ([0, 4.6], [-0.4, -5])]}
_SIGN_WIDTH = 8
_INKS = {color: HexColor(color.value) for color in Color}

Stroke = tuple[ArrayLike, ArrayLike]


def pdf_of(figures: Iterable[Figure]) -> bytes:
    """A PDF with one page for each figure."""
    out = io.BytesIO()
    canvas = Canvas(out, (WIDTH, HEIGHT), invariant=True, initialFontName=_PLAIN.fontName)  # type: ignore[arg-type]
    for figure in figures:
        canvas.setLineJoin(1)
        _figure(_Pen(canvas), figure)
        canvas.showPage()
    canvas.save()
    return out.getvalue()


@dataclass(frozen=True)
class _Pen:
    canvas: Canvas

    def text(
        self,
        x: float,
        y: float,
        words: str,
        color: Color = Color.INK,
        size: float = 8,
        font: TTFont = _PLAIN,
        at: float = 0,
    ) -> float:
        """`at` is the share of its width that lies left of `x`. Returns where it begins."""
        if lacking := [letter for letter in words if ord(letter) not in font.face.charToGlyph]:
            raise ValueError(f"the plots' font has no {lacking[0]!r}, in {words!r}")
        left = x - at * font.stringWidth(words, size)
        self.canvas.setFont(font.fontName, size)
        self.canvas.setFillColor(_INKS[color])
        self.canvas.drawString(left, HEIGHT - y, words)
        return left

    def stroke(self, strokes: Iterable[Stroke], color: Color, width: float, dashed: bool = False) -> None:
        if path := "".join(_path(*each) for each in strokes):
            self.canvas.setStrokeColor(_INKS[color])
            self.canvas.setLineWidth(width)
            self.canvas.setDash([3, 2] if dashed else [])
            self.canvas.addLiteral(f"{path}S")

    def fill(self, outline: Stroke, color: Color) -> None:
        self.canvas.setFillColor(_INKS[color])
        self.canvas.addLiteral(f"{_path(*outline)}f")


def _path(x: ArrayLike, y: ArrayLike) -> str:
    """As PDF operators, in one go: the canvas's own paths take a call for each point."""
    points = np.column_stack([x, HEIGHT - np.asarray(y)])
    return ("%.1f %.1f m " + "%.1f %.1f l " * (len(points) - 1)) % tuple(points.ravel().tolist())


@dataclass(frozen=True)
class _Frame:
    """Whatever leaves it is held at its edge."""

    x_range: tuple[float, float]
    y_range: tuple[float, float]
    top: float
    bottom: float
    left: float = _LEFT
    right: float = _RIGHT

    def x(self, values: ArrayLike) -> Array:
        return np.asarray(np.interp(np.asarray(values, float), self.x_range, (self.left, self.right)))

    def y(self, values: ArrayLike) -> Array:
        return np.asarray(np.interp(np.asarray(values, float), self.y_range, (self.bottom, self.top)))


def _ticks(low: float, high: float, most: int) -> Array:
    """Round values inside a range."""
    power = 10.0 ** math.floor(math.log10((high - low) / most))
    step = next(size * power for size in (1, 2, 5, 10) if (high - low) / (size * power) <= most)
    return np.round(np.arange(math.ceil(low / step), math.floor(high / step) + 1) * step, 10)


def _figure(pen: _Pen, figure: Figure) -> None:
    pen.text(_LEFT, 21, figure.title, size=min(11, _TITLE_WIDTH / _BOLD.stringWidth(figure.title, 1)), font=_BOLD)
    pen.text(_LEFT, 32, figure.subtitle, size=9)
    if figure.simulated:
        pen.text(WIDTH - 2, 10, "SIMULATED", Color.BAD, 11, _BOLD, at=1)

    columns = 4 if len(figure.close_ups) <= 8 else 5
    rows = math.ceil(len(figure.close_ups) / columns)
    below = _BOTTOM + (rows and _CLOSE_UPS_HEADING + rows * _CLOSE_UP_PITCH)
    pitch = min((HEIGHT - _TOP - below + _GAP) / len(figure.panels), _TALLEST_PANEL)
    times = _ticks(*figure.x_range, 12)
    for index, panel in enumerate(figure.panels):
        frame = _Frame(figure.x_range, panel.y_range, _TOP + index * pitch, _TOP + (index + 1) * pitch - _GAP)
        _panel(pen, panel, frame, times, _ticks(*panel.y_range, 5))
        _heading(pen, panel, frame.top)
        _margin(pen, panel, frame.top, pitch)

    for time, x in zip(times, frame.x(times), strict=True):
        pen.text(x, frame.bottom + 10, f"{time:zg}", at=0.5)
    pen.text((_LEFT + _RIGHT) / 2, frame.bottom + 20, figure.x_title, at=0.5)
    if figure.footer:
        # It may quote a logger's own word for the fix, in any alphabet.
        text = "".join(letter if ord(letter) in _BOLD.face.charToGlyph else "?" for letter in figure.footer.text)
        size = _fitting(text, 255, 8.5, _BOLD)
        left = WIDTH - 2 - _SIGN_WIDTH - _BOLD.stringWidth(text, size)
        _note(pen, left, frame.bottom + 20, replace(figure.footer, text=text), size)

    top, width = frame.bottom + _BOTTOM + _CLOSE_UPS_HEADING, (WIDTH - 2) / columns
    if rows:
        pen.text(_LEFT, top - 4, CLOSE_UPS_TITLE, size=8.5, font=_BOLD)
    for index, close_up in enumerate(figure.close_ups):
        row, column = divmod(index, columns)
        _close_up(pen, close_up, column * width + _LEFT, (column + 1) * width, top + row * _CLOSE_UP_PITCH)


def _fitting(words: str, room: float, size: float, font: TTFont) -> float:
    """`size`, or less if the words need it to fit."""
    return min(size, room / max(font.stringWidth(words, 1), 1))


def _close_up(pen: _Pen, close_up: CloseUp, left: float, right: float, top: float) -> None:
    panel = close_up.panel
    (note,), (trace,) = panel.notes, panel.traces
    # The two lines of text begin over the axis labels, which leaves them more room.
    start = left - 20
    pen.text(start, top + 6, panel.title, trace.color, _fitting(panel.title, right - start, 7.2, _BOLD), _BOLD)
    size = _fitting(f"{note.label} {note.text}", right - start - _SIGN_WIDTH, 7.2, _BOLD)
    pen.text(start, top + 14, note.label, size=size)
    _note(pen, right - _SIGN_WIDTH - _BOLD.stringWidth(note.text, size), top + 14, note, size)
    frame = _Frame(close_up.x_range, panel.y_range, top + 17, top + 17 + _CLOSE_UP_HEIGHT, left, right)
    _panel(pen, panel, frame, np.array([]), np.array(close_up.levels))
    for x, time, at in zip((left, right), close_up.x_range, (0, 1), strict=True):
        pen.text(x, frame.bottom + 7, f"{time:.2f} s", Color.MUTED, 6.5, at=at)
    pen.text(left - 3, frame.bottom + 7, panel.unit, Color.MUTED, 6.5, at=1)


def _panel(pen: _Pen, panel: Panel, frame: _Frame, times: Array, levels: Array) -> None:
    for area in panel.areas:
        pen.fill((frame.x(area.x), frame.y(area.y)), area.color)
    left, right = frame.left, frame.right
    pen.stroke((([left, right], [y, y]) for y in frame.y(levels)), Color.GRID, 0.4)
    pen.stroke((([x, x], [frame.top, frame.bottom]) for x in frame.x(times)), Color.GRID, 0.4)
    for level, y in zip(levels, frame.y(levels), strict=True):
        pen.text(left - 3, y + 2.3, f"{level:zg}", size=7.2, at=1)
    for line in panel.lines:
        strokes = ((frame.x(x), frame.y(y)) for x, y in _pieces(line, panel.y_range))
        pen.stroke(strokes, line.color, 0.65 * line.width, line.dashed)
    border = [left, right, right, left, left], [frame.top, frame.top, frame.bottom, frame.bottom, frame.top]
    pen.stroke([border], Color.MUTED, 0.5)
    for point in panel.points:
        _point(pen, point, frame)


def _heading(pen: _Pen, panel: Panel, top: float) -> None:
    """The title, then each trace's name with the color and times of the bands that govern it."""
    title, y = panel.title + (f" ({panel.unit})" if panel.unit else ""), top - 3
    pen.text(_LEFT, y, title, font=_BOLD)
    x = _LEFT + _BOLD.stringWidth(title, 8) + 8
    for line in panel.traces if len(panel.traces) > 1 or panel.governed else []:
        name = f"— {line.label}"
        pen.text(x, y, name, line.color, 7.2)
        x += _PLAIN.stringWidth(name, 7.2) + 3
        for band in panel.bands_of(line):
            width = _PLAIN.stringWidth(band.text, 7.2) + 4
            pen.fill(([x, x + width, x + width, x], [y - 6, y - 6, y + 1.5, y + 1.5]), band.color)
            pen.text(x + 2, y, band.text, size=7.2)
            x += width + 2
        x += 4


def _margin(pen: _Pen, panel: Panel, top: float, room: float) -> None:
    lines = sum(2 if note.label else 1 for note in panel.notes)
    step, y = min(9.5, (room - 3) / max(lines, 1)), top + 6
    for note in panel.notes:
        if note.label:
            pen.text(_RIGHT + 5, y, note.label, Color.MUTED, _fitting(note.label, WIDTH - _RIGHT - 6, 7.2, _PLAIN))
            y += step - 0.5
        _note(pen, _RIGHT + 5, y, note)
        y += step + 0.5


def _note(pen: _Pen, x: float, y: float, note: Note, size: float = 8.5) -> None:
    if note.good is not None:
        pen.stroke(((np.add(x, across), np.add(y, down)) for across, down in _SIGNS[note.good]), note.color, 1)
        x += _SIGN_WIDTH
    pen.text(x, y, note.text, note.color, size, _BOLD)


def _pieces(line: Line, y_range: tuple[float, float]) -> Iterator[tuple[Array, Array]]:
    if not line.label:
        yield line.x, line.y
        return
    # A trace ends where it leaves the frame; held at the edge, it would look like a reading.
    inside = (line.y >= y_range[0]) & (line.y <= y_range[1])
    drawn = np.isfinite(line.y) & (inside | np.r_[inside[1:], False] | np.r_[False, inside[:-1]])
    for first, after in stretches(drawn):
        if after - first > 1:
            most = max(_MOST_POINTS * (after - first) // len(line.x), 8)
            piece = thinned(Signal(line.x[first:after], line.y[first:after]), most)
            yield piece.times, piece.values


def _point(pen: _Pen, point: Point, frame: _Frame) -> None:
    x, y = frame.x(point.x), frame.y(point.y)
    if point.good:
        around = np.linspace(0, 2 * np.pi, 25)
        pen.stroke([(x + 3 * np.cos(around), y + 3 * np.sin(around))], Color.GOOD, 1.2)
    else:
        pen.stroke((([x - a, x + a], [y - b, y + b]) for a, b in ((0, 4), (3.5, 2), (3.5, -2))), Color.BAD, 1.2)
