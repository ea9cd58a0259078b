"""A figure as lean SVG for print: real text, and no more points than the page can show."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from html import escape

import numpy as np

from analysis.figures.figure import Color, Figure, Line, Panel, Point
from analysis.figures.history import thinned
from analysis.signals import Array, Signal, stretches

# In points.
WIDTH, HEIGHT = 504, 620
_LEFT, _RIGHT, _TOP, _BOTTOM, _GAP = 30, 404, 44, 30, 15
_TALLEST_PANEL = 160
_FONT = 7
_LETTER = 0.6 * _FONT
_MOST_POINTS = 800
# A longer title is set smaller, and a longer subtitle cut.
_TITLE_LETTERS, _SUBTITLE_LETTERS = 62, 78


def svg_figure(figure: Figure, height: float = HEIGHT) -> str:
    count = len(figure.panels)
    pitch = min((height - _TOP - _BOTTOM + _GAP) / count, _TALLEST_PANEL)
    bottom = _TOP + count * pitch - _GAP
    frames = [
        _Frame(figure.x_range, panel.y_range, _TOP + index * pitch, pitch - _GAP)
        for index, panel in enumerate(figure.panels)
    ]
    subtitle = figure.subtitle[: _SUBTITLE_LETTERS - 1] + "…" * (len(figure.subtitle) >= _SUBTITLE_LETTERS)
    title_size = round(10 * _TITLE_LETTERS / max(len(figure.title), _TITLE_LETTERS), 1)
    parts = [
        text(_LEFT, 11, figure.title, size=title_size, bold=True),
        text(_LEFT, 23, subtitle, size=8),
        *(part for panel, frame in zip(figure.panels, frames, strict=True) for part in _panel(panel, frame)),
        *(text(frames[0].x(tick), bottom + 10, f"{tick:zg}", anchor="middle") for tick in ticks(*figure.x_range, 12)),
        text((_LEFT + _RIGHT) / 2, bottom + 22, figure.x_title, anchor="middle"),
    ]
    if figure.footer:
        parts.append(text(WIDTH - 2, bottom + 22, figure.footer.marked, figure.footer.color, anchor="end"))
    if figure.simulated:
        parts.append(text(WIDTH - 2, 12, "SIMULATED", Color.BAD, 11, "end", bold=True))
    return document(parts, bottom + _BOTTOM)


def document(parts: Iterable[str], height: float) -> str:
    size = f'width="{WIDTH}pt" height="{height:.0f}pt" viewBox="0 0 {WIDTH} {height:.0f}"'
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="DejaVu Sans, sans-serif">{"".join(parts)}</svg>'
    )


def ticks(low: float, high: float, most: int) -> Array:
    """Round values inside a range."""
    power = 10.0 ** math.floor(math.log10((high - low) / most))
    step = next(size * power for size in (1, 2, 5, 10) if (high - low) / (size * power) <= most)
    return np.round(np.arange(math.ceil(low / step), math.floor(high / step) + 1) * step, 10)


@dataclass(frozen=True)
class _Frame:
    x_range: tuple[float, float]
    y_range: tuple[float, float]
    top: float
    height: float

    def x(self, value: float) -> float:
        return float(np.interp(value, self.x_range, (_LEFT, _RIGHT)))

    def y(self, value: float) -> float:
        return float(np.interp(value, self.y_range, (self.top + self.height, self.top)))

    def path(self, x: Array, y: Array) -> str:
        """Whatever leaves the frame is held at its edge."""
        across = np.interp(x, self.x_range, (_LEFT, _RIGHT)).tolist()
        down = np.interp(y, self.y_range, (self.top + self.height, self.top)).tolist()
        return "M" + " ".join(f"{a:.1f} {b:.1f}" for a, b in zip(across, down, strict=True))


def text(
    x: float,
    y: float,
    words: str,
    color: Color = Color.INK,
    size: float = _FONT,
    anchor: str = "start",
    bold: bool = False,
) -> str:
    style = f'font-size="{size}" fill="{color}" text-anchor="{anchor}"' + ' font-weight="bold"' * bold
    printable = "".join(letter if letter.isprintable() else " " for letter in words)
    return f'<text x="{x:.1f}" y="{y:.1f}" {style}>{escape(printable)}</text>'


def stroked(path: str, color: Color, width: float, dashed: bool = False) -> str:
    dashes = ' stroke-dasharray="3 2"' * dashed
    return f'<path d="{path}" fill="none" stroke="{color}" stroke-width="{width:.2f}" stroke-linejoin="round"{dashes}/>'


def _panel(panel: Panel, frame: _Frame) -> Iterator[str]:
    for area in panel.areas:
        yield f'<path d="{frame.path(area.x, area.y)}Z" fill="{area.color}"/>'
    levels = ticks(*panel.y_range, 5)
    grid = [f"M{_LEFT} {frame.y(level):.1f}H{_RIGHT}" for level in levels]
    grid += [f"M{frame.x(tick):.1f} {frame.top:.1f}v{frame.height:.1f}" for tick in ticks(*frame.x_range, 12)]
    yield stroked("".join(grid), Color.GRID, 0.4)
    yield from (text(_LEFT - 3, frame.y(level) + 2.5, f"{level:zg}", anchor="end") for level in levels)
    for line in panel.lines:
        if path := _line(line, frame):
            yield stroked(path, line.color, 0.65 * line.width, line.dashed)
    yield stroked(f"M{_LEFT} {frame.top:.1f}H{_RIGHT}v{frame.height:.1f}H{_LEFT}Z", Color.MUTED, 0.5)
    yield from (_point(point, frame) for point in panel.points)

    yield text(_LEFT, frame.top - 3, panel.title + (f" ({panel.unit})" if panel.unit else ""), bold=True)
    right = float(_RIGHT)
    for line in reversed(panel.traces if len(panel.traces) > 1 else []):
        yield text(right, frame.top - 3, f"— {line.label}", line.color, 6.5, "end")
        right -= (len(line.label) + 3) * _LETTER
    y = frame.top + 6
    for note in panel.notes:
        if note.label:
            yield text(_RIGHT + 5, y, note.label, Color.MUTED, 6.5)
            y += 9
        yield text(_RIGHT + 5, y, note.marked, note.color, 7.5, bold=True)
        y += 11


def _line(line: Line, frame: _Frame) -> str:
    if not line.label:
        return frame.path(line.x, line.y)
    # A trace ends where it leaves the frame; held at the edge, it would look like a reading.
    inside = (line.y >= frame.y_range[0]) & (line.y <= frame.y_range[1])
    drawn = np.isfinite(line.y) & (inside | np.r_[inside[1:], False] | np.r_[False, inside[:-1]])
    pieces = (Signal(line.x[first:after], line.y[first:after]) for first, after in stretches(drawn))
    lean = (thinned(piece, max(_MOST_POINTS * len(piece) // len(line.x), 8)) for piece in pieces if len(piece) > 1)
    return "".join(frame.path(piece.times, piece.values) for piece in lean)


def _point(point: Point, frame: _Frame) -> str:
    x, y = frame.x(point.x), frame.y(point.y)
    if point.good:
        return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3" fill="none" stroke="{Color.GOOD}" stroke-width="1.2"/>'
    rays = ((0, 4), (3.5, 2), (3.5, -2))
    return stroked("".join(f"M{x - a:.1f} {y - b:.1f}l{2 * a} {2 * b}" for a, b in rays), Color.BAD, 1.2)
