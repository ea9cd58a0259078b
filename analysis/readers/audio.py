"""A microphone or accelerometer track."""

import io

import numpy as np

from analysis.errors import InputError
from analysis.readers.source import Source
from analysis.recording import Recording
from analysis.run_setup import AlertKind
from analysis.signals import Signal

SIMULATED_COMMENT = "SIMULATED"

# A recorder that streams cannot know the length, and writes one this large instead.
_UNKNOWN_LENGTH = 0x7FFF0000


def alert_kind_of(source: Source) -> AlertKind:
    return AlertKind.HAPTIC if "haptic" in source.stem else AlertKind.SOUND


def read_audio(source: Source) -> Recording:
    import soundfile

    data = source.read()
    _require_whole(data, source)
    try:
        with soundfile.SoundFile(io.BytesIO(data)) as track:
            samples, rate, comment = track.read(always_2d=True), track.samplerate, track.comment
    except soundfile.LibsndfileError as error:
        raise InputError(f"it cannot be read as audio: {error.error_string}", source.name, "header") from error
    signal = Signal.of_finite(np.arange(len(samples)) / rate, samples.mean(axis=1))
    if len(signal) < 2:
        raise InputError("it holds no samples", source.name, "data")
    tracks = samples.shape[1]
    notes = (f"{source.name}: its {tracks} tracks were mixed into one.",) if tracks > 1 else ()
    return Recording({alert_kind_of(source).channel: signal}, (source.name,), comment == SIMULATED_COMMENT, notes)


def _require_whole(data: bytes, source: Source) -> None:
    """libsndfile reads what is left of a file that was cut short, and the alert may have been in the rest."""
    if data[:4] != b"RIFF":
        return
    at = 12
    while at + 8 <= len(data):
        name, length = data[at : at + 4], int.from_bytes(data[at + 4 : at + 8], "little")
        at += 8
        if name == b"data" and len(data) - at < length < _UNKNOWN_LENGTH:
            cause = f"it is cut short: its header promises {length} bytes of samples, but {len(data) - at} follow"
            raise InputError(cause, source.name, f"byte {len(data)}")
        at += length + length % 2
