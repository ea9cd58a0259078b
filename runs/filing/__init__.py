"""Turning an upload into runs: all of it, or none."""

from collections.abc import Callable
from functools import partial

from django.db import transaction

from analysis.core.errors import InputError
from analysis.readers.days.logged_runs import is_run_log, read_run_log
from programs import audit
from programs.errors import Refused
from runs.filing.effects import keeping_effects
from runs.filing.logs import file_log
from runs.filing.moved import carry_over
from runs.filing.numbering import Clash, Filed
from runs.filing.recordings import file_recordings
from runs.filing.unpacking import unpack
from runs.inputs import stored_source
from runs.models import Test, Upload
from runs.pipeline import locked, refresh, require_open
from runs.scores import mark_test_changed, update


def file_upload(upload_id: int) -> None:
    waiting = Upload.objects.filter(pk=upload_id, state=Upload.State.WAITING).select_related("day", "uploaded_by")
    if (upload := waiting.first()) is None:
        return
    test_id = upload.test_id
    try:
        file = _read(upload)
        with transaction.atomic():
            test = locked(test_id)
            if (upload := waiting.first()) is None:
                return
            require_open(test)
            upload.test = test
            with keeping_effects(upload):
                filed = file(test, upload)
                if upload.moved_from:
                    filed.messages += carry_over(upload, upload.moved_from)
            update(upload, run_numbers=filed.numbers)
            close(upload, Upload.State.DONE, filed.messages)
            refresh(test.pk)
    except (Clash, InputError, Refused) as error:
        with transaction.atomic():
            locked(test_id)  # It may be being withdrawn.
            if upload := waiting.first():
                close(upload, Upload.State.HELD if isinstance(error, Clash) else Upload.State.REFUSED, [str(error)])


def _read(upload: Upload) -> Callable[[Test, Upload], Filed]:
    """The slow part, which is done before the test is locked."""
    uploaded = list(upload.files.all())
    sources = [stored_source(each.name, each.file_id) for each in uploaded]
    if len(sources) == 1 and is_run_log(sources[0]):
        return partial(file_log, read_run_log(sources[0], upload.test.rules), uploaded[0])
    return partial(file_recordings, unpack(sources))


def close(upload: Upload, state: Upload.State, messages: list[str]) -> None:
    update(upload, state=state, messages=messages)
    audit.log(None, {Upload.State.DONE: "filed"}.get(state, state.value), upload, reason=" ".join(messages))
    mark_test_changed(upload.test_id)
