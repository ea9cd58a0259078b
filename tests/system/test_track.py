"""In the car, on a phone, and then at a desk with the run's video."""

import subprocess
from types import SimpleNamespace

import pytest
from playwright.sync_api import expect

from tests.lab import DAY, day, run
from tests.system.clients import Logger
from tests.system.servers import serving, wait_for
from tests.system.test_browser import follow, press, sign_in

PHONE = {"width": 390, "height": 760}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    data = tmp_path_factory.mktemp("track") / "data"
    logger = Logger(data)
    with serving(data) as server:
        logger.url = server.url

        def send(files):
            fields = {"test": logger.test, "date": DAY}
            assert logger.call("POST", "uploads/", data=fields, files=[("files", pair) for pair in files.items()]).ok

        yield SimpleNamespace(server=server, test_url=f"{server.url}/tests/{logger.test}/", send=send)


def test_a_phone_shows_the_verdict_the_next_run_and_what_failed_without_scrolling(page, site):
    page.set_viewport_size(PHONE)
    sign_in(page, site.server, "engineer")
    page.goto(site.test_url)
    follow(page, "Track view")
    press(page, "Drive Stopped POV")
    expect(page.locator("#driving")).to_contain_text("Stopped POV")
    site.send(day(run(1, "fcw-stopped", "sv_speed"), sheet=False))
    expect(page.locator("#last")).to_contain_text("Invalid")
    expect(page.locator("#next")).to_contain_text("7 valid runs")
    for part in ("#last", "#next"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)

    follow(page, "Run 1")
    expect(page.locator(".excerpt .nsewdrag")).to_be_in_viewport(ratio=1)
    assert page.locator(".plot .nsewdrag").first.bounding_box()["width"] > 280
    for tab in (page.url, *(site.test_url + each for each in ("", "track/", "alert/", "details/", "uploads/"))):
        page.goto(tab)
        assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"], tab


def test_a_video_plays_and_seeks_with_the_plot(page, site, tmp_path):
    # Larger than one answer of the server, and with its index at the end, as cameras write it.
    make = "ffmpeg -v error -f lavfi -i testsrc=d=20:s=320x180,noise=alls=30:allf=t -preset ultrafast -b:v 3M"
    subprocess.run([*make.split(), "-pix_fmt", "yuv420p", film := tmp_path / "dash.mp4"], check=True)
    assert film.stat().st_size > 5e6
    site.send(day(run(2, "fcw-stopped")))
    sign_in(page, site.server, "engineer")
    page.goto(site.test_url)
    page.get_by_role("link", name="Run 2: pass").click()
    follow(page, "Add a video")
    page.get_by_label("Video").set_input_files(film)
    press(page, "Upload")

    video, panel = page.locator("video"), page.locator(".plot .nsewdrag").first

    def cursor_time():
        start, end = page.evaluate("document.querySelector('.plot > div').layout.xaxis.range")
        box = panel.bounding_box()
        return start + (page.locator(".cursor").bounding_box()["x"] + 1 - box["x"]) / box["width"] * (end - start)

    def video_time():
        return video.evaluate(
            """async (video) => {
              while (video.seeking || video.readyState < 2) await new Promise(requestAnimationFrame);
              return video.currentTime;
            }"""
        )

    started = video_time()
    video.evaluate(
        """async (video) => {
          const until = video.currentTime + 1;
          await video.play();
          while (video.currentTime < until) await new Promise(requestAnimationFrame);
          video.pause();
          await new Promise(requestAnimationFrame);
        }"""
    )
    assert video_time() >= started + 1 and cursor_time() == pytest.approx(video_time(), abs=0.05)

    video.evaluate("(video) => (video.currentTime = 15)")
    assert video_time() == 15
    press(page, "This frame is the alert")
    alert = float(page.locator("[data-instant]").get_attribute("data-instant"))
    assert cursor_time() == pytest.approx(alert, abs=0.02)
    with page.expect_navigation():
        press(page, "Save offset")
    page.reload()
    expect(page.get_by_label("Video offset")).to_have_value(f"{alert - 15:.3f}")

    for size in (page.viewport_size, PHONE):
        page.set_viewport_size(size)
        wait_for(
            lambda size=size: size is not PHONE or 280 < panel.bounding_box()["width"] < 390, 10, "the narrow plot"
        )
        before = video_time()
        panel.evaluate("(panel) => panel.scrollIntoView({block: 'center'})")
        box = panel.bounding_box()
        x = round(box["x"] + box["width"] * (0.3 if size is PHONE else 0.6))
        page.mouse.click(x, box["y"] + 50)
        assert video_time() != before and page.locator(".cursor").bounding_box()["x"] + 1 == pytest.approx(x, abs=1.5)
        assert cursor_time() == pytest.approx(video_time() + alert - 15, abs=0.03)
    assert "ERROR" not in site.server.log.read_text()
