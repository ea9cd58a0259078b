from typing import Any

from django.core.files.storage import default_storage
from django.core.management import BaseCommand, CommandError

from config.management.database import require_migrated
from programs import files
from programs.models import Record, StoredFile


class Command(BaseCommand):
    help = "Check every stored file against its SHA-256, and list the records that use missing or altered files."

    def handle(self, *args: Any, **options: Any) -> None:
        require_migrated()
        stored = list(StoredFile.objects.all())
        damaged = [file for file in stored if not files.is_intact(file)]
        for file in damaged:
            users = "; ".join(_named(user) for user in files.users_of(file)) or "nothing"
            self.stdout.write(
                f"{'altered' if default_storage.exists(file.path) else 'missing'}  {file.path}  used by {users}"
            )
        if damaged:
            raise CommandError(f"{len(damaged)} of {len(stored)} files are missing or altered")
        self.stdout.write(f"All {len(stored)} files are intact.")


def _named(record: Record) -> str:
    return files.plain_name(f"{record._meta.verbose_name} {record}") + f" at {record.page.get_absolute_url()}"
