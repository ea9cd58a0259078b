"""A day from files to PDF, the PDF again, and one run's verdict while a PDF is rendered."""

import os
import statistics
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from analysis.simulator import simulate, usual_drive
from analysis.simulator.files import run_files
from analysis.simulator.whole_test import write_day, zipped
from benchmarks.figures import Figure
from benchmarks.lab import Engineer, day, running, timed, until

# As the test page polls.
_POLL_S = 0.25
_UPLOADS = 5


def measure(folder: Path) -> Iterator[Figure]:
    write_day(day(), folder / "day")
    command = [sys.executable, "-m", "benchmarks.plain_script", str(folder / "day")]
    script = timed(
        lambda: subprocess.run(command, check=True, env=os.environ | {"MPLBACKEND": "svg"}, capture_output=True)
    )

    with running(folder / "data") as engineer:
        test, archive = engineer.new_test(), zipped(day())
        report = engineer.api("reports/", "POST", json={"test": test})["id"]
        whole = timed(lambda: engineer.analyze(test, archive)) + timed(lambda: engineer.render(report))
        yield Figure.faster("a 60-run day, from files to the full PDF", whole, script, times=3)
        engineer.api(f"reports/{report}/", "PATCH", json={"version": 1, "authors": "Someone else"})
        yield Figure.faster("the PDF again after a text edit", timed(lambda: engineer.render(report)), script, times=8)

        idle = statistics.median(_verdict_s(engineer, test, number) for number in range(101, 101 + _UPLOADS))
        engineer.api(f"reports/{report}/render/", "POST")
        until(lambda: engineer.api(f"jobs/?task=render_report&subject={report}&state=running")["results"], 0.02)
        busy = []
        for number in range(201, 201 + _UPLOADS):
            seconds = _verdict_s(engineer, test, number)
            busy += [] if engineer.api(f"reports/{report}/")["rendered"] else [seconds]
        yield Figure.within("an upload's verdict on the page, during a PDF", statistics.median(busy), idle, times=2)


def _verdict_s(engineer: Engineer, test: int, number: int) -> float:
    files = run_files(simulate(usual_drive("cib-stopped-25", seed=number, audio_rate_hz=48_000)), number)
    engineer.upload(test, files, scenario="cib-stopped-25")

    def shown() -> bool:
        page = engineer.browser.get(
            f"{engineer.url}/tests/{test}/", headers={"HX-Request": "true", "HX-Target": "live"}
        )
        return "Pass" in page.text.partition(f'id="run-row-{number}"')[2].partition("</tr>")[0]

    return timed(lambda: until(shown, _POLL_S))
