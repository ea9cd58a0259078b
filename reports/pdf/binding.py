"""Binding a report's parts into one PDF, with one tree of tags, and with its links, bookmarks and page numbers."""

import io
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from itertools import accumulate
from typing import Any

import pikepdf
from pikepdf import Array, Dictionary, Name

from reports.pdf.parts import Printed
from reports.pdf.tagging import level_headings
from vehicles.pdf_layers import keep_layers


def bound(front: Printed, parts: Sequence[Printed]) -> bytes:
    """The title and the other properties of the whole are those of `front`."""
    with ExitStack() as stack:
        report, *others = (stack.enter_context(pikepdf.open(io.BytesIO(each.pdf))) for each in (front, *parts))
        places = _places(report, report)
        for other in others:
            _append(report, other)
            keep_layers(report, other)
            # The front matter only holds stand-ins for the places that its contents link to.
            places |= _places(report, other)
        report.Root.Names = Dictionary(
            Dests=Dictionary(Names=[each for pair in sorted(places.items()) for each in pair])
        )
        level_headings(report)

        starts = list(accumulate((each.page_count for each in (front, *parts)), initial=0))
        _add_bookmarks(report, list(zip(starts, (front, *parts), strict=False)))
        labels: list[Any] = [0, Dictionary(S=Name.r)]
        for start, part in zip(starts[1:], parts, strict=False):
            labels += [start, Dictionary(S=Name.D, P=part.prefix, St=part.first)]
        report.Root.PageLabels = Dictionary(Nums=labels)
        report.save(out := io.BytesIO(), object_stream_mode=pikepdf.ObjectStreamMode.generate)
        return out.getvalue()


def _append(report: pikepdf.Pdf, part: pikepdf.Pdf) -> None:
    """Add a part's pages and tags. Pages and links find their tags by numbers, which move up past those in use."""
    tree = report.Root.StructTreeRoot
    used = len(tree.ParentTree.Nums) // 2
    for page in part.pages:
        page.StructParents += used
        for link in page.get("/Annots", ()):
            link.StructParent += used
        report.pages.append(page)

    # The copies point at the pages that were just added.
    copied = report.copy_foreign(part.Root.StructTreeRoot)
    for number, owners in _pairs(copied.ParentTree.Nums):
        tree.ParentTree.Nums.extend([number + used, owners])
    document = tree.K[0]
    for element in copied.K[0].K:
        element.P = document
        document.K.append(element)


def _places(report: pikepdf.Pdf, part: pikepdf.Pdf) -> dict[str, Any]:
    """Where in the report the links into a part lead, by name."""
    if "/Names" not in part.Root:
        return {}
    names = part.make_indirect(part.Root.Names.Dests.Names)
    return {str(name): place for name, place in _pairs(names if part is report else report.copy_foreign(names))}


def _pairs(flat: Any) -> Iterator[tuple[Any, Any]]:
    items = list(flat)
    return zip(items[::2], items[1::2], strict=True)


def _add_bookmarks(report: pikepdf.Pdf, parts: Sequence[tuple[int, Printed]]) -> None:
    """`parts` come with their first pages. A heading goes under the last one of a higher level, in whichever part."""
    with report.open_outline() as outline:
        outline.root.clear()
        open_levels = [(0, outline.root)]
        for start, part in parts:
            for heading in part.headings:
                place = Array([report.pages[start + heading.page].obj, Name.XYZ, heading.left, heading.top, 0])
                bookmark = pikepdf.OutlineItem(heading.label, place)
                open_levels = [each for each in open_levels if each[0] < heading.level]
                open_levels[-1][1].append(bookmark)
                open_levels.append((heading.level, bookmark.children))
