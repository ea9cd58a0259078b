"""A figure as the plain dicts that plotly.js takes, which is five times quicker than building Plotly objects."""

import math
import textwrap
from collections.abc import Iterator
from html import escape
from typing import Any

import numpy as np

from analysis.core.signals import Array
from analysis.figures.figure import CLOSE_UPS_TITLE, CloseUp, Color, Figure, Line, Note, Panel

Json = dict[str, Any]

_PANEL_PX = 118
_GAP_PX = 24
_MARGIN = {"l": 56, "r": 180, "t": 74, "b": 56}
_NOTE_PX = 34
_CLOSE_UP_PX, _CLOSE_UP_PITCH_PX, _CLOSE_UPS_HEADING_PX = 80, 150, 60
_CLOSE_UP_COLUMNS = ((0, 0.44), (0.56, 1))
_UNTITLED_TOP_PX = 40
SIMULATED = {"text": "<b>SIMULATED</b>", "font": {"color": Color.BAD, "size": 15}, "bordercolor": Color.BAD}
_NARROW_MARGIN = {"l": 44, "r": 8, "t": 36, "b": 48}
_LINE_PX = 15
# What fits across a plot on a phone.
_NARROW_LETTERS = 44
# What fits on one line above a plot on a laptop.
_TITLE_LETTERS = 80


def plotly_figure(figure: Figure) -> Json:
    """A figure as plotly.js `data` and `layout`. All panels share one x axis, so they zoom and hover together.

    The layout's `meta.narrow` has what differs on a phone. A figure without a title is drawn small, as an excerpt.
    """
    panel_px = _PANEL_PX if len(figure.panels) > 2 or not figure.title else 3 * _PANEL_PX
    margin = _MARGIN if figure.title else _MARGIN | {"t": _UNTITLED_TOP_PX}
    stack = len(figure.panels) * (panel_px + _GAP_PX) - _GAP_PX
    rows = math.ceil(len(figure.close_ups) / len(_CLOSE_UP_COLUMNS))
    height = stack + (rows and _CLOSE_UPS_HEADING_PX + rows * _CLOSE_UP_PITCH_PX)
    floor = 1 - stack / height
    gap = "<br>" if len(figure.title) + len(figure.subtitle) > _TITLE_LETTERS else "  "
    layout: Json = {
        "height": height + margin["t"] + margin["b"],
        "margin": margin,
        # For the page's script. `floor` is where the panels end.
        "meta": {"floor": floor, "narrow": _narrow_layout(figure, min(panel_px, 2 * _PANEL_PX))},
        "title": {
            "text": f"<b>{plain_text(figure.title)}</b>{gap}{plain_text(figure.subtitle)}",
            "font": {"size": 14},
            "x": 0,
            "xref": "paper",
            "y": 1,
            "yanchor": "top",
            "pad": {"t": 14},
        },
        "font": {"family": "system-ui, sans-serif", "size": 12, "color": Color.INK},
        "showlegend": figure.one_key,
        "hovermode": "x unified",
        "hoversubplots": "axis",
        "xaxis": {
            "range": figure.x_range,
            "title": {"text": figure.x_title},
            "anchor": _axis(len(figure.panels) - 1),
            "hoverformat": ".3f",
            "gridcolor": Color.GRID,
            "zeroline": False,
        },
        "shapes": [],
        "annotations": [],
    }
    data: list[Json] = []
    for index, panel in enumerate(figure.panels):
        axis, top = _axis(index), 1 - index * (panel_px + _GAP_PX) / height
        layout[axis.replace("y", "yaxis")] = {
            "domain": [max(top - panel_px / height, 0), top],
            "range": panel.y_range,
            "gridcolor": Color.GRID,
            "zeroline": False,
            "showline": True,
            "linecolor": Color.MUTED,
            "nticks": 5,
        }
        data += (trace | {"showlegend": index == 0 and "name" in trace} for trace in _traces(panel, axis))
        layout["shapes"] += _shapes(panel, axis)
        layout["annotations"] += _annotations(panel, top, keyed=not figure.one_key)
    if rows:
        heading = {"text": f"<b>{CLOSE_UPS_TITLE}</b>", "yanchor": "top", "yshift": -_CLOSE_UPS_HEADING_PX}
        layout["annotations"].append(at_paper(0, floor) | heading)
    for index, close_up in enumerate(figure.close_ups):
        row, column = divmod(index, len(_CLOSE_UP_COLUMNS))
        bottom = (rows - 1 - row) * _CLOSE_UP_PITCH_PX / height
        place = _CLOSE_UP_COLUMNS[column], (bottom, bottom + _CLOSE_UP_PX / height)
        data += _add_close_up(layout, close_up, len(figure.panels) + index + 1, *place)
    if figure.footer:
        layout["annotations"].append(_note(figure.footer, floor) | {"xanchor": "right", "yshift": -32, "xshift": 0})
    if figure.simulated:
        layout["annotations"].append(at_paper(1, 1) | SIMULATED | {"yanchor": "bottom", "xshift": 10, "yshift": 10})
    return {"data": data, "layout": layout}


def _narrow_layout(figure: Figure, panel_px: int) -> Json:
    """One column with no right margin: each panel's key and notes stand above it, as do the figure's own."""
    titles = [f"<b>{line}</b>" for line in _wrapped(figure.title)] + _wrapped(figure.subtitle)
    titles += _narrow_note(figure.footer) if figure.footer else []
    blocks = [(_narrow_heading(panel, keyed=not figure.one_key), panel_px) for panel in figure.panels]
    blocks += [(_narrow_heading(each.panel, keyed=False), _CLOSE_UP_PX) for each in figure.close_ups]

    # From the top, in pixels: where each block's axes start.
    tops, height = [], len(titles) * _LINE_PX + 8 if titles else 0
    for index, (heading, px) in enumerate(blocks):
        # A close-up comes after another block's time axis.
        axis_px = _NARROW_MARGIN["b"] if index == len(figure.panels) else _GAP_PX if index > len(figure.panels) else 0
        tops.append(height + axis_px + len(heading) * _LINE_PX + 10)
        height = tops[-1] + px

    def text(lines: list[str], y: float, anchor: str) -> Json:
        return at_paper(0, y) | {"text": "<br>".join(lines), "font": {"size": 11}, "yanchor": anchor}

    margin = _NARROW_MARGIN if figure.title else _NARROW_MARGIN | {"t": 20 if figure.simulated else 0}
    layout: Json = {
        "height": height + margin["t"] + margin["b"],
        "margin": margin,
        "title": {"text": ""},
        "xaxis": {"title": {"text": figure.x_title, "standoff": 6}},
        "annotations": [text(titles, 1, "top")] if titles else [],
        "legend": {"orientation": "h", "x": 0, "y": -_NARROW_MARGIN["b"] / max(height, 1), "yanchor": "top"},
    }
    for index, (top, (heading, px)) in enumerate(zip(tops, blocks, strict=True)):
        domain = [max(1 - (top + px) / height, 0), 1 - top / height]
        layout[_axis(index).replace("y", "yaxis")] = {"domain": domain}
        layout["annotations"].append(text(heading, domain[1], "bottom"))
        if index < len(figure.panels):
            layout["meta"] = {"floor": domain[0]}
        else:
            layout[f"xaxis{index + 1}"] = {"domain": [0, 1]}
            layout[f"yaxis{index + 1}"]["ticksuffix"] = ""
    if figure.simulated:
        small = {"font": {"color": Color.BAD, "size": 11}, "yanchor": "bottom"}
        layout["annotations"].append(at_paper(0, 1) | SIMULATED | small)
    return layout


def _wrapped(text: str) -> list[str]:
    return [plain_text(line) for line in textwrap.wrap(text, _NARROW_LETTERS)]


def _narrow_note(note: Note) -> list[str]:
    lines = _wrapped(f"{note.label}: {note.marked}" if note.label else note.marked)
    return [f'<span style="color:{note.color}"><b>{line}</b></span>' for line in lines]


def _narrow_heading(panel: Panel, keyed: bool) -> list[str]:
    titles = [f"<b>{line}</b>" for line in _wrapped(f"{panel.title} ({panel.unit})" if panel.unit else panel.title)]
    return [*titles, *(_key(panel) if keyed else []), *(line for note in panel.notes for line in _narrow_note(note))]


def _add_close_up(
    layout: Json, close_up: CloseUp, number: int, across: tuple[float, float], up: tuple[float, float]
) -> list[Json]:
    """Add its axes, shapes and text to the layout, and return its traces."""
    panel, x, y = close_up.panel, f"x{number}", f"y{number}"
    (note,), (line,) = panel.notes, panel.traces
    look = {"gridcolor": Color.GRID, "zeroline": False, "showline": True, "linecolor": Color.MUTED}
    times = {"range": close_up.x_range, "nticks": 4, "ticksuffix": " s", "hoverformat": ".3f"}
    layout[f"xaxis{number}"] = look | times | {"domain": across, "anchor": y}
    levels = {"tickvals": close_up.levels, "ticksuffix": f" {panel.unit}", "tickfont": {"size": 10}}
    layout[f"yaxis{number}"] = look | levels | {"domain": up, "anchor": x, "range": panel.y_range}
    layout["shapes"] += (shape | {"xref": x} for shape in _shapes(panel, y))
    text = (
        f'<span style="color:{line.color}"><b>{plain_text(panel.title)}</b></span><br>{plain_text(note.label)}   '
        f'<span style="color:{note.color}"><b>{plain_text(note.marked)}</b></span>'
    )
    layout["annotations"].append(at_paper(across[0], up[1]) | {"text": text, "font": {"size": 11}, "yanchor": "bottom"})
    return [trace | {"xaxis": x, "showlegend": False} for trace in _traces(panel, y)]


def _axis(index: int) -> str:
    return f"y{index + 1}" if index else "y"


def plain_text(text: str) -> str:
    """Plotly reads tags in any text, and `%{…}` in some."""
    return escape(text, quote=False).replace("%", "&#37;")


def numbers(values: Array) -> list[float | None]:
    """Values for JSON, with None for a gap."""
    return [None if np.isnan(value) else value for value in np.round(values, 4).tolist()]


def stroke(line: Line) -> Json:
    """How a line looks."""
    return {"color": line.color, "width": 1.25 * line.width, "dash": "5px,4px" if line.dashed else "solid"}


def _traces(panel: Panel, axis: str) -> Iterator[Json]:
    # An empty panel still needs a trace, or Plotly leaves its axis out.
    yield {"x": [], "y": [], "yaxis": axis, "hoverinfo": "skip"}
    for line in panel.traces:
        yield {
            "x": numbers(line.x),
            "y": numbers(line.y),
            "yaxis": axis,
            "mode": "lines",
            "name": plain_text(line.label),
            "legendgroup": line.label,
            "line": stroke(line),
            "hovertemplate": f"%{{y:.2f}} {plain_text(panel.unit)}",
        }
    for point in panel.points:
        color, symbol = (Color.GOOD, "circle-open") if point.good else (Color.BAD, "asterisk-open")
        marker = {"color": color, "symbol": symbol, "size": 12, "line": {"width": 2.2}}
        yield {"x": [point.x], "y": [point.y], "yaxis": axis, "mode": "markers", "marker": marker, "hoverinfo": "skip"}


def _shapes(panel: Panel, axis: str) -> Iterator[Json]:
    def path(x: Array, y: Array) -> Json:
        points = "L".join(f"{a:.4f},{b:.4f}" for a, b in zip(x, y, strict=True))
        return {"type": "path", "path": f"M{points}", "xref": "x", "yref": axis}

    for area in panel.areas:
        yield path(area.x, area.y) | {"fillcolor": area.color, "line": {"width": 0}, "layer": "below"}
    for line in panel.lines:
        if not line.label:
            yield path(line.x, line.y) | {"line": stroke(line)}


def at_paper(x: float, y: float) -> Json:
    """An annotation's place, as shares of the plot area."""
    return {"xref": "paper", "yref": "paper", "x": x, "y": y, "xanchor": "left", "showarrow": False, "align": "left"}


def _note(note: Note, y: float) -> Json:
    label = f'<span style="color:{Color.MUTED}">{plain_text(note.label)}</span><br>' if note.label else ""
    text = f"{label}<b>{plain_text(note.marked)}</b>"
    return at_paper(1, y) | {"text": text, "font": {"color": note.color}, "yanchor": "top", "xshift": 8}


def _key(panel: Panel) -> list[str]:
    """An entry for each trace, or none where the panel's title says enough."""
    key = [
        f'<span style="color:{line.color}">— {plain_text(line.label)}</span>'
        + "".join(f' <span style="color:{band.color}">█</span> {band.text}' for band in panel.bands_of(line))
        for line in panel.traces
    ]
    return key if len(key) > 1 or panel.governed else []


def _annotations(panel: Panel, top: float, keyed: bool) -> Iterator[Json]:
    title = f"<b>{plain_text(panel.title)}</b>" + (f" ({plain_text(panel.unit)})" if panel.unit else "")
    key = _key(panel) if keyed else []
    text = title + (f'<span style="font-size:11px">   {"   ".join(key)}</span>' if key else "")
    yield at_paper(0, top) | {"text": text, "yanchor": "bottom"}
    for row, note in enumerate(panel.notes):
        yield _note(note, top) | {"yshift": -row * _NOTE_PX}
