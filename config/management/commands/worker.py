import os
from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from config import processes
from config.management.options import require_broker, whole_number
from reports.libraries import require_pdf_libraries
from runs.jobs import Queue


class Command(BaseCommand):
    help = "Run a Celery worker for some of the queues."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("queues", nargs="+", choices=[queue.value for queue in Queue])
        parser.add_argument("--processes", type=whole_number(256), default=os.cpu_count() or 1)

    def handle(self, *args: Any, queues: list[str], **options: Any) -> None:
        require_broker()
        if Queue.REPORTS in queues:
            require_pdf_libraries()
        processes.become(processes.worker(queues, options["processes"]))
