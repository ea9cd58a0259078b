"""The analysis of a whole test day, from files to its score."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from analysis.alerts.frequency import Survey, identify
from analysis.alerts.spectrogram import MEDIA
from analysis.core.errors import InputError
from analysis.core.run_setup import Setup
from analysis.judging.engine import analyze_run, survey_run
from analysis.procedures import Procedure, procedures
from analysis.readers.days.pairing import RUN_SHEET, Day, DayRun, digest, identical_files
from analysis.readers.maps import ChannelMap
from analysis.readers.runs.run_files import read_recording
from analysis.scoring.run_score import Entry
from analysis.scoring.scores import Score, score


def analyze_day(day: Day, setup: Setup | None = None, maps: Sequence[ChannelMap] = ()) -> Score:
    """A run that cannot be read gets an error and does not stop the others."""
    setup = setup or Setup()
    procedure = _procedure(day, setup)
    if MEDIA.keys() - setup.frequencies.keys():
        setup = replace(setup, frequencies=identify(_surveys(day, setup, maps)) | setup.frequencies)
    return score(procedure, (_entry(run, procedure, setup, maps) for run in day.runs))


def day_warnings(day: Day) -> list[str]:
    digests = {}
    for run in day.runs:
        for source in run.sources:
            with suppress(InputError):  # Its run reports it.
                digests[run.number, source.name] = digest(source)
    return [*day.warnings, *identical_files(digests)]


def _procedure(day: Day, setup: Setup) -> Procedure:
    """The one that most runs belong to: a slip in one row must not stop the day."""
    scenarios = [run.row.scenario for run in day.runs if run.row]
    return max(
        procedures(setup.lab).values(),
        key=lambda each: sum(key in each.scenarios or bool(each.family_of(key)) for key in scenarios),
    )


def _surveys(day: Day, setup: Setup, maps: Sequence[ChannelMap]) -> list[Survey]:
    unknown = {kind for kind in MEDIA if kind not in setup.frequencies}
    surveys = []
    for run in day.runs:
        if run.row and not run.error:
            with suppress(InputError):  # The analysis meets the same error and reports it.
                recording = read_recording(run.sources, maps)
                if any(kind.channel in recording for kind in unknown):
                    surveys.append(survey_run(recording, run.row.scenario, setup.lab))
    return surveys


def _entry(run: DayRun, procedure: Procedure, setup: Setup, maps: Sequence[ChannelMap]) -> Entry:
    if run.row is None:
        return Entry(run.number, "", error=run.error)
    entry = Entry(run.number, run.row.scenario, error=run.error, notes=run.row.notes)
    if entry.error:
        return entry
    if entry.scenario not in procedure.scenarios:
        cause = f"{entry.scenario} is no {procedure.abbreviation} scenario, as the others are; give one test at a time"
        return replace(entry, error=str(InputError(cause, RUN_SHEET, f"run {run.number}")))
    own = replace(
        setup, command=run.row.command.or_else(setup.command), brake_temperature_c=run.row.brake_temperature_c
    )
    try:
        return replace(entry, result=analyze_run(read_recording(run.sources, maps), run.row.scenario, own).result)
    except InputError as error:
        return replace(entry, error=str(error))
