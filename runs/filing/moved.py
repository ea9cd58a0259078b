"""What runs bring along, beside their files, when their upload is moved from another test."""

from collections.abc import Iterator

from django.db.models import Q

from analysis.scoring.decisions import Kind, Ruling
from programs import audit
from programs.errors import Refused
from runs.filing.numbering import spans
from runs.filing.unfiling import withdrawn_note
from runs.models import Run, Upload
from runs.scores import update
from runs.services.decisions import decide
from runs.services.runs import give_default_command

# The others are about one result, and the new test's settings may give another.
_CARRIED = (Kind.VOID, Kind.MOVE, Kind.ONSET)


def carry_over(upload: Upload, source: Upload) -> list[str]:
    """Returns messages for the upload."""
    if upload.continuous:
        list(_pairs(upload, source))  # For the files' own maps. Its runs have not been found yet.
        return ["The recording is searched again. Make any corrections and decisions about its runs again."]
    left_behind = set()
    for old, new in _pairs(upload, source):
        # A run that stays in the other test with a logger's file is that test's own, and so is what stands of it.
        about_these_files = Q(undone_because=withdrawn_note(source))
        if not any(each.kind == "table" for each in old.current_recordings):
            about_these_files |= Q(undone_at=None)
            _copy_entries(upload, old, new)
        for decision in old.decisions.filter(about_these_files):
            if not _carried(upload, new, decision.ruling):
                left_behind.add(new.number)
    if left_behind:
        return [
            f"Some decisions about {spans(left_behind)} were not carried over. Make them again if they still apply."
        ]
    return []


def _carried(upload: Upload, run: Run, ruling: Ruling) -> bool:
    if ruling.kind not in _CARRIED:
        return False
    try:
        decide(upload.uploaded_by, run, ruling)
    except Refused:
        return False
    return True


def _pairs(upload: Upload, source: Upload) -> Iterator[tuple[Run, Run]]:
    """Each run of the source with the run that it has become."""
    recorded = {(each.name, each.file_id): each for each in source.recordings.select_related("run__test")}
    pairs = {}
    for recording in upload.recordings.select_related("run"):
        if old := recorded.get((recording.name, recording.file_id)):
            update(recording, own_map=old.own_map)
            pairs[recording.run] = old.run
    logged = {run.file_number: run for run in Run.with_withdrawn.filter(result__log__upload=source)}
    for run in upload.test.runs.filter(result__log__upload=upload, file_number__in=logged):
        pairs[run] = logged[run.file_number]
    return ((old, new) for new, old in pairs.items())


def _copy_entries(upload: Upload, old: Run, new: Run) -> None:
    if old.scenario in upload.test.rules.scenarios and new.scenario not in upload.test.rules.scenarios:
        new.scenario = old.scenario
        new.sheet_error = old.sheet_error
    new.notes = old.notes or new.notes
    if old.brake_temperature_c is not None:
        new.brake_temperature_c = old.brake_temperature_c
    # The other test's accepted command was only a default, and that of another vehicle.
    if old.command != old.test.command:
        new.set_command(old.command.or_else(new.command))
    give_default_command(new)
    audit.save(upload.uploaded_by, new, f"{upload}.")
