import csv
import io
import re

import pikepdf
import pytest
from django.core.cache import caches

from programs import files
from programs.errors import Refused
from programs.facts import names_in
from programs.models import Instrument, Lab, Program, Target, User
from reports.models import Report
from reports.pdf.renderer import PdfRenderer, failing_on_render_errors
from runs.models import Run, Test
from tests.forms import fill
from tests.lab import LOGS, MARKUP, PUBLISHED, as_uploads, day, fresh, picture, run
from tests.reports.pdfs import flat, pages_of, rendered, text_in, unmarked
from vehicles.models import Photograph, System, Vehicle
from vehicles.services import add_photograph


@pytest.mark.slow
def test_the_parts_are_in_order_and_the_contents_and_page_count_are_true(cast):
    test = cast.ready_test("dbs")
    pdf = files.read(cast.approved(test).final_pdf_id)
    pages = pages_of(pdf)
    contents = re.findall(r"^(.+?)(?: *\.){4,} *((?:[A-F]-)?\d+)", pages["iv"], re.MULTILINE)
    assert [title.split(".")[0] for title, _ in contents if re.match(r"I+\. [IDT]|App", title)] == [
        *("I", "II", "III", *(f"Appendix {letter}" for letter in "ABCDF"))
    ]
    assert len(contents) == 23 and all(title in flat(pages[number]) for title, number in contents)
    assert all(number in text.split() for number, text in list(pages.items())[1:])
    assert f"21. No. of Pages {len(pages)} " in flat(pages["iii"])
    assert all(f"{box}. " in pages["iii"] for box in range(1, 23))
    assert "Data Sheet 2: Vehicle Data (page 1 of 1)" in flat(pages["3"]) and "250 kPa (36 psi)" in pages["3"]
    summary = "in every scenario except the decelerating POV at 35 mph, and therefore failed the test."
    assert summary in flat(pages["iii"])
    assert "imported from a run log and has no recordings" in flat(pages["2"])
    assert "Appendix E. Time Histories (none in this report)" in flat(pages["iv"])
    assert "Figure A1" in pages["A-1"] and "Figure A2. Visual alert" in pages["A-2"]
    with pikepdf.open(io.BytesIO(pdf)) as opened, opened.open_outline() as outline:
        assert "Appendix C. Run Log" in [item.title for item in outline.root]


@pytest.mark.parametrize("procedure", LOGS)
@pytest.mark.slow
def test_the_printed_run_log_is_the_published_one_figure_for_figure(cast, vehicle, procedure):
    test = cast.test(vehicle, procedure)
    cast.import_log(test)
    pages = pages_of(files.read(rendered(cast, test).pdf_id))
    printed = unmarked(" ".join(text for number, text in pages.items() if number.startswith("C-")))
    for number, title, valid, *figures, notes in list(csv.reader((PUBLISHED / LOGS[procedure]).open()))[1:]:
        title = re.sub(r"(?<=\d)$", " mph", title)  # The published logs leave out the unit.
        row = [number, "Static Run", "Y"] if "Static" in title else [number, title, valid, *figures]
        assert f" {flat(' '.join(row))} " in f"{printed} " and flat(notes) in printed
    assert "Valid Run?" in flat(pages["C-2"]) if "C-2" in pages else procedure == "fcw"


@pytest.mark.slow
def test_each_valid_run_has_a_vector_page_with_searchable_text(cast, cib):
    cast.drop(
        cib, day(run(1, "static"), run(2, "cib-stopped-25", noise=0, wander=0), run(3, "cib-stopped-25", "sv_yaw"))
    )
    first = rendered(cast, cib)
    pages = pages_of(files.read(first.pdf_id))
    plots = [flat(text) for number, text in pages.items() if number.startswith("D-") and "Time (s)" in text]
    assert [re.search(r"Stopped POV(, run \d)?: (\w+)", text).groups() for text in plots] == [
        *((None, "pass"), (None, "fail"), (None, "invalid"), (", run 2", "pass"))
    ]
    assert "25.0 mph" in plots[-1] and "GPS fix: RTK fixed" in plots[-1]
    assert [text.count(str(cib.vehicle)) for text in plots] == [1, 1, 1, 2]
    assert all("SIMULATED" in text for text in pages.values())
    assert cib.runs.get(number=2).recordings.first().file_id in text_in(first)

    fill(cast.client(), f"/reports/{first.pk}/edit/", authors="Someone new")
    assert "Someone new" in text_in(rendered(cast, cib))


def test_the_vin_is_masked_unless_the_report_says_otherwise(cast, fcw):
    report = rendered(cast, fcw)
    assert "1M8GDM9AXKP04xxxx" in text_in(report) and "042788" not in text_in(report)
    fill(cast.client(), f"/reports/{report.pk}/edit/", mask_vin=[])
    assert "1M8GDM9AXKP042788" in text_in(rendered(cast, fcw))


@pytest.mark.slow
def test_markup_and_other_alphabets_print_as_text(cast):
    test = cast.ready_test()
    rendered(cast, test)
    typed = '<img src="file:///x"> Ωμέγα Жук'
    fields = {
        Vehicle: ["make", "color"],
        System: ["name", "sensors", "notes"],
        Test: ["notes", "report_number", "system_setting", "credit"],
        Run: ["notes"],
        Report: [name for name in names_in(Report.TEXT) if name not in ("mask_vin", "price", "plot_examples")],
        Program: ["name", "sponsor", "sponsor_address", "disclaimer"],
        Lab: ["name", "address"],
        Target: ["name", "description"],
        Instrument: ["model"],
        Photograph: ["caption"],
    }
    for model, names in fields.items():
        model.objects.update(**dict.fromkeys(names, typed))
    User.objects.update(first_name=MARKUP)
    cast.engineer.refresh_from_db()
    report = cast.submitted(fresh(test))
    assert report.job.state == "done"
    assert text_in(report).count(typed) > 60 and MARKUP in text_in(report)


@pytest.mark.parametrize("url", ["file://{}", "{}", "stored:" + "0" * 64])
def test_rendering_reads_no_file_but_its_own_pictures(tmp_path, url):
    (local := tmp_path / "local.jpg").write_bytes(picture())
    with pytest.raises(Refused, match="Part of the report could not be rendered"), failing_on_render_errors():
        PdfRenderer("").lay_out(f'<img src="{url.format(local)}">')


@pytest.mark.slow
def test_a_photograph_that_cannot_be_rendered_fails_the_job(cast, settings):
    caches["report_parts"].clear()  # Other tests have printed the same photographs.
    test = cast.ready_test()
    (settings.MEDIA_ROOT / test.vehicle.photographs.first().printable.path).write_bytes(b"rot")
    report = rendered(cast, test)
    assert (
        report.pdf_id is None
        and "The PDF could not be rendered. Part of the report could not be rendered" in cast.page(report)
    )


def test_a_character_that_no_font_has_fails_the_job(cast, fcw):
    Test.objects.update(notes="\U000f0123")
    report = rendered(cast, fresh(fcw))
    assert report.pdf_id is None and "U+F0123" in report.job.error


@pytest.mark.slow
def test_an_altered_pdf_is_not_handed_out(cast, fcw, settings):
    report = rendered(cast, fcw)
    (settings.MEDIA_ROOT / report.draft_pdf.path).write_bytes(b"%PDF cut short")
    for url in (f"/reports/{report.pk}/report.pdf", f"/api/v1/reports/{report.pk}/pdf/"):
        response = cast.client().get(url)
        assert response.status_code == 500 and b"has been altered" in response.content


def test_an_appendix_without_figures_has_no_page_and_one_with_many_lists_them(cast, fcw):
    for number, file in enumerate(as_uploads({f"{number}.jpg": picture() for number in range(6)}), 1):
        add_photograph(cast.engineer, Photograph(vehicle=fcw.vehicle, caption=f"View {number}"), file)
    pages = pages_of(files.read(rendered(cast, fcw).pdf_id))
    assert re.search(r"Figure A2\. View 2[ .]+A-3", pages["A-1"]) and "Figure A2" in pages["A-3"]
    assert "Owner's Manual (none in this report)" in flat(pages["iv"]) and "B-1" not in pages and "C-1" in pages
