"""Figures as the pages of a PDF: vector graphics, real text, and no more points than a page can show.

WeasyPrint takes fifteen times as long over the same drawing as SVG. People's text is left to it all the same, since it
finds a font for any alphabet.
"""

import io
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np
from reportlab import rl_config
from reportlab.pdfgen.canvas import Canvas

from analysis.core.signals import Array, Signal, stretches
from analysis.figures.figure import CLOSE_UPS_TITLE, CloseUp, Color, Figure, Line, Note, Panel, Point
from analysis.figures.pen import BOLD, HEIGHT, PLAIN, WIDTH, Frame, Pen, Stroke, fitting, ticks
from analysis.figures.scene import View
from analysis.figures.scene_pdf import draw_views
from analysis.judging.history import thinned

# In points, from the top left. The first line is left free for the vehicle's name.
_LEFT, _RIGHT, _TOP, _BOTTOM, _GAP = 30, 404, 45, 24, 12
_CLOSE_UP_PITCH, _CLOSE_UP_HEIGHT, _CLOSE_UPS_HEADING = 59, 32, 10
_TALLEST_PANEL = 160
_TITLE_WIDTH = 410
_MOST_POINTS = 800

rl_config.useA85 = False  # Encoding the pages as ASCII would take as long as drawing them.

# The typeface has no cross, so that is drawn, and so is a check mark to match.
_SIGNS: dict[bool, list[Stroke]] = {
    True: [([0, 1.6, 5], [-2.4, -0.3, -5.2])],
    False: [([0, 4.6], [-5, -0.4]), ([0, 4.6], [-0.4, -5])],
}
_SIGN_WIDTH = 8


def pdf_of(figures: Iterable[Figure | Sequence[View]]) -> bytes:
    """A PDF with one page for each figure, and for each group of views from above."""
    out = io.BytesIO()
    canvas = Canvas(out, (WIDTH, HEIGHT), invariant=True, initialFontName=PLAIN.fontName)  # type: ignore[arg-type]
    for figure in figures:
        canvas.setLineJoin(1)
        if isinstance(figure, Figure):
            _figure(Pen(canvas), figure)
        else:
            draw_views(Pen(canvas), figure)
        canvas.showPage()
    canvas.save()
    return out.getvalue()


def _figure(pen: Pen, figure: Figure) -> None:
    pen.text(_LEFT, 21, figure.title, size=min(11, _TITLE_WIDTH / BOLD.stringWidth(figure.title, 1)), font=BOLD)
    pen.text(_LEFT, 32, figure.subtitle, size=9)
    if figure.simulated:
        pen.text(WIDTH - 2, 10, "SIMULATED", Color.BAD, 11, BOLD, at=1)

    columns = 4 if len(figure.close_ups) <= 8 else 5
    rows = math.ceil(len(figure.close_ups) / columns)
    below = _BOTTOM + (rows and _CLOSE_UPS_HEADING + rows * _CLOSE_UP_PITCH)
    pitch = min((HEIGHT - _TOP - below + _GAP) / len(figure.panels), _TALLEST_PANEL)
    times = ticks(*figure.x_range, 12)
    for index, panel in enumerate(figure.panels):
        edges = _TOP + index * pitch, _TOP + (index + 1) * pitch - _GAP
        frame = Frame(figure.x_range, panel.y_range, *edges, _LEFT, _RIGHT)
        _panel(pen, panel, frame, times, ticks(*panel.y_range, 5))
        _heading(pen, panel, frame.top)
        _margin(pen, panel, frame.top, pitch)

    for time, x in zip(times, frame.x(times), strict=True):
        pen.text(x, frame.bottom + 10, f"{time:zg}", at=0.5)
    pen.text((_LEFT + _RIGHT) / 2, frame.bottom + 20, figure.x_title, at=0.5)
    if figure.footer:
        # It may quote a logger's own word for the fix, in any alphabet.
        text = "".join(letter if ord(letter) in BOLD.face.charToGlyph else "?" for letter in figure.footer.text)
        size = fitting(text, 255, 8.5, BOLD)
        left = WIDTH - 2 - _SIGN_WIDTH - BOLD.stringWidth(text, size)
        _note(pen, left, frame.bottom + 20, replace(figure.footer, text=text), size)

    top, width = frame.bottom + _BOTTOM + _CLOSE_UPS_HEADING, (WIDTH - 2) / columns
    if rows:
        pen.text(_LEFT, top - 4, CLOSE_UPS_TITLE, size=8.5, font=BOLD)
    for index, close_up in enumerate(figure.close_ups):
        row, column = divmod(index, columns)
        _close_up(pen, close_up, column * width + _LEFT, (column + 1) * width, top + row * _CLOSE_UP_PITCH)


def _close_up(pen: Pen, close_up: CloseUp, left: float, right: float, top: float) -> None:
    panel = close_up.panel
    (note,), (trace,) = panel.notes, panel.traces
    # The two lines of text begin over the axis labels, which leaves them more room.
    start = left - 20
    pen.text(start, top + 6, panel.title, trace.color, fitting(panel.title, right - start, 7.2, BOLD), BOLD)
    size = fitting(f"{note.label} {note.text}", right - start - _SIGN_WIDTH, 7.2, BOLD)
    pen.text(start, top + 14, note.label, size=size)
    _note(pen, right - _SIGN_WIDTH - BOLD.stringWidth(note.text, size), top + 14, note, size)
    frame = Frame(close_up.x_range, panel.y_range, top + 17, top + 17 + _CLOSE_UP_HEIGHT, left, right)
    _panel(pen, panel, frame, np.array([]), np.array(close_up.levels))
    for x, time, at in zip((left, right), close_up.x_range, (0, 1), strict=True):
        pen.text(x, frame.bottom + 7, f"{time:.2f} s", Color.MUTED, 6.5, at=at)
    pen.text(left - 3, frame.bottom + 7, panel.unit, Color.MUTED, 6.5, at=1)


def _panel(pen: Pen, panel: Panel, frame: Frame, times: Array, levels: Array) -> None:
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


def _heading(pen: Pen, panel: Panel, top: float) -> None:
    """The title, then each trace's name with the color and times of the bands that govern it."""
    title, y = panel.title + (f" ({panel.unit})" if panel.unit else ""), top - 3
    pen.text(_LEFT, y, title, font=BOLD)
    x = _LEFT + BOLD.stringWidth(title, 8) + 8
    for line in panel.traces if len(panel.traces) > 1 or panel.governed else []:
        name = f"— {line.label}"
        pen.text(x, y, name, line.color, 7.2)
        x += PLAIN.stringWidth(name, 7.2) + 3
        for band in panel.bands_of(line):
            width = PLAIN.stringWidth(band.text, 7.2) + 4
            pen.fill(([x, x + width, x + width, x], [y - 6, y - 6, y + 1.5, y + 1.5]), band.color)
            pen.text(x + 2, y, band.text, size=7.2)
            x += width + 2
        x += 4


def _margin(pen: Pen, panel: Panel, top: float, room: float) -> None:
    lines = sum(2 if note.label else 1 for note in panel.notes)
    step, y = min(9.5, (room - 3) / max(lines, 1)), top + 6
    for note in panel.notes:
        if note.label:
            pen.text(_RIGHT + 5, y, note.label, Color.MUTED, fitting(note.label, WIDTH - _RIGHT - 6, 7.2, PLAIN))
            y += step - 0.5
        _note(pen, _RIGHT + 5, y, note)
        y += step + 0.5


def _note(pen: Pen, x: float, y: float, note: Note, size: float = 8.5) -> None:
    if note.good is not None:
        pen.stroke(((np.add(x, across), np.add(y, down)) for across, down in _SIGNS[note.good]), note.color, 1)
        x += _SIGN_WIDTH
    pen.text(x, y, note.text, note.color, size, BOLD)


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


def _point(pen: Pen, point: Point, frame: Frame) -> None:
    x, y = frame.x(point.x), frame.y(point.y)
    if point.good:
        around = np.linspace(0, 2 * np.pi, 25)
        pen.stroke([(x + 3 * np.cos(around), y + 3 * np.sin(around))], Color.GOOD, 1.2)
    else:
        pen.stroke((([x - a, x + a], [y - b, y + b]) for a, b in ((0, 4), (3.5, 2), (3.5, -2))), Color.BAD, 1.2)
