"""The procedures that Headway knows. To add one, declare it and list it here."""

from functools import lru_cache

from analysis.errors import InputError
from analysis.procedures import cib, dbs, fcw
from analysis.procedures.parts.scenario import Procedure, Role, Scenario
from analysis.settings import LabSettings

__all__ = ["Procedure", "Role", "Scenario", "get_procedure", "get_scenario", "procedures", "procedures_with"]

_DECLARATIONS = (fcw.declare, cib.declare, dbs.declare)


@lru_cache(maxsize=16)
def procedures(lab: LabSettings | None = None) -> dict[str, Procedure]:
    declared = (declare(lab or LabSettings()) for declare in _DECLARATIONS)
    return {procedure.id: procedure for procedure in declared}


def get_procedure(id: str, lab: LabSettings | None = None) -> Procedure:
    known = procedures(lab)
    if id not in known:
        raise InputError(f"there is no procedure {id!r}; use one of {', '.join(known)}")
    return known[id]


def procedures_with(scenario_id: str, lab: LabSettings | None = None) -> list[Procedure]:
    return [procedure for procedure in procedures(lab).values() if scenario_id in procedure.scenarios]


def get_scenario(id: str, lab: LabSettings | None = None) -> Scenario:
    for procedure in procedures_with(id, lab):
        return procedure.scenarios[id]
    known = dict.fromkeys(scenario for procedure in procedures(lab).values() for scenario in procedure.scenarios)
    raise InputError(f"there is no scenario {id!r}; use one of {', '.join(known)}")
