"""A procedure: its scenarios, how a series is decided, and the columns of its run log."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace

from analysis.core.errors import InputError
from analysis.core.run_setup import BrakeMode
from analysis.rules.families import Family, Parameter, scenario_of
from analysis.rules.metrics import Metric
from analysis.rules.paperwork import Paperwork
from analysis.rules.scenario import Role, Scenario
from analysis.rules.standard import SoundLimit, Standard


@dataclass(frozen=True)
class LogColumn:
    """A column of the run log. An `answer` is computed from the others, and an imported one is only compared."""

    heading: str
    metric: Metric
    also_called: tuple[str, ...] = ()
    answer: bool = False
    always: bool = True
    footnote: str = ""


@dataclass(frozen=True)
class SeriesRule:
    """How runs decide a series: the first `counted` valid runs count, and `to_pass` of them must pass.

    With `every_run`, later runs count too.
    """

    counted: int
    to_pass: int
    every_run: bool = False

    @property
    def to_fail(self) -> int:
        return self.counted - self.to_pass + 1

    def text(self) -> str:
        """The rule in words, for the report."""
        if self.every_run:
            if self.to_fail == self.to_pass == 1:
                return (
                    "Every valid run of a series counts. The series needs at least one, and fails if any of them fails."
                )
            return (
                f"Every valid run of a series counts. The series fails if {self.to_fail} or more of them fail, "
                f"and otherwise passes if {self.to_pass} or more pass."
            )
        return (
            f"The first {self.counted} valid runs of a series count. "
            f"The series passes once {self.to_pass} of them pass, and fails once {self.to_fail} fail."
        )


@dataclass(frozen=True, kw_only=True, eq=False)
class Procedure:
    """A test procedure: its scenarios, series rule, run log columns and paperwork.

    `settings` names the lab settings that affect it. `scenarios` iterates over the planned series and the scenarios
    without conditions, but can look up any key of `families`.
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
    families: tuple[Family, ...] = field(default=(), repr=False)

    @property
    def plan(self) -> tuple[str, ...]:
        return tuple(scenario.id for scenario in self.scenarios.values() if scenario.conditions)

    @property
    def parameters(self) -> list[Parameter]:
        """The test conditions of its families, one for each name."""
        return list({each.name: each for family in self.families for each in family.parameters}.values())

    @property
    def standard(self) -> Standard | None:
        return self.paperwork.standard

    @property
    def sound_limits(self) -> tuple[SoundLimit, ...]:
        """The limits on the auditory alert. Its sound is measured only if there are any."""
        return self.standard.sound if self.standard else ()

    @property
    def brake_modes(self) -> tuple[BrakeMode, ...]:
        robots = [scenario.robot for scenario in self.scenarios.values() if scenario.robot]
        return tuple(mode for mode in BrakeMode if any(mode in robot.modes for robot in robots))

    @property
    def has_robot(self) -> bool:
        return any(scenario.robot for scenario in self.scenarios.values())

    def family_of(self, key: str) -> Family | None:
        """The family that a series key belongs to, or None."""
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
        """A scenario's role, or None if the procedure has no such scenario."""
        return self.scenarios[scenario_id].role if scenario_id in self.scenarios else None


def by_id(*scenarios: Scenario) -> dict[str, Scenario]:
    """Scenarios in a dict, by their ids."""
    return {scenario.id: scenario for scenario in scenarios}


class _Scenarios(Mapping[str, Scenario]):
    """Iterates over those that are listed, but has any that the families allow."""

    def __init__(self, listed: Iterable[Scenario], procedure: Procedure) -> None:
        self._listed, self._procedure = {scenario.id: scenario for scenario in listed}, procedure

    def __getitem__(self, key: str) -> Scenario:
        if key in self._listed:
            return self._listed[key]
        if isinstance(key, str) and (family := self._procedure.family_of(key)):
            with suppress(InputError):
                return scenario_of(family, key)
        raise KeyError(key)

    def __iter__(self) -> Iterator[str]:
        return iter(self._listed)

    def __len__(self) -> int:
        return len(self._listed)


def planned(procedure: Procedure, plan: Iterable[str]) -> Procedure:
    """The procedure with these series in place of those that it had planned."""
    scenarios = []
    for key in dict.fromkeys(plan):
        if (family := procedure.family_of(key)) is None:
            raise InputError(f"{key!r} is not a series that {procedure.abbreviation} can plan")
        scenarios.append(scenario_of(family, key))
    fixed = [scenario for scenario in procedure.scenarios.values() if not scenario.conditions]
    return replace(procedure, scenarios=_Scenarios([*scenarios, *fixed], procedure))
