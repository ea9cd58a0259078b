"""CPU time for one more FCW run in `headway analyze`, beside the least that any tool must do."""

import json
import resource
import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from itertools import cycle, islice
from pathlib import Path

from analysis.simulator import usual_drive
from analysis.simulator.whole_test import day_files, write_day
from benchmarks.figures import Figure, in_turns
from tests.system.servers import HEADWAY

_SERIES = ("fcw-stopped", "fcw-decelerating", "fcw-slower")
_FEW, _MANY = 6, 246
_TURNS = 7


def measure(folder: Path) -> Iterator[Figure]:
    for runs in (_FEW, _MANY):
        scenarios = sorted(islice(cycle(_SERIES), runs))
        drives = [usual_drive(each, seed=seed, audio_rate_hz=48_000) for seed, each in enumerate(scenarios)]
        write_day(day_files(drives), folder / str(runs))
    hz = str(drives[0].sound_hz)
    analyze = [*HEADWAY, "analyze", "--json", "--sound-hz", hz]
    least = [sys.executable, "-m", "benchmarks.read_and_filter", hz]

    judged = json.loads(subprocess.check_output([*analyze, folder / str(_MANY)]))["runs"]
    assert all(run["valid"] for run in judged), "a run that is given up early would flatter the figure"
    seconds = in_turns(_TURNS, *(partial(_one_more_run_s, command, folder) for command in (analyze, least)))
    yield Figure.within("one more FCW run in `headway analyze`, CPU time", *seconds, times=1.5)


def _one_more_run_s(command: list[str], folder: Path) -> float:
    """The difference between a long day and a short one, which leaves out starting Python."""
    few, many = (_cpu_s([*command, str(folder / str(runs))]) for runs in (_FEW, _MANY))
    return (many - few) / (_MANY - _FEW)


def _cpu_s(command: list[str]) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
