"""A simulated run as the files that a logger would write."""

import io

import numpy as np

from analysis.core.channels import CHANNELS, Form
from analysis.core.signals import Signal
from analysis.readers.formats.audio import SIMULATED_COMMENT
from analysis.readers.maps.plain_form import SIMULATED_COLUMN
from analysis.simulator.logger import SimulatedRun

_TRACKS = {"alert_sound": ".wav", "alert_haptic": "-haptic.wav"}


def run_files(run: SimulatedRun, number: int) -> dict[str, bytes]:
    """Return a run's CSV and WAV files by name."""
    stem = f"run-{number:03}"
    tracks = {stem + ending: _wav(run.recording[name]) for name, ending in _TRACKS.items() if name in run.recording}
    return {f"{stem}.csv": _csv(run), **tracks}


def _csv(run: SimulatedRun) -> bytes:
    times = run.recording["gps_fix"].times
    columns = {"time [s]": [f"{time:.6f}" for time in (times + run.drive.clock_start_s).tolist()]}
    for name, signal in run.recording.channels.items():
        channel = CHANNELS[name]
        if channel.form is Form.TEXT:
            columns[name] = [signal.labels[int(index)] for index in signal.values]
        elif name not in _TRACKS:
            unit = channel.quantity.unit(run.drive.units)
            cells = np.full(len(times), "", dtype=object)
            cells[np.searchsorted(times, signal.times)] = [
                f"{v:z.4f}" for v in unit.from_stored(signal.values).tolist()
            ]
            columns[f"{name} [{unit.symbol}]" if unit.symbol else name] = list(cells)
    columns[SIMULATED_COLUMN] = ["1"] * len(times)
    return "".join(",".join(row) + "\n" for row in (columns, *zip(*columns.values(), strict=True))).encode()


def _wav(signal: Signal) -> bytes:
    import soundfile

    buffer = io.BytesIO()
    with soundfile.SoundFile(buffer, "w", round(1 / signal.step), 1, "PCM_16", format="WAV") as track:
        track.comment = SIMULATED_COMMENT
        track.write(signal.values)
    return buffer.getvalue()
