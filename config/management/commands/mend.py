from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from config.management.database import require_migrated
from programs.mending import damaged_files, mend


class Command(BaseCommand):
    help = "Put back missing or altered files from backups or originals. No record changes, and the server can run."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("places", nargs="+", type=Path, metavar="PATH", help="a backup, a zip, a folder or a file")

    def handle(self, *args: Any, places: list[Path], **options: Any) -> None:
        if missing := [place for place in places if not place.exists()]:
            raise CommandError(f"{missing[0]}: there is no such file or folder")
        require_migrated()
        try:
            damaged = damaged_files()
            mended = mend(damaged, places)
        except OSError as error:
            raise CommandError(f"{error.filename or 'The file store'}: {error.strerror or error}") from error
        for file, source in mended.items():
            printable = "".join(letter if letter.isprintable() else "_" for letter in source)
            self.stdout.write(f"mended  {file.path}  from {printable}")
        if left := len(damaged) - len(mended):
            raise CommandError(f"no copy was found of {left} of the {len(damaged)} damaged files; see check-files")
        self.stdout.write("All files are intact.")
