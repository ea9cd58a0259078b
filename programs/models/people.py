from functools import cached_property
from typing import cast

from django.contrib.auth.models import AbstractUser
from django.db import models
from django.urls import reverse

from analysis.core.units import System
from programs.models.base import Editable
from programs.models.files import StoredFile


class Lab(Editable):
    """An installation has one, and the demo brings a fictional second."""

    name = models.CharField(max_length=200, default="Our lab")
    code = models.CharField(
        "organization code", max_length=20, blank=True, help_text="The short name in report numbers, such as LAB."
    )
    address = models.TextField(blank=True, max_length=500)
    logo = models.ForeignKey(StoredFile, models.PROTECT, null=True, blank=True, related_name="+")
    analysis_settings = models.JSONField(default=dict, blank=True)
    is_demo = models.BooleanField(default=False, unique=True)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("lab")


class User(AbstractUser, Editable):
    """A lab administrator is a superuser, but sees a program's results only as a member of it."""

    OWNER = "lab"

    class Units(models.TextChoices):
        US = "us", "US (mph, ft, lbf)"
        SI = "si", "SI (km/h, m, N)"

    lab = models.ForeignKey(Lab, models.PROTECT, related_name="people")
    title = models.CharField("job title", max_length=100, blank=True, help_text="Printed under your name in reports.")
    units = models.CharField(max_length=2, choices=Units, default=Units.US)

    class Meta:
        ordering = ["username"]

    def __str__(self) -> str:
        return self.get_full_name() or self.username

    def save(self, *args: object, **kwargs: object) -> None:
        if self.lab_id is None:  # As from `createsuperuser`.
            self.lab = own_lab()
        super().save(*args, **kwargs)  # type: ignore[arg-type]

    def get_absolute_url(self) -> str:
        return reverse("account-edit", args=[self.pk])

    @property
    def is_lab_administrator(self) -> bool:
        return self.is_superuser

    @cached_property
    def is_only_sponsor(self) -> bool:
        """Whether this is a customer, to whom the lab's own records are closed."""
        return not self.is_superuser and set(self.memberships.values_list("role", flat=True)) == {"sponsor"}

    @property
    def system(self) -> System:
        return cast(System, self.units)


def own_lab() -> Lab:
    return Lab.objects.get_or_create(is_demo=False)[0]
