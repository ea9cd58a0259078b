"""From a logger to a verdict, while the server and the watcher are killed and started again."""

import signal
import socket
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import requests
from playwright.sync_api import expect

from tests.lab import DAY, day, run
from tests.system.clients import Logger
from tests.system.servers import HEADWAY, environment, serving, wait_for
from tests.system.test_browser import drop, sign_in

# The first try is cut off at once. The second is stored, but its answer is lost.
_UNRELIABLE = """() => {
  window.tries = 0;
  const send = XMLHttpRequest.prototype.send;
  XMLHttpRequest.prototype.send = function (body) {
    const attempt = body instanceof FormData ? ++tries : 0;
    if (attempt === 2) Object.defineProperty(this, "status", { value: 0 });
    send.call(this, body);
    if (attempt === 1) setTimeout(() => this.abort());
  };
}"""


def write_slowly(folder, files, start=0.0, end=1.0):
    """That share of each file, side by side, as a logger does."""
    for step in range(10):
        shares = [start + (end - start) * each / 10 for each in (step, step + 1)]
        for name, data in files.items():
            with (folder / name).open("ab") as file:
                file.write(data[slice(*(round(len(data) * share) for share in shares))])
        time.sleep(0.1)


@contextmanager
def watching(folder, logger):
    log = folder.with_suffix(".log")
    options = ["--url", logger.url, "--test", logger.test, "--settle", "0.7"]
    # Tests that run as a background job ignore Ctrl-C, and the watcher would inherit that.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    with log.open("a") as out:
        process = subprocess.Popen(
            [*HEADWAY, "watch", folder, *options],
            env=environment(folder.with_name("unused"), HEADWAY_TOKEN=logger.token),
            stdout=out,
            stderr=subprocess.STDOUT,
        )
    try:
        yield process, lambda text: wait_for(lambda: text in log.read_text(), 120, f"the message {text!r}")
    finally:
        process.kill()
        process.wait()
        print(log.read_text())


def test_runs_are_written_slowly_while_the_server_and_the_watcher_are_killed(tmp_path):
    (folder := tmp_path / "logger").mkdir()
    runs = [run(number, "fcw-stopped") for number in range(1, 8)]
    files = {number: own for number, _, own in runs}
    (folder / "runs.csv").write_bytes(day(*runs)["runs.csv"])
    logger = Logger(tmp_path / "data")

    with serving(tmp_path / "data") as first, ThreadPoolExecutor(1) as driver:
        logger.url = first.url
        with watching(folder, logger) as (watcher, hear):
            write_slowly(folder, files[1])
            hear("Run 1 (Stopped POV): PASS")
            hear("Next: Stopped POV. The series needs 6 more valid runs.")

            write_slowly(folder, files[2], end=0.5)  # The logger stalls.
            hear("Run 2 (Stopped POV): ")
            assert logger.rows("runs/?number=2")[0]["verdict"] is None

            driving = driver.submit(lambda: [write_slowly(folder, files[number]) for number in (3, 4, 5)])
            wait_for((folder / "run-004.csv").exists)
            hear("Sent run-003")
            first.kill()
            hear(f"Waiting for {first.url}")
            driving.result()
            write_slowly(folder, files[2], start=0.5)
            assert watcher.poll() is None

            with serving(tmp_path / "data", port=first.port):
                hear("Sent run-004")
                watcher.kill()
                write_slowly(folder, {"run-006.csv": files[6]["run-006.csv"]})
                with watching(folder, logger) as (watcher, hear):
                    hear("Sent run-006.csv, runs.csv")
                    write_slowly(folder, {"run-006.wav": files[6]["run-006.wav"]} | files[7])
                    hear("Run 6 (Stopped POV): PASS")
                    hear("Run 7 (Stopped POV): PASS")
                    hear("Next: Decelerating POV")
                    watcher.send_signal(signal.SIGINT)
                    assert watcher.wait(30) == 0

                found = logger.rows("runs/?ordering=number")
                assert [(each["number"], each["verdict"]) for each in found] == [(n, "pass") for n in files]
                current = [
                    (each["name"], each["size"]) for each in logger.rows("recordings/") if not each["replaced_at"]
                ]
                assert sorted(current) == sorted(
                    (name, len(data)) for own in files.values() for name, data in own.items()
                )
                # One for each run, one when run 2 had grown, and one for run 6's late audio.
                assert [each["state"] for each in logger.rows("uploads/")] == ["done"] * 9
    assert not (tmp_path / "unused").exists()


def send_part_of_an_upload(server, logger):
    fields = {"test": logger.test, "date": DAY.isoformat(), "key": "cut off"}
    files = [("files", pair) for pair in day(run(9, "fcw-stopped"), sheet=False).items()]
    request = requests.Request("POST", server.url, data=fields, files=files).prepare()
    headers = dict(request.headers) | {"Host": "127.0.0.1", "Authorization": f"Bearer {logger.token}"}
    head = "".join(f"{name}: {value}\r\n" for name, value in headers.items())
    with socket.create_connection(("127.0.0.1", server.port), timeout=30) as connection:
        connection.sendall(f"POST /api/v1/uploads/ HTTP/1.1\r\n{head}\r\n".encode() + request.body[:-5000])
        connection.shutdown(socket.SHUT_WR)
        return connection.recv(4096)


def test_the_browser_retries_and_an_upload_that_was_cut_off_stores_nothing(tmp_path, page):
    logger = Logger(tmp_path / "data")
    with serving(tmp_path / "data") as server:
        logger.url = server.url
        assert send_part_of_an_upload(server, logger).startswith(b"HTTP/1.1 400")
        assert logger.rows("uploads/") == []

        sign_in(page, server, "engineer")
        page.goto(f"{server.url}/tests/{logger.test}/")
        page.evaluate(_UNRELIABLE)
        drop(page, day(run(1, "fcw-stopped")))
        expect(page.locator("#upload [role=alert]")).to_contain_text("Headway will keep trying")
        expect(page.locator(".transfers")).to_contain_text("✓ stored")
        expect(page.locator("#upload [role=alert]")).to_be_hidden()
        assert page.evaluate("tries") == 3 and len(logger.rows("uploads/")) == 1
        logger.acknowledged = [1]
        logger.expect_one_result_each()
        page.close()  # Or it would go on asking a server that has stopped.
