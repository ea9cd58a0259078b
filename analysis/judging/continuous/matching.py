"""The scenarios of the runs in a continuous recording: those of a run sheet in order, or else the likeliest."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import zip_longest

from analysis.alerts.frequency import Survey
from analysis.core.errors import InputError
from analysis.core.recording import Recording
from analysis.core.run_setup import Setup
from analysis.core.units import MPH
from analysis.judging.coarse_motion import WALKING_MPS
from analysis.judging.continuous.events import Event, EventKind
from analysis.judging.engine import survey_run
from analysis.judging.likely_scenarios import suggest_scenarios
from analysis.judging.positions import located
from analysis.judging.seen_walk import starts_as
from analysis.procedures import Procedure, Role

# Far wider than validity allows, so that a badly driven run still has its row, but too narrow for another scenario.
_SPEED_SHARE = 0.15
_SPEED_MPS = 4 * MPH


def likely_scenarios(recording: Recording, event: Event, procedure: Procedure, setup: Setup) -> list[str]:
    """The scenarios that fit an event of a recording, most likely first."""
    own = recording.cut(event.stretch)
    with suppress(InputError):  # Its analysis meets the same error and reports it.
        own = located(own, setup, procedure=procedure).recording
    suggested = suggest_scenarios(own, procedure, setup.sv_width_m)
    return [key for key in suggested if _fits(event, key, procedure)]


def survey_event(recording: Recording, event: Event, scenario: str, setup: Setup) -> Survey:
    """The tones during an event, for identifying the alerts' frequencies."""
    return survey_run(recording.cut(event.stretch), scenario, setup.lab, setup.geometry)


def match_rows(events: Sequence[Event], rows: Mapping[int, str], procedure: Procedure, sheet: str) -> dict[int, Event]:
    """The event for each run number of a run sheet, whose scenarios are `rows`.

    A sheet without static runs leaves out the static calibrations. Raises InputError, which lists both sides, if the
    counts differ or a scenario does not fit.
    """
    with_statics = any(procedure.role_of(key) is Role.STATIC for key in rows.values())
    found = [each for each in events if each.kind is EventKind.COMPLETED or (each.is_run and with_statics)]
    pairs = list(zip_longest(sorted(rows), found))
    if len(rows) != len(found):
        cause = f"it lists {_runs(len(rows))}, but the recording has {_runs(len(found))}"
    elif misfits := [str(number) for number, event in pairs if not _fits(event, rows[number], procedure)]:
        cause = f"what was driven does not fit the scenario of run {', '.join(misfits)}"
    else:
        return dict(pairs)
    system = procedure.paperwork.system
    listed = "; ".join(f"run {number}, {rows[number] or 'no scenario'}" for number in sorted(rows))
    driven = "; ".join(each.text(system) for each in found) or "nothing"
    others = "; ".join(each.text(system) for each in events if each not in found)
    cause += f". The run sheet lists: {listed}. The recording has: {driven}"
    raise InputError(f"{cause}. These were not counted as runs: {others}" if others else cause, sheet)


def _runs(count: int) -> str:
    return "1 run" if count == 1 else f"{count} runs"


def _fits(event: Event, key: str, procedure: Procedure) -> bool:
    """A scenario that is not known is its own run's error."""
    if (scenario := procedure.scenarios.get(key)) is None:
        return True
    if scenario.role is Role.STATIC or event.kind is EventKind.STATIC:
        return scenario.role is Role.STATIC and event.kind is EventKind.STATIC
    if scenario.target and (mannequin := scenario.target.mannequin):
        # One that was never triggered makes an invalid run, which still has its row.
        unwanted_walk = not mannequin.speed and (event.ped_speed_mps or 0) > WALKING_MPS
        if unwanted_walk or not starts_as(mannequin, event.ped_start_m):
            return False
    same_pov = not scenario.target or event.pov_speed_mps is None or _near(event.pov_speed_mps, scenario.target.speed)
    return same_pov and _near(event.sv_speed_mps, scenario.sv_speed)


def _near(speed: float, nominal: float) -> bool:
    return abs(speed - nominal) <= max(_SPEED_SHARE * nominal, _SPEED_MPS)
