"""The analysis of a whole test day, from files to its score."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from analysis.alerts.frequency import Survey, identify
from analysis.alerts.spectrogram import MEDIA
from analysis.core.errors import InputError
from analysis.core.recording import Recording
from analysis.core.run_setup import Setup
from analysis.core.tracking import Tracker, untracked
from analysis.judging.engine import analyze_run, survey_run
from analysis.judging.history import History
from analysis.procedures import Procedure, procedures
from analysis.readers.days.pairing import RUN_SHEET, Day, DayRun, digest, identical_files
from analysis.readers.days.run_sheet import SheetRow
from analysis.readers.files.source import Source
from analysis.readers.maps import ChannelMap
from analysis.readers.runs.run_files import open_recording
from analysis.scoring.run_score import Entry
from analysis.scoring.scores import Score, score


def analyze_day(day: Day, setup: Setup | None = None, maps: Sequence[ChannelMap] = ()) -> Score:
    """Read, judge and score every run of a day. One that cannot be read gets an error and does not stop the others."""
    return judge_day(day, setup or Setup(), maps)[0]


def judge_day(
    day: Day, setup: Setup, maps: Sequence[ChannelMap], tracker: Tracker = untracked
) -> tuple[Score, dict[int, History]]:
    """The day's score as `analyze_day` gives it, and the signals to plot by run number."""
    procedure = procedure_of([run.row.scenario for run in day.runs if run.row], setup)
    read = partial(open_recording, maps=maps)
    try:
        # Where the frequencies are given, the files are read only once.
        read_if_known = partial(_read_if_known, setup=setup, maps=maps)
        judged = [_judged(run, procedure, setup, read_if_known) for run in tracker(day.runs, "Judging")]
    except _FrequencyUnknown:
        surveys = _surveys(tracker(day.runs, "Listening for the alert"), setup, maps)
        setup = replace(setup, frequencies=identify(surveys) | setup.frequencies)
        judged = [_judged(run, procedure, setup, read) for run in tracker(day.runs, "Judging")]
    histories = {entry.number: history for entry, history in judged if history}
    return score(procedure, (entry for entry, _ in judged)), histories


def day_warnings(day: Day) -> list[str]:
    """What the engineer should know about the day's files: those that were not used, and identical ones."""
    digests = {}
    for run in day.runs:
        for source in run.sources:
            with suppress(InputError):  # Its run reports it.
                digests[run.number, source.name] = digest(source)
    return [*day.warnings, *identical_files(digests)]


def procedure_of(scenarios: Sequence[str], setup: Setup) -> Procedure:
    """The procedure that most of a day's scenarios belong to: a slip in one row must not stop the day."""
    return max(
        procedures(setup.lab).values(),
        key=lambda each: sum(key in each.scenarios or bool(each.family_of(key)) for key in scenarios),
    )


class _FrequencyUnknown(Exception):
    """A run may hold an alert whose frequency must first be identified from the whole day."""


def _needs_survey(recording: Recording, setup: Setup) -> bool:
    unknown = MEDIA.keys() - setup.frequencies.keys()
    return any(recording.long_tracks or kind.channel in recording for kind in unknown)


def _read_if_known(sources: Sequence[Source], setup: Setup, maps: Sequence[ChannelMap]) -> Recording:
    recording = open_recording(sources, maps)
    if _needs_survey(recording, setup):
        raise _FrequencyUnknown
    return recording


def _surveys(runs: Iterable[DayRun], setup: Setup, maps: Sequence[ChannelMap]) -> list[Survey]:
    surveys = []
    for run in runs:
        if run.row and not run.error:
            with suppress(InputError):  # The analysis meets the same error and reports it.
                recording = open_recording(run.sources, maps)
                if _needs_survey(recording, setup):
                    surveys.append(survey_run(recording, run.row.scenario, setup.lab, setup.geometry))
    return surveys


def _judged(
    run: DayRun, procedure: Procedure, setup: Setup, read: Callable[[Sequence[Source]], Recording]
) -> tuple[Entry, History | None]:
    if run.row is None:
        return Entry(run.number, "", error=run.error), None
    row = replace(run.row, error=run.error)
    return judge_row(run.number, row, partial(read, run.sources), procedure, setup)


def judge_row(
    number: int, row: SheetRow, read: Callable[[], Recording], procedure: Procedure, setup: Setup
) -> tuple[Entry, History | None]:
    """Judge the recording that `read` gives as its row of the run sheet says. An InputError becomes the run's error."""
    entry = Entry(number, row.scenario, error=row.error, notes=row.notes)
    if entry.error:
        return entry, None
    if entry.scenario not in procedure.scenarios:
        cause = f"{entry.scenario} is no {procedure.abbreviation} scenario, as the others are; give one test at a time"
        return replace(entry, error=str(InputError(cause, RUN_SHEET, f"run {number}"))), None
    own = replace(setup, command=row.command.or_else(setup.command), brake_temperature_c=row.brake_temperature_c)
    try:
        analysis = analyze_run(read(), row.scenario, own)
    except InputError as error:
        return replace(entry, error=str(error)), None
    return replace(entry, result=analysis.result), analysis.history
