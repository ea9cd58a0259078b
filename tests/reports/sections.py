"""The parts of a report as HTML, which is much quicker than laying them out."""

import re
from html import unescape

from django.template.loader import render_to_string
from django.utils.html import strip_tags

from reports.pdf.content import content
from reports.pdf.document import Stamp
from tests.reports.pdfs import flat


def html_of(snapshot, part):
    page = {"stamp": Stamp("", {}, False), "date": "2026-04-08", "first": 1, "letter": "C"}
    sheet = {"sheet": int(part[-1])} if part.startswith("sheet") else {}
    return render_to_string(f"report/{part}.html", content(snapshot) | page | sheet)


def said(snapshot, part):
    return flat(unescape(strip_tags(re.sub(r"</(t[dh]|b)>", " ", html_of(snapshot, part)))))
