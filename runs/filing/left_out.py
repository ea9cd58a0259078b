"""Files that the first release left out of their runs with only a remark, such as an MP3 or a logger's own format."""

from collections.abc import Iterator

from django.db import transaction

from analysis.readers.days.pairing import NOT_READ, digest, read_day
from analysis.readers.files.source import Source
from analysis.readers.runs.run_files import kind_of
from programs import audit, files
from runs.filing.unpacking import piece_of
from runs.inputs import stored_source
from runs.models import Recording, Run, Upload
from runs.pipeline import locked, refresh
from runs.scores import runs_of, update
from runs.services.maps import current_map


def left_out_of(upload: Upload) -> Iterator[tuple[Run, Source, bool]]:
    """Each one that may be a recording, with its run and whether it can be read now."""
    day = read_day([stored_source(each.name, each.file_id) for each in upload.files.all()])
    by_hash = {each.file_id: run for run in runs_of(upload.test) for each in run.current_recordings}
    by_number = {run.file_number: run for run in upload.day.runs.filter(from_log=False)}
    for found in day.runs:
        left_out = [source for source in (*found.sources, *found.held_by) if source.name in upload.left_out]
        # It belongs with the files that it came with, and to no run if those have been replaced since.
        beside = [source for source in found.sources if source not in left_out]
        homes = (by_hash.get(digest(source)) for source in beside)
        if left_out and (run := next(filter(None, homes), None) if beside else by_number.get(found.number)):
            yield from ((run, source, source in found.sources) for source in left_out if not _has_track(run, source))


def _has_track(run: Run, source: Source) -> bool:
    """Whether the run has that sensor's audio already, as when someone has converted the file since."""
    kind = kind_of(source)
    return kind != "table" and any(each.kind == kind for each in run.current_recordings)


def file_left_out(upload_id: int) -> None:
    """Give them to their runs, which then use them or are held by them."""
    pending = Upload.objects.filter(pk=upload_id, state=Upload.State.DONE, test__is_frozen=False)
    if (upload := pending.first()) is None:
        return
    found = list(left_out_of(upload))
    pieces = [(run, piece_of(source, readable)) for run, source, readable in found]
    with transaction.atomic():
        test = locked(upload.test_id)
        if (upload := pending.first()) is None:
            return
        for run, piece in pieces:
            if run.recordings.filter(file=piece.file.sha256).exists():
                continue
            files.keep(piece.file)
            known = current_map(upload.uploaded_by.lab_id, piece.signature, piece.name)
            recording = Recording.objects.create(run=run, upload=upload, map=known, **vars(piece))
            audit.log(None, "filed", recording, reason=f"It had been left out of {upload}.")
            if piece.name in run.problem:
                update(run, problem="")
        used = {source.name for _, source, readable in found if readable}
        remarks = [text for text in upload.messages if text.removesuffix(NOT_READ) not in used]
        remarks += [f"{name} was skipped at first and is now being used." for name in sorted(used)]
        update(upload, left_out=[], messages=remarks)
        refresh(test.pk)
