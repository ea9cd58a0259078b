"""How reading grows with a file: `python -m benchmarks.readers`. Each figure comes from a process of its own."""

import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from analysis.readers.files.source import Source
from analysis.readers.runs.run_files import read_recording
from tests.analysis.readers.writers import WRITERS, Logged, audio, map_for, small_run

USUAL_S = 30
SPARE_CHANNELS = 40
AUDIO_HZ = 48_000
FORMATS = ("oxts-csv", "vbo", "xlsx", "mdf-4", "tdms", "mat-5", "controldesk-7.3", "wav", "flac")


def contents(format: str, seconds: int) -> bytes:
    rng = np.random.default_rng(0)
    if format not in WRITERS:
        return audio(rng.uniform(-0.1, 0.1, seconds * AUDIO_HZ), AUDIO_HZ, format=format.upper())
    table = small_run(100 * seconds)
    *measured, fix = [*((f"Spare{at}", "V", None) for at in range(SPARE_CHANNELS)), *table.columns]
    columns = [(name, unit, rng.uniform(0, 50, len(table.times))) for name, unit, _ in measured]
    return WRITERS[format](Logged(table.times, [*columns, fix]))


def memory_mb(key: str) -> float:
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(key)) / 1024


def measure(format: str, path: Path, warm_up: Path) -> None:
    """The best time of three, and the peak memory above that of a process which has read a small file."""
    maps = [map_for(format)] if format in WRITERS else []
    read_recording([Source.of_path(warm_up)], maps)
    before, times = memory_mb("VmRSS"), []
    for _ in range(3):
        start = time.perf_counter()
        read_recording([Source.of_path(path)], maps)
        times.append(time.perf_counter() - start)
    print(f"{path.stat().st_size / 2**20:.1f} MB | {1000 * min(times):.0f} ms | {memory_mb('VmHWM') - before:.0f} MB")


def main() -> None:
    print(f"| format | {USUAL_S} s: file | time | memory | {10 * USUAL_S} s: file | time | memory |\n{'|---' * 7}|")
    with TemporaryDirectory() as folder:
        small, file = Path(folder, "small"), Path(folder, "file")
        for format in FORMATS:
            small.write_bytes(contents(format, 1))
            cells = []
            for seconds in (USUAL_S, 10 * USUAL_S):
                file.write_bytes(contents(format, seconds))
                command = [sys.executable, "-m", "benchmarks.readers", format, str(file), str(small)]
                cells.append(subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip())
            print(f"| {format} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    if len(sys.argv) > 1:
        measure(sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3]))
    else:
        main()
