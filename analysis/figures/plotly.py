"""A figure as the plain dicts that plotly.js takes, which is five times quicker than building Plotly objects."""

import math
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


def plotly_figure(figure: Figure) -> Json:
    """A figure as plotly.js `data` and `layout`. All panels share one x axis, so they zoom and hover together."""
    panel_px = _PANEL_PX if len(figure.panels) > 2 else 3 * _PANEL_PX
    stack = len(figure.panels) * (panel_px + _GAP_PX) - _GAP_PX
    rows = math.ceil(len(figure.close_ups) / len(_CLOSE_UP_COLUMNS))
    height = stack + (rows and _CLOSE_UPS_HEADING_PX + rows * _CLOSE_UP_PITCH_PX)
    floor = 1 - stack / height
    layout: Json = {
        "height": height + _MARGIN["t"] + _MARGIN["b"],
        "margin": _MARGIN,
        "meta": {"floor": floor},  # Where the panels end, for the page's script.
        "title": {
            "text": f"<b>{_text(figure.title)}</b>  {_text(figure.subtitle)}",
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
        layout["annotations"].append(_at(0, floor) | heading)
    for index, close_up in enumerate(figure.close_ups):
        row, column = divmod(index, len(_CLOSE_UP_COLUMNS))
        bottom = (rows - 1 - row) * _CLOSE_UP_PITCH_PX / height
        place = _CLOSE_UP_COLUMNS[column], (bottom, bottom + _CLOSE_UP_PX / height)
        data += _add_close_up(layout, close_up, len(figure.panels) + index + 1, *place)
    if figure.footer:
        layout["annotations"].append(_note(figure.footer, floor) | {"xanchor": "right", "yshift": -32, "xshift": 0})
    if figure.simulated:
        mark = {"text": "<b>SIMULATED</b>", "font": {"color": Color.BAD, "size": 15}, "bordercolor": Color.BAD}
        layout["annotations"].append(_at(1, 1) | mark | {"yanchor": "bottom", "xshift": 10, "yshift": 10})
    return {"data": data, "layout": layout}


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
        f'<span style="color:{line.color}"><b>{_text(panel.title)}</b></span><br>{_text(note.label)}   '
        f'<span style="color:{note.color}"><b>{_text(note.marked)}</b></span>'
    )
    layout["annotations"].append(_at(across[0], up[1]) | {"text": text, "font": {"size": 11}, "yanchor": "bottom"})
    return [trace | {"xaxis": x, "showlegend": False} for trace in _traces(panel, y)]


def _axis(index: int) -> str:
    return f"y{index + 1}" if index else "y"


def _text(text: str) -> str:
    """Plotly reads tags in any text, and `%{…}` in some."""
    return escape(text, quote=False).replace("%", "&#37;")


def _numbers(values: Array) -> list[float | None]:
    return [None if np.isnan(value) else value for value in np.round(values, 4).tolist()]


def _stroke(line: Line) -> Json:
    return {"color": line.color, "width": 1.25 * line.width, "dash": "5px,4px" if line.dashed else "solid"}


def _traces(panel: Panel, axis: str) -> Iterator[Json]:
    # An empty panel still needs a trace, or Plotly leaves its axis out.
    yield {"x": [], "y": [], "yaxis": axis, "hoverinfo": "skip"}
    for line in panel.traces:
        yield {
            "x": _numbers(line.x),
            "y": _numbers(line.y),
            "yaxis": axis,
            "mode": "lines",
            "name": _text(line.label),
            "legendgroup": line.label,
            "line": _stroke(line),
            "hovertemplate": f"%{{y:.2f}} {_text(panel.unit)}",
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
            yield path(line.x, line.y) | {"line": _stroke(line)}


def _at(x: float, y: float) -> Json:
    return {"xref": "paper", "yref": "paper", "x": x, "y": y, "xanchor": "left", "showarrow": False, "align": "left"}


def _note(note: Note, y: float) -> Json:
    label = f'<span style="color:{Color.MUTED}">{_text(note.label)}</span><br>' if note.label else ""
    text = f"{label}<b>{_text(note.marked)}</b>"
    return _at(1, y) | {"text": text, "font": {"color": note.color}, "yanchor": "top", "xshift": 8}


def _annotations(panel: Panel, top: float, keyed: bool) -> Iterator[Json]:
    title = f"<b>{_text(panel.title)}</b>" + (f" ({_text(panel.unit)})" if panel.unit else "")
    key = [
        f'<span style="color:{line.color}">— {_text(line.label)}</span>'
        + "".join(f' <span style="color:{band.color}">█</span> {band.text}' for band in panel.bands_of(line))
        for line in panel.traces
    ]
    named = keyed and (len(key) > 1 or panel.governed)
    text = title + (f'<span style="font-size:11px">   {"   ".join(key)}</span>' if named else "")
    yield _at(0, top) | {"text": text, "yanchor": "bottom"}
    for row, note in enumerate(panel.notes):
        yield _note(note, top) | {"yshift": -row * _NOTE_PX}
