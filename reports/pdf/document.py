"""Putting the report together.

Each part is laid out by itself, so that it can count its own pages. The front matter comes last, when the page numbers
of everything else are known.
"""

import gc
import io
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from operator import itemgetter
from typing import Any

import pikepdf
from django.template.loader import render_to_string
from django.utils import timezone

from analysis.figures.pen import HEIGHT, WIDTH
from programs import files
from reports.pdf.content import content
from reports.pdf.plots import render_plots
from reports.pdf.renderer import PdfRenderer, failing_on_render_errors, joined
from reports.pdf.tagging import Tags, remove_tags
from reports.snapshot import Snapshot
from vehicles.pdf_layers import keep_layers

_PT_PER_PX = 0.75
_FRONT_PAGES = 4
_SHEETS = ("Results Summary", "Vehicle Data", "Test Conditions", "System Operation")


@dataclass(frozen=True)
class Stamp:
    """What is printed beside the snapshot's own data."""

    snapshot_sha256: str
    signatures: dict[str, dict[str, str]]
    final: bool


@dataclass(frozen=True)
class Part:
    """Its pages are numbered from `first`, after `prefix`."""

    document: Any
    prefix: str
    first: int

    def contents(self) -> Iterator[dict[str, Any]]:
        for number, page in enumerate(self.document.pages, self.first):
            for level, label, (_, y, *_), _ in page.bookmarks:
                if level <= 2:
                    anchor = min(page.anchors, key=lambda name: abs(page.anchors[name][1] - y))
                    yield {"level": level, "label": label, "page": f"{self.prefix}{number}", "anchor": anchor}


@dataclass(frozen=True)
class _Frame:
    """The space left for a plot or a manual's page. `page` counts from zero."""

    name: str
    page: int
    box: pikepdf.Rectangle
    description: str


@dataclass(frozen=True)
class _Printed:
    """The report with its frames still empty. `page_labels` is the number tree that a PDF keeps them in."""

    pdf: bytes
    frames: list[_Frame]
    page_labels: list[Any]


def render_pdf(snapshot: Snapshot, stamp: Stamp, progress: Callable[[float], None]) -> bytes:
    approved = stamp.signatures.get("approved")
    context = content(snapshot) | {
        "stamp": stamp,
        "date": approved["at"][:10] if approved else str(timezone.localdate()),
    }
    plots = render_plots(snapshot, lambda share: progress(0.3 * share))
    printed = _printed(snapshot, context, lambda share: progress(0.3 + 0.6 * share))
    gc.collect()  # The layouts of a long report take over 100 MB, and are full of reference cycles.
    return _finished(printed, plots, context)


def _printed(snapshot: Snapshot, context: dict[str, Any], progress: Callable[[float], None]) -> _Printed:
    pictures = {each.sha256 for each in (*snapshot.photographs, *snapshot.excerpts)} | {snapshot.text["lab_logo"]}
    with failing_on_render_errors():
        renderer = PdfRenderer(render_to_string("report/report.css"), pictures)
        parts = list(_parts(renderer, context, progress))
        front = _front(renderer, context, parts)
        documents = [front, *(part.document for part in parts)]
        pdf = joined(documents)
    pages = [page for each in documents for page in each.pages]
    return _Printed(pdf, list(_frames(pages, renderer.descriptions)), _page_labels(len(front.pages), parts))


def _parts(renderer: PdfRenderer, context: dict[str, Any], progress: Callable[[float], None]) -> Iterator[Part]:
    body: list[tuple[str, dict[str, Any]]] = [
        ("introduction", {}),
        *((f"sheet{number}", {"sheet": number, "sheet_title": title}) for number, title in enumerate(_SHEETS, 1)),
        ("procedures", {}),
    ]
    letters, folio = context["appendix"], 1
    for name, own in body:
        part = Part(renderer.lay_out_template(name, context | own | {"first": folio}), "", folio)
        folio += len(part.document.pages)
        yield part
    for done, (name, letter) in enumerate(letters.items()):
        progress(done / len(letters))
        if name not in _unused_appendices(context):
            yield Part(renderer.lay_out_template(name, context | {"first": 1, "letter": letter}), f"{letter}-", 1)


def _unused_appendices(context: dict[str, Any]) -> dict[str, str]:
    """Their titles, by name. They keep their letters, which are the same in every report, but get no page."""
    of_figures = {
        "photographs": ("Photographs", context["snapshot"].photographs),
        "manual": ("Excerpts from the Owner's Manual", context["snapshot"].excerpts),
        "plots": ("Time Histories", context["plots"]),
    }
    return {name: title for name, (title, figures) in of_figures.items() if not figures}


def _contents(context: dict[str, Any], parts: list[Part]) -> list[dict[str, Any]]:
    entries = [(part.prefix, entry) for part in parts for entry in part.contents()]
    for name, title in _unused_appendices(context).items():
        letter = context["appendix"][name]
        entries.append((f"{letter}-", {"level": 1, "label": f"Appendix {letter}. {title} (none in this report)"}))
    return [entry for _, entry in sorted(entries, key=itemgetter(0))]


def _front(renderer: PdfRenderer, context: dict[str, Any], parts: list[Part]) -> Any:
    """It states the report's number of pages, which includes its own."""
    contents = _contents(context, parts)
    others, own = sum(len(part.document.pages) for part in parts), _FRONT_PAGES
    while True:
        front = renderer.lay_out_template("front", context | {"contents": contents, "page_count": others + own})
        if _splits_the_form(front) and not context.get("abstract_follows"):
            context = context | {"abstract_follows": True}
        elif len(front.pages) == own:
            return front
        own = len(front.pages)


def _splits_the_form(front: Any) -> bool:
    """Whether the documentation page runs over. Its table would then be tagged as two, with rows that do not match."""
    return not any({"form-start", "form-end"} <= page.anchors.keys() for page in front.pages)


def _frames(pages: list[Any], descriptions: dict[str, str]) -> Iterator[_Frame]:
    for number, page in enumerate(pages):
        for anchor, (x, y, *_) in page.anchors.items():
            if anchor.startswith("frame-"):
                left, top = x * _PT_PER_PX, (page.height - y) * _PT_PER_PX
                box = pikepdf.Rectangle(left, top - HEIGHT, left + WIDTH, top)
                yield _Frame(anchor.removeprefix("frame-"), number, box, descriptions[anchor])


def _page_labels(front_pages: int, parts: list[Part]) -> list[Any]:
    labels: list[Any] = [0, pikepdf.Dictionary(S=pikepdf.Name.r)]
    start = front_pages
    for part in parts:
        labels += [start, pikepdf.Dictionary(S=pikepdf.Name.D, P=part.prefix, St=part.first)]
        start += len(part.document.pages)
    return labels


def _finished(printed: _Printed, plots: bytes, context: dict[str, Any]) -> bytes:
    """With the plots and the manual's pages in their frames, and the page numbers that a PDF viewer shows."""
    with ExitStack() as stack:

        def opened(data: bytes) -> pikepdf.Pdf:
            return stack.enter_context(pikepdf.open(io.BytesIO(data)))

        report = opened(printed.pdf)
        tags = Tags(report)
        tags.mark_running_text()
        tags.scope_table_headers()
        tags.level_headings()
        manuals = {
            each.sha256: opened(files.read(each.sha256)) for each in context["snapshot"].excerpts if each.pdf_pages
        }
        for manual in manuals.values():
            keep_layers(report, manual)
            for page in manual.pages:
                remove_tags(page, manual)
        inserts = {f"plot-{index}": page for index, page in enumerate(opened(plots).pages)}
        for index, (excerpt, number, _) in enumerate(context["excerpt_pages"]):
            if excerpt.pdf_pages:
                inserts[f"excerpt-{index}"] = manuals[excerpt.sha256].pages[number]

        for frame in printed.frames:
            tags.place_figure(report.pages[frame.page], inserts.pop(frame.name), frame.box, frame.description)
        if inserts:
            raise RuntimeError(f"{next(iter(inserts))} has no frame in the report")

        report.Root.PageLabels = pikepdf.Dictionary(Nums=printed.page_labels)
        out = io.BytesIO()
        report.save(out, object_stream_mode=pikepdf.ObjectStreamMode.generate)
        return out.getvalue()
