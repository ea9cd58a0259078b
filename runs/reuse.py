"""Recordings that another test also uses, and so may be another vehicle's.

This is worked out each time that it is asked for and never stored, so a copy in one test changes nothing of another.
"""

from collections.abc import Sequence
from functools import cache

from django.db.models import Exists, OuterRef, Q, QuerySet

from analysis.core.results import VOIDED, Flag
from analysis.procedures import Role, procedures
from analysis.records.serialize import scenario_json
from analysis.scoring.decisions import Kind
from runs.inputs import rulings_of, scenario_of
from runs.models import Recording, Run, Test
from vehicles.models import Vehicle

# It names no test, since its reader may be outside that test's program.
USED_IN_ANOTHER_TEST = Flag(
    "used_in_another_test", "Another test also uses a recording of this run, so it may belong to another vehicle."
)


def reused_runs(test: Test, runs: Sequence[Run]) -> list[Run]:
    """Those of its runs with a recording that another test of the lab uses and should not."""
    candidates = [run for run in runs if run.current_recordings and not _is_voided(run)]
    if not candidates:
        return []
    # The database stops at the first copy, however many there are.
    same_file = _elsewhere(test).filter(file=OuterRef("file"))
    copied = _in_use().filter(Exists(same_file), run__test=test)
    found = list(copied.annotate(misused=Exists(same_file.exclude(_shareable(test)))).values_list("run", "misused"))
    shared, misused = {pk for pk, _ in found}, {pk for pk, is_misused in found if is_misused}
    return [run for run in candidates if run.pk in misused or (run.pk in shared and not _may_be_shared(run))]


def flagged_copies(test: Test, runs: Sequence[Run]) -> set[int]:
    """The ids of the runs to flag. An approved test stays as it is when its files turn up elsewhere."""
    return set() if test.is_frozen else {run.pk for run in reused_runs(test, runs)}


def copies_of(run: Run) -> QuerySet[Recording]:
    """The recordings in other tests for which the run is flagged."""
    copies = _elsewhere(run.test).filter(file__in=[each.file_id for each in run.current_recordings])
    return copies.exclude(_shareable(run.test)) if _may_be_shared(run) else copies


def _in_use() -> QuerySet[Recording]:
    return Recording.objects.filter(replaced_at=None).exclude(kind=Recording.UNREAD)


def _elsewhere(test: Test) -> QuerySet[Recording]:
    lab = Vehicle.objects.filter(pk=test.vehicle_id).values("program__lab")
    others = _in_use().filter(run__test__vehicle__program__lab__in=lab).exclude(run__test=test)
    # SQLite cannot look for an item of a JSON list, but both databases can search its text.
    return others.exclude(run__invalid_reasons__icontains=f'"{VOIDED}"')


def _is_voided(run: Run) -> bool:
    return any(ruling.kind is Kind.VOID for ruling in rulings_of(run))


@cache
def _unscored_scenarios() -> frozenset[str]:
    """Static, characterization and baseline runs measure the vehicle itself, so they can serve each of its tests."""
    scenarios = (scenario for procedure in procedures().values() for scenario in procedure.scenarios.values())
    return frozenset(scenario.family for scenario in scenarios if scenario.role is not Role.SCORED)


def _shareable(test: Test) -> Q:
    return Q(run__test__vehicle=test.vehicle_id, run__judged_as__in=_unscored_scenarios())


def _may_be_shared(run: Run) -> bool:
    return scenario_json(scenario_of(run))["scenario"] in _unscored_scenarios()


def shares_run_log(test: Test) -> bool:
    """Whether its results come from the same run log as those of another test of the lab."""
    logs = test.runs.filter(from_log=True).values("result__log__file")
    others = Run.objects.filter(result__log__file__in=logs, test__vehicle__program__lab=test.vehicle.program.lab_id)
    return others.exclude(test=test).exists()
