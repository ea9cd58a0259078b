"""Changes to what is known of a run."""

from collections.abc import Mapping

from analysis.procedures import Role as ScenarioRole
from programs import audit
from programs.errors import Refused
from programs.models import User
from runs.inputs import scenario_of
from runs.models import Run, Test
from runs.pipeline import changing
from runs.services.amendments import as_driven, save_amended
from runs.services.settings import reanalysing


def save_run(user: User, run: Run, reason: str = "") -> Run:
    with reanalysing(user, run.test, f"Run {run.number} was edited") as test:
        stored = test.runs.get(pk=run.pk)
        if run.day.test_id != test.pk:
            raise Refused("That test day belongs to another test.")
        if run.scenario != stored.scenario:
            if stored.scenario in test.rules.scenarios or stored.from_log:
                raise Refused("Moving a run to another series is a decision, which needs a reason.")
            _require_scenario(test, run.scenario)
        if run.number != stored.number and not reason.strip():
            raise Refused("A new number can change which runs count, so it needs a reason.")
        if reason.strip() or as_driven(run) != as_driven(stored):
            run.sheet_error = ""
        give_default_command(run)
        return save_amended(user, run, reason)


def confirm_scenarios(user: User, test: Test, scenarios: Mapping[int, str]) -> None:
    """Say, by run number, what runs were that came without a run sheet."""
    with changing(user, test) as stored:
        runs = [run for run in stored.runs.filter(from_log=False) if run.number in scenarios]
        if unknown := scenarios.keys() - {run.number for run in runs}:
            raise Refused(f"The test has no recorded run {min(unknown)}.")
        for run in runs:
            if run.scenario in stored.rules.scenarios:
                raise Refused(f"{run} already has a scenario.")
            run.scenario = _require_scenario(stored, scenarios[run.number])
            give_default_command(run)
            audit.save(user, run)


def give_default_command(run: Run) -> None:
    """Copied, so that accepting another command later does not rewrite what this run was driven with."""
    scenario = run.test.rules.scenarios.get(scenario_of(run) if run.pk else run.scenario)
    if scenario and scenario.robot and scenario.role is not ScenarioRole.CHARACTERIZATION:
        run.set_command(run.command.or_else(run.test.command))


def _require_scenario(test: Test, scenario: str) -> str:
    if scenario not in test.rules.scenarios:
        raise Refused(f"{scenario!r} is not a scenario of {test.abbreviation}.")
    return scenario
