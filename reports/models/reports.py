from typing import Any

from django.db import models
from django.urls import reverse

from programs.errors import Refused
from programs.models import Certificate, Editable, Program, Record, StoredFile, User
from reports.prose.defaults import SECTIONS
from runs.models import Job, Test


def _kept_file() -> "models.ForeignKey[StoredFile | None, StoredFile | None]":
    return models.ForeignKey(StoredFile, models.PROTECT, null=True, editable=False, related_name="+")


def signer() -> "models.ForeignKey[User | None, User | None]":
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
    submitted_by = signer()
    submitted_at = models.DateTimeField(null=True, editable=False)
    approved_by = signer()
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
        return models.Q(pk__in=cls.objects.filter(transmittals__isnull=False).values("pk"))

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
