import math
from typing import ClassVar

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from programs.models import Editable, StoredFile
from runs.models.runs import Run
from runs.models.tests import Test
from runs.models.uploads import Upload

_DAY_S = 24 * 3600


class StandingVideos(models.Manager["Video"]):
    """Leaves out those that were removed or withdrawn, which are only kept."""

    def get_queryset(self) -> models.QuerySet["Video"]:
        # Not joined: PostgreSQL cannot lock rows through an outer join.
        upload = Upload.objects.filter(pk=models.OuterRef("upload"), state=Upload.State.WITHDRAWN)
        run = Run.with_withdrawn.filter(pk=models.OuterRef("run"), state=Run.State.WITHDRAWN)
        return super().get_queryset().filter(~models.Exists(upload), ~models.Exists(run), removed_at=None)


class Video(Editable):
    """A camera's file of a run. It is not a `Recording`, so that no analysis can depend on it.

    One that was uploaded before its run has no `run` yet, and waits for that `file_number` on its upload's day.
    """

    OWNER = "test__vehicle__program"
    CONTENT_TYPE = "video/mp4"

    test = models.ForeignKey(Test, models.CASCADE, related_name="videos", editable=False)
    run = models.ForeignKey(Run, models.CASCADE, null=True, related_name="videos", editable=False)
    upload = models.ForeignKey(Upload, models.CASCADE, null=True, related_name="videos", editable=False)
    file_number = models.PositiveIntegerField(null=True, editable=False)
    name = models.TextField(editable=False)
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+", editable=False)
    offset_s = models.FloatField(
        "offset (s)",
        default=0,
        validators=[MinValueValidator(-_DAY_S), MaxValueValidator(_DAY_S)],
        help_text="The time in the run at which the video starts. It is negative if the camera started first.",
    )
    removed_at = models.DateTimeField(null=True, editable=False)

    objects = StandingVideos()
    with_removed: ClassVar[models.Manager["Video"]] = models.Manager()

    class Meta:
        ordering = ["name", "pk"]

    def __str__(self) -> str:
        return self.name

    def clean(self) -> None:
        if self.offset_s is not None and math.isnan(self.offset_s):
            raise ValidationError({"offset_s": "Enter a number."})

    @property
    def page(self) -> Run | Test:
        return self.run or self.test

    @property
    def is_of_whole_recording(self) -> bool:
        """Whether it came with a continuous recording, and so shows each of its runs."""
        return bool(self.upload_id and self.file_number is None and self.run and self.run.timeline_id)

    @property
    def start_in_recording_s(self) -> float:
        return self.offset_s + self._run_start_s

    @start_in_recording_s.setter
    def start_in_recording_s(self, seconds: float) -> None:
        self.offset_s = seconds - self._run_start_s

    @property
    def _run_start_s(self) -> float:
        return (self.run.recording_start_s or 0) if self.run and self.is_of_whole_recording else 0
