"""WeasyPrint, set up so that it cannot reach the network or the disk, or omit content without an error."""

import logging
import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import Any

from django.template.loader import render_to_string

from analysis.figures.typefaces import FACES, font_file
from programs import files
from programs.errors import Refused

SCHEME = "stored:"
_FACES_BY_URL = {f"typeface:{face}": face for face in FACES}
_CONTROLS = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]")


class PdfRenderer:
    """Lays out documents that share their fonts, so that their pages can be joined.

    It serves only `pictures` and the typefaces.
    """

    def __init__(self, stylesheet: str, pictures: Collection[str] = ()) -> None:
        # Not at the top: the analysis and the pages work without Pango.
        from weasyprint import CSS
        from weasyprint.text.fonts import FontConfiguration
        from weasyprint.urls import URLFetcher, URLFetcherResponse

        class Fetcher(URLFetcher):  # type: ignore[misc]
            def fetch(self, url: str, headers: object = None) -> Any:
                if url in _FACES_BY_URL:
                    return URLFetcherResponse(url, font_file(_FACES_BY_URL[url]), {"Content-Type": "font/ttf"})
                if not url.startswith(SCHEME) or url.removeprefix(SCHEME) not in pictures:
                    raise ValueError("it is not one of this report's pictures")
                return URLFetcherResponse(url, files.read(url.removeprefix(SCHEME)), {"Content-Type": "image/jpeg"})

        # The alternative text of each empty frame, by its id.
        self.descriptions: dict[str, str] = {}
        self._fetcher, self._fonts = Fetcher(), FontConfiguration()
        self._style = CSS(string=stylesheet, font_config=self._fonts, url_fetcher=self._fetcher)

    def lay_out(self, html: str) -> Any:
        from weasyprint import HTML

        page = HTML(string=_CONTROLS.sub(" ", html), url_fetcher=self._fetcher)
        for element in page.etree_element.iter():
            if description := element.get("data-alt"):
                self.descriptions[element.get("id")] = description
        return page.render(font_config=self._fonts, stylesheets=[self._style])

    def lay_out_template(self, name: str, context: dict[str, Any]) -> Any:
        return self.lay_out(html_of(name, context))


def html_of(name: str, context: dict[str, Any]) -> str:
    return render_to_string(f"report/{name}.html", context)


def joined(documents: list[Any], compressed: bool = True) -> bytes:
    """One tagged PDF of all their pages. One that is to be edited and saved again need not be `compressed`."""
    whole = documents[0].copy([page for document in documents for page in document.pages])
    pdf: bytes = whole.write_pdf(pdf_variant="pdf/ua-1", uncompressed_pdf=not compressed)
    return pdf


class _RenderErrors(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        message = record.getMessage()
        if message.startswith(".notdef"):
            letter = message.partition(": ")[2]
            self.messages.append(f"No installed font has the character {letter}; install one, such as fonts-noto-cjk.")
        # Its other warnings are about itself, such as a missing optional library.
        elif record.levelno >= logging.ERROR:
            self.messages.append(message)


@contextmanager
def failing_on_render_errors() -> Iterator[None]:
    """Raise Refused if WeasyPrint could not draw something. By itself, it only logs the problem and continues."""
    logger, errors = logging.getLogger("weasyprint"), _RenderErrors()
    logger.addHandler(errors)
    try:
        yield
    finally:
        logger.removeHandler(errors)
    if errors.messages:
        raise Refused(f"Part of the report could not be rendered. {errors.messages[0]}")
