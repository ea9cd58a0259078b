"""What the analysis workers do. Each reads and computes with no lock held, then stores in one short transaction."""

from django.db import transaction

from analysis.alerts.frequency import Survey
from analysis.core.errors import InputError
from analysis.core.tracks import has_position
from analysis.judging.chosen_series import logs_pov
from analysis.judging.engine import analyze_run, survey_run
from analysis.judging.likely_scenarios import suggest_scenarios
from analysis.judging.positions import located
from analysis.readers.maps import NeedsMap
from analysis.records.serialize import dump
from programs import files
from runs import filing
from runs.filing.cutting import give_up_search, search_timeline, take_up_search
from runs.filing.left_out import file_left_out
from runs.inputs import Inputs, Surveyed, inputs_of, is_long, survey_of
from runs.jobs import TASKS, Queue, Task
from runs.listening import excerpt_of
from runs.models import Job, Result, Run, Upload
from runs.models.runs import GIVEN_UP
from runs.pipeline import locked, refresh, update_run_state
from runs.scores import mark_test_changed, update
from runs.services.driving import assume_series, series_for


def _run(job: Job) -> Run | None:
    """A withdrawn one too: its job may be the last of a batch, which must still be finished."""
    return (
        Run.with_withdrawn.select_related("test__system", "result")
        .prefetch_related("decisions", "recordings__map")
        .filter(pk=job.subject)
        .first()
    )


def survey(job: Job) -> None:
    if (run := _run(job)) is None:
        return
    inputs = inputs_of(run)
    surveyed = survey_of(run, inputs)
    if surveyed is None and run.state != Run.State.WITHDRAWN:
        surveyed = _surveyed(run, inputs)
    with transaction.atomic():
        locked(run.test_id)
        if run := _run(job):
            if surveyed and surveyed.of == inputs_of(run, surveyed.has_positions).survey_key:
                update(run, survey=dump(surveyed))
                if not surveyed.error:
                    assume_series(run, surveyed.taken_for)
            _finish(job, run)


def _surveyed(run: Run, inputs: Inputs) -> Surveyed:
    has_positions, duration = False, 0.0
    try:
        recording = inputs.open(keep=True) if run.is_uncut else inputs.read()
        has_positions, duration = has_position(recording, "sv"), recording.end
        inputs = inputs_of(run, has_positions)
        if run.is_uncut:  # Its search comes next.
            return Surveyed(inputs.survey_key, Survey({}), has_positions=has_positions, duration_s=duration)
        scenario = run.test.rules.scenarios.get(inputs.scenario)
        recording = located(recording, inputs.setup, scenario, run.test.rules).recording
        tones = survey_run(recording, inputs.scenario, inputs.setup.lab) if scenario else Survey({})
        suggested = suggest_scenarios(recording, run.test.rules, run.test.vehicle.width_m)
        return Surveyed(
            inputs.survey_key,
            tones,
            suggested,
            taken_for=series_for(run, recording, inputs),
            logs_pov=logs_pov(recording),
            has_positions=has_positions,
            duration_s=duration,
        )
    except InputError as error:
        unmapped_file = error.file if isinstance(error, NeedsMap) else ""
        key = inputs_of(run, has_positions).survey_key
        return Surveyed(
            key, Survey({}), (), str(error), unmapped_file, has_positions=has_positions, duration_s=duration
        )


def analyze(job: Job) -> None:
    if (run := _run(job)) is None:
        return
    inputs = inputs_of(run)
    result = Result(run=run, inputs=inputs.key)
    wanted = run.state == Run.State.WAITING and inputs.scenario in run.test.rules.scenarios
    if wanted:
        try:
            recording = inputs.read()
            analysis = analyze_run(recording, inputs.scenario, inputs.setup)
            result.data, result.history = dump(analysis.result), files.write(analysis.history.to_bytes())
            if is_long(run):
                result.excerpt = files.write(excerpt_of(recording, analysis.result.instants))
        except InputError as error:
            result.error = str(error)
    with transaction.atomic():
        test = locked(run.test_id)
        if (run := _run(job)) and not test.is_frozen:
            if wanted and not run.results.filter(inputs=result.inputs).exists():
                files.keep(*filter(None, [result.history, result.excerpt]))
                result.save()
            update_run_state(run)
            _finish(job, run)


def _finish(job: Job, run: Run) -> None:
    """The last job of a batch refreshes the test: doing so after each would take time that grows as its square."""
    Job.objects.filter(pk=job.pk, claim=job.claim).update(progress=1)
    unfinished = Job.objects.filter(state__in=[Job.State.QUEUED, Job.State.RUNNING], progress__lt=1)
    if unfinished.filter(test=run.test_id, task=job.task).exists():
        mark_test_changed(run.test_id)
    else:
        refresh(run.test_id)


def give_up_run(run_id: int, cause: str) -> None:
    if run := Run.objects.filter(pk=run_id).first():
        locked(run.test_id)
        update(run, problem=f"{GIVEN_UP}: {cause}")
        refresh(run.test_id)


def take_up_run(run_id: int) -> None:
    if (run := Run.objects.filter(pk=run_id).first()) and run.was_given_up:
        update(run, problem="")
        refresh(run.test_id)


def take_up_upload(upload_id: int) -> None:
    if upload := Upload.objects.filter(pk=upload_id, state=Upload.State.REFUSED).first():
        update(upload, state=Upload.State.WAITING, on_clash="", messages=[])


def give_up_upload(upload_id: int, cause: str) -> None:
    if upload := Upload.objects.filter(pk=upload_id, state=Upload.State.WAITING).first():
        filing.close(upload, Upload.State.REFUSED, [f"It could not be unpacked: {cause}."])


TASKS["file_upload"] = Task(Queue.ANALYSIS, lambda job: filing.file_upload(job.subject), give_up_upload, take_up_upload)
TASKS["file_left_out"] = Task(Queue.ANALYSIS, lambda job: file_left_out(job.subject))
TASKS["search_timeline"] = Task(
    Queue.ANALYSIS, lambda job: search_timeline(job.subject), give_up_search, take_up_search
)
TASKS["survey_run"] = Task(Queue.ANALYSIS, survey, give_up_run, take_up_run)
TASKS["analyse_run"] = Task(Queue.ANALYSIS, analyze, give_up_run, take_up_run)
