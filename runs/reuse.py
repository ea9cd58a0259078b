"""Recordings that another test also uses, and so may be another vehicle's.

This is worked out each time that it is asked for and never stored, so a copy in one test changes nothing of another.
"""

from collections.abc import Sequence

from analysis.decisions import Kind
from analysis.procedures import Role
from analysis.results import VOIDED, Flag
from runs.inputs import rulings_of, scenario_of
from runs.models import Recording, Run, Test
from vehicles.models import Vehicle

# It names no test, since its reader may be outside that test's program.
USED_IN_ANOTHER_TEST = Flag(
    "used_in_another_test", "Another test also uses a recording of this run, so it may be another vehicle's."
)


def copies_of(test: Test, runs: Sequence[Run]) -> dict[int, list[Run]]:
    """For each run, by id, the runs of the lab's other tests that use one of its recordings and should not."""
    if not any(run.current_recordings for run in runs):
        return {}
    in_use = Recording.objects.filter(replaced_at=None).exclude(kind=Recording.UNREAD)
    others = in_use.exclude(run__test=test).filter(
        file__in=in_use.filter(run__test=test).values("file"),
        run__test__vehicle__program__lab__in=Vehicle.objects.filter(pk=test.vehicle_id).values("program__lab"),
    )
    users: dict[str, list[Run]] = {}
    for other in others.select_related("run__test").defer("run__survey"):
        if VOIDED not in other.run.invalid_reasons:
            users.setdefault(other.file_id, []).append(other.run)

    copies = {}
    for run in runs:
        sharing = dict.fromkeys(other for each in run.current_recordings for other in users.get(each.file_id, ()))
        unexplained = [other for other in sharing if not _may_share(run, other)]
        if unexplained and all(ruling.kind is not Kind.VOID for ruling in rulings_of(run)):
            copies[run.pk] = unexplained
    return copies


def flagged_copies(test: Test, runs: Sequence[Run]) -> dict[int, list[Run]]:
    """An approved test stays as it is when its files turn up elsewhere."""
    return {} if test.is_frozen else copies_of(test, runs)


def _may_share(run: Run, other: Run) -> bool:
    """Static, characterization and baseline runs measure the vehicle, so they can serve each of its tests."""
    roles = {run.test.rules.role_of(scenario_of(run)), other.test.rules.role_of(other.series_key)}
    return run.test.vehicle_id == other.test.vehicle_id and roles.isdisjoint({Role.SCORED, None})


def shares_run_log(test: Test) -> bool:
    """Whether its results come from the same run log as those of another test of the lab."""
    logs = test.runs.filter(from_log=True).values("result__log__file")
    others = Run.objects.filter(result__log__file__in=logs, test__vehicle__program__lab=test.vehicle.program.lab_id)
    return others.exclude(test=test).exists()
