from argparse import ArgumentParser
from datetime import timedelta
from typing import Any

from django.core.management import BaseCommand, CommandError

from config.management.database import require_migrated
from reports.pruning import prune, superseded_drafts

_MOST_DAYS = 36_500


class Command(BaseCommand):
    help = "Delete draft PDFs that later drafts have replaced. Nothing else is ever deleted."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--days", type=int, default=30, help="keep drafts newer than this (default: 30)")
        parser.add_argument("--dry-run", action="store_true", help="only say how many there are")

    def handle(self, *args: Any, days: int, dry_run: bool, **options: Any) -> None:
        if not 0 <= days <= _MOST_DAYS:
            raise CommandError(f"--days must be from 0 to {_MOST_DAYS}")
        require_migrated()
        drafts = list(superseded_drafts(timedelta(days)))
        freed = sum(draft.file.size if dry_run else prune(draft) for draft in drafts)
        done = "Would delete" if dry_run else "Deleted"
        self.stdout.write(
            f"{done} {len(drafts)} superseded draft{'' if len(drafts) == 1 else 's'} ({freed / 1e6:.1f} MB)."
        )
