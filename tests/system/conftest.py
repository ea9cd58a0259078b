import pytest
from playwright.sync_api import expect, sync_playwright

from tests.system.servers import chromium

OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


@pytest.fixture
def page():
    """A browser tab. The test fails if it logged an error or asked anything of another host."""
    expect.set_options(timeout=60_000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium(), args=OFFLINE)
        tab, problems = browser.new_page(viewport={"width": 1366, "height": 800}), []
        tab.on("console", lambda message: message.type == "error" and problems.append(f"{tab.url}: {message.text}"))
        tab.on("pageerror", lambda error: problems.append(f"{tab.url}: {error}"))
        tab.on("request", lambda r: r.url.startswith(("http://127.0.0.1:", "blob:", "data:")) or problems.append(r.url))
        yield tab
        browser.close()
    assert problems == []
