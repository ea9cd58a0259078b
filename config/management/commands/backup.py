import os
import tempfile
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from config.backups import back_up


class Command(BaseCommand):
    help = "Write everything that Headway stores to one zip file. The server can keep running during the backup."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help="a new file, such as headway-2026-03-02.zip")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        if file.exists():
            raise CommandError(f"{file} already exists and would be overwritten")
        try:
            # It gets its name only when it is whole, and only its owner can read it.
            with tempfile.NamedTemporaryFile(dir=file.parent, prefix=".partial-", delete=False) as partial:
                try:
                    count, damaged = back_up(partial)
                    partial.flush()
                    os.fsync(partial.fileno())
                    Path(partial.name).replace(file)
                finally:
                    Path(partial.name).unlink(missing_ok=True)
        except OSError as error:
            raise CommandError(f"{file} could not be written: {error.strerror or error}") from error
        if damaged:
            raise CommandError(f"{file} was written without {len(damaged)} missing or altered files; see check-files")
        self.stdout.write(f"Wrote the database and {count} files to {file}")
