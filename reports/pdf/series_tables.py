"""Many series in a few rows of conditions, for a plan that is too long to list by title."""

from collections.abc import Iterable
from typing import Any

from analysis.procedures import Procedure, Scenario
from analysis.rules.families import Condition, Parameter
from programs.wording import listed


def is_tabulated(procedure: Procedure) -> bool:
    """Whether its report gives series by their conditions. A condition that is a word multiplies a plan's series."""
    return any(each.choices for each in procedure.parameters)


def family_title(procedure: Procedure, scenario: Scenario) -> str:
    """The title of a series' family, with the switches that are on."""
    family = procedure.family_of(scenario.id)
    assert family
    on = (each.in_title(True) for each in family.parameters if each.is_switch and scenario.conditions[each.json_key])
    return ", ".join([family.title, *on])


def conditions_table(procedure: Procedure, scenarios: Iterable[Scenario]) -> dict[str, Any]:
    """`headings`, and `rows` in which every combination of the values in `cells` is one of the series, and no other."""
    columns = [each for each in procedure.parameters if not each.is_switch]
    rows: list[tuple[int | None, str, tuple[tuple[Condition, ...], ...]]] = [
        (each.section, family_title(procedure, each), tuple((each.conditions[c.json_key],) for c in columns))
        for each in scenarios
    ]
    for index, column in enumerate(columns):
        # Rows that differ in this column alone become one.
        merged: dict[tuple[Any, ...], list[Condition]] = {}
        for section, title, cells in rows:
            merged.setdefault((section, title, cells[:index], cells[index + 1 :]), []).extend(cells[index])
        rows = [
            (
                section,
                title,
                (*before, tuple(sorted(values, key=column.choices.index if column.choices else float)), *after),
            )
            for (section, title, before, after), values in merged.items()
        ]
    return {
        "headings": [each.label for each in columns],
        "rows": [
            {"section": section, "title": title, "cells": list(map(_cell, columns, cells))}
            for section, title, cells in rows
        ],
    }


def _cell(parameter: Parameter, values: tuple[Condition, ...]) -> str:
    if parameter.choices:
        return listed([str(each) for each in values]).capitalize()
    if parameter.unit == "%":
        return listed([f"{each:g}%" for each in values])
    return f"{listed([f'{each:g}' for each in values])} {parameter.unit}"
