from django.db import models
from django.urls import reverse

from analysis.readers import maps
from analysis.records.serialize import load
from programs.models import Lab, Record, User


class ChannelMap(Record):
    """One revision of how a logger's files are read. It never changes: a recording keeps the one that it was given.

    Maps belong to the lab, as its loggers do. The `current` revision is the one that new files get.
    """

    OWNER = PAGE = "lab"

    lab = models.ForeignKey(Lab, models.CASCADE, related_name="channel_maps")
    signature = models.CharField(max_length=64, db_index=True)
    name_contains = models.CharField(max_length=100, blank=True)
    revision = models.PositiveIntegerField()
    data = models.JSONField()
    current = models.BooleanField(default=True)
    saved_by = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["signature", "name_contains", "-revision"]
        constraints = [
            models.UniqueConstraint(fields=["lab", "signature", "name_contains", "revision"], name="one_map_revision")
        ]

    def __str__(self) -> str:
        return f"{self.data['name']}, revision {self.revision}"

    def get_absolute_url(self) -> str:
        return reverse("map-file", args=[self.pk])

    @property
    def rules(self) -> maps.ChannelMap:
        return load(self.data, maps.ChannelMap)
