"""Taking an upload out of a test that it does not belong to."""

from django.db import transaction
from django.utils import timezone

from programs import audit
from programs.access import require
from programs.errors import Refused
from programs.models import Role, User
from runs import jobs
from runs.filing.recordings import procedure_mismatch
from runs.filing.unfiling import steps_for, summary, unfile
from runs.models import Test, Upload, UploadedFile
from runs.pipeline import changing, locked, require_open
from runs.scores import mark_test_changed, update
from runs.services.tests import day_on


def withdraw_upload(user: User, upload: Upload, reason: str) -> Upload:
    """Its runs leave the test and free their numbers, and recordings that it replaced are used again."""
    with changing(user, upload.test) as test:
        return _withdraw(user, _standing(test, upload, reason), reason, "withdrew")


def move_upload(user: User, upload: Upload, target: Test, reason: str) -> Upload:
    """Withdraw it, and file the same files in `target`. Returns the upload there.

    Neither test's records name the other, since each may have readers who cannot see the other's program.
    """
    require(user, upload, Role.ENGINEER)
    require(user, target, Role.ENGINEER)
    if target.pk == upload.test_id:
        raise Refused("The upload is already in that test.")
    with transaction.atomic():
        # Always in one order, so that two moves in opposite directions cannot wait for each other.
        target = {pk: locked(pk) for pk in sorted((upload.test_id, target.pk))}[target.pk]
        require_open(target)
        with changing(user, upload.test) as test:
            source = _standing(test, upload, reason)
            if cause := procedure_mismatch([step.run.scenario for step in steps_for(source)], target):
                raise Refused(f"These runs cannot be moved to that test: {cause}.")
            _withdraw(user, source, reason, "moved to another test")
        moved = Upload.objects.create(
            test=target,
            day=day_on(user, target, source.day.date),
            uploaded_by=user,
            scenario=source.scenario if source.scenario in target.rules.scenarios else "",
            skip_undriven=source.skip_undriven,
            continuous=source.continuous,
            moved_from=source,
        )
        UploadedFile.objects.bulk_create(
            UploadedFile(upload=moved, name=each.name, file_id=each.file_id) for each in source.files.all()
        )
        audit.log(user, "moved from another test", moved, reason=reason)
        jobs.enqueue("file_upload", [moved.pk], target.pk)
        mark_test_changed(target.pk)
    return moved


def _standing(test: Test, upload: Upload, reason: str) -> Upload:
    current = test.uploads.get(pk=upload.pk)
    if current.state == Upload.State.WITHDRAWN:
        raise Refused("This upload has already been withdrawn or moved.")
    if not reason.strip():
        raise Refused("Enter a reason. It will appear in the report.")
    return current


def _withdraw(user: User, upload: Upload, reason: str, action: str) -> Upload:
    steps = steps_for(upload)
    outcome = summary(steps)
    advice = unfile(user, upload, steps, reason)
    signed = {"withdrawn_at": timezone.now(), "withdrawn_by": user, "withdrawn_because": reason}
    update(upload, state=Upload.State.WITHDRAWN, withdrawal=outcome, messages=[*upload.messages, *advice], **signed)
    update(upload.test, simulated=False)  # The refresh sets it again from the runs that are left.
    audit.log(user, action, upload, {"Effect": [None, outcome]} if outcome else {}, reason)
    return upload
