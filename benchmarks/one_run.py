"""CPU time to read and analyze a run, beside the least that any tool must do: `python -m benchmarks.one_run`."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from scipy.io import wavfile
from scipy.signal import ellip, sosfiltfilt

from analysis.judging.engine import analyze_run
from analysis.readers.files.source import Source
from analysis.readers.runs.run_files import read_recording
from analysis.simulator import Drive, simulate, usual_drive
from analysis.simulator.files import run_files

SCENARIOS = ("fcw-stopped", "cib-slower-45-20", "dbs-decelerating-35")
AUDIO_HZ = 48_000
REPEATS = 15


@dataclass(frozen=True)
class Written:
    drive: Drive
    table: Path
    audio: Path


def written(scenario_id: str, number: int, folder: Path) -> Written:
    drive = usual_drive(scenario_id, seed=number, audio_rate_hz=AUDIO_HZ)
    files = run_files(simulate(drive), number)
    for name, data in files.items():
        (folder / name).write_bytes(data)
    return Written(drive, *(folder / name for name in files))


def headway(run: Written) -> None:
    recording = read_recording([Source.of_path(run.table), Source.of_path(run.audio)])
    result = analyze_run(recording, run.drive.scenario_id, run.drive.setup).result
    assert result.valid and "alert_sound" in result.instants, "a run that is given up early would flatter the figure"


def baseline(run: Written) -> None:
    with run.table.open() as table:
        numeric = [at for at, name in enumerate(table.readline().split(",")) if name != "gps_fix"]
        np.loadtxt(table, delimiter=",", usecols=numeric)
    rate, samples = wavfile.read(run.audio)
    band = np.array([0.95, 1.05]) * run.drive.sound_hz
    sosfiltfilt(ellip(5, 3, 60, band, "bandpass", fs=rate, output="sos"), samples)


def _cpu_seconds(work: Callable[[], None]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def measure() -> tuple[float, float]:
    """Headway's seconds and the baseline's, summed over the runs. They take turns, and the best time of each counts."""
    totals = np.zeros(2)
    with TemporaryDirectory() as folder:
        for number, scenario_id in enumerate(SCENARIOS, 1):
            run = written(scenario_id, number, Path(folder))
            times = [[_cpu_seconds(partial(work, run)) for work in (headway, baseline)] for _ in range(REPEATS)]
            totals += np.min(times, axis=0)
    return float(totals[0]), float(totals[1])


if __name__ == "__main__":
    ours, least = measure()
    print(f"{len(SCENARIOS)} runs: Headway {1000 * ours:.1f} ms, baseline {1000 * least:.1f} ms, {ours / least:.2f}×")
