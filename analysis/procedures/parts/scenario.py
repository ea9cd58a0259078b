"""What a procedure is made of."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import TYPE_CHECKING

from analysis.figures.layout import PanelLayout
from analysis.procedures.parts.checks import Check
from analysis.procedures.parts.instants import ROBOT_ONSET_N, Instant, Window
from analysis.procedures.parts.metrics import Metric
from analysis.procedures.parts.paperwork import Paperwork
from analysis.procedures.parts.rules import Rule
from analysis.results import Flag
from analysis.run import Run
from analysis.run_setup import AlertKind, BrakeMode

if TYPE_CHECKING:
    from analysis.procedures.parts.families import Family

Advice = Callable[[Run], Iterable[Flag]]


class Role(Enum):
    SCORED = auto()
    BASELINE = auto()
    CHARACTERIZATION = auto()
    STATIC = auto()


@dataclass(frozen=True)
class Target:
    """What the SV drives toward. Only a solid one can be struck; `gap` is the headway before it brakes.

    With `onset_g`, its braking onset is that deceleration, whatever a trigger says. With a `passage`, it is two
    vehicles that stand that far apart.
    """

    solid: bool
    speed: float = 0.0
    deceleration: float = 0.0
    gap: float = 0.0
    name: str = "a steel trench plate in the lane"
    onset_g: float | None = None
    passage: float = 0.0

    @property
    def needs(self) -> tuple[str, ...]:
        """The channels that its TTC is made of."""
        return ("range", "sv_speed", *["pov_speed"] * bool(self.speed), *["pov_ax"] * bool(self.deceleration))


@dataclass(frozen=True)
class AlertRule:
    """The earliest of `kinds` is the alert. One after the period counts only with `late_counts`.

    With `each_kind`, the run is also judged on each kind alone, for the report. With `together`, the alert begins only
    when all the kinds are on.
    """

    kinds: tuple[AlertKind, ...]
    late_counts: bool = False
    required: bool = True
    each_kind: bool = False
    together: bool = False

    def text(self) -> str:
        if self.together:
            return f"The alert that counts has begun when both {' and '.join(self.kinds)} are on."
        return f"The alert that counts is the earliest of these: {', '.join(self.kinds)}."


@dataclass(frozen=True)
class Robot:
    """The brake robot's nominal pedal rate, the TTC at which it starts, and whether it follows a command.

    Without a `lift_ttc`, the driver lifts at the alert. With `after_alert_s`, the alert starts it and not a TTC.
    """

    rate: float
    ttc: float | None = None
    commanded: bool = True
    lift_ttc: float | None = None
    after_alert_s: float | None = None
    onset_n: float = ROBOT_ONSET_N
    modes: tuple[BrakeMode, ...] = (BrakeMode.DISPLACEMENT, BrakeMode.HYBRID)


@dataclass(frozen=True, kw_only=True, eq=False)
class Scenario:
    """`id` is its series' key, and `title` also its name in a run log; a family gives its scenarios both.

    `section` is the number that reports give it. `driver` says in words what the driver does. `logged` is what its
    rule needs of a run log beside the rule's own metric.
    """

    id: str = ""
    title: str = ""
    period: Window
    checks: tuple[Check, ...]
    metrics: tuple[Metric, ...]
    panels: tuple[PanelLayout, ...]
    role: Role = Role.SCORED
    section: int | None = None
    sv_speed: float = 0.0
    target: Target | None = None
    alert: AlertRule | None = None
    robot: Robot | None = None
    rule: Rule | None = None
    instants: tuple[Instant, ...] = ()
    advice: tuple[Advice, ...] = ()
    averages: tuple[Metric, ...] = ()
    also_called: tuple[str, ...] = ()
    driver: str = ""
    conditions: dict[str, float | bool] = field(default_factory=dict)
    rule_paragraph: str = ""
    logged: tuple[Metric, ...] = ()

    @property
    def family(self) -> str:
        """Its public id, which is without the conditions."""
        return self.id.partition("@")[0]

    @property
    def needs(self) -> tuple[str, ...]:
        """The channels without which a run is not judged, alerts and the robot's mode aside."""
        names = [
            *(self.target.needs if self.target else ()),
            *(check.channel for check in self.checks if not (check.optional or check.mode)),
            *(name for metric in self.metrics for name in metric.needs),
        ]
        return tuple(dict.fromkeys(names))


@dataclass(frozen=True)
class LogColumn:
    """A column of the run log. An `answer` is computed from the others; a log's own is only compared."""

    heading: str
    metric: Metric
    also_called: tuple[str, ...] = ()
    answer: bool = False
    always: bool = True
    footnote: str = ""


@dataclass(frozen=True)
class SeriesRule:
    """The first `counted` valid runs count, and `to_pass` of them must pass. With `every_run`, later ones count too."""

    counted: int
    to_pass: int
    every_run: bool = False

    @property
    def to_fail(self) -> int:
        return self.counted - self.to_pass + 1

    def text(self) -> str:
        if self.every_run:
            return (
                f"Every valid run of a series counts. It fails if {self.to_fail} or more of them fail, "
                f"and otherwise passes with {self.to_pass} or more."
            )
        return (
            f"The first {self.counted} valid runs of a series count. "
            f"It passes once {self.to_pass} of them pass, and fails once {self.to_fail} fail."
        )


@dataclass(frozen=True, kw_only=True, eq=False)
class Procedure:
    """`settings` names the lab settings that bear on it.

    `scenarios` iterates over the planned series and the scenarios without conditions, but has any key of `families`.
    """

    id: str
    abbreviation: str
    title: str
    basis: str
    series_rule: SeriesRule
    columns: tuple[LogColumn, ...]
    needs_statics: bool
    paperwork: Paperwork = field(repr=False)
    scenarios: Mapping[str, Scenario] = field(repr=False)
    settings: tuple[str, ...] = field(repr=False)
    families: "tuple[Family, ...]" = field(default=(), repr=False)

    @property
    def plan(self) -> tuple[str, ...]:
        return tuple(scenario.id for scenario in self.scenarios.values() if scenario.conditions)

    @property
    def brake_modes(self) -> tuple[BrakeMode, ...]:
        robots = [scenario.robot for scenario in self.scenarios.values() if scenario.robot]
        return tuple(mode for mode in BrakeMode if any(mode in robot.modes for robot in robots))

    @property
    def has_robot(self) -> bool:
        return any(scenario.robot for scenario in self.scenarios.values())

    def family_of(self, key: str) -> "Family | None":
        return next((family for family in self.families if family.id == key.partition("@")[0]), None)

    def scenarios_with(self, driven: Iterable[str]) -> list[Scenario]:
        """Its listed scenarios, with each series that was driven outside the plan after those of its family."""
        listed = list(self.scenarios.values())
        unplanned = dict.fromkeys(driven).keys() - set(self.scenarios)
        extra = sorted(
            (self.scenarios[key] for key in unplanned if key in self.scenarios),
            key=lambda scenario: tuple(scenario.conditions.values()),
        )
        order = {family.id: index for index, family in enumerate(self.families)}
        return sorted([*listed, *extra], key=lambda scenario: order.get(scenario.family, len(order)))

    def role_of(self, scenario_id: str) -> Role | None:
        return self.scenarios[scenario_id].role if scenario_id in self.scenarios else None


def by_id(*scenarios: Scenario) -> dict[str, Scenario]:
    return {scenario.id: scenario for scenario in scenarios}
