"""What a procedure is made of."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto

from analysis.figures.layout import PanelLayout
from analysis.procedures.parts.checks import Check
from analysis.procedures.parts.instants import Instant, Window
from analysis.procedures.parts.metrics import Metric
from analysis.procedures.parts.paperwork import Paperwork
from analysis.procedures.parts.rules import Rule
from analysis.results import Flag
from analysis.run import Run
from analysis.run_setup import AlertKind

Advice = Callable[[Run], Iterable[Flag]]


class Role(Enum):
    SCORED = auto()
    BASELINE = auto()
    CHARACTERIZATION = auto()
    STATIC = auto()


@dataclass(frozen=True)
class Target:
    """What the SV drives toward. Only a solid one can be struck; `gap` is the headway before it brakes."""

    solid: bool
    speed: float = 0.0
    deceleration: float = 0.0
    gap: float = 0.0
    name: str = "a steel trench plate in the lane"

    @property
    def needs(self) -> tuple[str, ...]:
        """The channels that its TTC is made of."""
        return ("range", "sv_speed", *["pov_speed"] * bool(self.speed), *["pov_ax"] * bool(self.deceleration))


@dataclass(frozen=True)
class AlertRule:
    """The earliest of `kinds` is the alert. One after the period counts only with `late_counts`.

    With `each_kind`, the run is also judged on each kind alone, for the report.
    """

    kinds: tuple[AlertKind, ...]
    late_counts: bool = False
    required: bool = True
    each_kind: bool = False

    def text(self) -> str:
        return f"The alert that counts is the earliest of these: {', '.join(self.kinds)}."


@dataclass(frozen=True)
class Robot:
    """The brake robot's nominal pedal rate, the TTC at which it starts, and whether it follows a command.

    Without a `lift_ttc`, the driver lifts at the alert.
    """

    rate: float
    ttc: float | None = None
    commanded: bool = True
    lift_ttc: float | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class Scenario:
    """`title` is also its name in a run log. `section` is the number that reports give it.

    `driver` says in words what the driver does.
    """

    id: str
    title: str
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

    @property
    def needs(self) -> tuple[str, ...]:
        """The channels without which a run is not judged, alerts aside."""
        names = [
            *(self.target.needs if self.target else ()),
            *(check.channel for check in self.checks if not check.optional),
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


@dataclass(frozen=True)
class SeriesRule:
    """The first `counted` valid runs count, and `to_pass` of them must pass."""

    counted: int
    to_pass: int

    @property
    def to_fail(self) -> int:
        return self.counted - self.to_pass + 1

    def text(self) -> str:
        return (
            f"The first {self.counted} valid runs of a series count. "
            f"It passes once {self.to_pass} of them pass, and fails once {self.to_fail} fail."
        )


@dataclass(frozen=True, kw_only=True, eq=False)
class Procedure:
    id: str
    abbreviation: str
    title: str
    basis: str
    series_rule: SeriesRule
    columns: tuple[LogColumn, ...]
    needs_statics: bool
    paperwork: Paperwork = field(repr=False)
    scenarios: Mapping[str, Scenario] = field(repr=False)

    @property
    def has_robot(self) -> bool:
        return any(scenario.robot for scenario in self.scenarios.values())

    def role_of(self, scenario_id: str) -> Role | None:
        return self.scenarios[scenario_id].role if scenario_id in self.scenarios else None


def by_id(*scenarios: Scenario) -> dict[str, Scenario]:
    return {scenario.id: scenario for scenario in scenarios}
