"""The losses as Plotly figures."""

import datetime
import html
import textwrap
from collections.abc import Sequence
from typing import Any

from analysis.figures.figure import Color
from planning.losses.counting import InvalidShare, Losses
from programs.wording import measures_in

Figure = dict[str, Any]

MOST_BARS = 10
_BLUE = "#1250b0"
_LABEL_WIDTH = 26
_SHARE_HOVER = "%{customdata[0]}<br>%{customdata[1]} of %{customdata[2]} runs (%{customdata[3]:.1%})<extra></extra>"


def figures(losses: Losses) -> dict[str, Figure]:
    """Those that have something to show. Each says what it includes, since it can be saved as a picture."""
    found: dict[str, Figure] = {}
    if losses.invalid:
        found |= {"cause": _ranking(losses.by_cause), "scenario": _ranking(losses.by_scenario)}
    if losses.driven:
        found["month"] = _months(losses.by_month)
    if losses.median_days is not None:
        found["approval"] = _approvals(losses)
    if note := _origin_note(losses):
        for figure in found.values():
            figure["layout"]["title"] = {"text": note, "x": 0, "font": {"size": 12, "color": Color.BAD}}
            figure["layout"]["margin"]["t"] += 16
    return found


def _origin_note(losses: Losses) -> str:
    kinds = {"SIMULATED": losses.simulated_tests, "published": losses.published_tests}
    included = " and ".join(kind for kind, tests in kinds.items() if tests and losses.all_tests)
    return " ".join(filter(None, ["Demo." if losses.is_demo else "", included and f"Includes {included} runs."]))


def _plain(text: str) -> str:
    """Plotly reads some HTML in its labels."""
    return html.escape(text, quote=False)


def _wrapped(text: str, width: int, lines: int) -> str:
    for measure in measures_in(text):
        text = text.replace(measure, measure.replace(" ", "\N{NO-BREAK SPACE}"))
    return "<br>".join(map(_plain, textwrap.wrap(text, width, max_lines=lines, placeholder="…")))


def _figure(trace: dict[str, Any], height: int, xaxis: dict[str, Any], yaxis: dict[str, Any]) -> Figure:
    axis = {"automargin": True, "gridcolor": Color.GRID, "fixedrange": True, "zerolinecolor": Color.MUTED}
    layout = {
        "height": height,
        "margin": {"l": 8, "r": 16, "t": 26, "b": 8},
        "font": {"family": "system-ui, sans-serif", "size": 12, "color": Color.INK},
        "showlegend": False,
        "bargap": 0.35,
        "xaxis": axis | xaxis,
        "yaxis": axis | yaxis,
    }
    return {"data": [{"marker": {"color": _BLUE}} | trace], "layout": layout}


def _bars(rows: Sequence[InvalidShare]) -> dict[str, Any]:
    details = [[_wrapped(row.name, 40, 6), row.invalid, row.driven, row.share] for row in rows]
    look = {"textposition": "outside", "cliponaxis": False, "constraintext": "none"}
    return {"type": "bar", "customdata": details, "hovertemplate": _SHARE_HOVER, **look}


def _ranking(ranked: Sequence[InvalidShare]) -> Figure:
    rows = [row for row in ranked if row.invalid][:MOST_BARS]
    # Bars go by position, since Plotly would stack two whose shortened labels are the same.
    places, counts = list(range(len(rows))), [row.invalid for row in rows]
    trace = _bars(rows) | {"orientation": "h", "x": counts, "y": places, "text": [str(count) for count in counts]}
    xaxis = {"title": {"text": "Invalid runs"}, "range": [0, 1.12 * counts[0]], **_whole_numbers(counts[0])}
    labels = [_wrapped(row.name, _LABEL_WIDTH, 2) for row in rows]
    yaxis = {"tickvals": places, "ticktext": labels, "ticklabelstandoff": 6, "autorange": "reversed"}
    return _figure(trace, 100 + 36 * len(rows), xaxis, yaxis | {"showgrid": False, "zeroline": False})


def _whole_numbers(largest: int) -> dict[str, Any]:
    return {"dtick": 1} if largest < 8 else {}


def _months(rows: Sequence[InvalidShare]) -> Figure:
    trace = _bars(rows) | {"x": [f"{row.name}-01" for row in rows], "y": [row.share for row in rows]}
    trace["width"] = datetime.timedelta(18) / datetime.timedelta(milliseconds=1)
    if len(rows) <= 12:
        trace["text"] = [f"{row.share:.0%}" for row in rows]
    first, last = (datetime.date.fromisoformat(f"{row.name}-01") for row in (rows[0], rows[-1]))
    months = 12 * (last.year - first.year) + last.month - first.month
    xaxis = {"type": "date", "tickformat": "%b<br>%Y", "tick0": str(first), "dtick": f"M{months // 7 + 1}"}
    top = 1.15 * max(0.05, *(row.share for row in rows))
    yaxis = {"title": {"text": "Share of runs driven"}, "tickformat": ".0%", "range": [0, top]}
    return _figure(trace, 300, xaxis | {"showgrid": False}, yaxis)


def _approvals(losses: Losses) -> Figure:
    waits = [wait for wait in losses.approvals if wait.days is not None]
    dates, days = [wait.approved_on for wait in waits], [wait.days or 0 for wait in waits]
    trace = {
        "type": "scatter",
        "mode": "markers",
        "x": [str(date) for date in dates],
        "y": days,
        "text": [_wrapped(f"{wait.name} {wait.origin}", 40, 4) for wait in waits],
        "marker": {"color": _BLUE, "size": 10, "opacity": 0.75},
        "cliponaxis": False,
        "hovertemplate": "%{text}<br>Days to approval: %{y}<extra></extra>",
    }
    week = datetime.timedelta(7)
    span = [str(min(dates) - week), str(max(dates) + week)]
    xaxis = {"type": "date", "title": {"text": "First approved on"}, "range": span}
    yaxis = {"title": {"text": "Days after the last run"}, "range": [0, 1.15 * max(days) + 1]}
    figure = _figure(trace, 300, xaxis, yaxis | _whole_numbers(max(days)))
    across = {"xref": "paper", "x0": 0, "x1": 1, "y0": losses.median_days, "y1": losses.median_days}
    label = {"text": "Median", "textposition": "end", "yanchor": "bottom"}
    figure["layout"]["shapes"] = [
        {"type": "line", **across, "line": {"color": Color.MUTED, "dash": "dash", "width": 1}, "label": label}
    ]
    return figure
