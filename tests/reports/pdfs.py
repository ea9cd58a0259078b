import io

import pikepdf
import pypdfium2

from analysis.simulator import usual_drive
from analysis.simulator.whole_test import day_files
from programs import files
from programs.services import save_lab
from reports import services
from runs import jobs
from tests.lab import as_uploads, fresh, picture
from vehicles.models import Excerpt, Photograph
from vehicles.services import add_excerpt, add_photograph


def pages_of(data):
    """Each page's text, by its printed number."""
    with pypdfium2.PdfDocument(data) as pdf:
        return {pdf.get_page_label(n): page.get_textpage().get_text_bounded() for n, page in enumerate(pdf)}


def flat(text):
    return " ".join(text.split())


def unmarked(text):
    return flat(text.replace("DRAFT", ""))


def text_in(report):
    return flat(" ".join(pages_of(files.read(report.pdf_id)).values()))


def rendered(cast, test):
    report = test.reports.first() or services.start_report(cast.engineer, test)
    services.render(cast.engineer, report)
    jobs.drain()
    return fresh(report)


def manual_with_a_hidden_layer():
    """A white page, with a black square in a layer that is switched off and a red one in a layer that is on."""
    pdf, out = pikepdf.new(), io.BytesIO()
    page = pdf.add_blank_page()
    hidden, shown = (pdf.make_indirect(pikepdf.Dictionary(Type=pikepdf.Name.OCG, Name=name)) for name in ("No", "Yes"))
    pdf.Root.OCProperties = pikepdf.Dictionary(OCGs=[hidden, shown], D=pikepdf.Dictionary(OFF=[hidden]))
    page.Resources = pikepdf.Dictionary(Properties=pikepdf.Dictionary(hidden=hidden, shown=shown))
    squares = b"/OC /hidden BDC 0 g 50 400 500 300 re f EMC /OC /shown BDC 1 0 0 rg 50 50 500 300 re f EMC"
    page.Contents = pdf.make_stream(b"/P <</MCID 0>> BDC " + squares + b" EMC")
    pdf.save(out)
    return out.getvalue()


def full_report(cast, procedure):
    """Approved, with a recorded run, a photograph, a logo and a page of the manual."""
    vehicle = cast.vehicle(width_m=1.8) if procedure == "paeb" else cast.vehicle()
    test = cast.test(vehicle, procedure)
    scenario = next(each for each in test.rules.scenarios.values() if each.rule)
    cast.drop(test, day_files([usual_drive(scenario.id)]))
    logo, photograph, manual = as_uploads(
        {"a.jpg": picture(), "b.jpg": picture(), "c.pdf": manual_with_a_hidden_layer()}
    )
    save_lab(cast.admin, fresh(cast.lab), logo)
    add_photograph(cast.engineer, Photograph(vehicle=vehicle, caption="Front of the vehicle"), photograph)
    add_excerpt(cast.engineer, Excerpt(vehicle=vehicle, caption="Manual", description="A red square."), manual)
    return cast.approved(fresh(test))
