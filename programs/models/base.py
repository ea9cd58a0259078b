from functools import reduce
from typing import Any, ClassVar

from django.db import models


class Record(models.Model):
    """Something that belongs to a program or to the lab, and that only its people may see.

    `OWNER` is the path to that program or lab. `PAGE` is the path to the record whose page shows this one.
    """

    OWNER: ClassVar[str] = ""
    PAGE: ClassVar[str] = ""

    created_at = models.DateTimeField(auto_now_add=True)
    updated_at = models.DateTimeField(auto_now=True, db_index=True)

    class Meta:
        abstract = True

    @classmethod
    def for_sponsors(cls) -> models.Q | None:
        """Which of a program's records of this kind its sponsor may see. By default, none."""
        return None

    @property
    def owner(self) -> Any:
        return self._follow(self.OWNER)

    @property
    def page(self) -> Any:
        return self._follow(self.PAGE)

    def _follow(self, path: str) -> Any:
        return reduce(getattr, filter(None, path.split("__")), self)


class Editable(Record):
    """An edit names the version that it was made to, so that two people cannot overwrite each other."""

    version = models.PositiveIntegerField(default=1)

    class Meta:
        abstract = True
