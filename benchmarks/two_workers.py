"""A day's analysis on one worker and on two, on PostgreSQL and Redis."""

import subprocess
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path

from analysis.simulator.whole_test import zipped
from benchmarks.figures import Figure
from benchmarks.lab import Engineer, day, timed, token_for, until
from tests.system import stack
from tests.system.servers import HEADWAY, environment, free_port

_ROUNDS = 2


def measure(folder: Path) -> Iterator[Figure]:
    port, seconds = free_port(), {}
    with ExitStack() as running:
        variables = {"DATABASE_URL": running.enter_context(stack.postgres()).url}
        variables["REDIS_URL"] = running.enter_context(stack.redis()).url
        token = token_for(folder / "data", **variables)

        def start(*words: object, port: int | None = None) -> None:
            given = {"env": environment(folder / "data", **variables), "stdout": subprocess.DEVNULL}
            running.enter_context(stack.Process([*HEADWAY, *words], port, **given))

        start("web", "--port", port, port=port)
        start("sweep")
        engineer = Engineer(f"http://127.0.0.1:{port}", token)
        for workers in (1, 2):
            start("worker", "analysis", "--processes", 1)
            until(lambda n=workers: engineer.browser.get(f"{engineer.url}/status/").text.count("analysis-") == n)
            engineer.analyze(engineer.new_test(), zipped(day(4, 1000)))
            seconds[workers] = min(_analysis_s(engineer, 100 * (10 * workers + each)) for each in range(_ROUNDS))
    yield Figure.faster("a day's analysis on two workers", seconds[2], seconds[1], times=1.7)


def _analysis_s(engineer: Engineer, seed: int) -> float:
    """From the end of the upload. Each round has new files, since known ones are not stored again."""
    upload = engineer.upload(engineer.new_test(), {"day.zip": zipped(day.__wrapped__(60, seed))})
    return timed(lambda: until(lambda: engineer.api(f"uploads/{upload}/")["finished"]))
