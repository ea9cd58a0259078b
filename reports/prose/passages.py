"""Which text a report prints in each section: its own, else its program's, else Headway's."""

import difflib
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from django.db.models import Q
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from analysis.core.settings import LabSettings
from analysis.procedures import Procedure, get_procedure
from reports.models import Passage, Report
from reports.prose.defaults import default_text, sections_of, titles_of
from reports.prose.markdown import as_html, with_values
from reports.prose.values import by_name, snapshot_values, values_of
from reports.snapshot import OwnText, Snapshot


def passages_of(report: Report) -> dict[str, Passage]:
    """By section. A report's passage takes the place of its program's."""
    test = report.test
    of_program = Q(program=test.vehicle.program_id, procedure=test.procedure, report=None)
    found = Passage.objects.filter(of_program | Q(report=report.pk) if report.pk else of_program)
    return {each.section: each for each in sorted(found, key=lambda each: each.report_id is not None)}


def require_known_names(passage: Passage, procedure: Procedure) -> None:
    """Raise Refused if the passage inserts a value that this procedure's reports do not have."""
    names = by_name(values_of(procedure, LabSettings(), defaultdict(str), characterized=False))
    for text in (passage.text, passage.added):
        as_html(text, names)


def own_text(report: Report) -> list[OwnText]:
    """For the snapshot: the sections that differ from the default, in the order printed."""
    procedure, passages = get_procedure(report.test.procedure), passages_of(report)
    return [
        OwnText(section, each.text, each.added, default_text(procedure, section), each.report_id is not None)
        for section in sections_of(procedure)
        if (each := passages.get(section)) and (each.text or each.added)
    ]


def printed(snapshot: Snapshot) -> dict[str, dict[str, SafeString]]:
    """Each section's `text` and `added` paragraphs as HTML."""
    procedure, values = get_procedure(snapshot.evidence.procedure), by_name(snapshot_values(snapshot))
    own = {each.section: (each.text, each.added) for each in snapshot.own_text}
    prose = {}
    for section in sections_of(procedure):
        text, added = own.get(section, ("", ""))
        prose[section] = {
            "text": as_html(text or default_text(procedure, section), values),
            "added": as_html(added, values),
        }
    return prose


@dataclass(frozen=True)
class Departure:
    """How one section differs from Headway's text, with the values written out."""

    title: str
    of_report: bool
    default: str
    text: str

    @property
    def marked(self) -> SafeString:
        return marked_changes(self.default, self.text)


def departures(snapshot: Snapshot) -> list[Departure]:
    values = by_name(snapshot_values(snapshot)) if snapshot.own_text else {}
    titles = titles_of(get_procedure(snapshot.evidence.procedure))
    return [
        Departure(
            titles[each.section],
            each.of_report,
            with_values(each.default, values),
            with_values(f"{each.text or each.default}\n\n{each.added}".strip(), values),
        )
        for each in snapshot.own_text
    ]


def marked_changes(before: str, after: str) -> SafeString:
    """`after` as HTML, with the words that were removed and inserted marked."""
    old, new = (re.findall(r"\S+|\s+", text) for text in (before, after))

    def pieces() -> Iterator[tuple[str]]:
        # Spaces count as junk, or a rewritten sentence would be cut up at each space that it shares with the old one.
        for kind, a, b, c, d in difflib.SequenceMatcher(str.isspace, old, new, autojunk=False).get_opcodes():
            removed, inserted = "".join(old[a:b]), "".join(new[c:d])
            if kind == "equal":
                yield (inserted,)
                continue
            if removed:
                yield (format_html("<del>{}</del>", removed),)
            if inserted:
                yield (format_html("<ins>{}</ins>", inserted),)

    return format_html_join("", "{}", pieces())
