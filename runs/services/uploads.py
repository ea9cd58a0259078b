"""Taking files in."""

import datetime
from collections.abc import Sequence

from django.core.files import File
from django.db import transaction

from programs import audit, files
from programs.access import require
from programs.errors import Refused
from programs.models import Role, StoredFile, User
from runs import jobs
from runs.filing import close
from runs.models import Test, Upload, UploadedFile
from runs.pipeline import locked, require_open
from runs.scores import mark_test_changed, update
from runs.services.tests import day_on


def upload(
    user: User,
    test: Test,
    date: datetime.date,
    dropped: Sequence[File],
    on_clash: str = "",
    scenario: str = "",
    *,
    key: str = "",
    skip_undriven: bool = False,
    continuous: bool = False,
) -> Upload:
    """Returns only once the files, their rows and the job that will file them are stored.

    If the test already has an upload with this `key`, that one is returned and nothing is added.
    """
    require(user, test, Role.ENGINEER)
    require_open(test)
    if scenario and scenario not in test.rules.scenarios:
        raise Refused(f"{scenario!r} is not a scenario of {test.abbreviation}.")
    if not dropped:
        raise Refused("Choose at least one file.")
    stored = [files.write(file) for file in dropped]
    with transaction.atomic():
        require_open(test := locked(test.pk))
        if key and (known := test.uploads.filter(key=key).first()):
            _require_same_files(known, dropped, stored)
            return known
        files.keep(*stored)
        new = Upload.objects.create(
            test=test,
            day=day_on(user, test, date),
            uploaded_by=user,
            on_clash=on_clash,
            scenario=scenario,
            driving=test.driving,
            key=key,
            skip_undriven=skip_undriven,
            continuous=continuous,
        )
        UploadedFile.objects.bulk_create(
            UploadedFile(upload=new, name=file.name or "", file=kept)
            for file, kept in zip(dropped, stored, strict=True)
        )
        audit.log(user, "uploaded", new, {"Files": [None, ", ".join(file.name or "" for file in dropped)]})
        jobs.enqueue("file_upload", [new.pk], test.pk)
        mark_test_changed(test.pk)
    return new


def _require_same_files(known: Upload, dropped: Sequence[File], stored: Sequence[StoredFile]) -> None:
    sent = {(file.name, kept.sha256) for file, kept in zip(dropped, stored, strict=True)}
    if sent != set(known.files.values_list("name", "file_id")):
        raise Refused(f"{known} has the same key, but other files. Use a new key for each upload.")


@transaction.atomic
def resolve_clash(user: User, held: Upload, choice: Upload.OnClash) -> None:
    """An upload that was refused can only be discarded."""
    require(user, held, Role.ENGINEER)
    require_open(locked(held.test_id))
    held.refresh_from_db()
    dismissed = held.state == Upload.State.REFUSED and choice is Upload.OnClash.DISCARD and held.on_clash != choice
    if held.state != Upload.State.HELD and not dismissed:
        raise Refused("Someone has already resolved this upload.")
    audit.log(user, "resolved", held, reason=f"{choice.label}.")
    update(held, on_clash=choice)
    if choice is Upload.OnClash.DISCARD:
        close(held, Upload.State.REFUSED, [*held.messages * dismissed, f"{user} chose not to use these files."])
    else:
        update(held, state=Upload.State.WAITING, messages=[])
        jobs.enqueue("file_upload", [held.pk], held.test_id)
        mark_test_changed(held.test_id)
