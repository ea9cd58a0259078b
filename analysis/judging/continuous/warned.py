"""An approach that the driver broke off is still completed if the vehicle warned in it."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from analysis.alerts.frequency import identify
from analysis.alerts.onsets import find_alert, too_slow
from analysis.alerts.spectrogram import MEDIA
from analysis.core.recording import Recording
from analysis.core.run_setup import AlertKind, Setup
from analysis.judging.continuous.events import DROVE_ON, PASSED_BESIDE, Event, EventKind
from analysis.judging.continuous.matching import likely_scenarios, survey_event
from analysis.procedures import Procedure

# The driver may lift or steer an instant before the alert is recorded.
_LATE_S = 0.5
# Maneuvering that an alert puts in doubt.
_PASSING = {PASSED_BESIDE: "the SV passed beside the target", DROVE_ON: "the SV had not gone back for a new run-up"}


def with_alerts_counted(
    events: Sequence[Event], recording: Recording, procedure: Procedure, setup: Setup
) -> list[Event]:
    """The events, in which an abandoned approach with an alert of any kind has become a completed one.

    An alert while the SV passes beside the target makes that pass unclear: the lateral offset may be wrong.
    """
    unsettled = [each for each in events if each.kind is EventKind.ABANDONED or _is_passing(each)]
    if not unsettled:
        return list(events)
    if MEDIA.keys() - setup.frequencies.keys():
        setup = _with_frequencies(events, recording, procedure, setup)
    return [_counted(each, recording, setup) if each in unsettled else each for each in events]


def _is_passing(event: Event) -> bool:
    return event.kind is EventKind.MANEUVERING and event.reason in _PASSING


def _with_frequencies(events: Sequence[Event], recording: Recording, procedure: Procedure, setup: Setup) -> Setup:
    surveys = []
    for event in (each for each in events if each.kind in (EventKind.COMPLETED, EventKind.ABANDONED)):
        for scenario in likely_scenarios(recording, event, procedure, setup)[:1]:
            survey = survey_event(recording, event, scenario, setup)
            surveys.append(survey if event.is_run else replace(survey, expects_alert=False))
    return replace(setup, frequencies=identify(surveys) | setup.frequencies)


def _counted(event: Event, recording: Recording, setup: Setup) -> Event:
    own, origin = recording.cut(event.stretch), event.stretch.start_s
    slow = too_slow(own, setup)
    for kind in (kind for kind in AlertKind if kind not in slow):
        onset = find_alert(own, kind, setup, event.span.start_s - origin, np.inf).onset
        if onset is not None and origin + onset <= event.span.end_s + _LATE_S:
            given = f"The {kind.label} alert came on at {origin + onset:.1f} s"
            if _is_passing(event):
                return replace(event, kind=EventKind.UNCLEAR, reason=f"{given}, but {_PASSING[event.reason]}.")
            return replace(event, kind=EventKind.COMPLETED, reason=f"{given}.")
    return event
