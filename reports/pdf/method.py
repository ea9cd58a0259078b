"""What Section III of the report prints: the procedure, from its declarations and the lab's settings."""

from collections.abc import Sequence
from itertools import count, groupby
from typing import Any

from django.utils.safestring import mark_safe

from analysis.figures.diagram import diagram
from analysis.judging.seen_walk import has_mannequins
from analysis.procedures import Role, Scenario
from analysis.records.evidence import Evidence
from analysis.rules import describing
from analysis.rules.definitions import definitions
from analysis.rules.describing import Description, Measures
from analysis.rules.pass_rules import WithinBaseline
from analysis.scoring.scores import Score
from programs.wording import listed
from reports.pdf.range_sources import range_sources
from reports.pdf.series_tables import conditions_table, family_title, is_tabulated
from reports.prose.defaults import sections_of


def method(evidence: Evidence, scored: Score, tested: Sequence[Scenario], characterized: bool) -> dict[str, Any]:
    procedure = evidence.rules
    system = procedure.paperwork.system
    measures = Measures(system)
    modes = {run.setup.command.mode for run in evidence.runs if run.setup.command.mode}

    def described(role: Role) -> list[Description]:
        return [describing.describe(each, system, dual=True) for each in scored.scenarios if each.role is role]

    tabulated = is_tabulated(procedure)
    families = describing.describe_families(tested, system) if tabulated else []
    described_tests = [about for about, _ in families] or describing.describe_all(tested, system, modes, dual=True)
    covered = {about.scenario.id: series for about, series in families}
    shared = _shared(described_tests)
    robot_table = describing.robot_table(procedure, system, (each.scenario.id for each in scored.series), dual=True)
    brake_runs = described(Role.CHARACTERIZATION) if characterized else []

    # Tables are numbered here, in the order printed, because the text refers to later ones.
    numbers = count(1)
    tables = {"terms": next(numbers)}
    tests: list[dict[str, Any]] = []
    for about in described_tests:
        general = [group for group in shared if about in group["members"]]
        own = [row for row in about.checks if not any(row in group["checks"] for group in general)]
        series = covered.get(about.scenario.id)
        tests.append(
            {
                "about": about,
                "title": family_title(procedure, about.scenario) if series else about.scenario.title,
                "conditions": series and conditions_table(procedure, series),
                # The diagram is drawn from the declaration alone, and escapes its own text.
                "diagram": mark_safe(diagram(about.scenario, system, any_series=tabulated)),
                "checks": own,
                "general": general,
                "conditions_table": next(numbers) if series else None,
                "table": next(numbers) if own else None,
                "alike_table": next(numbers) if about.alike else None,
            }
        )
    if robot_table:
        tables["robot"] = next(numbers)
    tables["filters"] = next(numbers)
    for group in shared:
        group["table"] = next(numbers)
    tables["periods"] = next(numbers)
    for each in tests:
        each["cited"] = _tables([each["table"], *(group["table"] for group in each["general"])])
    brake_tables = [
        (first, listed([measures.speed(each.scenario.sv_speed) for each in others]), next(numbers))
        for _, (first, *others) in groupby(brake_runs, lambda about: about.checks)
    ]
    tables["instruments"] = next(numbers)

    return {
        "own": f"[{procedure.paperwork.own}]",
        "tables": tables,
        "range_sources": range_sources(evidence),
        "definitions": definitions(tested, procedure.paperwork, evidence.lab),
        "tests": tests,
        "shared_checks": shared,
        "shared_tables": _tables([group["table"] for group in shared]),
        "robot_table": robot_table,
        "tabulated": tabulated,
        "series_tables": _series_tables(scored, tested) if tabulated else [],
        "has_mannequin": has_mannequins(procedure),
        "target_heading": sections_of(procedure)["pov"],
        "periods": [_period(family_title(procedure, about.scenario), series, measures) for about, series in families]
        or [
            (each.title, measures.instants(each.period.start.name), measures.instants(each.period.end.name))
            for each in tested
        ],
        "brake_runs": brake_runs,
        "brake_tables": brake_tables,
        "has_baseline": any(isinstance(each.rule, WithinBaseline) for each in tested),
    }


def _series_tables(scored: Score, tested: Sequence[Scenario]) -> list[dict[str, Any]]:
    """The conditions of the series that have runs, and of those that have none."""
    driven = {series.scenario.id for series in scored.series if series.runs}
    kinds = {
        "Series that were conducted": [each for each in tested if each.id in driven],
        "Series that were planned but not conducted": [each for each in tested if each.id not in driven],
    }
    return [{"caption": name, **conditions_table(scored.procedure, series)} for name, series in kinds.items() if series]


def _period(title: str, series: Sequence[Scenario], measures: Measures) -> tuple[str, str, str]:
    """One row for several series, with a line for each test speed where that makes a difference."""

    def lines(names: dict[float, str]) -> str:
        if len(set(names.values())) == 1:
            return measures.instants(next(iter(names.values())))
        speeds = ((describing.speed_text(speed, measures.system), names[speed]) for speed in sorted(names))
        return "\n".join(f"{measures.instants(name)} at {speed}" for speed, name in speeds)

    starts = {each.sv_speed: each.period.start.name for each in series}
    return title, lines(starts), lines({each.sv_speed: each.period.end.name for each in series})


def _tables(numbers: Sequence[int | None]) -> str:
    named = [str(number) for number in numbers if number]
    return f"Table{'s' if len(named) > 1 else ''} {listed(named)}"


def _shared(descriptions: Sequence[Description]) -> list[dict[str, Any]]:
    """The checks that whole kinds of scenario have in common, from the widest kind down, so each is stated once."""
    with_pov = [about for about in descriptions if about.scenario.target and about.scenario.target.solid]
    without = [about for about in descriptions if about not in with_pov]
    kinds = {
        "every scenario": list(descriptions),
        "every scenario with a POV": with_pov,
        "every scenario without a POV": without,
        "manual braking with a POV": [about for about in with_pov if about.scenario.robot],
        "manual braking without a POV": [about for about in without if about.scenario.robot],
    }
    groups: list[dict[str, Any]] = []
    for kind, members in kinds.items():
        stated = [row for group in groups if members and members[0] in group["members"] for row in group["checks"]]
        if checks := [row for row in describing.shared_checks(members) if row not in stated]:
            groups.append({"kind": kind, "members": members, "checks": checks})
    return groups
