"""A scenario: how a run is driven, checked, measured, judged and plotted."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from enum import Enum, auto

import numpy as np

from analysis.core.results import Flag, Metrics
from analysis.rules.checks import Check
from analysis.rules.metrics import Metric
from analysis.rules.panels import PanelLayout
from analysis.rules.paperwork import Light
from analysis.rules.pass_rules import Rule
from analysis.rules.run import Instant, Maneuver, Run

Advice = Callable[[Run], Iterable[Flag]]


class Role(Enum):
    """What a scenario's runs are for: a verdict, another series' limit, the brake command, or the range zero."""

    SCORED = auto()
    BASELINE = auto()
    CHARACTERIZATION = auto()
    STATIC = auto()


@dataclass(frozen=True, kw_only=True, eq=False)
class Scenario(Maneuver):
    """How one kind of run is driven, checked, measured, judged and plotted.

    `id` is its series key. A run log may name it by `title` or by any of `also_called`. `section` is its test number in
    reports. `driver` says in words what the driver does. `logged` is what its rule needs from a run log apart from the
    rule's own metric. `light` is set where the test day must record the illumination.
    """

    id: str = ""
    title: str = ""
    checks: tuple[Check, ...]
    metrics: tuple[Metric, ...]
    panels: tuple[PanelLayout, ...]
    role: Role = Role.SCORED
    section: int | None = None
    rule: Rule | None = None
    instants: tuple[Instant, ...] = ()
    advice: tuple[Advice, ...] = ()
    averages: tuple[Metric, ...] = ()
    also_called: tuple[str, ...] = ()
    driver: str = ""
    conditions: dict[str, float | bool | str] = field(default_factory=dict)
    rule_paragraph: str = ""
    logged: tuple[Metric, ...] = ()
    light: Light | None = None

    @property
    def family(self) -> str:
        """Its public id, which is without the conditions."""
        return self.id.partition("@")[0]

    @property
    def test_type(self) -> str:
        """Its "Test Type" in an exported run log. Programs read that, and NCAP's logs give speeds without "mph"."""
        return self.title.removesuffix(" mph")

    @property
    def needs(self) -> tuple[str, ...]:
        """The channels required to judge a run, apart from alerts and those of one brake controller mode."""
        names = [
            *(self.target.needs if self.target else ()),
            *(check.channel for check in self.checks if not (check.optional or check.mode)),
            *(name for metric in self.metrics for name in metric.needs),
        ]
        return tuple(dict.fromkeys(names))


def measure(run: Run[Scenario]) -> Metrics:
    """All the metrics of the run's scenario, as plain numbers. One that is not finite becomes None."""
    metrics: Metrics = {}
    for metric in run.scenario.metrics:
        value = metric.value(run, metrics)
        if isinstance(value, bool | np.bool_):
            value = bool(value)
        elif value is not None:
            value = float(value) if math.isfinite(value) else None
        metrics[metric.key] = value
    return metrics
