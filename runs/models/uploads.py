from django.db import models

from programs.models import Record, StoredFile, User
from runs.models.tests import Test, TestDay


class Upload(Record):
    """Files as they were dropped. They are kept whatever becomes of them."""

    OWNER = "test__vehicle__program"
    PAGE = "test"

    class State(models.TextChoices):
        WAITING = "waiting"
        HELD = "held"  # Its run numbers are taken, and an engineer must say what to do.
        DONE = "done"
        REFUSED = "refused"
        WITHDRAWN = "withdrawn"  # Also one that was moved to another test.

    class OnClash(models.TextChoices):
        RENUMBER = "renumber", "Add them as new runs"
        REPLACE = "replace", "Replace the old ones"
        ADD = "add", "Add them to those runs"
        DISCARD = "discard", "Do not use them"

    # Its runs may be missing from the test until someone has dealt with it.
    UNSETTLED = ~models.Q(state__in=[State.DONE, State.WITHDRAWN]) & ~models.Q(on_clash=OnClash.DISCARD)

    test = models.ForeignKey(Test, models.PROTECT, related_name="uploads")
    day = models.ForeignKey(TestDay, models.PROTECT, related_name="uploads")
    uploaded_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    state = models.CharField(max_length=10, choices=State, default=State.WAITING)
    on_clash = models.CharField(max_length=10, choices=OnClash, blank=True)
    scenario = models.CharField(
        max_length=120, blank=True, help_text="The scenario for any runs that are not listed in a run sheet."
    )
    driving = models.CharField(max_length=120, blank=True, help_text="The series being driven when it arrived.")
    skip_undriven = models.BooleanField(default=False)
    # The sender's own name for it, so that sending it again after a lost answer stores nothing twice.
    key = models.CharField(max_length=64, blank=True)
    continuous = models.BooleanField(default=False, help_text="Its files are one recording of many runs.")
    messages = models.JSONField(default=list)
    run_numbers = models.JSONField(default=list)
    # What filing it did to its test, as `filing.effects.Effects`.
    effects = models.JSONField(null=True)
    # The names of files that the first release left out of their runs, until they have been looked at again.
    left_out = models.JSONField(default=list)

    withdrawn_at = models.DateTimeField(null=True)
    withdrawn_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    withdrawn_because = models.TextField(blank=True)
    withdrawal = models.TextField(blank=True, help_text="What withdrawing it did to the test's runs.")
    moved_from = models.OneToOneField("self", models.SET_NULL, null=True, related_name="moved_to")

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"Upload {self.pk}"

    @property
    def was_moved(self) -> bool:
        return hasattr(self, "moved_to")


class UploadedFile(Record):
    OWNER = "upload__test__vehicle__program"
    PAGE = "upload__test"

    upload = models.ForeignKey(Upload, models.CASCADE, related_name="files")
    name = models.CharField(max_length=255)
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["name", "pk"]

    def __str__(self) -> str:
        return self.name
