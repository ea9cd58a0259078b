from django.db import models
from django.utils import timezone

from programs.models import Record
from runs.models.tests import Test

_TASK_LABELS = {
    "file_upload": "unpacking an upload",
    "file_left_out": "checking unused files",
    "search_timeline": "searching a continuous recording",
    "survey_run": "reading a run",
    "analyse_run": "analyzing a run",
    "render_report": "rendering a report",
    "email_notice": "sending an email",
    "deliver": "calling a webhook",
    "simulate_test": "simulating a test",
    "report_demo": "preparing a report of the demo",
}


class Job(Record):
    """The truth about a piece of background work. `task` names the code, and `subject` the row it works on."""

    OWNER = "test__vehicle__program"
    PAGE = "test"

    class State(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    test = models.ForeignKey(Test, models.CASCADE, related_name="jobs")
    task = models.CharField(max_length=40)
    subject = models.BigIntegerField()
    queue = models.CharField(max_length=20)
    priority = models.SmallIntegerField(default=0)
    state = models.CharField(max_length=10, choices=State, default=State.QUEUED)
    # When a queued job may start, and when a running one is taken for lost.
    due_at = models.DateTimeField(default=timezone.now)
    claim = models.CharField(max_length=32, blank=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    progress = models.FloatField(default=0)
    error = models.TextField(blank=True)

    class Meta:
        ordering = ["-pk"]
        indexes = [models.Index(fields=["state", "queue", "-priority", "id"]), models.Index(fields=["task", "subject"])]

    def __str__(self) -> str:
        return f"Job {self.pk} ({_TASK_LABELS.get(self.task, self.task)})"
