"""A microphone or accelerometer track."""

import io

import numpy as np

from analysis.errors import InputError
from analysis.readers.source import Source
from analysis.recording import Recording
from analysis.run_setup import AlertKind
from analysis.signals import Signal

SIMULATED_COMMENT = "SIMULATED"


def alert_kind_of(source: Source) -> AlertKind:
    return AlertKind.HAPTIC if "haptic" in source.stem else AlertKind.SOUND


def read_audio(source: Source) -> Recording:
    import soundfile

    try:
        with soundfile.SoundFile(io.BytesIO(source.read())) as track:
            samples, rate, comment = track.read(always_2d=True), track.samplerate, track.comment
    except soundfile.LibsndfileError as error:
        raise InputError(f"it cannot be read as audio: {error.error_string}", source.name, "header") from error
    signal = Signal.of_finite(np.arange(len(samples)) / rate, samples.mean(axis=1))
    if len(signal) < 2:
        raise InputError("it holds no samples", source.name, "data")
    tracks = samples.shape[1]
    notes = (f"{source.name}: its {tracks} tracks were mixed into one.",) if tracks > 1 else ()
    return Recording({alert_kind_of(source).channel: signal}, (source.name,), comment == SIMULATED_COMMENT, notes)
