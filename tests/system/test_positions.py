"""Two NCOM files and a WAV, from the drop to the verdict, in Chromium."""

from playwright.sync_api import expect

from tests.analysis.positions import ncom_run
from tests.system.servers import serving
from tests.system.test_browser import drop, follow, press, set_up_the_lab, start_a_test


def test_a_run_from_positions_leads_the_engineer_to_what_is_missing(page, tmp_path):
    with serving(tmp_path / "data") as server:
        set_up_the_lab(page, server)
        start_a_test(page, server)
        drop(page, ncom_run("fcw-stopped") | {"runs.csv": b"run,scenario\n1,fcw-stopped\n"})
        expect(page.locator("#run-row-1")).to_contain_text("antenna")
        page.locator("#run-row-1").get_by_role("link").first.click()
        expect(page.locator("#sentence")).to_contain_text("from the SV's antenna forward to its front")
        run = page.url

        follow(page, "SV antenna")
        page.get_by_label("Antenna to front").fill("92.5")
        press(page, "Save")
        page.goto(run)
        follow(page, "Lane and surveyed points")
        page.get_by_label("Lane heading").fill("37")
        page.get_by_label("POV antenna to rear").fill("63")
        press(page, "Save")
        page.goto(run)
        expect(page.locator("#sentence")).to_contain_text("Pass")
        expect(page.locator("#range")).to_contain_text("at a heading of 37.00° from true north, less 92.5 in")
