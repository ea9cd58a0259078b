"""Workers, queues and failed jobs."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_POST

from programs.access import may
from programs.models import Role
from programs.pages import Request, act_and_redirect
from runs.models import Job
from runs.services.jobs import retry
from runs.status import counted_jobs, queue_status

_MOST_LISTED = 100


def status(request: Request) -> HttpResponse:
    user = request.user
    failed = counted_jobs(user).filter(state=Job.State.FAILED).select_related("test__vehicle__program")[:_MOST_LISTED]
    context = {
        "status": queue_status(user),
        "failed": [
            (job, may(user, job, Role.VIEWER), user.is_lab_administrator or may(user, job, Role.ENGINEER))
            for job in failed
        ],
    }
    return render(request, "runs/status.html", context)


@require_POST
def retry_job(request: Request, pk: int) -> HttpResponse:
    job = get_object_or_404(counted_jobs(request.user), pk=pk)
    return act_and_redirect(request, lambda: retry(request.user, job), job.test if "run" in request.POST else "status")
