import secrets
from urllib.parse import urlsplit

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import models
from django.urls import reverse

from programs.models import Editable, Program, Record


class Event(models.TextChoices):
    RUN_ANALYSED = "run.analysed", "A run was analyzed"
    TEST_DECIDED = "test.decided", "A test was decided"
    REPORT_APPROVED = "report.approved", "A report was approved"
    TEST_ASSIGNED = "test.assigned", "A test's assignee changed"
    TEST_RESCHEDULED = "test.rescheduled", "A test's dates changed"
    REPORT_DUE_SOON = "report.due_soon", "A report is due within a week"
    REPORT_OVERDUE = "report.overdue", "A report became overdue"
    COMMENT_ADDED = "comment.added", "A comment was written"
    REPORT_DELIVERED = "report.delivered", "A report was delivered"
    REPORT_ACCEPTED = "report.accepted", "The sponsor accepted a report"
    REPORT_REVISION_REQUESTED = "report.revision_requested", "The sponsor asked for a revision"


def new_secret() -> str:
    return secrets.token_hex(32)


def destination(url: str) -> tuple[bool, str, int, str]:
    """Whether it is HTTPS, its host, port and path. Raises ValidationError unless the installation allows that host."""
    try:
        parts = urlsplit(url)
        secure = parts.scheme == "https"
        host, port = parts.hostname or "", parts.port or (443 if secure else 80)
    except ValueError as error:
        raise ValidationError(f"This is not a valid URL: {error}.") from error
    if parts.scheme not in ("http", "https") or "@" in parts.netloc or not url.isascii() or any(c <= " " for c in url):
        raise ValidationError(
            "The address must start with https:// or http://, and cannot contain a username or spaces."
        )
    allowed = [entry.lower() for entry in settings.WEBHOOK_HOSTS]
    if f"{host}:{port}" not in allowed and not (host in allowed and port == (443 if secure else 80)):
        raise ValidationError(f"This installation does not allow {host}:{port}. Add it to HEADWAY_WEBHOOK_HOSTS.")
    return secure, host, port, (parts.path or "/") + (f"?{parts.query}" if parts.query else "")


class Webhook(Editable):
    """It belongs to one program, so that a receiver hears of no other."""

    OWNER = PAGE = "program"

    program = models.ForeignKey(Program, models.CASCADE, related_name="webhooks")
    url = models.CharField("address", max_length=500)
    events = models.JSONField(default=list)
    active = models.BooleanField(default=True)
    secret = models.CharField(max_length=64, default=new_secret, editable=False)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Webhook to {urlsplit(self.url).hostname}"

    def get_absolute_url(self) -> str:
        return reverse("webhook", args=[self.pk])

    @property
    def event_labels(self) -> list[str]:
        return [f"{label} ({event})" for event, label in Event.choices if event in self.events]

    def clean(self) -> None:
        if self.url and self.active:
            try:
                destination(self.url)
            except ValidationError as error:
                raise ValidationError({"url": error}) from error


class Delivery(Record):
    """One event for one webhook. `attempts` has the time and outcome of each try."""

    OWNER = "webhook__program"

    class State(models.TextChoices):
        WAITING = "waiting"
        DONE = "done"
        FAILED = "failed"

    webhook = models.ForeignKey(Webhook, models.CASCADE, related_name="deliveries")
    event = models.CharField(max_length=30, choices=Event)
    payload = models.JSONField()
    state = models.CharField(max_length=10, choices=State, default=State.WAITING)
    attempts = models.JSONField(default=list)

    class Meta:
        ordering = ["-pk"]
        verbose_name_plural = "deliveries"

    def __str__(self) -> str:
        return f"Delivery {self.pk}"
