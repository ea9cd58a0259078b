"""A running Headway to measure, and SIMULATED days to give it."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from itertools import cycle, islice
from pathlib import Path
from typing import Any

import requests

from analysis.simulator import usual_drive
from analysis.simulator.whole_test import day_files, zipped
from tests.system.servers import serving, shell

PASSWORD = "a long password"
_SERIES = ("cib-stopped-25", "cib-slower-25-10", "cib-slower-45-20", "cib-decelerating-35")
_SET_UP = "from tests import lab, world; cast = lab.Cast(); cast.vehicle(); print(world.token_of(cast.engineer))"


@lru_cache(maxsize=1)
def day(runs: int = 60, first_seed: int = 0) -> dict[str, bytes]:
    """Valid CIB runs from a 100 Hz logger, with 48 kHz audio."""
    scenarios = sorted(islice(cycle(_SERIES), runs))
    return day_files(
        [usual_drive(each, seed=seed, audio_rate_hz=48_000) for seed, each in enumerate(scenarios, first_seed)]
    )


def timed(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def until(condition: Callable[[], object], every_s: float = 0.2) -> None:
    deadline = time.monotonic() + 600
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(every_s)


class Engineer:
    """Has a token for the API, and is signed in to the pages."""

    def __init__(self, url: str, token: str, username: str = "engineer") -> None:
        self.url, self.token, self.browser = url, token, requests.Session()
        csrf = self.browser.get(f"{url}/accounts/login/").cookies["csrftoken"]
        self.browser.post(
            f"{url}/accounts/login/", {"username": username, "password": PASSWORD, "csrfmiddlewaretoken": csrf}
        )

    def api(self, path: str, method: str = "GET", **options: Any) -> Any:
        headers = {"Authorization": f"Bearer {self.token}"}
        response = requests.request(method, f"{self.url}/api/v1/{path}", headers=headers, timeout=600, **options)
        response.raise_for_status()
        return response.json()

    def new_test(self) -> int:
        return int(self.api("tests/", "POST", json={"vehicle": 1, "procedure": "cib"})["id"])

    def upload(self, test: int, files: dict[str, bytes], **fields: str) -> int:
        fields |= {"test": str(test), "date": "2026-03-02"}
        return int(self.api("uploads/", "POST", data=fields, files=[("files", pair) for pair in files.items()])["id"])

    def analyze(self, test: int, archive: bytes) -> None:
        upload = self.upload(test, {"day.zip": archive})
        until(lambda: self.api(f"uploads/{upload}/")["finished"])

    def render(self, report: int) -> None:
        self.api(f"reports/{report}/render/", "POST")
        until(lambda: self.api(f"reports/{report}/")["rendered"], every_s=0.1)


def token_for(data: Path, **variables: str) -> str:
    return str(shell(data, _SET_UP, **variables).split()[-1])


@contextmanager
def running(data: Path) -> Iterator[Engineer]:
    """`headway serve`, once every worker has done a job and so has its libraries loaded."""
    token = token_for(data)
    with serving(data, quiet=True) as server:
        engineer = Engineer(server.url, token)
        test = engineer.new_test()
        engineer.analyze(test, zipped(day(4, 1000)))
        engineer.render(engineer.api("reports/", "POST", json={"test": test})["id"])
        yield engineer
