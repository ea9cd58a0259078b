"""Deleting draft PDFs that later ones have replaced. The last draft of every revision stays, as does all else."""

from datetime import timedelta
from functools import partial

from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from programs import audit, files
from reports.models import Draft
from runs.pipeline import locked


def superseded_drafts(older_than: timedelta) -> QuerySet[Draft]:
    drafts = Draft.objects.filter(created_at__lte=timezone.now() - older_than)
    return drafts.exclude(file=F("report__draft_pdf")).select_related("file", "report")


@transaction.atomic
def prune(draft: Draft) -> int:
    """Delete a draft, and return the bytes that were freed. Its file stays if any other record has the same one."""
    locked(draft.report.test_id)
    file = draft.file
    audit.log(None, "pruned", draft, {"SHA-256": [file.sha256, None]})
    draft.delete()
    if files.users_of(file):
        return 0
    transaction.on_commit(partial(default_storage.delete, file.path))
    file.delete()
    return file.size
