"""A scenario from above, drawn as SVG from its declaration."""

from html import escape

from analysis.core import units
from analysis.core.units import G, System
from analysis.figures.figure import Color
from analysis.procedures import Role, Scenario
from analysis.rules.describing import speed_text
from analysis.rules.maneuver import Mannequin

_WIDTH, _HEIGHT = 504, 92
_LANE = 46
_CAR, _CAR_WIDTH = 62, 26
_SV, _TARGET = 70, 340


def diagram(scenario: Scenario, system: System = "us", any_series: bool = False) -> str:
    """A scenario seen from above, as SVG markup. With `any_series`, it leaves out the SV's speed."""
    speed = "the test speed" if any_series else speed_text(scenario.sv_speed, system)
    edges = f"M0 {_LANE - 22}H{_WIDTH}M0 {_LANE + 22}H{_WIDTH}"
    parts = [
        f'<rect y="{_LANE - 22}" width="{_WIDTH}" height="44" fill="{Color.OUTSIDE_PERIOD}"/>',
        _stroked(edges, Color.MUTED, 1),
    ]
    parts += _car(_SV, "SV", Color.SV, "Test speed" if any_series else speed, moving=True)
    target, height = scenario.target, _HEIGHT
    seen = f"The SV drives at {speed}"
    if target and target.mannequin:
        drawn, words = _mannequin(target.mannequin, system)
        parts += drawn
        seen += f" toward a mannequin that {words}"
        height += 16  # The range is dimensioned below where a mannequin from the right starts.
    elif target and target.solid:
        braking = f", braking at {target.deceleration / G:g} g" if target.deceleration else ""
        caption = speed_text(target.speed, system) + braking if target.speed else "Stopped"
        parts += _car(_TARGET, "POV", Color.POV, caption, moving=bool(target.speed))
        if target.deceleration:
            seen += (
                f" behind a POV that brakes at {target.deceleration / G:g} g from {speed_text(target.speed, system)}"
            )
        elif target.speed:
            seen += f" toward a POV that drives at {speed_text(target.speed, system)}"
        else:
            seen += " toward a stopped POV"
    elif target and target.passage:
        parts += _passage(f"{units.DISTANCE.text(target.passage, system)} between two vehicle test devices")
        seen += f" between two vehicle test devices that stand {units.DISTANCE.text(target.passage, system)} apart"
        height += 24  # The range is dimensioned below the lower device.
    elif target and scenario.role is Role.BASELINE:
        parts += [
            _stroked(f"M{_TARGET} {_LANE - 22}v44", Color.INK, 1.5),
            _text(_TARGET, 16, "Mark"),
        ]
        seen += " toward a mark in an empty lane"
    elif target:
        parts.append(f'<rect x="{_TARGET}" y="{_LANE - 16}" width="50" height="32" fill="{Color.MUTED}"/>')
        parts.append(_text(_TARGET + 25, 16, "Steel trench plate"))
        seen += " toward a steel trench plate"
    if target:
        front, label = _SV + _CAR, f"Headway {units.DISTANCE.text(target.gap, system)}" if target.gap else "Range"
        parts.append(_stroked(f"M{front} {height - 20}v8m0 -4H{_TARGET}m0 -4v8", Color.BETWEEN, 0.8))
        parts.append(_text((front + _TARGET) / 2, height - 4, label, Color.BETWEEN))
        seen += f", starting at a headway of {units.DISTANCE.text(target.gap, system)}" if target.gap else ""
    parts.insert(0, f"<title>{escape(f'Overhead view of the scenario. {seen}.')}</title>")
    size = f'width="{_WIDTH}pt" height="{height}pt" viewBox="0 0 {_WIDTH} {height}"'
    return f'<svg {size} font-family="SourceSansPro, sans-serif" font-size="10">{"".join(parts)}</svg>'


def _mannequin(mannequin: Mannequin, system: System) -> tuple[list[str], str]:
    """Its shapes, and what it does in words. The SV drives to the right, so its left is up."""
    x, up, speed = _TARGET + 5, mannequin.side, speed_text(mannequin.speed, system)
    who, side = "Child mannequin" if mannequin.child else "Adult mannequin", "left" if up > 0 else "right"
    if mannequin.crosses:
        y, start = _LANE - up * 34.0, units.DISTANCE.text(mannequin.start_m, system)
        drawn = [
            _stroked(f"M{x} {y + up * 7}v{up * 30}m-5 {-up * 7}l5 {up * 7}l5 {-up * 7}", Color.POV, 1.5),
            _text(x + 12, y - 1, f"{who}, {speed},", anchor="start"),
            _text(x + 12, y + 10, f"from {start} to the {side}", anchor="start"),
        ]
        words = f"crosses at {speed} from {start} to the {side}"
        if mannequin.hidden:
            # Words alone: the lab confirms where the parked vehicles stand, and the report gives no layout of them.
            drawn.append(_text(x - 12, y + 4, "Two parked vehicles, not drawn, hide it", Color.MUTED, anchor="end"))
            words += ", from behind two parked vehicles that are not drawn"
    else:
        y = _LANE - up * (0.5 - mannequin.overlap) * _CAR_WIDTH
        drawn = [_text(x, 16, f"{who}, {speed if mannequin.speed else 'standing'}")]
        if mannequin.speed:
            drawn.append(_stroked(f"M{x + 8} {y}h30m-7 -5l7 5l-7 5", Color.POV, 1.5))
        does = f"walks away from it at {speed}" if mannequin.speed else "stands"
        words = f"{does}, {side} of the middle of the path"
    path = f'<path d="M{_SV + _CAR + 42} {_LANE}H{_WIDTH}" stroke="{Color.MUTED}" stroke-dasharray="4 3"/>'
    return [path, *drawn, f'<circle cx="{x}" cy="{y}" r="5" fill="{Color.POV}"/>'], words


def _passage(caption: str) -> list[str]:
    return [
        *(
            f'<rect x="{_TARGET}" y="{y}" width="{_CAR}" height="22" rx="7" fill="{Color.POV}"/>'
            for y in (_LANE - 45, _LANE + 23)
        ),
        _stroked(f"M{_TARGET + _CAR - 16} {_LANE - 20}h8m-4 0v40m-4 0h8", Color.BETWEEN, 0.8),
        _text(_TARGET + _CAR - 20, _LANE + 3, caption, Color.BETWEEN, anchor="end"),
    ]


def _car(x: float, name: str, color: Color, caption: str, moving: bool) -> list[str]:
    arrow = _stroked(f"M{x + _CAR + 6} {_LANE}h30m-7 -5l7 5l-7 5", color, 1.5)
    return [
        f'<rect x="{x}" y="{_LANE - 13}" width="{_CAR}" height="{_CAR_WIDTH}" rx="8" fill="{color}"/>',
        f'<path d="M{x + 42} {_LANE - 10}q14 10 0 20z" fill="{Color.OUTSIDE_PERIOD}"/>',
        _text(x + 23, _LANE + 3.5, name, Color.OUTSIDE_PERIOD, bold=True),
        _text(x + _CAR / 2, 16, caption),
        *([arrow] if moving else []),
    ]


def _text(x: float, y: float, words: str, color: Color = Color.INK, anchor: str = "middle", bold: bool = False) -> str:
    style = f'fill="{color}" text-anchor="{anchor}"' + (' font-weight="bold"' if bold else "")
    return f'<text x="{x}" y="{y}" {style}>{escape(words)}</text>'


def _stroked(path: str, color: Color, width: float) -> str:
    return f'<path d="{path}" fill="none" stroke="{color}" stroke-width="{width}" stroke-linejoin="round"/>'
