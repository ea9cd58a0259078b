from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator
from django.db import models
from django.urls import reverse

from programs.models.base import Editable
from programs.models.people import Lab, User

DISCLAIMER = (
    "This report was prepared under contract for the sponsor named on its cover. Its findings are those of the "
    "laboratory that prepared it and are not necessarily those of the sponsor. Manufacturers and products are "
    "named only where the work cannot be described without them; naming one is not an endorsement."
)


class Role(models.TextChoices):
    """Each may see all that the one before it may. A sponsor is the lab's customer, and sees what was delivered."""

    SPONSOR = "sponsor", "Sponsor"
    VIEWER = "viewer", "Viewer"
    ENGINEER = "engineer", "Engineer"
    MANAGER = "manager", "Program manager"

    def includes(self, other: "Role") -> bool:
        return list(Role).index(self) >= list(Role).index(other)


def _title(procedure: str) -> "models.CharField[str, str]":
    return models.CharField(f"{procedure} report title", max_length=120, blank=True, default="")


def _citation(procedure: str) -> "models.CharField[str, str]":
    return models.CharField(f"{procedure} procedure cited", max_length=400, blank=True, default="")


class Program(Editable):
    """The work done under one contract. Only its members see it."""

    # Each is named for a procedure's id. A blank one leaves the procedure's own wording.
    TITLES = (
        *("fcw_title", "fcw_citation", "fcw_docket", "cib_title", "cib_citation"),
        *("dbs_title", "dbs_citation", "fmvss127_title", "fmvss127_citation", "paeb_title", "paeb_citation"),
    )

    lab = models.ForeignKey(Lab, models.PROTECT, related_name="programs")
    name = models.CharField(max_length=200)
    contract_number = models.CharField(max_length=100, blank=True)
    sponsor = models.CharField(max_length=200, blank=True)
    sponsor_address = models.TextField(blank=True, max_length=500)
    sponsor_code = models.CharField(max_length=50, blank=True)
    report_prefix = models.CharField(
        max_length=20,
        default="NCAP",
        blank=True,
        help_text="The first word of each report number, such as NCAP. Headway adds the lab's code, the procedure, "
        "the year and a serial number.",
    )
    disclaimer = models.TextField(default=DISCLAIMER, max_length=3000, help_text="Printed above the signatures.")
    allows_self_approval = models.BooleanField(
        "a manager may approve a report that they submitted",
        default=False,
        help_text="The report states when the same person submitted and approved it.",
    )
    report_days = models.PositiveSmallIntegerField(
        "days allowed for a report",
        null=True,
        blank=True,
        validators=[MaxValueValidator(365)],
        help_text="A report is due this many calendar days after its last test day, unless the test has its own date.",
    )
    fcw_title = _title("FCW")
    fcw_citation = _citation("FCW")
    fcw_docket = models.CharField(
        "FCW docket number", max_length=60, blank=True, default="", help_text="Printed after the procedure cited."
    )
    cib_title = _title("CIB")
    cib_citation = _citation("CIB")
    dbs_title = _title("DBS")
    dbs_citation = _citation("DBS")
    fmvss127_title = _title("FMVSS 127")
    fmvss127_citation = _citation("FMVSS 127")
    paeb_title = _title("PAEB")
    paeb_citation = _citation("PAEB")

    class Meta:
        ordering = ["name", "pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("program", args=[self.pk])

    @classmethod
    def for_sponsors(cls) -> models.Q:
        return models.Q(pk__isnull=False)


class Membership(Editable):
    OWNER = PAGE = "program"

    program = models.ForeignKey(Program, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(User, models.PROTECT, related_name="memberships", verbose_name="person")
    role = models.CharField(max_length=10, choices=Role, default=Role.ENGINEER)

    class Meta:
        ordering = ["user__username"]
        constraints = [
            models.UniqueConstraint(
                fields=["program", "user"], name="one_role", violation_error_message="This person is already a member."
            )
        ]

    def __str__(self) -> str:
        return f"{self.user} as {self.get_role_display().lower()}"

    def clean(self) -> None:
        if self.user_id and self.user.lab_id != self.program.lab_id:
            raise ValidationError(
                "Demo accounts can join only the demo program, and real accounts can join only real programs."
            )
