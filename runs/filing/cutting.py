"""Searching a continuous recording, and giving each run its stretch of it."""

from collections.abc import Sequence
from dataclasses import replace

from django.db import transaction

from analysis.core.errors import InputError
from analysis.core.recording import Stretch
from analysis.figures.timeline import overview_of
from analysis.judging.continuous.events import Event, EventKind
from analysis.judging.continuous.matching import match_rows
from analysis.judging.continuous.search import find_events
from analysis.procedures import Role
from analysis.readers.days.pairing import RUN_SHEET
from analysis.readers.days.run_sheet import SheetRow
from analysis.records.serialize import dump, load
from programs import audit, files
from programs.models import User
from runs.filing.effects import RunEffect, effects_of
from runs.filing.numbering import spans
from runs.filing.sheet_rows import take_row
from runs.filing.videos import attach_waiting_videos
from runs.models import Recording, Run, Timeline
from runs.pipeline import locked, refresh
from runs.scores import update
from runs.services.amendments import save_amended
from runs.services.runs import give_default_command
from runs.timelines import search_inputs

_NO_RUNS = "no completed approach was found in this continuous recording; check its timeline and its channel map"


def _first_run(timeline_id: int) -> Run | None:
    return Run.objects.filter(timeline=timeline_id).select_related("timeline__upload", "test").first()


def search_timeline(timeline_id: int) -> None:
    """The first search that finds runs cuts the recording into them. A later one only updates what was found."""
    if (run := _first_run(timeline_id)) is None or run.timeline is None:
        return
    inputs = search_inputs(run)
    if run.timeline.searched == inputs.key:
        return
    events, overview, duration, error = [], None, None, ""
    try:
        recording = inputs.open(keep=True)
        overview = files.write(overview_of(recording, inputs.setup, run.test.rules).to_bytes())
        duration = recording.end
        events = find_events(recording, run.test.rules, inputs.setup)
    except InputError as refusal:
        error = str(refusal)
    with transaction.atomic():
        test = locked(run.test_id)
        if test.is_frozen or (run := _first_run(timeline_id)) is None or (timeline := run.timeline) is None:
            return
        if timeline.searched != inputs.key == search_inputs(run).key:
            files.keep(*filter(None, [overview]))
            if not error and run.is_uncut and not any(event.is_run for event in events):
                error = _NO_RUNS
            update(timeline, searched=inputs.key, found=dump(events), error=error)
            update(timeline, overview=overview or timeline.overview, duration_s=duration or timeline.duration_s)
            if run.is_uncut and not error:
                _cut(timeline, run, events)
        refresh(test.pk)


def give_up_search(timeline_id: int, cause: str) -> None:
    if (run := _first_run(timeline_id)) and run.timeline:
        locked(run.test_id)
        update(run.timeline, searched=search_inputs(run).key, error=f"the search for approaches was given up: {cause}")
        refresh(run.test_id)


def take_up_search(timeline_id: int) -> None:
    Timeline.objects.filter(pk=timeline_id).update(searched="")


def _cut(timeline: Timeline, whole: Run, events: Sequence[Event]) -> None:
    upload, rules = timeline.upload, whole.test.rules
    user, rows = upload.uploaded_by, load(timeline.sheet, dict[int, SheetRow])
    found = dict(enumerate(event for event in events if event.is_run))
    messages = []
    if rows:
        try:
            found = match_rows(events, {number: row.scenario for number, row in rows.items()}, rules, RUN_SHEET)
        except InputError as error:
            rows = {}
            update(timeline, sheet_error=str(error))
            messages.append("The run sheet does not fit the recording, so it was not used.")
    static = next((each.id for each in rules.scenarios.values() if each.role is Role.STATIC), "")
    numbers = []
    for key, event in found.items():
        later = key - min(found)
        run = new_run(user, whole, whole.number + later, whole.file_number + later) if later else whole
        set_stretch(run, event.stretch)
        if rows:
            take_row(rows[key], run)
            Run.objects.filter(pk=run.pk).update(sheet_row=dump(rows[key]))
        run.scenario = run.scenario or (static if event.kind is EventKind.STATIC else upload.scenario)
        give_default_command(run)
        audit.save(user, run, f"{upload}, {event.text()}.")
        numbers.append(run.number)
    attach_waiting_videos(upload)
    messages.insert(0, f"{timeline.name} was cut into {spans(numbers)}.")
    update(upload, run_numbers=numbers, messages=[*upload.messages, *messages])
    audit.log(None, "cut into runs", timeline, reason=" ".join(messages))


def set_stretch(run: Run, stretch: Stretch) -> None:
    """A video keeps its place in the recording."""
    for video in run.videos.all():
        update(video, offset_s=video.offset_s + (run.recording_start_s or 0) - stretch.start_s)
    update(run, recording_start_s=stretch.start_s, recording_end_s=stretch.end_s)


def new_run(user: User, sibling: Run, number: int, file_number: int) -> Run:
    """Another run with the files of `sibling`. Runs that are in the way move up, so that all stay in driven order."""
    assert sibling.timeline
    test, upload = sibling.test, sibling.timeline.upload
    run = test.runs.filter(number=number).first()
    # A run sheet may have come ahead of the recording.
    if not (run and run.day_id == sibling.day_id and not run.from_log and not run.recordings.exists()):
        _make_room(user, sibling, number)
        run = audit.save(user, Run(test=test, day=sibling.day, number=number, file_number=file_number), f"{upload}.")
    update(run, timeline=sibling.timeline, scenario="", sheet_row=None, sheet_error="", survey=sibling.survey)
    for each in Recording.objects.filter(run=sibling, replaced_at=None):
        each.pk, each.run = None, run
        each.save()
    for video in (each for each in sibling.videos.all() if each.is_of_whole_recording):
        # Its stretch, which is set next, starts at zero so far.
        video.pk, video.offset_s, video.run = None, video.start_in_recording_s, run
        video.save()
    # Withdrawing the upload takes this run out too.
    effects = effects_of(upload)
    update(upload, effects=dump(replace(effects, runs=effects.runs | {run.pk: RunEffect(created=True)})))
    return run


def _make_room(user: User, sibling: Run, number: int) -> None:
    in_the_way: list[Run] = []
    for run in sibling.test.runs.filter(number__gte=number).order_by("number"):
        if run.number > number + len(in_the_way):
            break
        in_the_way.append(run)
    for run in reversed(in_the_way):
        run.number += 1
        save_amended(user, run, "An earlier run was added from a continuous recording.")
        if run.timeline_id == sibling.timeline_id:
            update(run, file_number=run.file_number + 1)
