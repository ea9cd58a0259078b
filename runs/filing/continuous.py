"""Filing a continuous recording. It becomes one run at first, which a later job cuts into the runs that it holds."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from analysis.core.errors import InputError
from analysis.judging.continuous.matching import match_rows
from analysis.readers.days.continuous_files import continuous_files
from analysis.readers.days.pairing import RUN_SHEET, out_of_zips
from analysis.readers.days.run_sheet import SheetRow
from analysis.readers.files.source import Source
from analysis.records.serialize import dump
from programs import audit, files
from programs.errors import Refused
from runs.filing.numbering import Clash, Filed, spans
from runs.filing.recordings import file_recordings, procedure_mismatch
from runs.filing.sheet_rows import changed_cells, take_row
from runs.filing.unpacking import Incoming, Piece, Unpacked, piece_of
from runs.models import Recording, Run, Test, Timeline, Upload
from runs.scores import update
from runs.services.amendments import amend, save_amended
from runs.services.maps import current_map
from runs.services.runs import give_default_command
from runs.timelines import items_of, standing_timelines


@dataclass(frozen=True)
class Continuous:
    pieces: tuple[Piece, ...]
    rows: dict[int, SheetRow]
    warnings: tuple[str, ...]

    @property
    def tables(self) -> list[Piece]:
        return [piece for piece in self.pieces if piece.kind == "table"]


def unpack_continuous(sources: Sequence[Source]) -> Continuous:
    found = continuous_files(out_of_zips(sources))
    pieces = (piece_of(source, readable=source in found.sources) for source in (*found.sources, *found.held_by))
    return Continuous(tuple(pieces), found.rows, found.warnings)


def file_continuous(new: Continuous, test: Test, upload: Upload) -> Filed:
    if cause := procedure_mismatch([row.scenario for row in new.rows.values()], test):
        raise InputError(cause, RUN_SHEET)
    if not new.tables:
        raise Refused("A continuous recording needs the logger's file. Upload it again together with these files.")
    if known := _known(new, upload):
        return _add_to(known, new, upload)

    # Numbers that the day's other recordings have taken are left to them, and these runs follow.
    taken = upload.day.runs.filter(file_number__in=new.rows)
    is_free = not any(run.current_recordings or run.from_log for run in taken)
    first = Incoming(min(new.rows) if new.rows and is_free else None, None, new.pieces)
    filed = file_recordings(Unpacked((first,), new.warnings), test, upload)
    run = test.runs.get(number=filed.numbers[0])
    if run.result and run.result.computed:
        raise Refused(f"These files are already in the test as run {run.number}. Withdraw that upload first.")
    timeline = Timeline.objects.create(test=test, upload=upload, name=new.tables[0].name, sheet=dump(new.rows))
    update(run, timeline=timeline, scenario="", sheet_row=None, sheet_error="")
    return replace(filed, messages=[text for text in filed.messages if "here already" not in text])


def _known(new: Continuous, upload: Upload) -> Timeline | None:
    """The timeline that has these files, whatever its date, or a day that is dropped twice would count twice."""
    for timeline in standing_timelines(upload.test):
        run = timeline.runs.first()
        tables = [each for each in run.current_recordings if each.kind == "table"] if run else []
        if {each.file_id for each in tables} & {piece.file.sha256 for piece in new.tables}:
            return timeline
        same_name = {each.name.casefold() for each in tables} & {piece.name.casefold() for piece in new.tables}
        if same_name and run and run.day_id == upload.day_id and upload.on_clash != Upload.OnClash.RENUMBER:
            raise Clash(
                f"This test day already has another continuous recording called {timeline.name}. If these are further "
                f"runs, add them as new runs. If this file corrects the other, withdraw {timeline.upload} first."
            )
    return None


def _add_to(timeline: Timeline, new: Continuous, upload: Upload) -> Filed:
    """Files that were missing the first time go to every run, and so does a run sheet."""
    runs, user = list(timeline.runs.prefetch_related("recordings")), upload.uploaded_by
    filed = Filed([run.number for run in runs], list(new.warnings))
    present = [*runs[0].current_recordings, *runs[0].unread_files]
    late = [piece for piece in new.pieces if all(piece.file.sha256 != each.file_id for each in present)]
    for piece in late:
        if any(each.name.casefold() == piece.name.casefold() or each.kind == piece.kind != "table" for each in present):
            raise Refused(f"{piece.name} would replace a file of {timeline.name}. Withdraw {timeline.upload} first.")
        files.keep(piece.file)
        known = current_map(user.lab_id, piece.signature, piece.name)
        for run in runs:
            Recording.objects.create(run=run, upload=upload, map=known, **vars(piece))
            amend(user, run, f"The recording {piece.name} ({piece.file.sha256[:8]}) was added", f"{upload}.")
        filed.messages.append(f"{piece.name} was added to {spans(filed.numbers)}.")
    if not late:
        filed.messages.append(f"The files of {spans(filed.numbers)} were here already.")
    if new.rows and runs[0].is_uncut:
        update(timeline, sheet=dump(new.rows))
    elif new.rows and (timeline.sheet_error or dump(new.rows) != timeline.sheet):
        _take_sheet(timeline, new.rows, upload)
    return filed


def _take_sheet(timeline: Timeline, rows: dict[int, SheetRow], upload: Upload) -> None:
    scenarios = {number: row.scenario for number, row in rows.items()}
    runs = {item.event: item.run for item in items_of(timeline)}
    for number, event in match_rows(timeline.events, scenarios, upload.test.rules, RUN_SHEET).items():
        if (run := runs[event]) is None:
            raise Refused(f"The {event.text()} is not a run. Add it on the timeline, and upload the files again.")
        scenario = changed_cells(rows[number], run).get("scenario", run.scenario)
        if scenario != run.scenario and run.scenario in upload.test.rules.scenarios:
            raise Refused(f"The run sheet gives run {run.number} another scenario. Correct it on the timeline.")
        take_row(rows[number], run)
        give_default_command(run)
        save_amended(upload.uploaded_by, run, f"{upload}.")
        Run.objects.filter(pk=run.pk).update(sheet_row=dump(rows[number]))
    update(timeline, sheet=dump(rows), sheet_error="")
    audit.log(upload.uploaded_by, "matched a run sheet to", timeline, reason=f"{upload}.")
