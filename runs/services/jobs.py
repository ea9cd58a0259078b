"""Trying a failed job again."""

from django.db import transaction
from django.utils import timezone

from programs import audit
from programs.access import require
from programs.errors import Refused
from programs.models import Role, User
from runs import jobs
from runs.models import Job
from runs.pipeline import locked, require_open
from runs.scores import update


@transaction.atomic
def retry(user: User, job: Job) -> None:
    if not user.is_lab_administrator:
        require(user, job, Role.ENGINEER)
    test = locked(job.test_id)
    if job.queue == jobs.Queue.ANALYSIS:
        require_open(test)
    job.refresh_from_db()
    if job.state != Job.State.FAILED:
        raise Refused("Only a job that has failed can be tried again.")
    update(job, state=Job.State.QUEUED, attempts=0, progress=0, due_at=timezone.now())
    if take_up := jobs.task_named(job.task).take_up:
        take_up(job.subject)
    audit.log(user, "tried again", job)
    transaction.on_commit(lambda: jobs.wake(job.queue))
