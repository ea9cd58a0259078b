from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from config import processes
from config.management.options import add_address, whole_number


class Command(BaseCommand):
    help = "Run only the web server."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_address(parser)
        parser.add_argument("--processes", type=whole_number(256), default=2)

    def handle(self, *args: Any, host: str, port: int, **options: Any) -> None:
        processes.become(processes.web(host, port, options["processes"]))
