"""Views from above on a page of the PDF."""

from collections.abc import Iterator, Sequence

import numpy as np

from analysis.figures.figure import Color, Line
from analysis.figures.pen import BOLD, HEIGHT, PLAIN, WIDTH, Frame, Pen, fitting, ticks
from analysis.figures.scene import Scene, Span, Spot, Symbol, View

VIEWS_ON_A_PAGE = 2

# In points. The first line is left free for the vehicle's name.
_TOP = 14
_PITCH = (HEIGHT - _TOP) / VIEWS_ON_A_PAGE
_LEFT, _RIGHT = 30, WIDTH - 2
_OVERVIEW, _CLOSE_UP = (24, 138), (174, 274)
_CLOSE_UP_WIDTH, _CLOSE_UP_PITCH = 104, 126
_SIZE, _LEADING = 7.2, 8.6
_TAG = 4.6


def draw_views(pen: Pen, views: Sequence[View]) -> None:
    """Draw up to `VIEWS_ON_A_PAGE` views, one below the other."""
    for index, view in enumerate(views):
        _view(pen, view, _TOP + index * _PITCH)


def _view(pen: Pen, view: View, top: float) -> None:
    pen.text(_LEFT, top + 9, view.title, size=fitting(view.title, 400, 11, BOLD), font=BOLD)
    if view.simulated:
        pen.text(_RIGHT, top + 9, "SIMULATED", Color.BAD, 11, BOLD, at=1)
    overview = equal_axes(view.overview, (_LEFT, _RIGHT), (top + _OVERVIEW[0], top + _OVERVIEW[1]))
    _scene(pen, view.overview, overview, view.x_title, spot_size=2.6)
    pen.upright_text(8, (overview.top + overview.bottom) / 2, view.y_title, _SIZE)
    _key(pen, view.overview, overview.top - 3)

    left, rows = float(_LEFT), (top + _CLOSE_UP[0], top + _CLOSE_UP[1])
    pen.upright_text(8, sum(rows) / 2, view.y_title, _SIZE)
    for scene in view.close_ups:
        _scene(pen, scene, equal_axes(scene, (left, left + _CLOSE_UP_WIDTH), rows), view.x_title, spot_size=4)
        left += _CLOSE_UP_PITCH
    _sentences(pen, view, left - 10, rows[0] - 3)


def equal_axes(scene: Scene, across: Span, down: Span) -> Frame:
    """A frame at this place on the page, with one of the scene's ranges widened until both have the same scale."""
    sizes, ranges = (across[1] - across[0], down[1] - down[0]), (scene.x_range, scene.y_range)
    step = max((high - low) / size for (low, high), size in zip(ranges, sizes, strict=True))
    x, y = (
        ((low + high - step * size) / 2, (low + high + step * size) / 2)
        for (low, high), size in zip(ranges, sizes, strict=True)
    )
    return Frame(x, y, *down, *across)


def _scene(pen: Pen, scene: Scene, frame: Frame, x_title: str, spot_size: float) -> None:
    left, right, top, bottom = frame.left, frame.right, frame.top, frame.bottom
    pen.text(left, top - 3, scene.title, font=BOLD)
    along, across = ticks(*frame.x_range, int((right - left) / 20)), ticks(*frame.y_range, 6)
    pen.stroke((([x, x], [top, bottom]) for x in frame.x(along)), Color.GRID, 0.4)
    pen.stroke((([left, right], [y, y]) for y in frame.y(across)), Color.GRID, 0.4)
    for value, x in zip(along, frame.x(along), strict=True):
        pen.text(x, bottom + 8, f"{value:zg}", size=_SIZE, at=0.5)
    for value, y in zip(across, frame.y(across), strict=True):
        pen.text(left - 3, y + 2.3, f"{value:zg}", size=_SIZE, at=1)
    pen.text((left + right) / 2, bottom + 17, x_title, size=_SIZE, at=0.5)

    # A frame holds what leaves it at its edge, which would close the outline of an SV that is only partly in view.
    with pen.clipped(frame):
        for area in scene.areas:
            pen.fill(frame.placed(area.x, area.y), area.color)
        for line in scene.lines:
            pen.stroke([frame.placed(line.x, line.y)], line.color, 0.65 * line.width, line.dashed)
    pen.stroke([([left, right, right, left, left], [top, top, bottom, bottom, top])], Color.MUTED, 0.5)
    for spot in scene.spots:
        _spot(pen, spot, float(frame.x(spot.x)), float(frame.y(spot.y)), spot_size)
    ends = [(tag, float(frame.x(tag.x)), float(frame.y(tag.y))) for tag in scene.tags]
    for tag, x, y in ends:
        pen.stroke([([x, x + tag.right], [y, y - tag.up])], tag.color, 0.4)
    for tag, x, y in ends:
        box = x + tag.right + _TAG * np.array([-1, 1, 1, -1, -1]), y - tag.up + _TAG * np.array([-1, -1, 1, 1, -1])
        pen.fill(box, Color.PAPER)
        pen.stroke([box], tag.color, 0.5)
        pen.text(x + tag.right, y - tag.up + 2.5, tag.text, tag.color, 7.5, BOLD, at=0.5)


def _spot(pen: Pen, spot: Spot, x: float, y: float, size: float) -> None:
    if spot.symbol is Symbol.DIAMOND:
        strokes = [(x + size * np.array([-1, 0, 1, 0, -1]), y + size * np.array([0, -1, 0, 1, 0]))]
    else:
        arms = 0.75 * size * np.array([-1, 1])
        strokes = [(x + arms, y + arms), (x + arms, y - arms)]
    pen.stroke(strokes, spot.color, size / 4)


def _key(pen: Pen, scene: Scene, y: float) -> None:
    x = _LEFT + BOLD.stringWidth(scene.title, 8) + 8
    entries: list[Line | Spot] = [*(line for line in scene.lines if line.label), *scene.spots]
    for each in entries:
        if isinstance(each, Spot):
            _spot(pen, each, x + 5, y - 2.3, 2.6)
        elif fill := scene.fill_of(each):
            box = x + np.array([1, 8, 8, 1, 1]), y + np.array([-5, -5, 0, 0, -5])
            pen.fill(box, fill)
            pen.stroke([box], each.color, 0.65)
        else:
            pen.stroke([([x, x + 8], [y - 2.3, y - 2.3])], each.color, 0.65 * each.width, each.dashed)
        pen.text(x + 10, y, each.label, size=_SIZE)
        x += 15 + PLAIN.stringWidth(each.label, _SIZE)


def _sentences(pen: Pen, view: View, left: float, y: float) -> None:
    numbered = [*((str(number), text) for number, text in enumerate(view.moments, 1)), ("", " ".join(view.remarks))]
    for number, text in numbered:
        pen.text(left, y, number, size=_SIZE, font=BOLD)
        for line in _wrapped(text, _RIGHT - left - 8):
            pen.text(left + 8, y, line, size=_SIZE)
            y += _LEADING
        y += 2.5


def _wrapped(text: str, room: float) -> Iterator[str]:
    line, *words = text.split()
    for word in words:
        if PLAIN.stringWidth(f"{line} {word}", _SIZE) > room:
            yield line
            line = word
        else:
            line += f" {word}"
    yield line
