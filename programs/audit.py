"""Saving a change together with its audit entry."""

from collections.abc import Iterable, Mapping
from typing import Any, TypeVar

from django.db import models, transaction
from django.db.models import ProtectedError, QuerySet

from programs.errors import Refused, Stale
from programs.facts import label_of
from programs.measures import Measure
from programs.models import AuditEntry, Editable, Lab, Program, Record, User

E = TypeVar("E", bound=Editable)
Changes = dict[str, list[Any]]

STALE = "Someone else changed this while you were editing it. Open it again to see their change."
_UNTOLD = {"id", "version", "date_joined"}
# Written apart from other edits, so neither compared nor written back from a copy that may be old.
_NOT_EDITED = {"last_login", "password"}


def page_key(record: Record) -> str:
    return f"{record.page._meta.model_name}:{record.page.pk}"


def history(record: Record) -> QuerySet[AuditEntry]:
    return AuditEntry.objects.filter(page=page_key(record))


def log(user: User | None, action: str, record: Record, changes: Changes | None = None, reason: str = "") -> AuditEntry:
    """`user` is None for what Headway did by itself."""
    owner = record.owner
    return AuditEntry.objects.create(
        username=user.username if user else "",
        program_id=owner.pk if isinstance(owner, Program) else None,
        is_demo=(owner if isinstance(owner, Lab) else owner.lab).is_demo,
        action=action,
        object_type=record._meta.model_name or "",
        object_id=record.pk,
        object_name=str(record),
        page=page_key(record),
        changes=changes or {},
        reason=reason,
    )


@transaction.atomic
def save(user: User | None, record: E, reason: str = "", **members: Iterable[models.Model]) -> E:
    """Validate and save a new or edited record. `members` are its many-to-many fields."""
    stored = _current(record) if record.pk else None
    record.full_clean(exclude=[field.name for field in record._meta.fields if not field.editable])
    changes = _differences(stored, record)
    for name, chosen in members.items():
        before = set(getattr(stored, name).all()) if stored else set()
        if before != set(chosen):
            changes[label_of(record, name)] = [", ".join(sorted(map(str, each))) for each in (before, chosen)]
    if stored is None:
        record.save()
    elif changes:
        record.version += 1
        record.save(update_fields=[field.name for field in _edited(record) if not field.primary_key] + ["updated_at"])
    else:
        return record
    for name, chosen in members.items():
        getattr(record, name).set(chosen)
    log(user, "changed" if stored else "created", record, changes, reason)
    return record


@transaction.atomic
def delete(user: User, record: Editable, reason: str = "") -> None:
    changes = {label: values[::-1] for label, values in _differences(None, _current(record)).items()}
    log(user, "removed", record, changes, reason)
    try:
        record.delete()
    except ProtectedError as error:
        kind = next(iter(error.protected_objects))._meta.verbose_name
        raise Refused(f"{record} cannot be removed, because a {kind} uses it.") from error


def _current(record: E) -> E:
    stored = type(record)._default_manager.select_for_update().filter(pk=record.pk).first()
    if stored is None or stored.version != record.version:
        raise Stale(STALE)
    return stored


def _edited(record: Record) -> list[models.Field]:
    return [field for field in record._meta.fields if field.editable and field.name not in _NOT_EDITED]


def between(before: Mapping[str, Any], after: Mapping[str, Any]) -> Changes:
    changed = sorted(key for key in {*before, *after} if before.get(key) != after.get(key))
    return {key: [before.get(key), after.get(key)] for key in changed}


def _differences(stored: Record | None, record: Record) -> Changes:
    changes: Changes = {}
    for field in _edited(record):
        before, after = stored and field.value_from_object(stored), field.value_from_object(record)
        if field.name in _UNTOLD or before == after or (stored is None and after in ("", [], {})):
            continue
        if isinstance(after, Mapping):
            changes |= between(before or {}, after)
        elif isinstance(after, list) and before:
            gone, new = ([each for each in a if each not in b] for a, b in ((before, after), (after, before)))
            changes[label_of(record, field.name)] = [gone, new] if gone or new else [before, after]
        else:
            changes[label_of(record, field.name)] = [stored and _told(stored, field), _told(record, field)]
    return changes


def _told(record: Record, field: models.Field) -> Any:
    value = getattr(record, field.name)
    if isinstance(field, Measure) and value is not None:
        unit = field.quantity.si
        return f"{unit.from_stored(value):.7g} {unit.symbol}"
    return str(value) if isinstance(value, models.Model) else value
