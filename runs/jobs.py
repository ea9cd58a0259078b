"""Background work that survives a crash.

A job is a row. A worker claims it and holds a lease on it; the sweeper frees the jobs of workers that have gone. A
Celery message only says "look at this queue", so one that is lost or delivered twice does no harm.
"""

import logging
import threading
import time
import uuid
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from datetime import timedelta
from enum import StrEnum
from functools import partial
from typing import Any

from celery import shared_task
from django.conf import settings
from django.db import DatabaseError, InterfaceError, OperationalError, close_old_connections, connection, transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.module_loading import autodiscover_modules

from programs.errors import Refused, is_outage, store_refusal
from runs import signals
from runs.models import Job

logger = logging.getLogger(__name__)

SWEEP_EVERY_S = 2
LEASE = timedelta(seconds=20)
MOST_ATTEMPTS = 3
BACKGROUND = -1
_RETRY_AFTER = timedelta(seconds=5)
_KEEP_DONE = timedelta(days=7)


class Queue(StrEnum):
    """A long PDF must never delay a run's verdict."""

    ANALYSIS = "analysis"
    REPORTS = "reports"
    MESSAGES = "messages"


@dataclass(frozen=True)
class Task:
    """`run` may be called more than once for a job. `give_up` is told the subject and why its job failed.

    `take_up` undoes that, before the job is tried again.
    """

    queue: Queue
    run: Callable[[Job], None]
    give_up: Callable[[int, str], None] | None = None
    take_up: Callable[[int], None] | None = None


# Filled by each app's `tasks` module.
TASKS: dict[str, Task] = {}

# Jobs that a job starts are as urgent as it is.
_priority: ContextVar[int] = ContextVar("priority", default=0)


def task_named(name: str) -> Task:
    if name not in TASKS:
        autodiscover_modules("tasks")
    return TASKS[name]


def enqueue(
    task: str, subjects: Iterable[int], test_id: int, priority: int | None = None, after: timedelta = timedelta()
) -> None:
    """In the caller's transaction, so that work is queued if and only if what it works on was stored."""
    wanted, queue = list(subjects), task_named(task).queue
    queued = Job.objects.filter(task=task, subject__in=wanted, state=Job.State.QUEUED).values_list("subject", flat=True)
    known, urgency = set(queued), _priority.get() if priority is None else priority
    shared = {"task": task, "test_id": test_id, "queue": queue, "priority": urgency, "due_at": timezone.now() + after}
    new = [Job(subject=subject, **shared) for subject in wanted if subject not in known]
    if Job.objects.bulk_create(new):
        transaction.on_commit(partial(wake, queue))


def wake(queue: str) -> None:
    if settings.BROKER_URL:
        try:
            work.apply_async([queue], queue=queue, expires=60)
        except Exception as error:
            logger.info("The broker did not answer (%s); the sweeper will wake the workers.", error)


@shared_task(name="headway.work")  # type: ignore[untyped-decorator]
def work(queue: str) -> None:
    close_old_connections()
    if job := claim(queue):
        # Pass the word on, to an idle worker or else to this one for when it is done.
        if _ready().filter(queue=queue).exists():
            wake(queue)
        perform(job)


def drain() -> None:
    """Do all waiting work in this process."""
    while job := claim():
        perform(job)


def _ready() -> QuerySet[Job]:
    return Job.objects.filter(state=Job.State.QUEUED, due_at__lte=timezone.now())


def claim(queue: str | None = None) -> Job | None:
    ready = _ready().filter(queue=queue) if queue else _ready()
    while job := ready.order_by("-priority", "pk").first():
        job.state, job.claim, job.attempts = Job.State.RUNNING, uuid.uuid4().hex, job.attempts + 1
        changes = {"state": job.state, "claim": job.claim, "attempts": job.attempts, "progress": 0}
        if ready.filter(pk=job.pk).update(**changes, due_at=timezone.now() + LEASE, updated_at=timezone.now()):
            return job
    return None


def _update(job: Job, **changes: Any) -> bool:
    """False when the claim has passed to another worker."""
    held = Job.objects.filter(pk=job.pk, state=Job.State.RUNNING, claim=job.claim)
    return bool(held.update(**changes, updated_at=timezone.now()))


def report_progress(job: Job, share: float) -> None:
    _update(job, progress=share)


@contextmanager
def at_priority(priority: int) -> Iterator[None]:
    """For the jobs that are queued inside it."""
    reset = _priority.set(priority)
    try:
        yield
    finally:
        _priority.reset(reset)


def perform(job: Job) -> None:
    with at_priority(job.priority):
        _perform(job)


def _perform(job: Job) -> None:
    try:
        with _leased(job):
            task_named(job.task).run(job)
    except Exception as error:
        logger.exception("%s failed.", job)
        if not connection.in_atomic_block:
            connection.close_if_unusable_or_obsolete()
        _patiently(partial(_after_error, job, error))
    else:
        _patiently(partial(_update, job, state=Job.State.DONE, progress=1, error=""))


def _patiently(write: Callable[[], object]) -> None:
    """Left running, the job would be taken for one that killed its worker, and lose an attempt to an outage."""
    while True:
        try:
            write()
        except (OperationalError, InterfaceError) as error:
            logger.warning("Waiting for the database: %s", error)
            connection.close()
            time.sleep(SWEEP_EVERY_S)
        else:
            return


def _after_error(job: Job, error: Exception) -> None:
    cause = str(error) if isinstance(error, Refused) else store_refusal(error) or f"{type(error).__name__}: {error}"
    if isinstance(error, MemoryError):
        cause = "its worker ran out of memory"
    later = timezone.now() + _RETRY_AFTER
    if is_outage(error):
        # The machine's fault, not the job's: it waits for as long as that lasts.
        _update(job, state=Job.State.QUEUED, attempts=job.attempts - 1, due_at=later, error=cause)
    elif isinstance(error, OSError) and job.attempts < MOST_ATTEMPTS:
        _update(job, state=Job.State.QUEUED, due_at=later, error=cause)
    else:
        _fail(job, cause)


@transaction.atomic
def _fail(job: Job, cause: str) -> None:
    if _update(job, state=Job.State.FAILED, error=cause) and (give_up := task_named(job.task).give_up):
        give_up(job.subject, cause)


@contextmanager
def _leased(job: Job) -> Iterator[None]:
    finished = threading.Event()

    def renew() -> None:
        while not finished.wait(LEASE.total_seconds() / 4):
            try:
                _update(job, due_at=timezone.now() + LEASE)
            except (DatabaseError, InterfaceError) as error:
                logger.info("The lease of %s was not renewed: %s", job, error)
            finally:
                connection.close()

    threading.Thread(target=renew, daemon=True).start()
    try:
        yield
    finally:
        finished.set()


def sweep() -> None:
    now = timezone.now()
    for job in Job.objects.filter(state=Job.State.RUNNING, due_at__lt=now):
        if job.attempts < MOST_ATTEMPTS:
            _update(job, state=Job.State.QUEUED, error="Its worker stopped.")
        else:
            _fail(job, f"its worker stopped each of the {MOST_ATTEMPTS} times that it was tried")
    for queue in _ready().order_by().values_list("queue", flat=True).distinct():
        wake(queue)
    old = Job.objects.filter(state=Job.State.DONE, updated_at__lt=now - _KEEP_DONE)
    if old.exists():  # Even an empty delete would take SQLite's write lock.
        old.delete()


def sweep_safely() -> bool:
    """For a loop that must outlive the database's restarts."""
    try:
        sweep()
    except (DatabaseError, InterfaceError) as error:
        logger.warning("The sweeper could not reach the database: %s", error)
        connection.close()
        return False
    signals.swept.send_robust(Job)
    return True
