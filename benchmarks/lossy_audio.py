"""How far lossy coding moves a simulated auditory alert's onset: `python -m benchmarks.lossy_audio`."""

import io
from dataclasses import replace

import numpy as np
import soundfile

from analysis.core.signals import Signal
from analysis.judging.engine import analyze_run
from analysis.readers.files.source import Source
from analysis.readers.runs.run_files import read_recording
from tests.analysis.helpers import Case, recorded
from tests.analysis.readers.writers import without_xing_header

SCENARIO = "fcw-stopped"
RATES_HZ = (8000, 16_000, 48_000)
SEEDS = range(5)
COMPRESSION_LEVELS = (0.1, 0.5, 0.9)
CODINGS = (("MP3", "MPEG_LAYER_III"), ("OGG", "VORBIS"), ("OGG", "OPUS"))


def onset_s(case: Case, sound: Signal) -> float:
    channels = {name: signal for name, signal in case.recording.channels.items() if name != "alert_light"}
    recording = replace(case.recording, channels=channels | {"alert_sound": sound})
    return float(analyze_run(recording, SCENARIO, case.setup).result.metrics["alert_time_s"] or np.nan)


def as_read(data: bytes) -> Signal:
    return read_recording([Source.of_bytes("run", data)])["alert_sound"]


def coded(sound: Signal, rate: int, level: float) -> dict[str, Signal]:
    tracks = {}
    for format, subtype in CODINGS:
        out = io.BytesIO()
        soundfile.write(out, sound.values, rate, subtype, format=format, compression_level=level)
        tracks[subtype] = as_read(out.getvalue())
        if format == "MP3":
            tracks[f"{subtype} without its header"] = as_read(without_xing_header(out.getvalue()))
    return tracks


def main() -> None:
    for rate in RATES_HZ:
        shifts: dict[str, list[float]] = {}
        for seed in SEEDS:
            case = recorded(SCENARIO, audio_rate_hz=rate, seed=seed)
            sound = case.recording["alert_sound"]
            uncoded_s = onset_s(case, sound)
            for level in COMPRESSION_LEVELS:
                for name, track in coded(sound, rate, level).items():
                    shifts.setdefault(name, []).append(1000 * (onset_s(case, track) - uncoded_s))
        for name, each in shifts.items():
            print(f"{rate} Hz, {name}: {np.min(each):+.2f} to {np.max(each):+.2f} ms")


if __name__ == "__main__":
    main()
