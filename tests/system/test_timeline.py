"""A continuous recording in Chromium, from its upload to a corrected timeline."""

import os
from pathlib import Path

from playwright.sync_api import expect

from tests.analysis.track_day import TrackDay, abandoned, run, static
from tests.system.servers import serving, shell
from tests.system.test_browser import drop, follow, press, sign_in

_SET_UP = "from tests import lab; cast = lab.Cast(); cast.test(cast.vehicle(), 'cib')"


def fits(page, name):
    """Wait until the page fits each width. With PICTURES set to a folder, it is also saved there to look at."""
    for width in (390, 800, 1366):
        page.set_viewport_size({"width": width, "height": 800})
        page.wait_for_function("() => document.documentElement.scrollWidth <= innerWidth")
        if folder := os.environ.get("PICTURES"):
            page.wait_for_timeout(1000)
            page.screenshot(path=Path(folder) / f"{name}-{width}.png", full_page=True)


def test_an_engineer_corrects_the_timeline_of_a_continuous_recording(page, tmp_path):
    day = TrackDay(static(), run("cib-stopped-25"), abandoned(), run("cib-stopped-25"), run("cib-slower-25-10"))

    def lose_the_link(times, columns):
        lost = (times > day.starts[3]) & (times < day.starts[3] + 14)
        columns["range"][lost] = columns["range"][lost][0]

    shell(tmp_path / "data", _SET_UP)
    with serving(tmp_path / "data") as server:
        sign_in(page, server, "engineer")
        page.goto(f"{server.url}/tests/1/")
        page.get_by_label("One continuous recording").check()
        drop(page, day.files("static", "cib-stopped-25", "cib-slower-25-10", edit=lose_the_link))
        expect(page.get_by_text("1 approach needs a decision")).to_be_visible()
        fits(page, "scoreboard")
        follow(page, "Timeline of track.csv")
        expect(page.get_by_text("Pass")).to_have_count(2)
        fits(page, "timeline")

        page.get_by_role("row").filter(has_text="Possible approach").get_by_role("link", name="Add as a run").click()
        page.get_by_label("Scenario").select_option(label="Stopped POV")
        page.get_by_label("Reason").fill("The radio link dropped.")
        press(page, "Save")
        expect(page.get_by_role("row").filter(has_text="Run 3")).to_contain_text("Invalid")
        expect(page.get_by_role("row").filter(has_text="Run 4")).to_contain_text("Slower POV")

        page.get_by_role("link", name="Correct run 2").click()
        fits(page, "correct")
        start, end = day.starts[1] - 1, day.starts[1] + 12
        page.evaluate(
            "range => Plotly.relayout(document.querySelector('.plot > div'), {'xaxis.range': range})", [start, end]
        )
        press(page, "Use the times in view")
        page.get_by_label("Reason").fill("A shorter run-up.")
        press(page, "Save")
        second = page.get_by_role("row").filter(has_text="Run 2")
        expect(second).to_contain_text(f"{start:.1f} to {end:.1f}")
        expect(second).to_contain_text("Pass")
