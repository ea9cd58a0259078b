"""The tags that WeasyPrint cannot give: for pages that are placed in frames, running headers and table headers."""

import re
from collections.abc import Collection, Iterator
from typing import Any

import pikepdf
from pikepdf import Array, Dictionary, Name

_HEADING = re.compile(r"/H(\d)")
_WITHOUT_HEADINGS = {"/Table", "/L", "/P"}
_MARKED_CONTENT = re.compile(rb"/\w+\s*<<\s*/MCID\s+(\d+)\s*>>\s*BDC")


def _children(element: Any) -> list[Any]:
    return [child for child in element.get("/K", ()) if isinstance(child, Dictionary) and "/S" in child]


def _descendants(element: Any, not_inside: Collection[str] = ()) -> Iterator[Any]:
    for child in _children(element):
        yield child
        if str(child.S) not in not_inside:
            yield from _descendants(child, not_inside)


def remove_tags(page: pikepdf.Page, pdf: pikepdf.Pdf) -> None:
    """Take out a page's own tags, which would mean something else in another document. Its layers stay."""

    def untagged(step: Any) -> Any:
        if str(step.operator) in ("BDC", "BMC") and step.operands[0] != Name.OC:
            return pikepdf.ContentStreamInstruction([Name.Span], pikepdf.Operator("BMC"))
        return step

    steps = [untagged(step) for step in pikepdf.parse_content_stream(page)]
    page.Contents = pdf.make_stream(pikepdf.unparse_content_stream(steps))


def level_headings(pdf: pikepdf.Pdf) -> None:
    """Close the gaps in the levels of headings. A template may choose a smaller heading for its size alone."""
    open_levels: list[int] = []
    for element in _descendants(pdf.Root.StructTreeRoot, not_inside=_WITHOUT_HEADINGS):
        if heading := _HEADING.fullmatch(str(element.S)):
            open_levels = [level for level in open_levels if level < int(heading[1])] + [int(heading[1])]
            element.S = Name(f"/H{len(open_levels)}")


class Tags:
    """The structure tree of a PDF that WeasyPrint has tagged."""

    def __init__(self, pdf: pikepdf.Pdf) -> None:
        self._pdf = pdf
        self._elements = list(_descendants(pdf.Root.StructTreeRoot))
        self._owners = pikepdf.NumberTree(pdf.Root.StructTreeRoot.ParentTree)
        self._captions = {each.Pg.objgen: each for each in self._elements if Name.Caption == each.S}

    def mark_running_text(self) -> None:
        """Mark headers and footers as artifacts, so that a screen reader does not repeat them on every page."""
        in_reading_order = {element.objgen for element in self._elements}
        for page in self._pdf.pages:
            owners = self._owners[int(page.StructParents)]
            running = {index for index, owner in enumerate(owners) if owner.objgen not in in_reading_order}

            def marked(match: re.Match[bytes], running: set[int] = running) -> bytes:
                return b"/Artifact <</Type /Pagination>> BDC" if int(match[1]) in running else match[0]

            page.Contents.write(_MARKED_CONTENT.sub(marked, page.Contents.read_bytes()))
            for index in running:
                owners[index] = None

    def scope_table_headers(self) -> None:
        """Say of each header cell whether it heads a column or a row, which is how screen readers find it."""
        for row in (element for element in self._elements if element.S == Name.TR):
            for cell in _children(row):
                if cell.S == Name.TH:
                    cell.A.Scope = Name.Column if Name.THead == row.P.S else Name.Row
                # WeasyPrint takes a header for a column's unless told otherwise, and its ids are in no ID tree.
                for holder, key in ((cell.A, "/Headers"), (cell, "/ID")):
                    if key in holder:
                        del holder[key]

    def place_figure(
        self, page: pikepdf.Page, drawing: pikepdf.Object, frame: pikepdf.Rectangle, description: str
    ) -> None:
        """Draw another PDF's form XObject in a frame, as a figure that is read just before this page's caption."""
        form = self._pdf.copy_foreign(drawing)
        name = page.add_resource(form, Name.XObject)
        drawn = page.calc_form_xobject_placement(form, name, frame, allow_shrink=True, allow_expand=True)
        owners, caption = self._owners[int(page.StructParents)], self._captions[page.obj.objgen]
        # Under the page's own ink, so that a draft's watermark stays on top.
        page.contents_add(b"/Figure <</MCID %d>> BDC\n%b\nEMC\n" % (len(owners), drawn), prepend=True)
        layout = Dictionary(O=Name.Layout, BBox=frame.as_array())
        figure = Dictionary(Type=Name.StructElem, S=Name.Figure, Alt=description, A=layout, K=Array([len(owners)]))
        figure.Pg, figure.P = page.obj, caption.P
        figure = self._pdf.make_indirect(figure)
        owners.append(figure)
        siblings = list(caption.P.K)
        siblings.insert([each.objgen for each in siblings].index(caption.objgen), figure)
        caption.P.K = Array(siblings)
