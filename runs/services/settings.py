"""Changes that have runs analyzed again, and the record of what they did."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from analysis.procedures import Role as ScenarioRole
from programs import audit
from programs.errors import Refused
from programs.models import User
from runs.inputs import scenario_of
from runs.models import Reanalysis, Test
from runs.pipeline import changing, refresh
from runs.scores import log_rows, runs_of, score_of, update
from runs.services.amendments import save_amended
from vehicles.models import System

_COMMAND_PARTS = {"brake_mode": "a brake mode", "brake_stroke": "a brake stroke", "brake_force": "a brake force"}


@contextmanager
def reanalysing(user: User, test: Test, cause: str) -> Iterator[Test]:
    """As `changing`; if any result is affected, the runs as they were are kept to compare with."""
    with changing(user, test) as stored:
        runs = runs_of(stored)
        before, results = log_rows(score_of(stored, runs)), {(run.pk, run.state, run.result_id) for run in runs}
        yield stored
        refresh(test.pk)
        if set(stored.runs.values_list("pk", "state", "result")) != results:
            Reanalysis.objects.create(test=stored, cause=cause, started_by=user, before=before)


def accept_command(user: User, test: Test, from_run: int | None = None) -> Test:
    """`test` carries the command. Runs with none get it, and so does every test run from `from_run` on."""
    with reanalysing(user, test, "A brake controller command was accepted") as stored:
        if not stored.rules.has_robot:
            raise Refused(f"{stored.abbreviation} does not use a brake controller.")
        if test.command.mode not in (None, *stored.rules.brake_modes):
            raise Refused(f"{stored.abbreviation} has no {test.command.mode} mode.")
        if missing := test.command.missing():
            raise Refused(f"The command needs {' and '.join(_COMMAND_PARTS[name] for name in missing)}.")
        test.command_accepted_by = user
        audit.save(user, test)
        for run in runs_of(stored):
            scenario = stored.rules.scenarios.get(scenario_of(run))
            if run.from_log or not (scenario and scenario.robot) or scenario.role is ScenarioRole.CHARACTERIZATION:
                continue
            overwritten = from_run is not None and run.number >= from_run
            run.set_command(test.command if overwritten else run.command.or_else(test.command))
            save_amended(user, run, "The accepted command.")
    return test


def on_system_saved(system: System, user: User, **_: Any) -> None:
    """A vehicle's first system is that of the tests that have none."""
    tests = system.vehicle.tests.filter(is_frozen=False)
    first = system.vehicle.systems.count() == 1
    for test in tests if first else tests.filter(system=system):
        with reanalysing(user, test, "The vehicle's alert types were changed") as stored:
            update(stored, system_id=system.pk)
