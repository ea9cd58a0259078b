from typing import Any

from django.core.management import BaseCommand, call_command

from programs.first_start import first_administrator


class Command(BaseCommand):
    help = (
        "Migrate the database and, on the first start, create the lab administrator. `serve` does this automatically."
    )

    def handle(self, *args: Any, **options: Any) -> None:
        call_command("migrate", verbosity=0)
        self.stdout.write(first_administrator() or "The database is up to date.")
