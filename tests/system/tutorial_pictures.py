"""Follows docs/tutorial.md in Chromium and takes its pictures: python -m tests.system.tutorial_pictures"""

import os
import re
import tempfile
from pathlib import Path

import django
from playwright.sync_api import expect, sync_playwright

import headway
from tests.system.conftest import OFFLINE
from tests.system.servers import ROOT, chromium, serving


def follow_the_tutorial(page, server, day):
    from tests.system import test_browser as steps  # Its helpers need Django to be set up.

    def picture(name):
        page.wait_for_load_state("networkidle")
        page.screenshot(path=ROOT / f"docs/images/tutorial-{name}.png")

    steps.set_up_the_lab(page, server)
    picture("program")
    steps.start_a_test(page, server)
    test_url = page.url
    page.locator("#folder").set_input_files(day)
    expect(page.locator("#verdict")).to_contain_text("Pass")
    page.goto(test_url)
    picture("scoreboard")
    page.locator("#log tbody tr", has_text=re.compile(r"!\s+Invalid")).first.get_by_role("link").first.click()
    expect(page.locator(".plot .scatterlayer .js-line").first).to_be_attached()
    picture("run")

    page.goto(test_url)
    steps.follow(page, "Report")
    steps.press(page, "Start the report")
    expect(page.get_by_role("link", name="Open the draft PDF")).to_be_visible()
    picture("report")
    steps.waive_submit_and_approve(page, server)
    picture("approved")


if __name__ == "__main__":
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "tests.settings")
    django.setup()
    expect.set_options(timeout=180_000)
    with tempfile.TemporaryDirectory() as folder, serving(Path(folder) / "data", quiet=True) as server:
        day = headway.simulate(Path(folder) / "day", "fcw")
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=chromium(), args=OFFLINE)
            follow_the_tutorial(browser.new_page(viewport={"width": 1280, "height": 760}), server, day)
