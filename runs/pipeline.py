"""Bringing a test's results in line with its files and settings.

Every change ends in `refresh`, which compares what each run's result was made from with what it should be made from,
and queues the difference. Runs are surveyed first, since the alert's frequency comes from all of them.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from django.db import transaction

from analysis.alerts.frequency import identify
from analysis.readers.days.unread import hold_message
from analysis.records.serialize import dump
from programs.access import require
from programs.errors import Refused
from programs.models import Role, User
from runs import jobs
from runs.inputs import Inputs, inputs_of, survey_of
from runs.models import Result, Run, Test, Upload
from runs.scores import keep_score, log_rows, runs_of, update
from runs.timelines import search_inputs, unsearched

# Well inside the filter's band. A closer figure from more runs is no reason to analyze them all again.
_SAME_FREQUENCY = 0.005


def locked(test_id: int) -> Test:
    """The test as it is now, with no other change to it possible until the transaction ends."""
    return Test.objects.select_for_update(of=["self"], no_key=True).select_related("system").get(pk=test_id)


def require_open(test: Test) -> None:
    if test.is_frozen:
        raise Refused("This test's report is approved. To correct the test, start a new revision of the report.")


@contextmanager
def changing(user: User, test: Test) -> Iterator[Test]:
    """The frame of every change to a test: permission, the freeze, one transaction, and fresh results after it."""
    require(user, test, Role.ENGINEER)
    with transaction.atomic():
        current = locked(test.pk)
        require_open(current)
        yield current
        refresh(test.pk)


@transaction.atomic
def refresh(test_id: int) -> None:
    test = locked(test_id)
    if test.is_frozen:
        return
    if unchecked := _with_left_out(test):
        jobs.enqueue("file_left_out", unchecked, test.pk)
    runs = runs_of(test)
    recorded = [run for run in runs if not run.from_log]
    readable = _readable(recorded)
    unsurveyed = [run for run in readable if survey_of(run, inputs_of(run)) is None]
    if not unsurveyed:
        _identify_frequencies(test, readable)
    for run in recorded:
        update_run_state(run)
    if unsurveyed:
        jobs.enqueue("survey_run", (run.pk for run in unsurveyed), test.pk)
    else:
        jobs.enqueue("search_timeline", (timeline.pk for timeline in unsearched(recorded)), test.pk)
        waiting = (run.pk for run in recorded if run.state == Run.State.WAITING and not run.is_uncut)
        jobs.enqueue("analyse_run", waiting, test.pk)

    scored = keep_score(test, runs)
    if not test.runs_waiting:
        for reanalysis in test.reanalyses.filter(after__isnull=True):
            update(reanalysis, after=log_rows(scored))


def catch_up() -> None:
    """After an upgrade, have the runs of every test that is not approved analyzed by the present version."""
    for test in Test.objects.filter(is_frozen=False).select_related("system"):
        outdated = any(survey_of(run, inputs_of(run)) is None for run in _readable(runs_of(test)))
        if outdated or _with_left_out(test):
            with jobs.at_priority(jobs.BACKGROUND):  # New runs from the track come first.
                refresh(test.pk)


def _readable(runs: Sequence[Run]) -> list[Run]:
    return [run for run in runs if run.current_recordings and not (run.problem or run.sheet_error)]


def _with_left_out(test: Test) -> list[int]:
    filed = test.uploads.filter(state=Upload.State.DONE).values_list("pk", "left_out")
    return [pk for pk, left_out in filed if left_out]


def _identify_frequencies(test: Test, runs: Sequence[Run]) -> None:
    surveys = (survey_of(run, inputs_of(run)) for run in runs)
    found, known = identify([each.survey for each in surveys if each]), test.identified_frequencies
    for kind in found.keys() & known.keys():
        if abs(found[kind].hz / known[kind].hz - 1) < _SAME_FREQUENCY and not (found[kind].doubt or known[kind].doubt):
            found[kind] = known[kind]
    update(test, identified=dump(found))


def update_run_state(run: Run) -> None:
    """Set the run's state, and attach the result for its current inputs if one has been computed."""
    if run.state == Run.State.WITHDRAWN:
        return
    inputs = inputs_of(run)
    surveyed = survey_of(run, inputs)
    if error := run.sheet_error or run.problem or _hold(run) or _unfit(run, inputs):
        update(run, state=Run.State.ERROR, error=error, result_id=None)
    elif surveyed and surveyed.needs_map:
        update(run, state=Run.State.NEEDS_MAP, error=surveyed.error, result_id=None)
    elif surveyed and surveyed.error and not inputs.scenario:
        update(run, state=Run.State.ERROR, error=surveyed.error, result_id=None)
    elif run.timeline and run.is_uncut:
        error = run.timeline.error if run.timeline.searched == search_inputs(run).key else ""
        update(run, state=Run.State.ERROR if error else Run.State.WAITING, error=error, result_id=None)
    elif not inputs.scenario:
        update(run, state=Run.State.NEEDS_SCENARIO if surveyed else Run.State.WAITING, error="", result_id=None)
    elif surveyed and (result := _result_for(run, inputs)):
        update(run, state=Run.State.ERROR if result.error else Run.State.ANALYSED, error=result.error, result=result)
    else:
        update(run, state=Run.State.WAITING, error="")


def _hold(run: Run) -> str:
    names = [each.name for each in run.held_by]
    return hold_message(names, "An engineer can then release the hold on the run's page") if names else ""


def _unfit(run: Run, inputs: Inputs) -> str:
    if not inputs.files:
        return "the run has no recording"
    if inputs.scenario and inputs.scenario not in run.test.rules.scenarios:
        return f"{inputs.scenario} is not a scenario of {run.test.abbreviation}"
    return ""


def _result_for(run: Run, inputs: Inputs) -> Result | None:
    key = inputs.key
    return run.result if run.result and run.result.inputs == key else run.results.filter(inputs=key).first()
