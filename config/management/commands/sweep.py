from typing import Any

from django.core.management import BaseCommand

from config.management.options import require_broker
from config.processes import SWEPT, stop_signal
from runs import jobs
from runs.pipeline import catch_up


class Command(BaseCommand):
    help = "Run the sweeper, which requeues the jobs of workers that have stopped and wakes the remaining workers."

    def handle(self, *args: Any, **options: Any) -> None:
        require_broker()
        stopping = stop_signal()
        caught_up = False
        while not stopping.is_set():
            if jobs.sweep_safely():
                SWEPT.touch()
                if not caught_up:  # Only once the database answers.
                    catch_up()
                    caught_up = True
            stopping.wait(jobs.SWEEP_EVERY_S)
