"""Analyzing runs again when their vehicle or target has been measured anew."""

from typing import Any

from programs.access import may
from programs.errors import Refused
from programs.models import Role, Target, User
from runs.models import Run
from runs.services.settings import reanalysing
from vehicles.models import Vehicle


def on_antenna_changed(record: Vehicle | Target, user: User, **_: Any) -> None:
    """A target is the whole lab's, but its antenna must not change the verdicts of someone else's program."""
    by_positions = Run.objects.filter(survey__has_positions=True).values("test")
    tests = record.tests.filter(is_frozen=False).order_by("pk")
    for test in tests if isinstance(record, Vehicle) else tests.filter(pk__in=by_positions):
        if not may(user, test, Role.ENGINEER):
            raise Refused(
                "Runs in a program that you cannot change depend on this antenna's position. Enter the distance with "
                "your test day instead, or add a new target."
            )
        with reanalysing(user, test, f"The {record._meta.verbose_name}'s measurements were changed"):
            pass
