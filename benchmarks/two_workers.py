"""A day's analysis on one worker and on two, on PostgreSQL and Redis."""

import subprocess
from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from itertools import count
from pathlib import Path

from analysis.simulator.whole_test import zipped
from benchmarks.figures import Figure, in_turns
from benchmarks.lab import Engineer, day, timed, token_for, until
from tests.system import stack
from tests.system.servers import HEADWAY, environment, free_port

_TURNS = 7


def measure(folder: Path) -> Iterator[Figure]:
    with ExitStack() as running:
        labs = [_installation(running, folder / str(workers), workers) for workers in (2, 1)]
        seconds = in_turns(_TURNS, *(partial(_analysis_s, engineer, count(100, 100)) for engineer in labs))
    yield Figure.faster("a day's analysis on two workers", *seconds, times=1.7)


def _installation(running: ExitStack, data: Path, workers: int) -> Engineer:
    port = free_port()
    variables = {"DATABASE_URL": running.enter_context(stack.postgres()).url}
    variables["REDIS_URL"] = running.enter_context(stack.redis()).url
    token = token_for(data, **variables)

    def start(*words: object, port: int | None = None) -> None:
        given = {"env": environment(data, **variables), "stdout": subprocess.DEVNULL}
        running.enter_context(stack.Process([*HEADWAY, *words], port, **given))

    start("web", "--port", port, port=port)
    start("sweep")
    for _ in range(workers):
        start("worker", "analysis", "--processes", 1)
    engineer = Engineer(f"http://127.0.0.1:{port}", token)
    until(lambda: engineer.browser.get(f"{engineer.url}/status/").text.count("analysis-") == workers)
    engineer.analyze(engineer.new_test(), zipped(day(4, 5000)))
    return engineer


def _analysis_s(engineer: Engineer, seeds: Iterator[int]) -> float:
    """From the end of the upload. Each turn has new files, since known ones are not stored again."""
    upload = engineer.upload(engineer.new_test(), {"day.zip": zipped(day(60, next(seeds)))})
    return timed(lambda: until(lambda: engineer.api(f"uploads/{upload}/")["finished"]))
