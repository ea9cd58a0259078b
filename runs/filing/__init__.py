"""Turning an upload into runs: all of it, or none."""

from collections.abc import Callable, Sequence
from functools import partial

from django.db import transaction

from analysis.core.errors import InputError
from analysis.readers.days.logged_runs import is_run_log, read_run_log
from analysis.readers.files.source import Source
from programs import audit
from programs.errors import Refused
from runs.filing.continuous import file_continuous, unpack_continuous
from runs.filing.effects import keeping_effects
from runs.filing.growth import with_beginnings
from runs.filing.logs import file_log
from runs.filing.moved import carry_over
from runs.filing.numbering import Clash, Filed
from runs.filing.recordings import file_recordings
from runs.filing.undriven import without_undriven
from runs.filing.unpacking import unpack
from runs.filing.videos import file_videos, split_off_videos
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
        sources, videos = split_off_videos([stored_source(each.name, each.file_id) for each in upload.files.all()])
        file = _read(upload, sources) if sources or not videos else None
        with transaction.atomic():
            test = locked(test_id)
            if (upload := waiting.first()) is None:
                return
            require_open(test)
            upload.test = test
            with keeping_effects(upload):
                filed = file(test, upload) if file else Filed()
                file_videos(videos, upload, filed)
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


def _read(upload: Upload, sources: Sequence[Source]) -> Callable[[Test, Upload], Filed]:
    """The slow part, which is done before the test is locked."""
    if upload.continuous:
        return partial(file_continuous, unpack_continuous(sources))
    uploaded = [each for each in upload.files.all() if each.name == sources[0].name] if len(sources) == 1 else []
    if uploaded and is_run_log(sources[0]):
        return partial(file_log, read_run_log(sources[0], upload.test.rules), uploaded[0])
    unpacked = with_beginnings(unpack(sources), upload)
    return partial(file_recordings, without_undriven(unpacked, upload) if upload.skip_undriven else unpacked)


def close(upload: Upload, state: Upload.State, messages: list[str]) -> None:
    update(upload, state=state, messages=messages)
    audit.log(None, {Upload.State.DONE: "filed"}.get(state, state.value), upload, reason=" ".join(messages))
    mark_test_changed(upload.test_id)
