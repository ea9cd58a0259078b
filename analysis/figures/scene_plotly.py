"""A view from above as the plain dicts that plotly.js takes."""

import textwrap
from collections.abc import Iterator

from analysis.figures.figure import Color
from analysis.figures.plotly import SIMULATED, Json, at_paper, numbers, plain_text, stroke
from analysis.figures.scene import Scene, Symbol, View

_OVERVIEW_PX, _CLOSE_UP_PX, _BETWEEN_PX, _LINE_PX = 230, 170, 76, 17
_MARGIN = {"l": 52, "r": 12, "t": 30, "b": 96}
# On a phone, the key takes a line for each entry.
_NARROW_KEY_PX = 90
_GUTTER = 0.12
_PX_PER_POINT = 1.3
_LETTERS = 110
# Hiding a part by a click on the key would leave its fill and its tags behind.
_NO_CLICKS = {"itemclick": False, "itemdoubleclick": False}
_MARKERS = {Symbol.DIAMOND: ("diamond-open", 11), Symbol.CROSS: ("x-thin-open", 9)}


def plotly_view(view: View, captioned: bool = True) -> Json:
    """A view as plotly.js `data` and `layout`. Without `captioned`, the page prints its title and its sentences."""
    sentences = [*(f"{number}. {text}" for number, text in enumerate(view.moments, 1)), " ".join(view.remarks)]
    caption = [plain_text(line) for text in sentences for line in textwrap.wrap(text, _LETTERS)]
    heading = [f"<b>{plain_text(view.title)}</b>", *caption] if captioned else []
    margin = _MARGIN | {"t": _MARGIN["t"] + len(heading) * _LINE_PX}
    height = _OVERVIEW_PX + _BETWEEN_PX + _CLOSE_UP_PX
    total = height + margin["t"] + margin["b"]
    layout: Json = {
        "height": total,
        "margin": margin,
        "meta": {"narrow": {"height": total + _NARROW_KEY_PX, "margin": {"b": margin["b"] + _NARROW_KEY_PX}}},
        "font": {"family": "system-ui, sans-serif", "size": 12, "color": Color.INK},
        "hovermode": False,
        "showlegend": True,
        "legend": {"orientation": "h", "x": 0, "yref": "container", "y": 0, "yanchor": "bottom"} | _NO_CLICKS,
        "shapes": [],
        "annotations": [],
    }
    if heading:
        text = {"text": "<br>".join(heading), "font": {"size": 11}, "yanchor": "bottom", "yshift": _MARGIN["t"] - 4}
        layout["annotations"].append(at_paper(0, 1) | text)
    if view.simulated:
        layout["annotations"].append(at_paper(1, 1) | SIMULATED | {"xanchor": "right", "yanchor": "bottom"})

    pitch = (1 + _GUTTER) / len(view.close_ups)
    places = [((0.0, 1.0), (1 - _OVERVIEW_PX / height, 1.0))]
    places += [
        ((index * pitch, min((index + 1) * pitch - _GUTTER, 1)), (0.0, _CLOSE_UP_PX / height))
        for index in range(len(view.close_ups))
    ]
    data: list[Json] = []
    for index, (scene, (across, up)) in enumerate(zip(view.scenes, places, strict=True)):
        suffix = str(index + 1) if index else ""
        x, y = f"x{suffix}", f"y{suffix}"
        look = {"gridcolor": Color.GRID, "zeroline": False, "showline": True, "mirror": True, "linecolor": Color.MUTED}
        layout[f"xaxis{suffix}"] = look | {"domain": across, "anchor": y, "range": scene.x_range}
        layout[f"xaxis{suffix}"]["title"] = {"text": view.x_title, "standoff": 4, "font": {"size": 12}}
        # Plotly widens one of the two ranges until a meter is as long on both axes.
        layout[f"yaxis{suffix}"] = look | {"domain": up, "anchor": x, "range": scene.y_range, "scaleanchor": x}
        if across[0] == 0:
            layout[f"yaxis{suffix}"]["title"] = {"text": view.y_title, "standoff": 4, "font": {"size": 12}}
        title = {"text": f"<b>{plain_text(scene.title)}</b>", "font": {"size": 11}, "yanchor": "bottom"}
        layout["annotations"] += [at_paper(across[0], up[1]) | title, *_tags(scene, x, y)]
        data += (trace | {"xaxis": x, "yaxis": y} for trace in _traces(scene, keyed=not index))
    return {"data": data, "layout": layout}


def _traces(scene: Scene, keyed: bool) -> Iterator[Json]:
    for area in scene.areas:
        fill = {"mode": "none", "fill": "toself", "fillcolor": area.color, "showlegend": False}
        yield {"x": numbers(area.x), "y": numbers(area.y)} | fill
    for line in scene.lines:
        key = {"name": plain_text(line.label), "showlegend": keyed and bool(line.label)}
        trace = {"x": numbers(line.x), "y": numbers(line.y), "mode": "lines", "line": stroke(line)}
        if line.label and (color := scene.fill_of(line)):
            # The key shows a body as a box, which a line's own entry would not.
            box = {"symbol": "square", "size": 11, "color": color, "line": {"color": line.color, "width": 1.5}}
            yield {"x": [None], "y": [None], "mode": "markers", "marker": box} | key
            yield trace | {"showlegend": False}
        else:
            yield trace | key
    for spot in scene.spots:
        symbol, size = _MARKERS[spot.symbol]
        # Smaller in the overview, where they would hide the mannequin.
        marker = {"symbol": symbol, "size": size * (0.75 if keyed else 1), "color": spot.color, "line": {"width": 2}}
        key = {"name": plain_text(spot.label), "showlegend": keyed}
        yield {"x": [spot.x], "y": [spot.y], "mode": "markers", "marker": marker} | key


def _tags(scene: Scene, x: str, y: str) -> Iterator[Json]:
    for tag in scene.tags:
        yield {
            "xref": x,
            "yref": y,
            "x": tag.x,
            "y": tag.y,
            "ax": tag.right * _PX_PER_POINT,
            "ay": -tag.up * _PX_PER_POINT,
            "text": f"<b>{tag.text}</b>",
            "font": {"color": tag.color, "size": 11},
            "bgcolor": Color.PAPER,
            "bordercolor": tag.color,
            "arrowcolor": tag.color,
            "arrowwidth": 0.8,
            "arrowhead": 0,
        }
