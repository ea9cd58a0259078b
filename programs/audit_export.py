"""The audit trail as a spreadsheet, with a row for each changed field."""

import datetime
import json
from collections.abc import Iterator

from django.db.models import QuerySet
from django.http import FileResponse

from analysis.records.spreadsheets import Cell, Sheet
from programs.access import known_programs
from programs.downloads import spreadsheet
from programs.models import AuditEntry, User

_HEADINGS: list[Cell] = [
    *("Entry", "When (UTC)", "Who", "Program ID", "Program", "Action", "Record type", "Record ID", "Record"),
    *("Field", "Before", "After", "Reason", "Origin"),
]


def audit_file(user: User, entries: QuerySet[AuditEntry], extension: str) -> FileResponse:
    """`entries` must be among those that the user may see."""
    programs = dict(known_programs(user).values_list("pk", "name"))
    return spreadsheet([Sheet("Audit trail", _rows(entries, programs))], "audit-trail", extension)


def _rows(entries: QuerySet[AuditEntry], programs: dict[int, str]) -> Iterator[list[Cell]]:
    yield _HEADINGS
    for entry in entries.iterator(500):
        # Local time would be ambiguous for an hour each fall.
        when = entry.at.astimezone(datetime.UTC).replace(tzinfo=None, microsecond=0)
        who: list[Cell] = [entry.pk, when, entry.username or "Headway"]
        where: list[Cell] = [entry.program_id, programs.get(entry.program_id or 0)]
        what: list[Cell] = [entry.action, entry.object_type, entry.object_id, entry.object_name]
        origin = "Demo (fictional)" if entry.is_demo else ""
        for field, (before, after) in entry.change_list or [("", [None, None])]:
            yield [*who, *where, *what, field, _text(before), _text(after), entry.reason, origin]


def _text(value: object) -> str | None:
    """Numbers too become text, since a number's cell would show it rounded."""
    return value if value is None or isinstance(value, str) else json.dumps(value, ensure_ascii=False)
