from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse

from programs.errors import Refused
from programs.models import Certificate, Editable, Program, Record, StoredFile, User
from reports.prose.defaults import SECTIONS
from runs.models import Job, Run, Test


def _kept_file() -> "models.ForeignKey[StoredFile | None, StoredFile | None]":
    return models.ForeignKey(StoredFile, models.PROTECT, null=True, editable=False, related_name="+")


def _signer() -> "models.ForeignKey[User | None, User | None]":
    return models.ForeignKey(User, models.PROTECT, null=True, editable=False, related_name="+")


class Report(Editable):
    """One revision of a test's report. Its PDF is made from `snapshot` alone, which is named by its hash."""

    OWNER = "test__vehicle__program"
    TEXT = {
        "Summary": ["authors", "abstract", "key_words", "supplementary_notes", "mask_vin"],
        "Documentation page": [
            "lab_report_number",
            "accession_number",
            "catalog_number",
            "work_unit_number",
            "distribution_statement",
            "security_class",
            "price",
        ],
        "Time histories": ["plot_examples"],
    }

    class State(models.TextChoices):
        DRAFT = "draft"
        SUBMITTED = "submitted"
        RETURNED = "returned"
        APPROVED = "approved"
        SUPERSEDED = "superseded"

    class PlotExamples(models.TextChoices):
        SIMULATED = "simulated", "Simulated runs"
        OWN = "own", "Runs of this test"
        NONE = "none", "No examples"

    test = models.ForeignKey(Test, models.PROTECT, related_name="reports")
    revision = models.PositiveSmallIntegerField(default=1)
    reason = models.TextField("reason for the revision", max_length=1000, blank=True)

    authors = models.CharField(max_length=300, blank=True)
    abstract = models.TextField(
        max_length=2500, blank=True, help_text="Leave this blank to have Headway draft it from the verdicts."
    )
    abstract_of = models.TextField(editable=False, help_text="The verdicts when the text was last saved.")
    key_words = models.CharField(max_length=300, blank=True)
    supplementary_notes = models.TextField(max_length=1000, blank=True)
    mask_vin = models.BooleanField("mask the VIN's last four characters", default=True)
    lab_report_number = models.CharField(
        "performing organization report no.",
        max_length=60,
        blank=True,
        default="",
        help_text="The lab's own number, for box 8. Leave this blank to repeat the report number.",
    )
    accession_number = models.CharField("government accession no.", max_length=60, blank=True)
    catalog_number = models.CharField("recipient's catalog no.", max_length=60, blank=True)
    work_unit_number = models.CharField("work unit no.", max_length=60, blank=True)
    distribution_statement = models.TextField(max_length=600, blank=True)
    security_class = models.CharField(max_length=60, default="Unclassified")
    price = models.CharField(max_length=30, blank=True)
    plot_examples = models.CharField(
        "example plots",
        max_length=12,
        choices=PlotExamples,
        default=PlotExamples.SIMULATED,
        help_text="The key to the plots can be followed by a passing, a failing and an invalid run.",
    )

    state = models.CharField(max_length=12, choices=State, default=State.DRAFT, editable=False, db_index=True)
    snapshot = _kept_file()
    submitted_by = _signer()
    submitted_at = models.DateTimeField(null=True, editable=False)
    approved_by = _signer()
    approved_at = models.DateTimeField(null=True, editable=False)
    # Names and titles as they were at the signing.
    signatures = models.JSONField(default=dict, editable=False)
    comments = models.TextField(editable=False)

    draft_pdf = _kept_file()
    draft_of = models.CharField(max_length=64, editable=False)
    final_pdf = _kept_file()
    bundle = _kept_file()
    # Reports that were approved before Headway signed them have none.
    certificate = models.ForeignKey(Certificate, models.PROTECT, null=True, editable=False, related_name="+")

    class Meta:
        ordering = ["test", "-revision"]
        constraints = [models.UniqueConstraint(fields=["test", "revision"], name="one_revision")]

    def __str__(self) -> str:
        return f"Report, revision {self.revision}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        """The last line of defense. An approved report can only get its files, once, and be superseded."""
        stored = Report.objects.filter(pk=self.pk).first() if self.pk else None
        if stored and stored.is_final:
            may_change = {"updated_at"}
            may_change |= {name for name in ("final_pdf_id", "bundle_id") if getattr(stored, name) is None}
            may_change |= {"certificate_id"} if stored.final_pdf_id is None else set()
            may_change |= {"state"} if self.state == self.State.SUPERSEDED else set()
            names = {field.attname for field in self._meta.fields} - may_change
            if any(getattr(self, name) != getattr(stored, name) for name in names):
                raise Refused("An approved report cannot be changed. To correct it, start a new revision.")
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> Any:
        raise Refused("A report cannot be deleted.")

    def get_absolute_url(self) -> str:
        return reverse("report", args=[self.pk])

    @classmethod
    def for_sponsors(cls) -> models.Q:
        return models.Q(models.Exists(Transmittal.objects.filter(report=models.OuterRef("pk"))))

    @property
    def is_final(self) -> bool:
        return self.state in (self.State.APPROVED, self.State.SUPERSEDED)

    @property
    def pdf_id(self) -> str | None:
        return self.final_pdf_id if self.is_final else self.draft_pdf_id

    @property
    def file_name(self) -> str:
        number = self.test.report_number or self.test.abbreviation
        revision = f"-rev{self.revision}" if self.revision > 1 else ""
        return f"{number}{revision}{'' if self.is_final else '-draft'}"

    @property
    def job(self) -> Job | None:
        return Job.objects.filter(task="render_report", subject=self.pk).first()


class Draft(Record):
    """A draft PDF that was rendered, so that it can be found and pruned once a later one has replaced it."""

    OWNER = "report__test__vehicle__program"
    PAGE = "report"

    report = models.ForeignKey(Report, models.CASCADE, related_name="drafts")
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")

    def __str__(self) -> str:
        return f"Draft PDF of revision {self.report.revision}"


class Passage(Editable):
    """The lab's own text for one section, in all of a program's reports of one procedure, or else in one `report`."""

    OWNER = "program"

    program = models.ForeignKey(Program, models.CASCADE, related_name="passages")
    procedure = models.CharField(max_length=30)
    section = models.CharField(max_length=30)
    report = models.ForeignKey(Report, models.CASCADE, null=True, blank=True, related_name="passages")
    text = models.TextField(max_length=10_000, blank=True, help_text="Leave this blank to keep Headway's text.")
    added = models.TextField(
        "added paragraphs", max_length=10_000, blank=True, help_text="These are printed at the end of the section."
    )

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["program", "procedure", "section"],
                condition=models.Q(report=None),
                name="one_passage_of_program",
                violation_error_message="The program already has its own text for this section. Edit that text.",
            ),
            models.UniqueConstraint(
                fields=["report", "section"],
                condition=models.Q(report__isnull=False),
                name="one_passage_of_report",
                violation_error_message="The report already has its own text for this section. Edit that text.",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.procedure.upper()} report text for {SECTIONS.get(self.section, self.section)}"

    @property
    def page(self) -> Report | Program:
        return self.report or self.program


class Waiver(Record):
    """A manager's leave to submit in spite of one finding. It covers that finding only as it was worded then."""

    OWNER = "report__test__vehicle__program"
    PAGE = "report"

    report = models.ForeignKey(Report, models.CASCADE, related_name="waivers")
    finding = models.TextField()
    reason = models.TextField()
    waived_by = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.finding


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
    answered_by = _signer()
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
    resolved_by = _signer()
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
