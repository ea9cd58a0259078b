"""A draft reuses the parts that did not change, and must be no different for it."""

import io

import pikepdf
import pypdfium2
import pytest
from django.core.cache import caches

from programs import files
from programs.errors import Refused
from reports import services
from reports.models import Passage
from reports.pdf.document import Stamp, render_pdf
from reports.pdf.renderer import PdfRenderer
from reports.snapshot import Snapshot
from tests.lab import as_uploads, day, fresh, run
from tests.reports.pdfs import manual_with_a_hidden_layer, pages_of, rendered
from vehicles.models import Excerpt
from vehicles.services import add_excerpt

pytestmark = pytest.mark.own_parts


@pytest.fixture
def laid_out(monkeypatch):
    """The HTML of each part as it is laid out."""
    seen, lay_out = [], PdfRenderer.lay_out
    monkeypatch.setattr(PdfRenderer, "lay_out", lambda self, html: seen.append(html) or lay_out(self, html))
    caches["report_parts"].clear()
    return seen


def again(report, final=False):
    return render_pdf(Snapshot.stored(report.snapshot_id), Stamp(report.snapshot_id, {}, final), lambda share: None)


def pictures_of(data):
    with pypdfium2.PdfDocument(data) as pdf:
        return [page.render(scale=0.5).to_pil().tobytes() for page in pdf]


@pytest.mark.slow
def test_a_text_edit_lays_out_only_the_front_matter_and_the_page_with_the_hash(cast, cib, laid_out):
    cast.drop(cib, day(run(1, "cib-stopped-25"), *(run(number, "static") for number in range(2, 12))))
    report = rendered(cast, cib)
    laid_out.clear()
    report.authors = "A. Nother"
    services.save_text(cast.engineer, report)
    report = rendered(cast, cib)
    assert len(laid_out) == 2 and "Record of the Analysis" in laid_out[0] and "A. Nother" in laid_out[1]

    pdf = files.read(report.pdf_id)
    pages = pages_of(pdf)
    assert "A. Nother" in pages["iii"] and report.snapshot_id in pages["E-1"]
    assert "run-011.csv" in pages["E-2"] and "E-2" in pages["E-2"] and "run-001.csv" not in pages["E-1"]
    with pikepdf.open(io.BytesIO(pdf)) as opened:
        places = pikepdf.NameTree(opened.Root.Names.Dests)
        leads_to = {str(link.Dest): pikepdf.Page(places[str(link.Dest)][0]).label for link in opened.pages[3].Annots}
        assert (leads_to["plots"], leads_to["record"]) == ("D-1", "E-1")
        fonts = {font.objgen: str(font.BaseFont) for page in opened.pages for _, font in page.Resources.Font.items()}
        assert len(set(fonts.values())) == len(fonts)
        with opened.open_outline() as outline:
            (sheets,) = (each for each in outline.root if each.title == "II. Data Sheets")
            assert [each.title[:12] for each in sheets.children] == [f"Data Sheet {number}" for number in range(1, 5)]

    again(report, final=True)
    laid_out.clear()
    again(report, final=True)
    assert len(laid_out) > 10


@pytest.mark.slow
def test_after_new_data_and_longer_text_a_draft_looks_as_one_made_from_nothing(cast, cib, laid_out):
    def add_manual(data):
        excerpt = Excerpt(vehicle=cib.vehicle, caption="Manual", description="A page.")
        return add_excerpt(cast.engineer, excerpt, *as_uploads({"manual.pdf": data}))

    blank, other = pikepdf.new(), io.BytesIO()
    blank.add_blank_page()
    blank.save(other)
    first_manual = add_manual(other.getvalue())
    cast.drop(cib, day(run(1, "cib-stopped-25")))
    before = files.read(rendered(cast, cib).pdf_id)

    # The manual's appendix keeps its HTML, and only its drawing changes.
    first_manual.delete()
    add_manual(manual_with_a_hidden_layer())
    cast.drop(cib, day(run(1, "cib-stopped-25", seed=7)), on_clash="replace")
    longer = Passage(program=cast.program, procedure="cib", section="introduction", added="More words. " * 400)
    services.save_passage(cast.manager, longer)
    report = rendered(cast, cib)
    reused = files.read(report.pdf_id)
    caches["report_parts"].clear()
    assert pictures_of(reused) == pictures_of(again(report)) and len(pages_of(reused)) > len(pages_of(before))


def test_a_part_that_lacks_a_letter_is_refused_every_time(cast, cib):
    cib.vehicle.color = "\U0010fffd"
    cib.vehicle.save()
    report = rendered(cast, fresh(cib))
    with pytest.raises(Refused, match="No installed font"):
        again(report)
    assert report.pdf_id is None
