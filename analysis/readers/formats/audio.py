"""A microphone or accelerometer track, as WAV, FLAC, MP3 or Ogg."""

import math
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import replace
from functools import lru_cache, partial
from pathlib import PurePosixPath
from typing import Any

import numpy as np

from analysis.core.errors import InputError
from analysis.core.recording import Recording
from analysis.core.run_setup import AlertKind
from analysis.core.signals import Array, Signal
from analysis.readers.files import size_limits
from analysis.readers.files.source import Source, Stream, bytes_at
from analysis.readers.formats.internals.mp3_frames import after_id3, is_mp3, with_frame_count
from analysis.readers.formats.internals.ogg_pages import is_ogg_audio, require_whole_ogg
from analysis.readers.formats.internals.wav_sizes import with_true_sizes
from analysis.readers.logfile import Heading, LogFile, Pieces, Series

SIMULATED_COMMENT = "SIMULATED"

# What libsndfile gives as the length of a FLAC that states none.
_UNKNOWN_FRAMES = 2**63 - 1
_LOSSY = {"MPEG_LAYER_III": "MP3", "VORBIS": "Ogg Vorbis", "OPUS": "Opus"}
_BLOCK_SAMPLES = 2**20
_SHARED_TIMES = 2**21
# Tracks whose mix keeps less of their power than this are wired in opposite phase.
_CANCELED = 0.05


def recognize(stream: Stream) -> str | None:
    """Return "wav", "flac", "ogg" or "mp3" for an audio file, and None for any other."""
    start = bytes_at(stream, 0, 128)
    if start[:4] in (b"RIFF", b"RIFX", b"RF64") and start[8:12] == b"WAVE":
        return "wav"
    if start.startswith(b"fLaC") or (start.startswith(b"ID3") and bytes_at(stream, after_id3(stream), 4) == b"fLaC"):
        return "flac"
    if is_ogg_audio(start):
        return "ogg"
    return "mp3" if is_mp3(stream) else None


def read(stream: Stream, file: str) -> AbstractContextManager[LogFile]:
    """Open an audio file, whose tracks become its columns."""
    return _opened(stream, file, recognize(stream) or "")


def audio_log(stream: Stream, source: Source, format: str) -> AbstractContextManager[LogFile]:
    """Open an audio file whose format is already known."""
    return _opened(stream, source.name, format)


def alert_kind_of(source: Source) -> AlertKind:
    """Return the alert that an audio file records: haptic if its name says so, and otherwise auditory."""
    return _alert_kind(source.name)


def _alert_kind(file: str) -> AlertKind:
    return AlertKind.HAPTIC if "haptic" in PurePosixPath(file).stem.casefold() else AlertKind.SOUND


@contextmanager
def _opened(stream: Stream, file: str, format: str) -> Iterator[LogFile]:
    notes: list[str] = []
    if format == "wav":
        stream, notes = with_true_sizes(stream, file)
    elif format == "mp3":
        stream, notes = with_frame_count(stream, file)
    elif format == "ogg":
        require_whole_ogg(stream, file)
    with _decoder(stream, file) as audio:
        if audio.frames != _UNKNOWN_FRAMES:
            _require_within_limits(audio.frames, audio.samplerate, file)
        if coding := _LOSSY.get(audio.subtype):
            notes.insert(0, f"{coding} is a lossy format, which can shift an alert's onset. Record in WAV or FLAC.")
        # Named by kind, so that a map for the microphone's files does not fit the accelerometer's.
        headings = [Heading(f"{_alert_kind(file)} {track + 1}") for track in range(audio.channels)]
        simulated = audio.comment == SIMULATED_COMMENT
        rate, frames = audio.samplerate, _counted(audio, file) if audio.frames == _UNKNOWN_FRAMES else audio.frames
    whole = LogFile(file, format, headings, partial(_pieces, stream, file), start=0, simulated=simulated, notes=notes)

    def window(start: float, end: float) -> LogFile:
        # A window beyond the file's ends gives its nearest two samples.
        first = int(np.clip(np.floor(start * rate), 0, max(frames - 2, 0)))
        after = int(np.clip(np.ceil(end * rate) + 1, first + 2, max(frames, first + 2)))
        return replace(whole, pieces=partial(_pieces, stream, file, first=first, after=after))

    yield replace(whole, duration=(frames - 1) / rate, window=window)


def _counted(audio: Any, file: str) -> int:
    """The number of frames in a file that does not state it."""
    count = 0
    while more := len(audio.read(_BLOCK_SAMPLES // audio.channels, "int16")):
        _require_within_limits(count := count + more, audio.samplerate, file)
    return count


@contextmanager
def _decoder(stream: Stream, file: str) -> Iterator[Any]:
    import soundfile

    class InOrder(soundfile.SoundFile):  # type: ignore[misc]
        """The library otherwise seeks after each read, which fails in a FLAC of unknown length."""

        def seekable(self) -> bool:
            return False

    stream.seek(0)
    try:
        with InOrder(stream) as audio:
            yield audio
    except soundfile.LibsndfileError as error:
        raise InputError(f"the file cannot be read as audio: {error.error_string}", file, "header") from error


def _require_within_limits(count: int, rate: int, file: str) -> None:
    size_limits.require_count(count, size_limits.MOST_SAMPLES, "samples", file)
    size_limits.require_duration(count / rate, file)


def _pieces(stream: Stream, file: str, tracks: Sequence[int], first: int = 0, after: float = math.inf) -> Pieces:
    with _decoder(stream, file) as audio:
        size, after = _BLOCK_SAMPLES // audio.channels, min(after, audio.frames)
        first = _skip_to(audio, first, size)
        # The library's own conversion of 16 bits gives the same numbers, more slowly.
        kind, scale = ("int16", 2.0**-15) if audio.subtype == "PCM_16" else ("float64", 1.0)
        while len(block := audio.read(int(min(size, after - first)), kind, always_2d=True)):
            _require_within_limits(first + len(block), audio.samplerate, file)
            times = _times(first, len(block), audio.samplerate)
            for track in tracks:
                yield track, Series(block[:, track] * scale, times)
            first += len(block)
        if first < after and audio.frames < _UNKNOWN_FRAMES:
            cause = f"the file is damaged or cut short: its header promises {audio.frames} samples; copy it again"
            raise InputError(cause, file, f"sample {first}")


def _skip_to(audio: Any, frame: int, size: int) -> int:
    """Go to a frame, and return the frame reached. A lossy format is decoded up to it, since seeking is not exact."""
    if frame and audio.subtype not in _LOSSY and audio.frames < _UNKNOWN_FRAMES:
        return int(audio.seek(frame))
    reached = 0
    while reached < frame and (skipped := len(audio.read(min(size, frame - reached), "int16"))):
        reached += skipped
    return reached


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
    """Return an audio file that has no channel map as one alert channel, which is the mean of its tracks."""
    tracks = list(log.read(range(len(log.headings))).values())
    times, values = tracks[0].times, tracks[0].values
    notes = list(log.notes)
    if times is not None and len(tracks) > 1:
        with np.errstate(all="ignore"):
            values, how = _mix([track.values for track in tracks])
        notes.append(how)
    if times is None or len(signal := Signal.of_finite(times, values)) < 2:
        raise InputError("the file holds no samples; export the recording again", log.file, "data")
    return Recording({kind.channel: signal}, (log.file,), log.simulated, tuple(f"{log.file}: {each}" for each in notes))


def _mix(tracks: list[Array]) -> tuple[Array, str]:
    mix = sum(tracks[1:], tracks[0]) / len(tracks)
    if mix.var() * len(tracks) < _CANCELED * tracks[0].var():
        return tracks[0], "its tracks cancel each other, so only the first was used."
    return mix, f"its {len(tracks)} tracks were mixed into one."
