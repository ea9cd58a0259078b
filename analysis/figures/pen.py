"""Drawing text and lines on a page of the PDF, in points from the top left."""

import io
import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from reportlab.lib.colors import HexColor
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from analysis.core.signals import Array
from analysis.figures.figure import Color
from analysis.figures.typefaces import font_file

WIDTH, HEIGHT = 504, 620


PLAIN, BOLD = (
    TTFont(face, io.BytesIO(font_file(face))) for face in ("SourceSansPro-Regular", "SourceSansPro-Semibold")
)
pdfmetrics.registerFont(PLAIN)
pdfmetrics.registerFont(BOLD)
_INKS = {color: HexColor(color.value) for color in Color}

Stroke = tuple[ArrayLike, ArrayLike]


@dataclass(frozen=True)
class Pen:
    """Draws on a canvas."""

    canvas: Canvas

    def text(
        self,
        x: float,
        y: float,
        words: str,
        color: Color = Color.INK,
        size: float = 8,
        font: TTFont = PLAIN,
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

    def upright_text(self, x: float, y: float, words: str, size: float) -> None:
        """Text that reads upward, centered on `y`."""
        self.canvas.saveState()
        self.canvas.translate(x, HEIGHT - y)
        self.canvas.rotate(90)
        self.text(0, HEIGHT, words, size=size, at=0.5)
        self.canvas.restoreState()

    @contextmanager
    def clipped(self, frame: "Frame") -> Iterator[None]:
        """Whatever is drawn meanwhile shows only inside the frame."""
        self.canvas.saveState()
        corners = [frame.left, frame.right, frame.right, frame.left], [frame.top, frame.top, frame.bottom, frame.bottom]
        self.canvas.addLiteral(f"{_path(*corners)}h W n")
        yield
        self.canvas.restoreState()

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
class Frame:
    """Whatever leaves it is held at its edge."""

    x_range: tuple[float, float]
    y_range: tuple[float, float]
    top: float
    bottom: float
    left: float
    right: float

    def x(self, values: ArrayLike) -> Array:
        return np.asarray(np.interp(np.asarray(values, float), self.x_range, (self.left, self.right)))

    def y(self, values: ArrayLike) -> Array:
        return np.asarray(np.interp(np.asarray(values, float), self.y_range, (self.bottom, self.top)))

    def placed(self, x: Array, y: Array) -> tuple[Array, Array]:
        """Points on the page, also where they are outside the frame."""
        (x0, x1), (y0, y1) = self.x_range, self.y_range
        across, up = (x - x0) / (x1 - x0), (y - y0) / (y1 - y0)
        return self.left + across * (self.right - self.left), self.bottom - up * (self.bottom - self.top)


def ticks(low: float, high: float, most: int) -> Array:
    """Round values inside a range."""
    power = 10.0 ** math.floor(math.log10((high - low) / most))
    step = next(size * power for size in (1, 2, 5, 10) if (high - low) / (size * power) <= most)
    return np.round(np.arange(math.ceil(low / step), math.floor(high / step) + 1) * step, 10)


def fitting(words: str, room: float, size: float, font: TTFont) -> float:
    """`size`, or less if the words need it to fit."""
    return min(size, room / max(font.stringWidth(words, 1), 1))
