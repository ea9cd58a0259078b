from typing import Any

from django.db import models

from programs.models import Record, User
from reports.models.reports import Report
from reports.models.review import Transmittal
from runs.models import Run, Test


class Notice(Record):
    """Word to one person about a test. `kind` says what happened without giving any result away."""

    OWNER = "test__vehicle__program"

    class Kind(models.TextChoices):
        REPORT = "report", "The report has moved on"
        ASSIGNED = "assigned", "A test was assigned to you"
        RESCHEDULED = "rescheduled", "Your test was rescheduled"
        COMMENT = "comment", "There is a new comment"
        DUE_SOON = "due_soon", "The report is due soon"
        OVERDUE = "overdue", "The report is overdue"
        DELIVERED = "delivered", "The report was delivered"
        ANSWERED = "answered", "The sponsor has answered"

    test = models.ForeignKey(Test, models.CASCADE, related_name="notices")
    report = models.ForeignKey(Report, models.CASCADE, null=True, related_name="notices")
    run = models.ForeignKey(Run, models.CASCADE, null=True, related_name="notices")
    kind = models.CharField(max_length=20, choices=Kind, default=Kind.REPORT)
    user = models.ForeignKey(User, models.CASCADE, related_name="notices")
    text = models.TextField()
    read_at = models.DateTimeField(null=True)
    emailed_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.text

    def save(self, *args: Any, **kwargs: Any) -> None:
        if self.report and not self.test_id:
            self.test = self.report.test
        super().save(*args, **kwargs)

    @classmethod
    def for_sponsors(cls) -> models.Q:
        return models.Q(models.Exists(Transmittal.objects.filter(report=models.OuterRef("report"))))

    @property
    def page(self) -> Report | Run | Test:
        return self.report or self.run or self.test


class Reminder(Record):
    """That people have been told of a due date, so that they are told only once. A new date gets new reminders."""

    OWNER = "test__vehicle__program"
    PAGE = "test"

    test = models.ForeignKey(Test, models.CASCADE, related_name="reminders")
    kind = models.CharField(max_length=20, choices=Notice.Kind)
    due_on = models.DateField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["test", "kind", "due_on"], name="one_reminder")]

    def __str__(self) -> str:
        return f"Reminder of {self.due_on}"
