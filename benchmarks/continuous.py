"""The memory and the time that a continuous recording takes, in the command and in every process of the server."""

import json
import re
import resource
import subprocess
import sys
from collections.abc import Iterator
from itertools import cycle, islice
from pathlib import Path

from benchmarks.figures import Figure
from benchmarks.lab import Engineer, token_for, until
from tests.analysis.track_day import TrackDay, run, sheet
from tests.system.servers import descendants, serving, shell

_SERIES = ("cib-stopped-25", "cib-slower-25-10", "cib-slower-45-20", "cib-decelerating-35")
_SHORT_MINUTES, _LONG_MINUTES = 15, 45
_LIMIT_MB = 500
# Three times the length, and a fifth to spare.
_PROPORTIONAL = 1.2 * _LONG_MINUTES / _SHORT_MINUTES
_COMMAND = """
import sys
from headway.commands import run_command
status = run_command(sys.argv[1:])
print(open("/proc/self/status").read(), file=sys.stderr)
sys.exit(status)
"""


def write_day(folder: Path, minutes: int) -> Path:
    """A SIMULATED run every minute, from a 100 Hz logger with 48 kHz audio."""
    scenarios = sorted(islice(cycle(_SERIES), minutes))
    runs = {each: run(each, seed=seed, audio_rate_hz=48_000) for seed, each in enumerate(_SERIES)}
    day = TrackDay(*(runs[each] for each in scenarios), audio_rate=48_000, each_s=60)
    folder.mkdir()
    for name, data in ({"track.csv": day.table()} | sheet(*scenarios)).items():
        (folder / name).write_bytes(data)
    day.write_sound(folder / "track.wav")
    return folder


def _peak_mb(status: str) -> float:
    found = re.search(r"VmHWM:\s+(\d+) kB", status)
    assert found
    return int(found[1]) * 1024 / 10**6


def _command(*words: object) -> tuple[str, float, float]:
    """Its output, its peak memory in MB and its CPU time in seconds."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run([sys.executable, "-c", _COMMAND, *map(str, words)], capture_output=True, text=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    assert done.returncode == 0, done.stderr
    return done.stdout, _peak_mb(done.stderr), after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def _analyzed(day: Path, runs: int) -> tuple[float, float]:
    printed, peak, seconds = _command("analyze", day, "--continuous", "--json")
    assert [each["verdict"] for each in json.loads(printed)["runs"]] == ["pass"] * runs
    return peak, seconds


def _workers_cpu_s(server: int) -> float:
    workers = (pid for pid, command in descendants(server).items() if "worker" in command)
    ticks = (Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[11:13] for pid in workers)
    return sum(int(each) for pair in ticks for each in pair) / 100


def _uploaded(engineer: Engineer, server: int, day: Path, runs: int) -> float:
    """The workers' CPU time. The pages that show the recording are then opened."""
    test, before = engineer.new_test(), _workers_cpu_s(server)
    upload = engineer.upload(test, {file.name: file.read_bytes() for file in day.iterdir()}, continuous="true")
    until(lambda: engineer.api(f"uploads/{upload}/")["finished"], every_s=1)
    seconds = _workers_cpu_s(server) - before
    found = engineer.api(f"runs/?test={test}")["results"]
    assert [each["verdict"] for each in found] == ["pass"] * runs
    last = found[-1]
    pages = [f"tests/{test}/", f"tests/{test}/alert/?run={last['number']}", f"timelines/{last['timeline']}/"]
    pages += [f"runs/{last['id']}/{page}" for page in ("", "sound.wav", "correct/")]
    pages += [f"recordings/{each['id']}/map/" for each in engineer.api(f"recordings/?run={last['id']}")["results"]]
    for page in pages:
        assert engineer.browser.get(f"{engineer.url}/{page}", allow_redirects=False).status_code == 200, page
    return seconds


def approve() -> None:
    """Runs inside the installation, as the worker that renders the report and writes its bundle."""
    from django.core.files.storage import default_storage

    from programs.models import User
    from runs.models import Test
    from tests import lab

    cast = lab.Cast.__new__(lab.Cast)
    cast.engineer, cast.manager = (User.objects.get(username=name) for name in ("engineer", "manager"))
    bundle = cast.approved(Test.objects.latest("pk")).bundle
    print(json.dumps([default_storage.path(bundle.path), _peak_mb(Path("/proc/self/status").read_text())]))


def measure(folder: Path) -> Iterator[Figure]:
    days = {minutes: write_day(folder / f"day-{minutes}", minutes) for minutes in (_SHORT_MINUTES, _LONG_MINUTES)}
    what = f"a {_LONG_MINUTES}-minute recording"
    against = f"CPU time against {_SHORT_MINUTES} minutes"
    (_, short_s), (peak, long_s) = (_analyzed(day, minutes) for minutes, day in days.items())
    yield Figure.under(f"{what}: memory of the command", peak, _LIMIT_MB, "MB")
    yield Figure.within(f"{what}: the command's {against}", long_s, short_s, _PROPORTIONAL)

    token = token_for(data := folder / "data")
    with serving(data, quiet=True) as server:
        engineer, pid = Engineer(server.url, token), server.process.pid
        short_s, long_s = (_uploaded(engineer, pid, day, minutes) for minutes, day in days.items())
        peaks: dict[bool, list[float]] = {True: [], False: []}
        for each, command in {pid: "", **descendants(pid)}.items():
            peaks["worker" in command].append(_peak_mb(Path(f"/proc/{each}/status").read_text()))
    yield Figure.under(f"{what}: memory of the largest worker", max(peaks[True]), _LIMIT_MB, "MB")
    yield Figure.under(f"{what}: memory of the largest web process", max(peaks[False]), _LIMIT_MB, "MB")
    yield Figure.within(f"{what}: the workers' {against}", long_s, short_s, _PROPORTIONAL)

    bundle, peak = json.loads(shell(data, "from benchmarks.continuous import approve; approve()").splitlines()[-1])
    yield Figure.under(f"{what}: memory to render the report and write its bundle", peak, _LIMIT_MB, "MB")
    yield Figure.under(f"{what}: memory to verify the bundle", _command("verify", bundle)[1], _LIMIT_MB, "MB")
