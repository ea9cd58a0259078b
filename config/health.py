"""`/healthz`: whether the database, the broker and a worker answer."""

import logging
from collections.abc import Callable

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_safe

from config.celery import app
from runs.models import Job

logger = logging.getLogger(__name__)


def _database() -> bool:
    Job.objects.exists()
    return True


def _broker() -> bool:
    with app.connection_for_write() as connection:
        connection.ensure_connection(max_retries=0)
    return bool(settings.BROKER_URL)


def _worker() -> bool:
    return bool(app.control.ping(timeout=1.5, limit=1))


def _answers(part: Callable[[], bool]) -> bool:
    try:
        return part()
    except Exception as error:
        logger.warning("Health check: %s", error)
        return False


@login_not_required
@require_safe
def healthz(request: HttpRequest) -> JsonResponse:
    broker = _answers(_broker)
    parts = {"database": _answers(_database), "broker": broker, "worker": broker and _answers(_worker)}
    return JsonResponse(parts, status=200 if all(parts.values()) else 503)
