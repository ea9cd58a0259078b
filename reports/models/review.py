from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from programs.models import Record, User
from reports.models.reports import Report, signer
from runs.models import Run, Test


class Transmittal(Record):
    """The delivery of an approved revision to the sponsor, and the sponsor's answer."""

    OWNER = "report__test__vehicle__program"
    PAGE = "report"

    class Answer(models.TextChoices):
        ACCEPTED = "accepted", "Accepted"
        REVISION_REQUESTED = "revision_requested", "Revision requested"

    report = models.ForeignKey(Report, models.CASCADE, related_name="transmittals")
    sent_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    sent_to = models.CharField(
        max_length=300, blank=True, help_text="Who receives it. Leave this blank for the program's sponsor."
    )
    note = models.TextField(max_length=3000, blank=True, help_text="The sponsor can read this.")
    with_evidence = models.BooleanField(
        "include the evidence bundle", default=False, help_text="It holds the original recordings."
    )
    # As this revision states them. The test's own change as soon as it is opened for a correction.
    verdict = models.CharField(max_length=10, editable=False)
    simulated = models.BooleanField(default=False, editable=False)

    answer = models.CharField(max_length=20, choices=Answer, editable=False)
    answer_note = models.TextField(editable=False)
    answered_by = signer()
    answered_at = models.DateTimeField(null=True, editable=False)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"Delivery of revision {self.report.revision}"

    @classmethod
    def for_sponsors(cls) -> models.Q:
        return models.Q(pk__isnull=False)


class Comment(Record):
    """A remark on a report, one of its pages or a run, or an answer to one. It belongs to the test, across revisions.

    An answer has the test, report, run, page and `shared` of the comment that it answers.
    """

    OWNER = "test__vehicle__program"

    test = models.ForeignKey(Test, models.CASCADE, related_name="comments")
    report = models.ForeignKey(Report, models.CASCADE, null=True, blank=True, related_name="remarks")
    run = models.ForeignKey(Run, models.CASCADE, null=True, blank=True, related_name="comments")
    page_number = models.PositiveSmallIntegerField(
        null=True, blank=True, validators=[MinValueValidator(1), MaxValueValidator(9999)]
    )
    answer_to = models.ForeignKey("self", models.CASCADE, null=True, blank=True, related_name="answers")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    text = models.TextField("comment", max_length=3000)
    shared = models.BooleanField("show this comment to the sponsor", default=False)
    resolved_by = signer()
    resolved_at = models.DateTimeField(null=True, editable=False)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Comment on {self.subject}"

    @classmethod
    def for_sponsors(cls) -> models.Q:
        return models.Q(shared=True)

    @property
    def page(self) -> Report | Run | Test:
        return self.report or self.run or self.test

    @property
    def subject(self) -> str:
        run = f"run {self.run.number}" if self.run else ""
        page = f"page {self.page_number}" if self.page_number else ""
        revision = f"revision {self.report.revision}" if self.report else ""
        return ", ".join(filter(None, [revision, page, run]))
