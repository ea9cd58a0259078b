"""An engineer's corrections to what was found in a continuous recording."""

import math

from analysis.core.recording import LONGEST_STRETCH_S, Stretch
from analysis.scoring.decisions import Kind, Ruling
from programs import audit
from programs.errors import Refused, Stale
from programs.models import User
from runs.filing.cutting import new_run, set_stretch
from runs.inputs import scenario_of
from runs.models import Dismissal, Run, Test, Timeline, Upload
from runs.pipeline import changing
from runs.scores import update
from runs.services.decisions import decide, undo_each
from runs.services.runs import confirm_scenarios, give_default_command
from runs.timelines import items_of

_SHORTEST_S = 1.0


def correct_run(user: User, run: Run, stretch: Stretch, scenario: str = "", reason: str = "") -> Run:
    """Move a run's boundaries, or give it another scenario. Only its first scenario needs no reason."""
    with changing(user, run.test) as test:
        stored = test.runs.get(pk=run.pk)
        if stored.timeline is None or stored.stretch is None:
            raise Refused(f"{stored} is not a stretch of a continuous recording.")
        if stored.version != run.version:
            raise Stale("Someone else changed this run while you were editing it. Open it again to see their change.")
        before, was = stored.stretch, scenario_of(stored)
        is_moved = scenario not in ("", was) and was in test.rules.scenarios
        if (is_moved or stretch != before) and not reason.strip():
            raise Refused("Enter a reason. It will appear in the report.")
        if is_moved:
            decide(user, stored, Ruling(Kind.MOVE, reason, scenario=scenario))
        elif scenario not in ("", was):
            confirm_scenarios(user, test, {stored.number: scenario})
        if stretch != before:
            _require_free(stored.timeline, stretch, but=stored)
            if not stretch.overlaps(before):
                raise Refused("That is another part of the recording. Add it as a new run, and void this one.")
            stored.refresh_from_db()
            set_stretch(stored, stretch)
            update(stored, version=stored.version + 1)
            what = f"Its stretch of the recording, {before.text()}, was changed to run {stretch.text()}"
            stored.amendments.create(what=what, reason=reason, made_by=user)
            audit.log(user, "changed", stored, {"Stretch": [before.text(), stretch.text()]}, reason)
            # An onset was timed from the old start, and the others were about the old result.
            lasting = [each.pk for each in stored.decisions.all() if each.ruling.kind in (Kind.VOID, Kind.MOVE)]
            undo_each(user, stored.decisions.exclude(pk__in=lasting), "The run's boundaries were moved.")
    return stored


def add_run(user: User, timeline: Timeline, stretch: Stretch, scenario: str, reason: str) -> Run:
    """It is numbered in the order driven, so later runs may move up by one."""
    with changing(user, timeline.test) as test:
        timeline = _standing(test, timeline, reason)
        if scenario not in test.rules.scenarios:
            raise Refused(f"{scenario!r} is not a scenario of {test.abbreviation}.")
        _require_free(timeline, stretch)
        runs = list(timeline.runs.order_by("recording_start_s"))
        before = [each for each in runs if (each.recording_start_s or 0) < stretch.start_s]
        if runs[0].is_uncut:
            run = runs[0]
            update(timeline, error="")
        elif before:
            run = new_run(user, before[-1], before[-1].number + 1, before[-1].file_number + 1)
        else:
            run = new_run(user, runs[0], runs[0].number, runs[0].file_number)
        set_stretch(run, stretch)
        run.scenario = scenario
        give_default_command(run)
        audit.save(user, run, reason)
        what = f"It was added by hand, {stretch.text()} of {timeline.name}"
        run.amendments.create(what=what, reason=reason, made_by=user)
        update(timeline.upload, run_numbers=list(timeline.runs.values_list("number", flat=True)))
    return run


def dismiss(user: User, timeline: Timeline, at_s: float, reason: str) -> Dismissal:
    """Record why the approach at this time of the recording is no run."""
    with changing(user, timeline.test) as test:
        timeline = _standing(test, timeline, reason)
        event = next((item.event for item in items_of(timeline) if item.is_open and at_s in item.span), None)
        if event is None:
            raise Refused(f"No approach at {at_s:g} s is waiting for a decision. To leave out a run, void it.")
        dismissal = timeline.dismissals.create(
            start_s=event.span.start_s,
            end_s=event.span.end_s,
            what=f"The {event.text(test.rules.paperwork.system)} was dismissed",
            reason=reason,
            dismissed_by=user,
        )
        audit.log(user, "dismissed an approach of", timeline, {"Approach": [event.span.text(), None]}, reason)
    return dismissal


def _standing(test: Test, timeline: Timeline, reason: str) -> Timeline:
    current = test.timelines.get(pk=timeline.pk)
    if current.upload.state == Upload.State.WITHDRAWN or not current.runs.exists():
        raise Refused("This recording's upload has been withdrawn.")
    if not reason.strip():
        raise Refused("Enter a reason. It will appear in the report.")
    return current


def _require_free(timeline: Timeline, stretch: Stretch, but: Run | None = None) -> None:
    """Two runs never share a stretch, so no approach can count twice."""
    if timeline.duration_s is None:
        raise Refused("The recording has not been read yet.")
    if not (stretch.start_s >= 0 and stretch.end_s <= math.ceil(timeline.duration_s)):
        raise Refused(f"The recording runs from 0 s to {timeline.duration_s:.1f} s.")
    if not _SHORTEST_S <= stretch.end_s - stretch.start_s <= LONGEST_STRETCH_S:
        raise Refused(f"A run must end between {_SHORTEST_S:g} s and {LONGEST_STRETCH_S:g} s after it starts.")
    for run in timeline.runs.all():
        if run != but and run.stretch and run.stretch.overlaps(stretch):
            raise Refused(f"That overlaps run {run.number}, which is {run.stretch.text()}.")
