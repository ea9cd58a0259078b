"""What several commands ask for."""

from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable

from django.conf import settings
from django.core.management import CommandError


def whole_number(most: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not (text.isdecimal() and 0 < int(text) <= most):
            raise ArgumentTypeError(f"{text!r} is not a whole number from 1 to {most}")
        return int(text)

    return parse


def add_address(parser: ArgumentParser) -> None:
    parser.add_argument("--host", default="127.0.0.1", help="0.0.0.0 opens Headway to the network")
    parser.add_argument("--port", type=whole_number(2**16 - 1), default=8000)


def require_broker() -> None:
    if not settings.BROKER_URL:
        raise CommandError("REDIS_URL must be set. Only `headway serve` starts its own broker.")
