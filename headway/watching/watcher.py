"""What is sent, and when.

Nothing is remembered on the laptop. The server lists the name and hash of every file that it has, so a watcher that
starts again, here or on another computer, sends exactly what is missing.
"""

import datetime
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from analysis.core.errors import InputError
from analysis.readers.days.pairing import is_named_as_sheet
from headway.watching.folder import File, Finished, Folder, Use
from headway.watching.news import News
from headway.watching.server import Changed, Refusal, Server, Unreachable, key_of

_LOOK_EVERY_S = 0.5
_LONGEST_WAIT_S = 8
# These refusals are about one upload. Any other is about the token or the test, and ends the watch.
_BAD_UPLOAD = (400, 413)

Batch = tuple[File, ...]


@dataclass(frozen=True)
class _Upload:
    """An upload that the server has. `files` are names with their hashes."""

    id: int
    date: str
    files: frozenset[tuple[str, str]]
    is_taken_out: bool  # An engineer withdrew it, moved it or chose not to use it.
    is_refused: bool

    def has(self, file: File) -> bool:
        return (file.name, file.sha256) in self.files


class Watcher:
    def __init__(
        self, folder: Folder, server: Server, test: int, say: Callable[[str], None], date: datetime.date | None = None
    ) -> None:
        self._folder, self._server, self._test, self._say, self._date = folder, server, test, say, date
        self._news = News(server, test, say)
        self._done: set[Batch] = set()
        self._failures: Counter[Batch] = Counter()
        self._on_server: dict[Path, File] = {}
        self._sheets: set[File] = set()
        self._sheets_checked: set[tuple[File, int]] = set()
        self._said: set[str] = set()
        self._has_started, self._trouble = False, ""

    def run(self) -> None:
        """Until it is interrupted. Raises Refusal if the token or the test cannot be used."""
        wait_s = _LOOK_EVERY_S
        while True:
            wait_s = _LOOK_EVERY_S if self.step(time.monotonic()) else min(2 * wait_s, _LONGEST_WAIT_S)
            time.sleep(wait_s)

    def step(self, now: float) -> bool:
        """Look at the folder, send what is finished, and tell the news. Returns whether all of that worked."""
        found = self._folder.look(now)
        self._tell_of_folder(found)
        try:
            if not self._has_started:
                self._server.require_write_access()
                self._news.start(self._folder.root)
                self._has_started = True
            self._send_next(found)
            self._news.tell()
        except Unreachable as error:
            trouble = f"Waiting for {self._server.url} ({error}). Keep driving: finished runs will be sent later."
        except OSError as error:
            trouble = f"An upload could not be prepared on this computer ({error.strerror}). It will be tried again."
        else:
            trouble = ""
        if trouble != self._trouble:
            self._say(trouble or "Uploading works again.")
        self._trouble = trouble
        return not trouble

    def _tell_of_folder(self, found: Finished) -> None:
        notes = [
            f"Skipped {file.name}, which is {'not a recording' if file.size else 'empty'}." for file in found.skipped
        ]
        notes += [f"Waiting to read {cause}." for cause in found.unreadable]
        notes += [f"The run sheet is not being used. {each.sheet_error}." for each in found.sheets if each.sheet_error]
        if not self._folder.root.is_dir():
            notes.append(f"Waiting for the folder {self._folder.root}, which is no longer there.")
        for note in notes:
            if note not in self._said:
                self._say(note)
        self._said = set(notes)
        for file in found.pending:
            if self._on_server.get(file.path, file) != file:
                del self._on_server[file.path]
                self._say(f"{file.name} is being written again. If it changes, its run will be judged again.")

    def _send_next(self, found: Finished) -> None:
        """One upload at most, so that the folder is watched and verdicts are told while a backlog is sent."""
        sheets = [sheet for sheet in found.sheets if not sheet.sheet_error]
        if not self._sheets.issuperset(sheets):  # With a new run sheet, an upload that was refused may be usable.
            self._sheets.update(sheets)
            self._done.clear()
        new = sorted((batch for batch in found.batches if batch not in self._done), key=self._turn)
        being_saved = [file for file in found.pending if is_named_as_sheet(file.name)]
        # Files that vanish or are locked just now are seen to by the next look.
        with suppress(Changed, InputError):
            uploads = list(self._uploads()) if new else []
            for batch in new:
                if not _sheet_for(batch, being_saved) and self._send_batch(batch, sheets, uploads):
                    return
            for sheet in sheets:
                if (sheet, len(self._done)) not in self._sheets_checked:
                    self._send_sheet(sheet, [each for each in self._done if _sheet_for(each, sheets) is sheet])
                    self._sheets_checked.add((sheet, len(self._done)))

    def _turn(self, batch: Batch) -> tuple[int, bool, datetime.date, tuple[int, ...], int]:
        """In the order driven, with videos last. One that keeps failing must not hold up the others."""
        first = min(batch, key=lambda file: file.modified_ns)
        tries = max(self._failures[batch] - 2, 0)
        return tries, first.use is Use.SEPARATE, self._date or first.date, first.numbers, first.modified_ns

    def _send_batch(self, batch: Batch, sheets: Sequence[File], uploads: Sequence[_Upload]) -> bool:
        """Send it if the server lacks any of it. A late file goes with its run's others, which say where it belongs."""
        files = [file for file in batch if not _is_taken_out(file, uploads)]
        is_needed = not all(any(each.has(file) and not each.is_refused for each in uploads) for file in files)
        if is_needed:
            self._failures[batch] += 1
            sheet = _sheet_for(batch, sheets)
            date = self._date or min(file.date for file in batch)
            self._send([*files, *filter(None, [sheet])], date.isoformat())
        self._done.add(batch)
        self._on_server |= {file.path: file for file in batch if file.use is Use.RECORDING}
        return is_needed

    def _send_sheet(self, sheet: File, batches: Sequence[Batch]) -> None:
        """Each run comes with the run sheet, so that goes by itself only to runs that have had an earlier one."""
        uploads = list(self._uploads())
        stale: dict[str, int] = {}  # For each test day, the last upload that had another run sheet.
        for batch in (each for each in batches if all(file.is_unchanged() for file in each)):
            if own := [each for each in uploads if any(map(each.has, batch)) and not each.is_taken_out]:
                alone = [each for each in uploads if each.date == own[-1].date and _is_only(sheet.name, each)]
                if not (last := max(own + alone, key=lambda each: each.id)).has(sheet):
                    stale[last.date] = max(last.id, stale.get(last.date, 0))
        for date, after in stale.items():
            self._send([sheet], date, after)

    def _send(self, files: Sequence[File], date: str, after: int = 0) -> None:
        names = ", ".join(file.name for file in files)
        fields = {"test": self._test, "date": date, "skip_undriven": "true", "key": key_of(files, date, after)}
        try:
            upload = self._server.upload(fields, files)
        except Refusal as refusal:
            if refusal.status not in _BAD_UPLOAD:
                raise
            self._say(f"NOT SENT: {names}. {refusal}")
        else:
            self._say(f"Sent {names} (test day {date}).")
            self._news.follow(upload["id"], has_recordings=files[0].use is Use.RECORDING)

    def _uploads(self) -> Iterator[_Upload]:
        """In the order that they were made."""
        uploads = list(self._server.rows("uploads/", test=self._test, ordering="id"))
        files: dict[int, set[tuple[str, str]]] = {}
        for row in self._server.rows("uploaded-files/", test=self._test):
            files.setdefault(row["upload"], set()).add((row["name"], row["sha256"]))
        for row in uploads:
            is_taken_out = row["state"] == "withdrawn" or row["on_clash"] == "discard"
            yield _Upload(row["id"], row["date"], frozenset(files[row["id"]]), is_taken_out, row["state"] == "refused")


def _is_taken_out(file: File, uploads: Sequence[_Upload]) -> bool:
    """What an engineer took out of the test must not come back by itself."""
    holders = [each for each in uploads if each.has(file)]
    return bool(holders) and all(each.is_taken_out for each in holders)


def _is_only(name: str, upload: _Upload) -> bool:
    return [each for each, _ in upload.files] == [name]


def _sheet_for(batch: Batch, sheets: Sequence[File]) -> File | None:
    """The run sheet in the run's folder, or else in the nearest one above it."""
    first = batch[0]
    if not first.numbers or first.use is not Use.RECORDING:
        return None
    above = [sheet for sheet in sheets if sheet.path.parent in first.path.parents]
    return max(above, key=lambda sheet: (len(sheet.path.parts), is_named_as_sheet(sheet.name)), default=None)
