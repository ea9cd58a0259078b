import pypdfium2

from programs import files
from reports import services
from runs import jobs
from tests.lab import fresh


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
