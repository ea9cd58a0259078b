"""The Celery app. Its messages only wake workers: the jobs themselves are rows in the database."""

import gc
import os

from celery import Celery
from celery.signals import worker_init
from django.conf import settings

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
gc.set_threshold(10_000)  # At Python's own 700, a seventh of a report's time goes to looking for garbage.

app = Celery("headway", include=["runs.jobs"])
app.set_default()
app.autodiscover_tasks()  # Before the pool forks, since importing scipy takes as long as twenty runs.


@app.on_configure.connect  # type: ignore[untyped-decorator]
def _configure(sender: Celery, **_: object) -> None:
    sender.conf.update(
        broker_url=settings.BROKER_URL or "memory://",
        broker_connection_retry_on_startup=True,
        broker_connection_max_retries=None,
        # An upload must not wait for a broker that is down: the sweeper wakes the workers later.
        broker_transport_options={"max_retries": 0, "socket_connect_timeout": 2, "socket_timeout": 5},
        task_publish_retry=False,
        task_ignore_result=True,
        CELERY_DB_REUSE_MAX=1000,  # Connecting to PostgreSQL for each job would take as long as the job.
        worker_prefetch_multiplier=1,
        worker_hijack_root_logger=False,
        worker_max_memory_per_child=1_000_000,  # kB
        worker_cancel_long_running_tasks_on_connection_loss=False,
    )


@worker_init.connect  # type: ignore[untyped-decorator]
def _drop_held_messages(**_: object) -> None:
    """Putting them back when the broker is lost crashes Celery 5.7, and the sweeper sends new ones anyway."""
    from kombu.transport.redis import QoS

    QoS.restore_at_shutdown = False


@worker_init.connect  # type: ignore[untyped-decorator]
def _keep_libraries_out_of_garbage_collection(**_: object) -> None:
    """What was imported before the pool forks is never garbage, and there is too much of it to search again."""
    gc.freeze()
