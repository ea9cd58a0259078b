from argparse import ArgumentParser
from datetime import timedelta
from typing import Any

from django.core.management import BaseCommand, CommandError
from django.utils import timezone

from config.management.database import require_migrated
from programs.models import Token, User
from programs.tokens import LONGEST, create_token


class Command(BaseCommand):
    help = "Issue an API token for an account, and print it. It cannot be shown again."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username")
        parser.add_argument("--name", default="Issued on the server", help="what will use the token")
        parser.add_argument("--write", action="store_true", help="allow changes; without this it is read-only")
        parser.add_argument("--days", type=int, default=90, help="how long it is valid (default: 90)")

    def handle(self, *args: Any, username: str, name: str, write: bool, days: int, **options: Any) -> None:
        require_migrated()
        if (user := User.objects.filter(username=username, is_active=True).first()) is None:
            raise CommandError(f"there is no active account {username!r}")
        if not 0 <= days <= LONGEST.days:
            raise CommandError(f"--days must be from 0 to {LONGEST.days}")
        token = Token(name=name[:100], can_write=write, expires_on=timezone.localdate() + timedelta(days))
        self.stdout.write(create_token(user, token, on_the_server=True))
