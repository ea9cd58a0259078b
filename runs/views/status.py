"""Workers, queues and failed jobs."""

from django.db.models import Count, Min
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_POST

from programs.access import may, visible
from programs.models import Role
from programs.pages import Request, acted
from runs import jobs, workers
from runs.models import Job
from runs.services.jobs import retry

_MOST_LISTED = 100


def status(request: Request) -> HttpResponse:
    """A lab administrator sees that any job failed, but only a member sees what it was about."""
    user, answering = request.user, workers.queues_by_worker()
    listed = Job.objects.all() if user.is_lab_administrator else visible(Job, user)
    unfinished = listed.filter(state__in=[Job.State.QUEUED, Job.State.RUNNING]).order_by()
    counts = {
        (row["queue"], row["state"]): row
        for row in unfinished.values("queue", "state").annotate(jobs=Count("pk"), since=Min("created_at"))
    }
    queues = [
        {
            "name": queue,
            "workers": [name for name, served in (answering or {}).items() if queue in served],
            "queued": counts.get((queue, Job.State.QUEUED)),
            "running": counts.get((queue, Job.State.RUNNING)),
        }
        for queue in jobs.Queue
    ]
    failed = listed.filter(state=Job.State.FAILED).select_related("test__vehicle__program")[:_MOST_LISTED]
    context = {
        "broker": answering is not None,
        "queues": queues,
        "failed": [
            (job, may(user, job, Role.VIEWER), user.is_lab_administrator or may(user, job, Role.ENGINEER))
            for job in failed
        ],
    }
    return render(request, "runs/status.html", context)


@require_POST
def retry_job(request: Request, pk: int) -> HttpResponse:
    job = get_object_or_404(
        Job.objects.all() if request.user.is_lab_administrator else visible(Job, request.user), pk=pk
    )
    return acted(request, lambda: retry(request.user, job), job.test if "run" in request.POST else "status")
