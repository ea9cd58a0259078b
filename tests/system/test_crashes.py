"""`headway serve` on SQLite, with its processes killed and its disk filled."""

import os
import signal
import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress

import pytest

from tests.lab import run
from tests.system.clients import Logger
from tests.system.servers import descendants, headway, serving, wait_for


@contextmanager
def lab_at(data):
    logger = Logger(data)
    with serving(data) as server:
        logger.url = server.url
        yield server, logger


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    with lab_at(tmp_path_factory.mktemp("crashes") / "data") as running:
        yield running


def kill(server, words):
    victims = [pid for pid, command in descendants(server.process.pid).items() if words in command]
    assert victims
    for pid in victims:
        with suppress(ProcessLookupError):
            os.kill(pid, signal.SIGKILL)


def test_twenty_clients_at_once_get_no_error(lab):
    _, logger = lab
    for number in range(1, 21):
        run(number, "fcw-stopped")
    with ThreadPoolExecutor(20) as clients:
        assert list(clients.map(logger.upload, ([number] for number in range(1, 21)))) == [202] * 20
    logger.expect_one_result_each()


def test_workers_killed_during_an_analysis_and_a_pdf(lab):
    server, logger = lab
    report = logger.call("POST", "reports/", json={"test": logger.test}).json()["id"]
    logger.call("POST", f"reports/{report}/render/")
    logger.wait_for_job("render_report")
    kill(server, "--queues=reports")
    for first in range(100, 400, 30):  # Until one is caught in the middle of a job.
        assert logger.upload(list(range(first, first + 30))) == 202
        logger.wait_for_job("analyse_run")
        kill(server, "--queues=analysis")
        if logger.rows("jobs/?task=analyse_run&state=running"):
            break
    logger.expect_one_result_each()
    assert {job["task"] for job in logger.rows("jobs/?limit=1000") if job["attempts"] == 2} == {
        "render_report",
        "analyse_run",
    }
    assert logger.call("GET", f"reports/{report}/pdf/").content.startswith(b"%PDF")


def test_the_embedded_broker_is_killed(lab):
    server, logger = lab
    assert logger.upload(list(range(500, 510))) == 202
    kill(server, "valkey-server")
    assert logger.upload([510]) == 202
    logger.expect_one_result_each()
    wait_for(server.is_healthy)


@pytest.fixture
def small_disk(tmp_path):
    (disk := tmp_path / "disk").mkdir()
    if subprocess.run(["mount", "-t", "tmpfs", "-o", "size=64m", "none", disk], capture_output=True).returncode:
        pytest.skip("Filling a disk needs the right to mount a small one.")
    yield disk
    subprocess.run(["umount", "--lazy", disk], check=True)


def test_the_disk_fills_up(small_disk, tmp_path):
    (data := tmp_path / "data").symlink_to(small_disk)
    with lab_at(data) as (_, logger):
        assert logger.upload(list(range(1, 31))) == 202
        logger.wait_for_job("survey_run")
        filler = small_disk / "filler"
        with filler.open("wb", buffering=0) as file, suppress(OSError):
            while True:
                file.write(bytes(4096))
        assert logger.upload([40]) == 503
        wait_for(lambda: "runs.jobs" in data.with_suffix(".log").read_text(), what="a worker meeting the full disk")
        filler.unlink()
        assert logger.upload([41]) == 202
        logger.expect_one_result_each()
        assert "are intact" in headway(data, "check-files")
