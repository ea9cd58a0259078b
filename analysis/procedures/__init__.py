"""The procedures that Headway knows. To add one, declare it and list it here."""

from collections.abc import Iterable, Mapping
from functools import lru_cache

from analysis.core.errors import InputError
from analysis.core.settings import LabSettings
from analysis.procedures import fmvss127
from analysis.procedures.fmvss127 import pedestrians
from analysis.procedures.ncap import cib, dbs, fcw
from analysis.rules.families import Family, Parameter, scenario_of
from analysis.rules.procedure import Procedure, planned
from analysis.rules.scenario import Role, Scenario

__all__ = [
    "Family",
    "Parameter",
    "Procedure",
    "Role",
    "Scenario",
    "family_of",
    "get_procedure",
    "get_scenario",
    "parameters",
    "parameters_beside",
    "procedures",
    "procedures_with",
    "series_key",
]

_DECLARATIONS = (fcw.declare, cib.declare, dbs.declare, fmvss127.declare, pedestrians.declare)


@lru_cache(maxsize=16)
def procedures(lab: LabSettings | None = None) -> dict[str, Procedure]:
    """Every procedure by its id, declared with a lab's settings or the defaults."""
    declared = (declare(lab or LabSettings()) for declare in _DECLARATIONS)
    return {procedure.id: procedure for procedure in declared}


def get_procedure(id: str, lab: LabSettings | None = None, plan: Iterable[str] | None = None) -> Procedure:
    """One procedure by its id. Raises InputError for an unknown id.

    `plan` has the series keys that a test is to drive, where the lab chooses conditions. None is the default matrix.
    """
    known = procedures(lab)
    if id not in known:
        raise InputError(f"there is no procedure {id!r}; use one of {', '.join(known)}")
    return known[id] if plan is None else planned(known[id], plan)


def procedures_with(scenario_id: str, lab: LabSettings | None = None) -> list[Procedure]:
    """The procedures that have a scenario with this id or series key."""
    return [procedure for procedure in procedures(lab).values() if scenario_id in procedure.scenarios]


def get_scenario(id: str, lab: LabSettings | None = None) -> Scenario:
    """A scenario by its id or series key. Raises InputError for an unknown one."""
    for procedure in procedures_with(id, lab):
        return procedure.scenarios[id]
    if family := family_of(id, lab):
        return scenario_of(family, id)  # It says what is wrong with the conditions.
    known = dict.fromkeys(
        each.family for procedure in procedures(lab).values() for each in procedure.scenarios.values()
    )
    raise InputError(f"there is no scenario {id!r}; use one of {', '.join(known)}")


def family_of(key: str, lab: LabSettings | None = None) -> Family | None:
    """The family that a series key belongs to, in any procedure, or None."""
    return next((family for procedure in procedures(lab).values() if (family := procedure.family_of(key))), None)


def parameters() -> list[Parameter]:
    """The test conditions of all families, one for each name, for run sheet columns and command options."""
    return list({each.name: each for procedure in procedures().values() for each in procedure.parameters}.values())


def parameters_beside(key: str) -> list[Parameter]:
    """The test conditions of the procedure whose family a series key or a scenario id belongs to."""
    return next((procedure.parameters for procedure in procedures().values() if procedure.family_of(key)), [])


def series_key(scenario: str, conditions: Mapping[str, float | bool | str]) -> str:
    """The series key for a scenario id and its conditions. A full key is accepted if the conditions agree with it."""
    family = family_of(scenario)
    if family is None:
        key = get_scenario(scenario).id
        if conditions:
            raise InputError(f"{key} has no {' or '.join(conditions)} to choose")
        return key
    if scenario == family.id:
        return family.key(**conditions)
    if family.key(**{**family.values(scenario), **conditions}) != scenario:
        raise InputError(f"the conditions given do not match those of {scenario}")
    return scenario
