from django.db import models

from analysis.records.serialize import load
from analysis.scoring import decisions
from programs.models import Record, User
from runs.models.runs import Result, Run
from runs.models.tests import Test


class Decision(Record):
    """A person's ruling on a run, kept apart from what was computed. `before` is what the run was until then."""

    OWNER = "run__test__vehicle__program"
    PAGE = "run"

    run = models.ForeignKey(Run, models.CASCADE, related_name="decisions")
    data = models.JSONField()
    result = models.ForeignKey(Result, models.CASCADE, null=True, related_name="+")
    before = models.TextField()
    decided_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    undone_at = models.DateTimeField(null=True)
    undone_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    undone_because = models.TextField(blank=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.ruling.text()

    @property
    def ruling(self) -> decisions.Ruling:
        return load(self.data, decisions.Ruling)

    @property
    def in_force(self) -> bool:
        if self.undone_at or self.result_id == self.run.result_id:
            return self.undone_at is None
        then, now = (result.computed if result else None for result in (self.result, self.run.result))
        return self.ruling.outlasts(then, now)


class Amendment(Record):
    """A change to what a run that had a result rests on, such as its files or its number. The report prints it."""

    OWNER = "run__test__vehicle__program"
    PAGE = "run"

    run = models.ForeignKey(Run, models.CASCADE, related_name="amendments")
    what = models.TextField()
    reason = models.TextField(blank=True)
    made_by = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.what


class Reanalysis(Record):
    """What a changed setting did. Both sides map run numbers to their rows of the run log."""

    OWNER = "test__vehicle__program"
    PAGE = "test"

    test = models.ForeignKey(Test, models.CASCADE, related_name="reanalyses")
    cause = models.CharField(max_length=200)
    started_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    before = models.JSONField()
    after = models.JSONField(null=True)

    class Meta:
        ordering = ["-pk"]
        verbose_name_plural = "reanalyses"

    def __str__(self) -> str:
        return self.cause

    @property
    def changes(self) -> list[tuple[str, dict[str, str], dict[str, str]]]:
        after = self.after or {}
        numbers = sorted(self.before.keys() & after.keys(), key=int)
        return [(n, self.before[n], after[n]) for n in numbers if self.before[n] != after[n]]
