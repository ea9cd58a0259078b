"""A day from files to PDF, the PDF again, and one run's verdict while a PDF is rendered."""

import os
import statistics
import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from analysis.simulator import simulate, usual_drive
from analysis.simulator.files import run_files
from analysis.simulator.whole_test import write_day, zipped
from benchmarks.figures import Figure, in_turns
from benchmarks.lab import Engineer, day, running, timed, until

# As the test page polls.
_POLL_S = 0.25
_UPLOADS = 5
_TURNS = 3


def measure(folder: Path) -> Iterator[Figure]:
    write_day(day(), folder / "day")
    command = [sys.executable, "-m", "benchmarks.plain_script", str(folder / "day")]
    environment = os.environ | {"MPLBACKEND": "svg"}
    plain_script = partial(subprocess.run, command, check=True, env=environment, capture_output=True)

    with running(folder / "data") as engineer:
        turns = _Days(engineer)
        script, whole, edited, reworded = in_turns(
            _TURNS, partial(timed, plain_script), turns.new_day_s, turns.new_authors_s, turns.new_procedure_text_s
        )
        yield Figure.faster("a 60-run day, from files to the full PDF", whole, script, times=6)
        yield Figure.faster("the PDF again after an edit of its front matter", edited, script, times=30)
        yield Figure.faster("the PDF again after an edit of its longest section", reworded, script, times=30)

        test, report = turns.test, turns.report
        idle = statistics.median(_verdict_s(engineer, test, number) for number in range(101, 101 + _UPLOADS))
        engineer.api(f"reports/{report}/render/", "POST")
        until(lambda: engineer.api(f"jobs/?task=render_report&subject={report}&state=running")["results"], 0.02)
        busy = []
        for number in range(201, 201 + _UPLOADS):
            seconds = _verdict_s(engineer, test, number)
            busy += [] if engineer.api(f"reports/{report}/")["rendered"] else [seconds]
        yield Figure.within("an upload's verdict on the page, during a PDF", statistics.median(busy), idle, times=2)


class _Days:
    """Each day has new files, so that nothing of an earlier one is used again."""

    def __init__(self, engineer: Engineer) -> None:
        self.engineer, self.test, self.report = engineer, 0, 0

    def new_day_s(self) -> float:
        self.test = self.engineer.new_test()
        self.report = self.engineer.api("reports/", "POST", json={"test": self.test})["id"]
        archive = zipped(day(60, 100 * self.test))
        return timed(lambda: self.engineer.analyze(self.test, archive)) + self._render_s()

    def new_authors_s(self) -> float:
        self.engineer.api(f"reports/{self.report}/", "PATCH", json={"version": 1, "authors": "Someone else"})
        return self._render_s()

    def new_procedure_text_s(self) -> float:
        passage = {"program": 1, "report": self.report, "procedure": "cib", "section": "pov", "added": "It is white."}
        self.engineer.api("passages/", "POST", json=passage)
        return self._render_s()

    def _render_s(self) -> float:
        return timed(lambda: self.engineer.render(self.report))


def _verdict_s(engineer: Engineer, test: int, number: int) -> float:
    files = run_files(simulate(usual_drive("cib-stopped-25", seed=number, audio_rate_hz=48_000)), number)
    engineer.upload(test, files, scenario="cib-stopped-25")

    def shown() -> bool:
        page = engineer.browser.get(
            f"{engineer.url}/tests/{test}/", headers={"HX-Request": "true", "HX-Target": "live"}
        )
        return "Pass" in page.text.partition(f'id="run-row-{number}"')[2].partition("</tr>")[0]

    return timed(lambda: until(shown, _POLL_S))
