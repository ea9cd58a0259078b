import errno
from datetime import timedelta

import pytest
from django.utils import timezone

from runs import jobs
from runs.models import Job, Result
from runs.services import uploads
from runs.services.tests import save_test
from tests.lab import DAY, as_uploads, day, fresh, outcomes, run


def advance_to(task):
    """Do the jobs before the first of a task, and claim that one."""
    while (job := jobs.claim()).task != task:
        jobs.perform(job)
    return job


def let_time_pass():
    Job.objects.update(due_at=timezone.now() - timedelta(seconds=1))
    jobs.sweep()


@pytest.fixture
def uploaded(cast, fcw):
    return uploads.upload(cast.engineer, fcw, DAY, as_uploads(day(run(1, "fcw-stopped"), run(2, "fcw-stopped"))))


@pytest.mark.parametrize("task", ["file_upload", "survey_run", "analyse_run"])
def test_a_job_whose_worker_went_silent_is_done_by_another_and_gives_one_result(fcw, uploaded, task):
    slow = advance_to(task)
    jobs.sweep()
    assert fresh(slow).state == "running", "its lease has not run out"
    let_time_pass()
    jobs.drain()
    assert outcomes(fcw) == {1: "pass", 2: "pass"}
    jobs.perform(slow)
    jobs.drain()
    assert (fcw.runs.count(), Result.objects.count(), fresh(fcw).runs_waiting) == (2, 2, 0)
    assert set(Job.objects.values_list("state", flat=True)) == {"done"}


def test_a_run_that_keeps_killing_its_worker_is_given_up_blocks_nothing_and_can_be_tried_again(cast, fcw, uploaded):
    fatal = advance_to("survey_run")
    for _ in range(2):
        let_time_pass()
        assert jobs.claim() == fatal
    let_time_pass()
    jobs.drain()
    assert outcomes(fcw) == {1: "error", 2: "pass"}
    assert "its worker stopped each of the 3 times" in cast.page(fcw)
    assert "its worker stopped" in cast.page("/status/") and "its worker stopped" not in cast.page(
        "/status/", cast.admin
    )
    cast.client().post(f"/jobs/{fatal.pk}/retry/")
    jobs.drain()
    assert outcomes(fcw) == {1: "pass", 2: "pass"}


def test_a_full_disk_uses_up_no_attempts(fcw, uploaded, monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr("os.fsync", full)
        for _ in range(5):
            jobs.drain()
            let_time_pass()
        assert set(outcomes(fcw).values()) == {"waiting"}
    jobs.drain()
    assert outcomes(fcw) == {1: "pass", 2: "pass"}


def test_a_lost_file_is_the_installations_fault_not_a_result(cast, fcw, uploaded, settings):
    job = advance_to("analyse_run")
    (settings.MEDIA_ROOT / fcw.runs.get(pk=job.subject).recordings.first().file.path).unlink()
    jobs.perform(job)
    jobs.drain()
    assert outcomes(fcw) == {1: "error", 2: "pass"} and Result.objects.count() == 1
    assert "is missing or has been altered" in cast.page(fcw)


def test_a_setting_changed_during_an_analysis_still_gets_its_own_result(cast, fcw, uploaded):
    running = advance_to("analyse_run")
    changed = fresh(fcw)
    changed.sound_hz = 2100
    save_test(cast.engineer, changed)
    jobs.perform(running)
    jobs.drain()
    assert {run.result.computed.setup.frequencies["sound"].hz for run in fcw.runs.all()} == {2100}


def test_a_persons_upload_goes_before_background_work(fcw, uploaded):
    Job.objects.update(priority=jobs.BACKGROUND)
    jobs.enqueue("survey_run", [0], fcw.pk)
    assert jobs.claim().task == "survey_run"
