import socket
import time
from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from config.processes import SWEPT
from runs.workers import queues_by_worker

_SWEPT_WITHIN_S = 60


class Command(BaseCommand):
    help = "Exit with status 0 if this machine's worker or sweeper is running. For the web server, use /healthz."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("part", choices=["worker", "sweeper"])

    def handle(self, *args: Any, part: str, **options: Any) -> None:
        if part == "worker":
            alive = any(name.endswith(f"@{socket.gethostname()}") for name in queues_by_worker() or {})
        else:
            alive = SWEPT.exists() and time.time() - SWEPT.stat().st_mtime < _SWEPT_WITHIN_S
        if not alive:
            raise CommandError(f"no {part} is responding on this machine")
