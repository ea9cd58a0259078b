"""Pages and lists with 10,000 runs stored, and with 100,000, on SQLite."""

import statistics
from collections.abc import Iterator
from pathlib import Path

from analysis.simulator.whole_test import zipped
from benchmarks.figures import Figure
from benchmarks.lab import Engineer, day, running, timed
from tests.system.servers import shell

_REPEATS = 25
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


def copy_tests(runs: int) -> None:
    """Runs inside the installation: copies its last analyzed test until that many runs are stored."""
    from django.db import transaction

    from programs.models import AuditEntry
    from runs.models import Recording, Result, Run, Series, Test, TestDay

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
        for _ in range((runs - Run.objects.count()) // len(own)):
            (test,) = copies(Test, tests)
            (copied_day,) = copies(TestDay, days, test_id=lambda _, pk=test.pk: pk)
            copies(Series, series, test_id=lambda _, pk=test.pk: pk)
            made = copies(Run, own, test_id=lambda _, pk=test.pk: pk, day_id=lambda _, pk=copied_day.pk: pk)
            new = {old["id"]: run.pk for old, run in zip(own, made, strict=True)}
            for model, rows in ((Result, results), (Recording, recordings)):
                copies(model, rows, run_id=lambda row, new=new: new[row["run_id"]])
            copies(AuditEntry, entries, page=lambda row: "copy")


def measure(folder: Path) -> Iterator[Figure]:
    with running(folder / "data") as engineer:
        engineer.analyze(engineer.new_test(), zipped(day()))
        run = engineer.api("runs/?test=2")["results"][0]["id"]
        paths = {"test page": "/tests/2/", "run page": f"/runs/{run}/", "home page": "/"}
        paths |= {f"API {path}": f"/api/v1/{path}" for path in _LISTS}
        seconds = []
        for runs in (10_000, 100_000):
            shell(folder / "data", f"from benchmarks.many_runs import copy_tests; copy_tests({runs})")
            seconds.append({name: _median_s(engineer, path) for name, path in paths.items()})
    for name in paths:
        yield Figure.within(f"{name} with 100,000 runs", seconds[1][name], seconds[0][name], times=1.5)


def _median_s(engineer: Engineer, path: str) -> float:
    return statistics.median(
        timed(lambda: engineer.browser.get(engineer.url + path).raise_for_status()) for _ in range(_REPEATS)
    )
