"""A microphone or accelerometer track, as WAV or FLAC."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache, partial
from typing import Any, Literal

import numpy as np

from analysis.errors import InputError
from analysis.readers import limits
from analysis.readers.archive import size_of
from analysis.readers.logfile import Heading, LogFile, Pieces, Series
from analysis.readers.source import Source, Stream, bytes_at
from analysis.recording import Recording
from analysis.run_setup import AlertKind
from analysis.signals import Array, Signal

SIMULATED_COMMENT = "SIMULATED"

# A recorder that streams cannot know the length, and writes one this large instead.
_UNKNOWN_LENGTH = 0x7FFF0000
_MOST_CHUNKS = 1000
_BLOCK_SAMPLES = 2**22
_SHARED_TIMES = 2**21
# Tracks whose mix keeps less of their power than this are wired in opposite phase.
_CANCELLED = 0.05


def alert_kind_of(source: Source) -> AlertKind:
    return AlertKind.HAPTIC if "haptic" in source.stem else AlertKind.SOUND


@contextmanager
def audio_log(stream: Stream, source: Source, format: str) -> Iterator[LogFile]:
    import soundfile

    _require_whole(stream, source.name)
    stream.seek(0)
    try:
        with soundfile.SoundFile(stream) as audio:
            limits.require_count(audio.frames, limits.MOST_SAMPLES, "samples", source.name)
            limits.require_duration(audio.frames / audio.samplerate, source.name)
            # Named by kind, so that a map for the microphone's files does not fit the accelerometer's.
            headings = [Heading(f"{alert_kind_of(source)} {track + 1}") for track in range(audio.channels)]
            pieces = partial(_pieces, audio, source.name)
            yield LogFile(source.name, format, headings, pieces, start=0, simulated=audio.comment == SIMULATED_COMMENT)
    except soundfile.LibsndfileError as error:
        raise InputError(f"it cannot be read as audio: {error.error_string}", source.name, "header") from error


def _pieces(audio: Any, file: str, tracks: Sequence[int]) -> Pieces:
    if audio.tell():
        audio.seek(0)
    size = _BLOCK_SAMPLES // audio.channels
    for first in range(0, audio.frames, size):
        count = min(size, audio.frames - first)
        # The library's own conversion of 16 bits gives the same numbers, more slowly.
        kind, scale = ("int16", 2.0**-15) if audio.subtype == "PCM_16" else ("float64", 1.0)
        block = audio.read(count, kind, always_2d=True)
        if len(block) < count:
            cause = f"it is cut short: its header promises {audio.frames} samples"
            raise InputError(cause, file, f"sample {first + len(block)}")
        times = _times(first, count, audio.samplerate)
        for track in tracks:
            yield track, Series(block[:, track] * scale, times)


def _times(first: int, count: int, rate: int) -> Array:
    if first + count <= _SHARED_TIMES:
        return _shared_times(rate)[first : first + count]
    return np.arange(first, first + count, dtype=float) / rate


@lru_cache(maxsize=2)
def _shared_times(rate: int) -> Array:
    """Times take as much memory as samples, and are the same for every track at one rate."""
    times = np.arange(_SHARED_TIMES, dtype=float) / rate
    times.flags.writeable = False
    return times


def mixed(log: LogFile, kind: AlertKind) -> Recording:
    """What an audio file is without a map: one alert channel."""
    tracks = list(log.read(range(len(log.headings))).values())
    times, values = tracks[0].times, tracks[0].values
    notes: tuple[str, ...] = ()
    if times is not None and len(tracks) > 1:
        with np.errstate(all="ignore"):
            values, how = _mix([track.values for track in tracks])
        notes = (f"{log.file}: {how}",)
    if times is None or len(signal := Signal.of_finite(times, values)) < 2:
        raise InputError("it holds no samples", log.file, "data")
    return Recording({kind.channel: signal}, (log.file,), log.simulated, notes)


def _mix(tracks: list[Array]) -> tuple[Array, str]:
    mix = sum(tracks[1:], tracks[0]) / len(tracks)
    if mix.var() * len(tracks) < _CANCELLED * tracks[0].var():
        return tracks[0], "its tracks cancel each other, so only the first was used."
    return mix, f"its {len(tracks)} tracks were mixed into one."


def _require_whole(stream: Stream, file: str) -> None:
    """libsndfile reads what is left of a file that was cut short, and the alert may have been in the rest."""
    magic, size, at = bytes_at(stream, 0, 4), size_of(stream), 12
    order: Literal["big", "little"] = "big" if magic == b"RIFX" else "little"
    for _ in range(_MOST_CHUNKS if magic in (b"RIFF", b"RIFX", b"RF64") else 0):
        if len(chunk := bytes_at(stream, at, 8)) < 8:
            return
        length, at = int.from_bytes(chunk[4:], order), at + 8
        if chunk[:4] == b"data":
            length = int.from_bytes(bytes_at(stream, 28, 8), order) if magic == b"RF64" else length
            if size - at < length < _UNKNOWN_LENGTH:
                cause = f"it is cut short: its header promises {length} bytes of samples, but {size - at} follow"
                raise InputError(cause, file, f"byte {size}")
            return
        at += length + length % 2
