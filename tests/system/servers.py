"""Headway as its users run it: real processes on loopback."""

import http.client
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path

ROOT = Path(__file__).parents[2]
HEADWAY = [sys.executable, str(ROOT / "manage.py")]


def wait_for(condition, seconds=60, what="it"):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, f"{what} did not happen in {seconds} s"
        time.sleep(0.1)
    return result


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


def environment(data, **more):
    ours = ("HEADWAY_", "DJANGO_", "DATABASE_URL", "REDIS_URL", "PYTHONPATH")
    return {name: value for name, value in os.environ.items() if not name.startswith(ours)} | {
        "HEADWAY_DATA_DIR": str(data),
        **more,
    }


def descendants(pid):
    """Process ids with their command lines."""
    parents = {}
    for folder in Path("/proc").glob("[0-9]*"):
        try:
            state, parent = (folder / "stat").read_text().rpartition(")")[2].split()[:2]
            if state != "Z":
                parents[int(folder.name)] = int(parent), (folder / "cmdline").read_text().replace("\0", " ")
        except OSError:
            continue
    found, waiting = {}, [pid]
    while waiting:
        current = waiting.pop()
        children = {child: command for child, (parent, command) in parents.items() if parent == current}
        found |= children
        waiting += children
    return found


def is_alive(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


class Server:
    def __init__(self, data, *options, command=HEADWAY, cwd=None, port=None, **variables):
        self.data, self.port = Path(data), port or free_port()
        self.url, self.log = f"http://127.0.0.1:{self.port}", self.data.with_suffix(".log")
        self.environment = environment(data, **variables)
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                [*command, "serve", "--port", str(self.port), *options],
                env=self.environment,
                cwd=cwd,
                stdout=log,
                stderr=subprocess.STDOUT,
                start_new_session=True,
            )

    def get(self, path):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=20)
        try:
            connection.request("GET", path)
            response = connection.getresponse()
            return response.status, response.read()
        except OSError:
            return 0, b""
        finally:
            connection.close()

    def is_healthy(self):
        assert self.process.poll() is None, self.log.read_text()
        return self.get("/healthz")[0] == 200 and "Ctrl-C" in self.log.read_text()

    @property
    def admin_password(self):
        return re.search(r"admin, password (\S+)", self.log.read_text())[1]

    def kill(self):
        """As a power failure does."""
        victims = [self.process.pid, *descendants(self.process.pid)]
        for pid in victims:
            with suppress(ProcessLookupError):
                os.kill(pid, signal.SIGKILL)
        self.process.wait()
        wait_for(lambda: not any(map(is_alive, victims)), what="the end of its processes")

    def interrupt(self):
        """As Ctrl-C does: to the whole foreground group."""
        if self.process.poll() is None:
            os.killpg(self.process.pid, signal.SIGINT)
        return self.process.wait(30)


@contextmanager
def serving(data, *options, quiet=False, **settings):
    server = Server(data, *options, **settings)
    try:
        wait_for(server.is_healthy, 120, "the start")
        yield server
    finally:
        server.interrupt()
        if not quiet:
            print(server.log.read_text())


def chromium():
    path = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
    assert path, "These tests need Chromium: sudo apt-get install chromium, or name it in CHROMIUM."
    return path


def headway(data, *words, **variables):
    done = subprocess.run(
        [*HEADWAY, *map(str, words)], env=environment(data, **variables), capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def shell(data, code, **variables):
    """Run Python on an installation's data, as `headway shell` does."""
    migrate = "from django.core.management import call_command; call_command('migrate', verbosity=0)\n"
    return headway(data, "shell", "--no-imports", "--command", migrate + code, **variables)
