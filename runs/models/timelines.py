from functools import cached_property

from django.db import models
from django.urls import reverse

from analysis.judging.continuous.events import Event
from analysis.records.serialize import load
from programs.models import Record, StoredFile, User
from runs.models.tests import Test
from runs.models.uploads import Upload


class Timeline(Record):
    """A continuous recording, and what was found in it. Its files are those of each of its runs.

    Until it has been searched, it has one run, which stands for the whole recording.
    """

    OWNER = "test__vehicle__program"

    test = models.ForeignKey(Test, models.PROTECT, related_name="timelines")
    upload = models.OneToOneField(Upload, models.PROTECT, related_name="timeline")
    name = models.TextField()
    # The rows of the run sheet that came with it, by run number.
    sheet = models.JSONField(default=dict)
    sheet_error = models.TextField(blank=True)

    # A hash of the files and settings that it was last searched with, and what that search gave.
    searched = models.CharField(max_length=64, blank=True)
    found = models.JSONField(default=list)
    error = models.TextField(blank=True)
    duration_s = models.FloatField(null=True)
    overview = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Timeline of {self.name}"

    def get_absolute_url(self) -> str:
        return reverse("timeline", args=[self.pk])

    @cached_property
    def events(self) -> list[Event]:
        return load(self.found, list[Event])


class Dismissal(Record):
    """An engineer's reason why something on a timeline is no run. The report prints it."""

    OWNER = "timeline__test__vehicle__program"
    PAGE = "timeline"

    timeline = models.ForeignKey(Timeline, models.CASCADE, related_name="dismissals")
    start_s = models.FloatField()
    end_s = models.FloatField()
    what = models.TextField()
    reason = models.TextField()
    dismissed_by = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.what
