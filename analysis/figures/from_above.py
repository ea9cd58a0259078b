"""A run toward a mannequin, seen from above. The SV drives to the right, so its left is up."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from analysis.core import units
from analysis.core.results import RunResult
from analysis.core.signals import Array
from analysis.core.units import System
from analysis.figures.figure import Area, Color, Line
from analysis.figures.impact_points import ImpactPoints, impact_points
from analysis.figures.scene import Scene, Span, Spot, Symbol, Tag, View
from analysis.judging.history import History, thinned
from analysis.procedures import Scenario
from analysis.rules.contact import NEAR_M
from analysis.rules.maneuver import Mannequin
from analysis.scoring.run_score import RunScore

_TRACES = ("range", "sv_speed", "sv_lateral", "ped_lateral")
_EVENTS = {"alert": "the alert", "system_braking": "braking onset"}
# What else than a stop can end the period, by the key of its instant.
_ENDINGS = {
    "contact": "contact",
    "abort_brake": "the abort brake, which counts as contact",
    "mannequin_clear": "the mannequin walked clear",
    "arrival": "the SV drew level with the mannequin",
}
# No result depends on these sizes. They only give the outlines a shape.
_USUAL_LENGTH_M, _MANNEQUIN_DEPTH_M = 4.5, 0.3
# In points. Tags fan out in the order of time, as what they mark moves, so they stay apart where their places meet.
_TAG_PITCH, _TAG_BESIDE, _TAG_BEYOND = 14, 15, 32
# The least room, in points, that a drawing of the overview has inside the margins for its tags.
_ROOM = 380, 70
_FAR_M = 1000.0
_MOST_POINTS = 200


@dataclass(frozen=True)
class _Moment:
    """Where the middle of the SV's front and of the mannequin's contact plane were, in meters."""

    name: str
    time: float
    sv: tuple[float, float]
    mannequin: tuple[float, float]


def from_above(scenario: Scenario, run: RunScore, history: History, system: System = "us") -> View | None:
    """The view of a run from above, or None unless it was toward a mannequin and its recording covers it."""
    if not (run.result and (impact := impact_points(scenario, run.result))):
        return None
    assert scenario.target and scenario.target.mannequin
    ground = _Ground(scenario.target.mannequin, run.result, history, impact, system)
    symbol, simulated = units.DISTANCE.unit(system).symbol, run.result.simulated
    sentence = run.sentence(system)
    return View(
        f"{scenario.title}, run {run.number}: {run.outcome}",
        ground.overview(),
        (ground.at_the_end(), ground.without_braking()),
        f"Along the path ({symbol})",
        f"Left of the path ({symbol})",
        tuple(map(ground.sentence, ground.moments)),
        tuple(ground.remarks()),
        f"View from above of {'simulated ' if simulated else ''}run {run.number} ({scenario.title}). "
        f"Result: {run.outcome}." + (f" {sentence}." if sentence else ""),
        simulated,
    )


@dataclass(frozen=True)
class _Ground:
    """Places on the track. Along the path, zero is the mannequin's contact plane at the end of the period."""

    mannequin: Mannequin
    result: RunResult
    history: History
    impact: ImpactPoints
    system: System

    @property
    def end(self) -> float:
        return self.result.instants["period_end"]

    @property
    def width(self) -> float:
        assert self.result.setup.sv_width_m
        return self.result.setup.sv_width_m

    @property
    def length(self) -> float:
        return self.result.setup.sv_length_m or _USUAL_LENGTH_M

    @property
    def walks_along(self) -> bool:
        return bool(self.mannequin.speed) and not self.mannequin.crosses

    def along(self, times: Array) -> Array:
        """The mannequin's places along the path."""
        if not self.walks_along:
            return np.zeros_like(times)
        walked = self.history.traces["ped_speed"].integral()
        return walked.on(times) - walked.at(self.end)

    @cached_property
    def moments(self) -> list[_Moment]:
        instants = self.result.instants
        ending = next(
            (words for key, words in _ENDINGS.items() if instants.get(key) == self.end),
            "the SV slowed to the mannequin's speed" if self.walks_along else "the SV stopped",
        )
        events = [(name, instants[key]) for key, name in _EVENTS.items() if self.is_recorded(instants.get(key))]
        events = [*sorted(events, key=lambda event: event[1]), (f"the end ({ending})", self.end)]
        return [self.moment(name, time) for name, time in events]

    def is_recorded(self, time: float | None) -> bool:
        """An alert may begin before the period, where the recording need not be whole."""
        if time is None or time >= self.result.instants["period_start"]:
            return time is not None
        longest = self.result.setup.lab.longest_gap_s
        return not any(self.history.traces[name].gap(time, time, longest) for name in _TRACES)

    def moment(self, name: str, time: float) -> _Moment:
        traces, plane = self.history.traces, float(self.along(np.array([time]))[0])
        distance = traces["range"].at(time)
        # A history holds range from just before an impact. A contact sensor that closed far away is shown as it is.
        if time == self.result.instants.get("contact") and distance <= NEAR_M:
            distance = 0.0
        sv = plane - distance, traces["sv_lateral"].at(time)
        return _Moment(name, time, sv, (plane, traces["ped_lateral"].at(time)))

    @property
    def impact_along(self) -> float:
        """Where along the path the SV would have arrived. After the period, the mannequin is taken to walk on."""
        time = self.end if self.impact.time is None else self.impact.time
        if self.walks_along and time > self.end:
            return self.history.traces["ped_speed"].at(self.end) * (time - self.end)
        return float(self.along(np.array([time]))[0])

    def overview(self) -> Scene:
        *earlier, last = self.moments
        path = self.mannequin_path()
        xs = [x for each in self.moments for x in (each.sv[0] - self.length, each.sv[0])] + [_MANNEQUIN_DEPTH_M]
        ys = [each.sv[1] + side * self.width / 2 for each in self.moments for side in (-1, 1)]
        ys += [*self.across(path[1]), *self.impact.places]
        xs += [*path[0], self.impact_along]
        # The tags' room is in points, and this is the most that a point can stand for.
        point = max(np.ptp(xs) / _ROOM[0], np.ptp(ys) / _ROOM[1])
        tags = (_TAG_BESIDE + 9) * point
        other = 5 * point if self.mannequin.crosses else tags
        below, above = (other, tags) if self.mannequin.side < 0 else (tags, other)
        lines = [self.intended_path(), self.line(*path, Color.POV, 0.8, label="Mannequin's path")]
        for each in earlier:
            # Without their arrowheads, which at a low speed would pile up.
            lines += [self.sv(*each.sv, dashed=True)[0], self.walker(*each.mannequin)]
        final = self.sv(*last.sv, label="SV")
        struck = self.walker(*last.mannequin, label="Mannequin")
        return Scene(
            "The approach",
            self.span(min(xs) - 12 * point, max(xs) + (_TAG_BEYOND + 10) * point),
            self.span(min(ys) - below, max(ys) + above),
            (_filled(final[0], Color.SV_BODY), _filled(struck, Color.POV)),
            (*lines, *final, struck),
            tuple(self.spots(self.impact_along)),
            tuple(self.tags()),
        )

    def at_the_end(self) -> Scene:
        last = self.moments[-1]
        sv, walker = self.sv(*last.sv), self.walker(*last.mannequin)
        ys = [last.sv[1] - self.width / 2, last.sv[1] + self.width / 2, *self.across(np.array([last.mannequin[1]]))]
        return Scene(
            f"At the end ({len(self.moments)})",
            self.span(min(last.sv[0], 0) - 1.2, max(last.sv[0], _MANNEQUIN_DEPTH_M) + 0.3),
            self.span(min(ys) - 0.2, max(ys) + 0.2),
            (_filled(sv[0], Color.SV_BODY), _filled(walker, Color.POV)),
            (self.intended_path(), *sv, walker),
        )

    def without_braking(self) -> Scene:
        """The SV is centered on the path, as it is in the definition of overlap."""
        front, lines = self.impact_along, [self.intended_path()]
        lines += [replace(each, color=Color.MUTED) for each in self.sv(front, 0, dashed=True)]
        low, high = self.impact.allowed
        band = self.line(front + np.array([-0.5, 0.5, 0.5, -0.5]), np.array([low, low, high, high]), Color.GOOD)
        ys = [-self.width / 2, self.width / 2, *self.impact.places]
        return Scene(
            "Without braking",
            self.span(front - 1.2, front + 0.7),
            self.span(min(ys) - 0.2, max(ys) + 0.2),
            (_filled(band, Color.STAY_INSIDE),),
            tuple(lines),
            tuple(self.spots(front)),
        )

    def mannequin_path(self) -> tuple[Array, Array]:
        since = min(self.result.instants["period_start"], self.moments[0].time)
        since = min(since, self.result.instants.get("mannequin_start", since))
        lateral = self.history.traces["ped_lateral"]
        lateral = thinned(lateral.between(max(since, lateral.start), self.end), _MOST_POINTS)
        return self.along(lateral.times) + _MANNEQUIN_DEPTH_M / 2, lateral.values

    def across(self, centers: Array) -> Span:
        """How far to each side the mannequin reaches from these places."""
        half = self.result.setup.lab.mannequin_width_m / 2
        return float(centers.min()) - half, float(centers.max()) + half

    def intended_path(self) -> Line:
        return self.line(np.array([-_FAR_M, _FAR_M]), np.zeros(2), Color.INK, 0.6, True, "Intended path")

    def sv(self, x: float, y: float, dashed: bool = False, label: str = "") -> list[Line]:
        """Its outline has square corners, because contact is judged across its whole width. An arrowhead follows."""
        half = self.width / 2
        outline = _rectangle((x - self.length, x), (y - half, y + half))
        head = x - np.array([0.9, 0.4, 0.9]), y + np.array([-0.5, 0, 0.5]) * half
        return [self.line(*outline, Color.SV, 1.2, dashed, label), self.line(*head, Color.SV, 0.8)]

    def walker(self, x: float, y: float, label: str = "") -> Line:
        return self.line(*_rectangle((x, x + _MANNEQUIN_DEPTH_M), self.across(np.array([y]))), Color.POV, label=label)

    def spots(self, x: float) -> Iterator[Spot]:
        shown = self.shown
        yield Spot(shown(x), shown(self.impact.intended), Symbol.DIAMOND, Color.INK, "Intended point of impact")
        if self.impact.predicted is not None:
            yield Spot(shown(x), shown(self.impact.predicted), Symbol.CROSS, Color.ORANGE, "Predicted point of impact")

    def tags(self) -> Iterator[Tag]:
        """The SV's stand on the side away from the mannequin's."""
        side, shown = self.mannequin.side, self.shown
        for index, each in enumerate(self.moments):
            text, fan = str(index + 1), (index - (len(self.moments) - 1) / 2) * _TAG_PITCH
            corner = shown(each.sv[0]), shown(each.sv[1] - side * self.width / 2)
            yield Tag(*corner, text, Color.SV, fan - _TAG_PITCH / 2, -side * _TAG_BESIDE)
            x, y = each.mannequin
            if self.mannequin.crosses:
                yield Tag(shown(x + _MANNEQUIN_DEPTH_M), shown(y), text, Color.POV, _TAG_BEYOND, -side * fan)
            else:
                edge = self.across(np.array([y]))[side > 0]
                yield Tag(shown(x + _MANNEQUIN_DEPTH_M / 2), shown(edge), text, Color.POV, fan, side * _TAG_BESIDE)

    def sentence(self, moment: _Moment) -> str:
        distance = self.text(moment.mannequin[0] - moment.sv[0])
        if moment.time == self.end:  # No speed: a history has only that from before an impact.
            sv = f"the range was {distance}"
        else:
            speed = units.SPEED.text(self.history.traces["sv_speed"].at(moment.time), self.system)
            sv = f"the range was {distance} at {speed}"
        return f"At {moment.name}, {moment.time:.2f} s, {sv}, and the mannequin was {self.place(moment.mannequin[1])}."

    def remarks(self) -> Iterator[str]:
        instants = self.result.instants
        if self.walks_along and len(self.moments) > 1:
            yield "Only outlines with the same number were there at the same time."
        if lacking := [name.removeprefix("the ") for key, name in _EVENTS.items() if key not in instants]:
            yield f"There was no {' and no '.join(lacking)}."
        for key, name in _EVENTS.items():
            if key in instants and not self.is_recorded(instants[key]):
                yield f"The positions at {name} were not recorded."
        intended = f"The intended point of impact was {self.place(self.impact.intended)}"
        if self.impact.predicted is None:
            yield f"{intended}. None could be predicted."
        else:
            yield f"{intended}, and the predicted one was {self.place(self.impact.predicted)}."
            check = self.impact.check
            error, limit = check.worst_text(self.system), check.limit_text(self.system)
            yield f"The overlap error was {error}; the green band shows its limit of {limit}."
        size = f"The SV is {self.text(self.width)} wide"
        if self.result.setup.sv_length_m:
            yield f"{size} and {self.text(self.length)} long."
        else:
            yield f"{size}. Its length was not given, so it is drawn {self.text(self.length)} long."
        if self.mannequin.hidden:
            yield "The parked vehicles that hid the mannequin are not drawn."

    def place(self, lateral: float) -> str:
        distance = self.text(abs(lateral))
        if distance == self.text(0):
            return "at the path's center"
        return f"{distance} {'left' if lateral > 0 else 'right'} of the path's center"

    def text(self, meters: float) -> str:
        return units.DISTANCE.text(meters, self.system)

    def shown(self, meters: float) -> float:
        return float(units.DISTANCE.unit(self.system).from_stored(meters))

    def span(self, low: float, high: float) -> Span:
        return self.shown(low), self.shown(high)

    def line(
        self,
        x: Iterable[float],
        y: Iterable[float],
        color: Color,
        width: float = 1,
        dashed: bool = False,
        label: str = "",
    ) -> Line:
        x, y = (np.array([self.shown(each) for each in values]) for values in (x, y))
        return Line(x, y, color, width, dashed, label)


def _rectangle(x: Span, y: Span) -> tuple[Array, Array]:
    return np.array([x[0], x[1], x[1], x[0], x[0]]), np.array([y[0], y[0], y[1], y[1], y[0]])


def _filled(outline: Line, color: Color) -> Area:
    return Area(outline.x, outline.y, color)
