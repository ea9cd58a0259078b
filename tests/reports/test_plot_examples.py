import re

import pypdfium2
import pytest
from django.template.loader import render_to_string

from programs import files
from reports import services
from reports.gathering import gather
from reports.pdf.content import content
from reports.pdf.plots import render_plots
from tests.api.calls import Api
from tests.forms import fill
from tests.lab import day, fresh, run
from tests.reports.pdfs import flat, pages_of, rendered


def appendix(report):
    """Its HTML, its frames' alt texts and its plots' text."""
    snapshot, _ = gather(fresh(report))
    html = render_to_string("report/plots.html", content(snapshot) | {"letter": "D", "first": 1})
    with pypdfium2.PdfDocument(render_plots(snapshot, lambda share: None)) as pdf:
        plots = [page.get_textpage().get_text_bounded() for page in pdf]
    return html, re.findall(r'class="frame" id="frame-plot-\d+" data-alt="([^"]+)"', html), plots


@pytest.mark.slow
def test_the_examples_are_simulated_left_out_or_runs_of_the_test(cast, cib):
    cast.drop(cib, day(run(1, "static"), run(2, "cib-stopped-25"), run(3, "cib-stopped-25", "sv_yaw")))
    report = services.start_report(cast.engineer, cib)
    html, alts, plots = appendix(report)
    assert len(alts) == len(plots) == 4 and "simulated examples" in html and "The yaw rate of the SV" in html
    assert ["simulated example" in alt for alt in alts] == [True, True, True, False]
    # So it is also what a snapshot from before the choice prints.
    assert "plot_examples" not in gather(report)[0].text

    fill(cast.client(), f"/reports/{report.pk}/edit/", plot_examples="none")
    html, (alt,), (plot,) = appendix(report)
    assert "run 2 (Stopped POV). The run passes." in alt and "run 2: pass" in plot and "example" not in html

    fill(cast.client(), f"/reports/{report.pk}/edit/", plot_examples="own")
    html, alts, plots = appendix(report)
    assert [re.search(r"run \d: \w+", plot)[0] for plot in plots] == ["run 2: pass", "run 3: invalid", "run 2: pass"]
    assert "The run is invalid. SV yaw rate was" in alts[1] and "The first two figures are examples" in html
    pages = pages_of(files.read(rendered(cast, cib).pdf_id))
    (invalid,) = (flat(text) for text in pages.values() if "run 3: invalid" in text)
    assert "Figure D2. Example of an invalid run: Run 3, Stopped POV" in invalid


def test_the_choice_is_in_the_api_and_in_the_snapshot(cast, cib):
    report, api = services.start_report(cast.engineer, cib), Api(cast.engineer)
    path = f"reports/{report.pk}/"
    assert api.get(path)["plot_examples"] == "simulated"
    version = api.get(path)["version"]
    refused = api.send("PATCH", path, 400, plot_examples="some", version=version)
    assert list(refused["error"]["fields"]) == ["plot_examples"]
    api.send("PATCH", path, 200, plot_examples="own", version=version)
    assert gather(fresh(report))[0].text["plot_examples"] == "own"
