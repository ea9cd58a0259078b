"""How the queues stand: their workers, and the jobs that are not finished."""

from dataclasses import dataclass
from datetime import datetime

from django.db.models import Count, Min, Q, QuerySet

from programs.access import require, visible
from programs.models import Role, User
from runs import jobs, workers
from runs.models import Job


@dataclass(frozen=True)
class QueueStatus:
    name: str
    workers: list[str]
    running: int
    queued: int
    queued_since: datetime | None


@dataclass(frozen=True)
class Queues:
    broker_answers: bool
    queues: list[QueueStatus]


def counted_jobs(user: User) -> QuerySet[Job]:
    """A lab administrator sees that any job waits or failed, but only a member sees what it is about."""
    return Job.objects.all() if user.is_lab_administrator else visible(Job, user)


def queue_status(user: User) -> Queues:
    require(user, user.lab, Role.VIEWER)
    answering, found = workers.queues_by_worker(), []
    running, queued = Q(state=Job.State.RUNNING), Q(state=Job.State.QUEUED)
    for queue in jobs.Queue:
        unfinished = counted_jobs(user).filter(running | queued, queue=queue)
        counts = unfinished.aggregate(
            running=Count("pk", filter=running),
            queued=Count("pk", filter=queued),
            queued_since=Min("created_at", filter=queued),
        )
        serving = [name for name, served in (answering or {}).items() if queue in served]
        found.append(QueueStatus(queue.value, serving, **counts))
    return Queues(answering is not None, found)
