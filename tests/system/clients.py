"""A data logger, as the crash tests need one."""

import requests

from tests.lab import DAY, day, run
from tests.system.servers import shell, wait_for

_SET_UP = """
from tests import lab, world
cast = lab.Cast()
print(world.token_of(cast.engineer), cast.test(cast.vehicle(), "fcw", sound_hz=2122).pk)
"""


class Logger:
    def __init__(self, data, **variables):
        self.token, self.test = shell(data, _SET_UP, **variables).split()[-2:]
        self.url, self.acknowledged = None, []

    def call(self, method, path, **options):
        headers = {"Authorization": f"Bearer {self.token}"} | options.pop("headers", {})
        return requests.request(method, f"{self.url}/api/v1/{path}", headers=headers, timeout=90, **options)

    def rows(self, path):
        response = self.call("GET", path)
        return response.json()["results"] if response.ok else []

    def upload(self, numbers):
        """The status of the answer."""
        files = day(*(run(number, "fcw-stopped") for number in numbers))
        fields = {"test": self.test, "date": DAY}
        response = self.call("POST", "uploads/", data=fields, files=[("files", pair) for pair in files.items()])
        self.acknowledged += numbers if response.status_code == 202 else []
        return response.status_code

    def wait_for_job(self, task):
        wait_for(lambda: self.rows(f"jobs/?task={task}&state=running"), what=f"a running {task}")

    def expect_one_result_each(self):
        """Within a minute, every run that was acknowledged has passed, and no other is there."""

        def done():
            states = {job["state"] for job in self.rows("jobs/?limit=1000")}
            return states == {"done"}

        wait_for(done, 60, "the end of all jobs")
        assert [(each["number"], each["verdict"]) for each in self.rows("runs/?ordering=number&limit=1000")] == [
            (number, "pass") for number in sorted(self.acknowledged)
        ]
        results = [each["run"] for each in self.rows("results/?limit=1000")]
        assert len(results) == len(set(results)) == len(self.acknowledged)
