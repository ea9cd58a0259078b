"""The report is tagged for screen readers. tests/system has veraPDF check the whole standard."""

import io

import numpy as np
import pikepdf
import pypdfium2
import pytest

from programs import files
from tests.reports.pdfs import full_report


def elements(parent):
    for child in parent.get("/K", ()):
        if isinstance(child, pikepdf.Dictionary) and "/S" in child:
            yield child
            yield from elements(child)


@pytest.mark.slow
def test_figures_are_described_headers_have_a_scope_and_a_manual_looks_as_it_did(cast):
    data = files.read(full_report(cast, "cib").final_pdf_id)
    with pikepdf.open(io.BytesIO(data)) as pdf:
        tagged = list(elements(pdf.Root.StructTreeRoot))
        descriptions = [str(each.get("/Alt", "")) for each in tagged if each.S == "/Figure"]
        assert all(descriptions) and {"Front of the vehicle", "Manual. A red square."} < set(descriptions)
        assert "run 1" in descriptions[-1].lower()
        assert {str(each.A.Scope) for each in tagged if each.S == "/TH"} == {"/Row", "/Column"}
        assert b"/Artifact <</Type /Pagination>>" in pdf.pages[1].Contents.read_bytes()

    with pypdfium2.PdfDocument(data) as pdf:
        page = next(page for n, page in enumerate(pdf) if pdf.get_page_label(n) == "B-1")
        pixels = np.asarray(page.render(scale=0.3).to_pil().convert("RGB"))
    red, black = ((pixels == color).all(axis=2).mean() for color in ((255, 0, 0), (0, 0, 0)))
    assert red > 0.1 > 10 * black
