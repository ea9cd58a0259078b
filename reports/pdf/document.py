"""Putting the report together.

Each part is laid out by itself, so that it can count its own pages, and so that a draft needs only those laid out again
that changed. The front matter comes last, when the page numbers of everything else are known.
"""

import io
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import partial
from operator import itemgetter
from typing import Any

import pikepdf
from django.template.loader import render_to_string
from django.utils import timezone

from programs import files
from reports.pdf.binding import bound
from reports.pdf.content import content
from reports.pdf.parts import NO_DRAWINGS, Drawings, Part, Printed, Printer
from reports.pdf.plots import plot_inputs, render_plots
from reports.pdf.renderer import PdfRenderer, failing_on_render_errors, html_of
from reports.pdf.tagging import remove_tags
from reports.snapshot import Snapshot
from vehicles.pdf_layers import keep_layers

__all__ = ["Part", "Stamp", "render_pdf"]

_FRONT_PAGES = 4
_FEW_RUNS = 10
_SHEETS = ("Results Summary", "Vehicle Data", "Test Conditions", "System Operation")


@dataclass(frozen=True)
class Stamp:
    """What is printed beside the snapshot's own data."""

    snapshot_sha256: str
    signatures: dict[str, dict[str, str]]
    final: bool


def render_pdf(snapshot: Snapshot, stamp: Stamp, progress: Callable[[float], None]) -> bytes:
    approved = stamp.signatures.get("approved")
    context = content(snapshot) | {
        "stamp": stamp,
        "date": approved["at"][:10] if approved else str(timezone.localdate()),
    }
    pictures = {each.sha256 for each in (*snapshot.photographs, *snapshot.excerpts)} | {snapshot.text["lab_logo"]}
    with failing_on_render_errors():
        renderer = PdfRenderer(render_to_string("report/report.css"), pictures)
    # What is signed is made wholly from the approved data.
    printer = Printer(renderer, reuses=not stamp.final)
    parts = [*_body(printer, context), *_appendices(printer, context, progress)]
    return bound(_front(printer, context, parts), parts)


def _body(printer: Printer, context: dict[str, Any]) -> Iterator[Printed]:
    body: list[tuple[str, dict[str, Any]]] = [
        ("introduction", {}),
        *((f"sheet{number}", {"sheet": number, "sheet_title": title}) for number, title in enumerate(_SHEETS, 1)),
        ("procedures", {}),
    ]
    folio = 1
    for name, own in body:
        part = printer.part(html_of(name, context | own | {"first": folio}), "", folio)
        folio += part.page_count
        yield part


def _appendices(printer: Printer, context: dict[str, Any], progress: Callable[[float], None]) -> Iterator[Printed]:
    snapshot = context["snapshot"]
    drawings = {
        "manual": Drawings(snapshot.excerpts, partial(_manual_pages, context)),
        "plots": Drawings(plot_inputs(snapshot), lambda pdf: _plot_pages(snapshot, progress)),
    }
    progress(0.3)
    # The record states the data's hash, which every edit changes. A long list of files need not be laid out with it.
    apart = len(context["recorded"]) > _FEW_RUNS
    for name, letter in context["appendix"].items():
        if name not in _unused_appendices(context):
            own = context | {"first": 1, "letter": letter, "recordings_apart": apart}
            yield (part := printer.part(html_of(name, own), f"{letter}-", 1, drawings.get(name, NO_DRAWINGS)))
            if name == "record" and apart:
                first = 1 + part.page_count
                yield printer.part(html_of("recordings", own | {"first": first}), part.prefix, first)


@contextmanager
def _plot_pages(snapshot: Snapshot, progress: Callable[[float], None]) -> Iterator[dict[str, pikepdf.Object]]:
    with pikepdf.open(io.BytesIO(render_plots(snapshot, lambda share: progress(0.6 + 0.3 * share)))) as plots:
        yield {f"plot-{index}": _still_compressed(page) for index, page in enumerate(plots.pages)}


def _still_compressed(page: pikepdf.Page) -> pikepdf.Object:
    """A plot's page as a form XObject. `as_form_xobject` would have it compressed again, which is slow."""
    form = page.Contents
    form.Type, form.Subtype = pikepdf.Name.XObject, pikepdf.Name.Form
    form.BBox, form.Resources = page.MediaBox, page.Resources
    return form


@contextmanager
def _manual_pages(context: dict[str, Any], appendix: pikepdf.Pdf) -> Iterator[dict[str, pikepdf.Object]]:
    with ExitStack() as stack:
        hashes = dict.fromkeys(each.sha256 for each in context["snapshot"].excerpts if each.pdf_pages)
        manuals = {sha256: stack.enter_context(pikepdf.open(io.BytesIO(files.read(sha256)))) for sha256 in hashes}
        for manual in manuals.values():
            keep_layers(appendix, manual)
            for page in manual.pages:
                remove_tags(page, manual)
        yield {
            f"excerpt-{index}": manuals[excerpt.sha256].pages[number].as_form_xobject()
            for index, (excerpt, number, _) in enumerate(context["excerpt_pages"])
            if excerpt.pdf_pages
        }


def _unused_appendices(context: dict[str, Any]) -> dict[str, str]:
    """Their titles, by name. They keep their letters, which are the same in every report, but get no page."""
    of_figures = {
        "photographs": ("Photographs", context["snapshot"].photographs),
        "manual": ("Excerpts from the Owner's Manual", context["snapshot"].excerpts),
        "plots": ("Time Histories", context["plots"]),
    }
    return {name: title for name, (title, figures) in of_figures.items() if not figures}


def _contents(context: dict[str, Any], parts: list[Printed]) -> list[dict[str, Any]]:
    entries = [(part.prefix, entry) for part in parts for entry in part.contents]
    for name, title in _unused_appendices(context).items():
        letter = context["appendix"][name]
        entries.append((f"{letter}-", {"level": 1, "label": f"Appendix {letter}. {title} (none in this report)"}))
    return [entry for _, entry in sorted(entries, key=itemgetter(0))]


def _front(printer: Printer, context: dict[str, Any], parts: list[Printed]) -> Printed:
    """It states the report's number of pages, which includes its own."""
    contents = _contents(context, parts)
    linked = [entry["anchor"] for entry in contents if entry.get("anchor")]
    others, own = sum(part.page_count for part in parts), _FRONT_PAGES
    while True:
        html = html_of("front", context | {"contents": contents, "page_count": others + own})
        front = printer.part(html, "front-", 1, elsewhere=linked)
        if _splits_the_form(front) and not context.get("abstract_follows"):
            context = context | {"abstract_follows": True}
        elif front.page_count == own:
            return front
        own = front.page_count


def _splits_the_form(front: Printed) -> bool:
    """Whether the documentation page runs over. Its table would then be tagged as two, with rows that do not match."""
    return not any({"form-start", "form-end"} <= anchors for anchors in front.anchors_by_page)
