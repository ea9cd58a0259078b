"""Asking the broker and the workers whether they are there."""

import logging

from celery import current_app
from django.conf import settings

logger = logging.getLogger(__name__)

_WAIT_S = 1.0


def broker_answers() -> bool:
    if not settings.BROKER_URL:
        return False
    try:
        with current_app.connection_for_write() as connection:
            connection.ensure_connection(max_retries=0)
    except Exception as error:
        logger.warning("The broker does not answer: %s", error)
        return False
    return True


def queues_by_worker(most: int | None = None) -> dict[str, list[str]] | None:
    """None when the broker does not answer. With `most`, it waits for no more workers than that."""
    if not broker_answers():
        return None
    try:
        # On a connection of its own: a pooled one may be left over from a broker that has since been restarted.
        with current_app.connection_for_write() as connection:
            replies = current_app.control.inspect(timeout=_WAIT_S, limit=most, connection=connection).active_queues()
    except Exception as error:
        logger.warning("The workers could not be asked: %s", error)
        return None
    return {name: [queue["name"] for queue in queues] for name, queues in (replies or {}).items()}
