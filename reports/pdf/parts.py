"""One part of a report, such as a data sheet or an appendix, as a tagged PDF of its own."""

import hashlib
import io
import uuid
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from typing import Any

import pikepdf
from django.core.cache import caches

from analysis.figures.pen import HEIGHT, WIDTH
from reports.pdf.renderer import PdfRenderer, failing_on_render_errors, joined
from reports.pdf.tagging import Tags
from runs.inputs import key_of

_PT_PER_PX = 0.75
# A worker's processes inherit it, so they share their parts. After a restart, as for an upgrade, none is used again.
_STARTED = uuid.uuid4().hex


@dataclass(frozen=True)
class Drawings:
    """The pages of other PDFs that fill a part's frames, as form XObjects.

    `opened` is given the part's PDF, and gives them by their frames' names. `made_from` is all they depend on.
    """

    made_from: object = None
    opened: Callable[[pikepdf.Pdf], AbstractContextManager[Mapping[str, pikepdf.Object]]] = lambda pdf: nullcontext({})


NO_DRAWINGS = Drawings()


@dataclass(frozen=True)
class Heading:
    """`page` counts from zero within its part. `left` and `top` are in points from the page's bottom left."""

    level: int
    label: str
    page: int
    left: float
    top: float


@dataclass(frozen=True)
class Part:
    """A part that is laid out. Its pages are numbered from `first`, after `prefix`."""

    document: Any
    prefix: str
    first: int

    def contents(self) -> Iterator[dict[str, Any]]:
        for number, page in enumerate(self.document.pages, self.first):
            for level, label, (_, y, *_), _ in page.bookmarks:
                if level <= 2:
                    anchor = min(page.anchors, key=lambda name: abs(page.anchors[name][1] - y), default=None)
                    yield {"level": level, "label": label, "page": f"{self.prefix}{number}", "anchor": anchor}

    def headings(self) -> Iterator[Heading]:
        for number, page in enumerate(self.document.pages):
            for level, label, (x, y, *_), _ in page.bookmarks:
                yield Heading(level, label, number, *_in_points(page, x, y))

    def frames(self) -> Iterator[tuple[str, int, pikepdf.Rectangle]]:
        """The spaces left for plots or a manual's pages: each one's id, page and box."""
        for number, page in enumerate(self.document.pages):
            for anchor, (x, y, *_) in page.anchors.items():
                if anchor.startswith("frame-"):
                    left, top = _in_points(page, x, y)
                    yield anchor, number, pikepdf.Rectangle(left, top - HEIGHT, left + WIDTH, top)


def _in_points(page: Any, x: float, y: float) -> tuple[float, float]:
    return x * _PT_PER_PX, (page.height - y) * _PT_PER_PX


@dataclass(frozen=True)
class Printed:
    """A finished part, and what the rest of the report needs to know of it."""

    pdf: bytes
    prefix: str
    first: int
    anchors_by_page: list[set[str]]
    contents: list[dict[str, Any]]
    headings: list[Heading]

    @property
    def page_count(self) -> int:
        return len(self.anchors_by_page)


@dataclass(frozen=True)
class Printer:
    """With `reuses`, a part whose HTML and drawings are as they were is not laid out again."""

    renderer: PdfRenderer
    reuses: bool

    def part(
        self, html: str, prefix: str, first: int, drawings: Drawings = NO_DRAWINGS, elsewhere: Sequence[str] = ()
    ) -> Printed:
        """`elsewhere` names the places in other parts that this one links to."""

        def afresh() -> Printed:
            # For each part by itself, so that one with something missing is never kept.
            with failing_on_render_errors():
                document = self.renderer.lay_out(html)
                # WeasyPrint drops a link whose target is in none of its pages. Binding replaces these stand-ins.
                document.pages[0].anchors |= dict.fromkeys(elsewhere, (0, 0, 0, 0))
                return self._finished(Part(document, prefix, first), drawings)

        if not self.reuses:
            return afresh()
        kept, key = caches["report_parts"], key_of((_STARTED, html.encode(), prefix, first, drawings.made_from))
        printed: Printed | None = kept.get(key)
        if printed is None:
            kept.set(key, printed := afresh())
        return printed

    def _finished(self, part: Part, drawings: Drawings) -> Printed:
        with pikepdf.open(io.BytesIO(joined([part.document], compressed=False))) as pdf, drawings.opened(pdf) as forms:
            _rename_fonts(pdf, f"{part.prefix}{part.first}")
            tags = Tags(pdf)
            tags.mark_running_text()
            tags.scope_table_headers()
            unplaced = dict(forms)
            for frame, number, box in part.frames():
                drawing = unplaced.pop(frame.removeprefix("frame-"))
                tags.place_figure(pdf.pages[number], drawing, box, self.renderer.descriptions[frame])
            if unplaced:
                raise RuntimeError(f"{next(iter(unplaced))} has no frame in the report")
            pdf.save(out := io.BytesIO())
        anchors = [set(page.anchors) for page in part.document.pages]
        return Printed(out.getvalue(), part.prefix, part.first, anchors, [*part.contents()], [*part.headings()])


def _rename_fonts(pdf: pikepdf.Pdf, place: str) -> None:
    """Each part embeds only the letters that it uses. Two such fonts under one name can lose letters in print."""
    for _, font in pdf.pages[0].Resources.Font.items():
        if "/DescendantFonts" in font:
            tag, _, family = str(font.BaseFont).partition("+")
            letters = "".join(chr(ord("A") + byte % 26) for byte in hashlib.sha256((place + tag).encode()).digest()[:6])
            glyphs = font.DescendantFonts[0]
            font.BaseFont = glyphs.BaseFont = glyphs.FontDescriptor.FontName = pikepdf.Name(f"/{letters}+{family}")
