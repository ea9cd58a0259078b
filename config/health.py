"""`/healthz`: whether the database, the broker and a worker answer."""

import logging

from django.contrib.auth.decorators import login_not_required
from django.db import Error
from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_safe

from runs.models import Job
from runs.workers import queues_by_worker

logger = logging.getLogger(__name__)


def _database_answers() -> bool:
    try:
        Job.objects.exists()
    except Error as error:
        logger.warning("The database does not answer: %s", error)
        return False
    return True


@login_not_required
@require_safe
def healthz(request: HttpRequest) -> JsonResponse:
    workers = queues_by_worker(most=1)
    parts = {"database": _database_answers(), "broker": workers is not None, "worker": bool(workers)}
    return JsonResponse(parts, status=200 if all(parts.values()) else 503)
