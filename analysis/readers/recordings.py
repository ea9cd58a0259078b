"""The files of one run, joined into one recording."""

from collections.abc import Sequence

from analysis.errors import InputError
from analysis.readers.audio import alert_kind_of, read_audio
from analysis.readers.plain_csv import read_csv
from analysis.readers.source import Source
from analysis.recording import Recording
from analysis.signals import Signal

_TABLES = (".csv", ".tsv")
_AUDIO = (".wav",)
_SAME_START_S = 0.005


def kind_of(source: Source) -> str | None:
    """What a file is to its run: `table`, `sound` or `haptic`. None for a format that is not read."""
    if source.suffix in _AUDIO:
        return alert_kind_of(source).value
    return "table" if source.suffix in _TABLES else None


def read_recording(sources: Sequence[Source]) -> Recording:
    """The files are taken to start at the same instant."""
    parts, clocks = [], {}
    for source in sources:
        if source.suffix in _AUDIO:
            parts.append(read_audio(source))
        elif source.suffix in _TABLES:
            part, clocks[source.name] = read_csv(source)
            parts.append(part)
        else:
            raise InputError("this format is not read; export the recording as CSV or WAV", source.name)

    channels: dict[str, Signal] = {}
    origins: dict[str, str] = {}
    for part in parts:
        for name, signal in part.channels.items():
            if name in channels:
                raise InputError(f"{name} is also in {origins[name]}; keep one of them", part.files[0])
            channels[name], origins[name] = signal, part.files[0]
    notes = [note for part in parts for note in part.notes]
    if clocks and max(clocks.values()) - min(clocks.values()) > _SAME_START_S:
        notes.append(f"The clocks of {' and '.join(clocks)} start at different times; their first rows were aligned.")
    simulated = any(part.simulated for part in parts)
    return Recording(channels, tuple(source.name for source in sources), simulated, tuple(notes))
