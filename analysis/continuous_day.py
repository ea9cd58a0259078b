"""The analysis of a test day that was recorded in one piece, from files to its score."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from analysis.alerts.frequency import identify
from analysis.alerts.spectrogram import MEDIA
from analysis.core.errors import InputError
from analysis.core.recording import Recording
from analysis.core.results import Flag
from analysis.core.run_setup import Setup
from analysis.core.tracking import Tracker, untracked
from analysis.judging.continuous.events import Event, EventKind
from analysis.judging.continuous.matching import likely_scenarios, match_rows, survey_event
from analysis.judging.continuous.search import find_events
from analysis.judging.history import History
from analysis.judging.likely_scenarios import needs_a_choice
from analysis.procedures import Procedure
from analysis.readers.days.continuous_files import ContinuousFiles
from analysis.readers.days.run_sheet import SheetRow
from analysis.readers.days.unread import hold_message
from analysis.readers.maps import ChannelMap
from analysis.readers.runs.run_files import open_recording
from analysis.scoring.run_score import Entry
from analysis.scoring.scores import Score, score
from analysis.whole_day import judge_row, procedure_of


@dataclass(frozen=True)
class ContinuousDay:
    """The day's score, the signals to plot by run number, and all that was found, with the number of its run."""

    score: Score
    histories: dict[int, History]
    timeline: tuple[tuple[Event, int | None], ...]
    warnings: tuple[str, ...]


def judge_continuous(
    files: ContinuousFiles,
    procedure: Procedure | None,
    setup: Setup,
    maps: Sequence[ChannelMap] = (),
    tracker: Tracker = untracked,
) -> ContinuousDay:
    """Find the runs in a continuous recording, and judge and score them. Only one run's audio is in memory at a time.

    The procedure is that of the run sheet, unless one is given. Without a run sheet, each scenario is suggested.
    Raises InputError if the recording cannot be read, holds no run, or does not fit its run sheet.
    """
    if files.held_by:
        raise InputError(hold_message([each.name for each in files.held_by], "Otherwise, remove it from the day"))
    scenarios = {number: row.scenario for number, row in files.rows.items()}
    procedure = procedure or procedure_of(list(scenarios.values()), setup)
    recording = open_recording(files.sources, maps)
    events = find_events(recording, procedure, setup)
    runs = match_rows(events, scenarios, procedure, files.sheet) if files.rows else _numbered(events, recording)
    likely = (
        {} if files.rows else {n: likely_scenarios(recording, event, procedure, setup) for n, event in runs.items()}
    )
    rows = files.rows or {number: _suggested_row(runs[number], likely[number]) for number in runs}

    if MEDIA.keys() - setup.frequencies.keys():
        known = [number for number in runs if rows[number].scenario in procedure.scenarios]
        listening = tracker(known, "Listening for the alert")
        surveys = [survey_event(recording, runs[number], rows[number].scenario, setup) for number in listening]
        setup = replace(setup, frequencies=identify(surveys) | setup.frequencies)
    entries, histories = [], dict[int, History]()
    for number in tracker(list(runs), "Judging"):
        stretch = runs[number].stretch
        entry, history = judge_row(number, rows[number], partial(recording.cut, stretch), procedure, setup)
        entries.append(replace(_flagged(entry, likely.get(number, ()), procedure), recording_start_s=stretch.start_s))
        histories |= {number: history} if history else {}
    numbers = {event: number for number, event in runs.items()}
    timeline = tuple((event, numbers.get(event)) for event in events)
    return ContinuousDay(score(procedure, entries), histories, timeline, (*files.warnings, *_left_out(timeline)))


def _numbered(events: Sequence[Event], recording: Recording) -> dict[int, Event]:
    if runs := dict(enumerate((event for event in events if event.is_run), 1)):
        return runs
    found = "; ".join(event.text() for event in events)
    cause = f"it has no completed approach, only: {found}" if found else "no approach was found in it"
    raise InputError(cause, ", ".join(recording.files))


def _suggested_row(event: Event, likely: Sequence[str]) -> SheetRow:
    if likely:
        return SheetRow(likely[0])
    return SheetRow("", error=f"the {event.text()} fits no scenario; give its scenario in a run sheet")


def _flagged(entry: Entry, likely: Sequence[str], procedure: Procedure) -> Entry:
    """Say that the scenario was only suggested, and hold a run whose motion leaves its series open.

    It may have been toward either a POV or a plate, or under conditions that no channel records.
    """
    if not (likely and entry.result):
        return entry
    best, *others = (procedure.scenarios[key] for key in likely)
    message = f"There is no run sheet, so the scenario ({best.title}) was suggested from the data."
    if others:
        joint = "; or " if len(others) > 2 else " or "  # Titles have commas of their own.
        message += f" It could also be {joint.join(each.title for each in others)}."
    with_pov = {bool(each.target and each.target.solid) for each in (best, *others)}
    warned_of_a_pov = best.target and best.target.solid and "alert" in entry.result.instants
    if is_open := needs_a_choice(likely, procedure):
        message += " The motion cannot settle this, so give the series in a run sheet."
    flag = Flag("suggested_scenario", message, holds=is_open or (len(with_pov) > 1 and not warned_of_a_pov))
    return replace(entry, result=replace(entry.result, flags=(flag, *entry.result.flags)))


def _left_out(timeline: Sequence[tuple[Event, int | None]]) -> Iterator[str]:
    for event, number in timeline:
        if event.kind is EventKind.UNCLEAR:
            yield f"Check the {event.text()}, which was not judged. {event.reason}"
        elif event.is_run and number is None:
            yield f"The {event.text()} was not judged, because the run sheet lists no static runs."
