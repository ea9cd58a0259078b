"""Filing recordings, and the run sheet that came with them."""

from collections.abc import Iterable, Mapping, Sequence

from django.utils import timezone

from analysis.core.errors import InputError
from analysis.procedures import Role, procedures_with
from analysis.readers.days.pairing import RUN_SHEET, identical_files
from analysis.readers.formats import ncom
from analysis.readers.runs.vehicles import named_vehicles
from analysis.records.serialize import dump
from programs import audit, files
from runs.filing.numbering import Clash, Filed, number_runs, spans
from runs.filing.sheet_rows import changed_cells, take_row
from runs.filing.unpacking import Incoming, Piece, Unpacked
from runs.models import Recording, Run, Test, Upload
from runs.scores import update
from runs.services.amendments import amend, save_amended
from runs.services.decisions import undo_all
from runs.services.maps import current_map
from runs.services.runs import give_default_command


def file_recordings(unpacked: Unpacked, test: Test, upload: Upload) -> Filed:
    if cause := procedure_mismatch([new.row.scenario for new in unpacked.runs if new.row], test):
        raise InputError(cause, RUN_SHEET)
    runs = {run.number: run for run in test.runs.select_related("day").prefetch_related("recordings")}
    filed = Filed(messages=list(unpacked.warnings))
    pairs = _paired(unpacked, upload, runs, filed)

    if cut := [run.number for new, run in pairs if run.timeline_id and _new_pieces(new, run)]:
        raise Clash(f"The test has {spans(cut)} from a continuous recording, so these can only be added as new runs.")
    if not upload.on_clash and (clashes := [run.number for new, run in pairs if _clashes(new, run)]):
        raise Clash(f"The test already has other results for {spans(clashes)} on this test day. Nothing was changed.")
    if logged := [run.number for _, run in pairs if run.from_log]:
        raise Clash(f"The test has {spans(logged)} from a run log, so these can only be added as new runs.")
    if replaced := [run.number for new, run in pairs if _file_run(new, run, upload)]:
        filed.messages.append(f"Recordings of {spans(replaced)} were replaced. The old ones are kept.")
    filed.numbers = [run.number for _, run in pairs]

    current = Recording.objects.filter(run__test=test, replaced_at=None).exclude(kind=Recording.UNREAD)
    whole = current.filter(run__timeline=None).select_related("run")
    digests = {(each.run.number, each.name): each.file_id for each in whole}
    arrived = {piece.file.sha256 for new, _ in pairs for piece in new.pieces}
    filed.messages += identical_files({key: sha256 for key, sha256 in digests.items() if sha256 in arrived})
    return filed


def procedure_mismatch(named: Sequence[str], test: Test) -> str:
    """A slip in a row is that run's error; a sheet that is mostly another procedure's was dropped on the wrong test."""
    foreign = [scenario for scenario in named if scenario not in test.rules.scenarios and procedures_with(scenario)]
    if len(foreign) > sum(test.rules.role_of(scenario) not in (None, Role.STATIC) for scenario in named):
        other = procedures_with(foreign[0])[0].abbreviation
        return f"{foreign[0]} is a scenario of {other}, but this test is {test.abbreviation}"
    return ""


def _paired(unpacked: Unpacked, upload: Upload, runs: Mapping[int, Run], filed: Filed) -> list[tuple[Incoming, Run]]:
    """Each incoming run with the test's run for it, which may be new and unsaved."""
    withdrawn = set(upload.test.uploads.filter(state=Upload.State.WITHDRAWN).values_list("pk", flat=True))
    held = {
        (each.name, each.file_id): run
        for run in runs.values()
        for each in run.recordings.all()
        if each.upload_id not in withdrawn
    }
    pairs, fresh = [], []
    for new in unpacked.runs:
        if home := _home(new, held, upload) or _begun(new, runs.values(), upload):
            pairs.append((new, home))
        elif not _is_of_an_earlier_day(new, unpacked, upload, runs.values()):
            fresh.append(new)
    if known := [run.number for new, run in pairs if not _new_pieces(new, run)]:
        filed.messages.append(f"The files of {spans(known)} were here already.")

    numbers = number_runs(upload, [new.number for new in fresh if new.number is not None], runs, filed)
    for new in fresh:
        number = max(runs, default=0) + 1 if new.number is None else numbers[new.number]
        file_number = max(number - upload.day.number_offset, 0) if new.number is None else new.number
        pairs.append(
            (new, runs.get(number) or Run(test=upload.test, day=upload.day, number=number, file_number=file_number))
        )
    return sorted(pairs, key=lambda pair: pair[1].number)


def _home(new: Incoming, held: Mapping[tuple[str, str], Run], upload: Upload) -> Run | None:
    """Known files go to their run whatever the date, or a day that is dropped twice would count twice."""
    # A logger's settings file may be the same from day to day, so one that cannot be read says least.
    telling = [piece for piece in new.pieces if piece.kind == "table"] or _readable(new.pieces) or new.pieces
    homes = {home for piece in telling if (home := held.get((piece.name, piece.file.sha256)))}
    if not homes:  # Its audio may have come first.
        audio = (held.get((piece.name, piece.file.sha256)) for piece in _readable(new.pieces))
        homes = {run for run in audio if run and all(each.kind != "table" for each in run.current_recordings)}
    if len(homes) != 1:
        return None
    (home,) = homes
    return None if upload.on_clash == Upload.OnClash.RENUMBER and _displaced(new, home, by_kind=True) else home


def _begun(new: Incoming, runs: Iterable[Run], upload: Upload) -> Run | None:
    """The run that has the beginning of these files."""
    homes = [run for run in runs if any(each.pk in new.continues for each in run.recordings.all())]
    return homes[0] if len(homes) == 1 and upload.on_clash != Upload.OnClash.RENUMBER else None


def _is_of_an_earlier_day(new: Incoming, unpacked: Unpacked, upload: Upload, runs: Iterable[Run]) -> bool:
    """One run sheet may be kept for the whole test, and come again with each day's files."""
    first = next((each for each in unpacked.runs if each.pieces), None)
    if new.pieces or not (new.row and first) or (new.number or 0) > (first.number or 0):
        return False
    days = {run.day_id for run in runs if run.file_number == new.number and run.current_recordings}
    return bool(days) and upload.day_id not in days


def _new_pieces(new: Incoming, run: Run) -> list[Piece]:
    if not run.pk:
        return list(new.pieces)
    read, unread = ({each.file_id for each in kept} for kept in (run.current_recordings, run.unread_files))
    return [each for each in new.pieces if each.file.sha256 not in (unread if each.kind == Recording.UNREAD else read)]


def _readable(pieces: Iterable[Piece]) -> list[Piece]:
    return [piece for piece in pieces if piece.kind != Recording.UNREAD]


def _displaced(new: Incoming, run: Run, by_kind: bool) -> list[Recording]:
    """The recordings that the new files stand in for: of the same name, or else from the same sensor or logger."""
    sent = {piece.file.sha256 for piece in new.pieces}
    others = [recording for recording in run.current_recordings if recording.file_id not in sent] if run.pk else []
    displaced = []
    for piece in _readable(_new_pieces(new, run)):
        same_name = [each for each in others if each.name.casefold() == piece.name.casefold()]
        alike = [each for each in others if by_kind and _is_like(each, piece)]
        displaced += same_name or (
            _of_the_same_vehicle(alike, piece, new, run) if piece.signature == ncom.SIGNATURE else alike
        )
    return list(dict.fromkeys(displaced))


def _is_like(recording: Recording, piece: Piece) -> bool:
    same_logger = piece.kind != "table" or recording.signature in (piece.signature, "")
    return recording.kind == piece.kind and same_logger


def _of_the_same_vehicle(alike: list[Recording], piece: Piece, new: Incoming, run: Run) -> list[Recording]:
    """Both vehicles' units write NCOM, and the POV's file often comes later than the SV's."""
    pairs = {each: named_vehicles([each.name, piece.name]) for each in alike}
    others = [each for each, (old, own) in pairs.items() if old != own]
    known = {each.file_id for each in run.current_recordings if each.signature == piece.signature} if run.pk else set()
    has_room = len(known | {each.file.sha256 for each in new.pieces if each.signature == piece.signature}) <= 2
    return [] if has_room and len(others) == len(alike) else [each for each in alike if each not in others] or alike


def _clashes(new: Incoming, run: Run) -> bool:
    """A file that could not be read, or that has grown since, is replaced without asking by one of the same name."""
    if not run.pk:
        return False
    scenario = changed_cells(new.row, run).get("scenario", run.scenario)
    rescheduled = scenario != run.scenario and run.scenario in run.test.rules.scenarios
    fault = run.survey["error"] if run.survey and run.state == Run.State.ERROR else ""
    mended = {each for each in _displaced(new, run, by_kind=False) if each.name in fault or each.pk in new.continues}
    return rescheduled or not mended.issuperset(_displaced(new, run, by_kind=True))


def _file_run(new: Incoming, run: Run, upload: Upload) -> bool:
    """Whether it replaced a recording."""
    user, pieces = upload.uploaded_by, _new_pieces(new, run)
    displaced = _displaced(new, run, by_kind=upload.on_clash != Upload.OnClash.ADD)
    if new.row:
        take_row(new.row, run)
    run.scenario = run.scenario or upload.scenario
    if _readable(pieces) or new.problem:
        run.problem = new.problem
    give_default_command(run)
    save_amended(user, run, f"{upload}.")
    if new.row:
        Run.objects.filter(pk=run.pk).update(sheet_row=dump(new.row))

    mended = {piece.name.casefold() for piece in _readable(pieces)}
    outdated = [each for each in run.unread_files if each.name.casefold() in mended or each.pk in new.continues]
    for recording in (*displaced, *outdated):
        update(recording, replaced_at=timezone.now())
        audit.log(user, "replaced", recording, reason=f"{upload}.")
        how = " by a later state of the same file" if recording.pk in new.continues else ""
        amend(user, run, f"Its recording {recording.name} ({recording.file_id[:8]}) was replaced{how}", f"{upload}.")
    if displaced:
        undo_all(user, run, "Its recording was replaced.")
    files.keep(*(piece.file for piece in pieces))
    for piece in pieces:
        known = current_map(user.lab_id, piece.signature, piece.name)
        Recording.objects.create(run=run, upload=upload, map=known, **vars(piece))
    return bool(displaced)
