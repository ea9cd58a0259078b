"""Pages and lists with 10,000 runs stored, and with 100,000, on SQLite."""

from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from pathlib import Path

from analysis.simulator.whole_test import zipped
from benchmarks.figures import Figure, in_turns
from benchmarks.lab import Engineer, day, running, timed
from tests.system.servers import shell

_TURNS = 25
_LISTS = (
    "runs/",
    "runs/?verdict=pass&ordering=-id",
    "runs/?test=2",
    "tests/",
    "series/",
    "results/",
    "recordings/",
    "audit/",
)
_TRAIL = {"audit page": "/audit/"}


def copy_tests(runs: int) -> None:
    """Runs inside the installation: copies its last analyzed test until that many runs are stored.

    The copy in the middle is the only test of another program, so that its member finds it at neither end.
    """
    from django.db import transaction

    from programs.models import AuditEntry, Program
    from runs.models import Recording, Result, Run, Series, Test, TestDay
    from vehicles.models import Vehicle

    def copies(model, rows, **changes):
        return model.objects.bulk_create(
            model(**{**row, "id": None, **{k: v(row) for k, v in changes.items()}}) for row in rows
        )

    tests, days, series, own = (
        list(each.values())
        for each in (Test.objects.filter(pk=2), *(m.objects.filter(test=2) for m in (TestDay, Series, Run)))
    )
    results, recordings = (list(model.objects.filter(run__test=2).values()) for model in (Result, Recording))
    entries = list(AuditEntry.objects.filter(object_type="run").values()[: len(own)])
    with transaction.atomic():
        first = Vehicle.objects.get()
        other = Vehicle.objects.create(program=Program.objects.exclude(pk=first.program_id).get(), year=2026)
        count = (runs - Run.objects.count()) // len(own)
        for number in range(count):
            vehicle = other if number == count // 2 else first
            (test,) = copies(Test, tests, vehicle_id=lambda _, pk=vehicle.pk: pk)
            (copied_day,) = copies(TestDay, days, test_id=lambda _, pk=test.pk: pk)
            copies(Series, series, test_id=lambda _, pk=test.pk: pk)
            made = copies(Run, own, test_id=lambda _, pk=test.pk: pk, day_id=lambda _, pk=copied_day.pk: pk)
            new = {old["id"]: run.pk for old, run in zip(own, made, strict=True)}
            for model, rows in ((Result, results), (Recording, recordings)):
                copies(model, rows, run_id=lambda row, new=new: new[row["run_id"]])
            copies(AuditEntry, entries, page=lambda _: "copy", program_id=lambda _, pk=vehicle.program_id: pk)


def measure(folder: Path) -> Iterator[Figure]:
    with ExitStack() as stack:
        small, large = (_filled(stack, folder / str(runs), runs) for runs in (10_000, 100_000))
        run = small["engineer"].api("runs/?test=2")["results"][0]["id"]
        lists = {"home page": "/"} | {f"API {path}": f"/api/v1/{path}" for path in _LISTS}
        pages = {"test page": "/tests/2/", "run page": f"/runs/{run}/"}
        for member, sees, paths in (("engineer", "all", pages | lists), ("outsider", "60", lists | _TRAIL)):
            for name, path in paths.items():
                seconds = in_turns(_TURNS, *(partial(_request_s, each[member], path) for each in (large, small)))
                yield Figure.within(f"{name} with 100,000 runs, seeing {sees}", *seconds, times=1.5)


def _filled(stack: ExitStack, data: Path, runs: int) -> dict[str, Engineer]:
    """A running installation with that many runs, and its two members by name."""
    engineer = stack.enter_context(running(data))
    engineer.analyze(engineer.new_test(), zipped(day()))
    shell(data, f"from benchmarks.many_runs import copy_tests; copy_tests({runs})")
    outsider = Engineer(engineer.url, "", "outsider")
    assert len(outsider.browser.get(f"{engineer.url}/api/v1/runs/").json()["results"]) == 60
    return {"engineer": engineer, "outsider": outsider}


def _request_s(member: Engineer, path: str) -> float:
    return timed(lambda: member.browser.get(member.url + path).raise_for_status())
