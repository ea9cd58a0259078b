"""Saving a vehicle or a target, whose measurements, such as its GNSS antenna's position, bear on its runs."""

from collections.abc import Sequence

from django.db import transaction
from django.dispatch import Signal

from programs import audit
from programs.audit import E
from programs.models import User

# Sent with `record` and `user`, inside the transaction that changed it.
antenna_changed = Signal()


@transaction.atomic
def save_with_antenna(user: User, record: E, fields: Sequence[str]) -> E:
    before = type(record)._default_manager.filter(pk=record.pk).values_list(*fields).first()
    audit.save(user, record)
    if before not in (None, tuple(getattr(record, name) for name in fields)):
        antenna_changed.send(type(record), record=record, user=user)
    return record
