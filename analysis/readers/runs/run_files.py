"""The files of one run, read into one recording."""

from collections.abc import Hashable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np

from analysis.core.channels import CHANNELS, Form
from analysis.core.errors import InputError
from analysis.core.recording import LONGEST_STRETCH_S, LongTrack, Recording
from analysis.core.signals import Signal
from analysis.readers.files.archive import unpacked
from analysis.readers.files.source import Source
from analysis.readers.formats.audio import alert_kind_of, mixed
from analysis.readers.formats.catalog import AUDIO, TEXT, format_of, open_log
from analysis.readers.formats.ncom import NCOM
from analysis.readers.logfile import LogFile
from analysis.readers.maps.channel_map import TIME, ChannelMap, NeedsMap, column_index, fitting_map, why_none_fits
from analysis.readers.maps.mapped import Part, read_mapped
from analysis.readers.maps.plain_form import NOT_PLAIN, is_simulated, plain_map
from analysis.readers.runs.joining import join
from analysis.readers.runs.vehicles import NCOM_MAP, is_for_either_vehicle

_TABLE = "table"
# A file with one of these names is meant as a recording, so if it is damaged its run must say so.
_AUDIO_SUFFIXES = (".wav", ".flac", ".mp3", ".ogg", ".oga", ".opus")
_TABLE_SUFFIXES = (".csv", ".tsv", ".vbo", ".mdf", ".mf4", ".tdms", ".mat", ".lvm", ".ncom")
# What loggers leave beside their recordings, which may look like a table.
_COMPANIONS = (".spec", ".log", ".crun", ".json", ".ini", ".xml")


def kind_of(source: Source) -> str | None:
    """Return what a file is to its run: "table", "sound" or "haptic", or None if it is not a readable recording."""
    format = TEXT
    with suppress(InputError), source.open() as stream:
        format = format_of(stream)
    if format in AUDIO or (format == TEXT and source.suffix in _AUDIO_SUFFIXES):
        return alert_kind_of(source).value
    if format not in (TEXT, "xlsx") or source.suffix in _TABLE_SUFFIXES:
        return _TABLE
    if source.suffix not in _COMPANIONS:
        with suppress(InputError), open_log(source):
            return _TABLE
    return None


def read_recording(sources: Sequence[Source], maps: Sequence[ChannelMap] = ()) -> Recording:
    """Read the files of one run into a recording in SI units.

    Each file is read through the map that fits it, or else in the plain form. Raises NeedsMap if neither applies.
    """
    return join([_part(source, maps) for source in sources])


def open_recording(sources: Sequence[Source], maps: Sequence[ChannelMap] = ()) -> Recording:
    """As `read_recording`, but audio longer than two minutes stays in its file, to be read by window."""
    parts = [_part_or_outline(source, maps) for source in sources]
    recording = join([part for part, _ in parts])
    channels, tracks = dict(recording.channels), []
    for source, (part, is_outline) in zip(sources, parts, strict=True):
        if is_outline:
            outline, *_ = [channels.pop(name) for name in part.recording.channels]
            tracks.append(LongTrack(outline.start, outline.end, partial(_window, unpacked(source), maps)))
    return replace(recording, channels=channels, long_tracks=tuple(tracks))


class LastOpened:
    """Keeps the recording that it opened last, so that the runs of a continuous one do not each decode it again."""

    def __init__(self) -> None:
        self._kept: dict[Hashable, Recording] = {}

    def open(self, files: Hashable, sources: Sequence[Source], maps: Sequence[ChannelMap]) -> Recording:
        """As `open_recording`. `files` identifies the sources' contents, as their names and hashes do."""
        key = files, tuple(each.to_json() for each in maps)
        if (recording := self._kept.get(key)) is None:
            self._kept = {}  # Two long recordings are never in memory together.
            recording = open_recording(sources, maps)
            self._kept = {key: recording}
        return recording


def _part_or_outline(source: Source, maps: Sequence[ChannelMap]) -> tuple[Part, bool]:
    """The outline of a long track has only its first and last time, which is enough to put it on the run's clock."""
    with open_log(source) as log:
        if log.window and log.duration and log.duration > LONGEST_STRETCH_S:
            part = _read(log.window(0, 1), source, maps)
            names = part.recording.channels
            is_retimed = part.map and (part.map.rate_hz or TIME in part.map.channels)
            if names and not is_retimed and all(CHANNELS[name].form is not Form.MEASURED for name in names):
                outlines = dict.fromkeys(names, Signal(np.array([0, log.duration]), np.zeros(2)))
                # Each window brings its own notes.
                return replace(part, recording=replace(part.recording, channels=outlines, notes=())), True
        return _read(log, source, maps), False


def _window(source: Source, maps: Sequence[ChannelMap], start: float, end: float) -> Recording:
    with open_log(source) as log:
        assert log.window
        return _read(log.window(start, end), source, maps).recording


def _part(source: Source, maps: Sequence[ChannelMap]) -> Part:
    with open_log(source) as log:
        return _read(log, source, maps)


def _read(opened: LogFile, source: Source, maps: Sequence[ChannelMap]) -> Part:
    log, chosen = _reading_and_map(opened, maps)
    if chosen is None and log.format in AUDIO:
        return Part(mixed(log, alert_kind_of(source)))
    if log.format == NCOM and is_for_either_vehicle(chosen or NCOM_MAP):
        return replace(read_mapped(log, chosen or NCOM_MAP), map=chosen, of_either_vehicle=True)
    used, notes = (chosen, ()) if chosen else _plain_map(log, maps)
    part = read_mapped(log, used)
    recording = replace(part.recording, simulated=is_simulated(log), notes=(*part.recording.notes, *notes))
    return replace(part, recording=recording, map=chosen)


def _reading_and_map(log: LogFile, maps: Sequence[ChannelMap]) -> tuple[LogFile, ChannelMap | None]:
    """A saved map may have been made with another row of the header as the names, and still fits its files."""
    if (chosen := fitting_map(log, maps)) or not maps:
        return log, chosen
    for other in log.other_readings():
        if chosen := fitting_map(other, maps):
            # A map that was edited later keeps its old signature, but names the columns of the usual reading.
            has_columns = all(column_index(other.headings, column) is not None for column in chosen.columns)
            return other if has_columns else log, chosen
    return log, None


def _plain_map(log: LogFile, maps: Sequence[ChannelMap]) -> tuple[ChannelMap, tuple[str, ...]]:
    try:
        return plain_map(log)
    except NeedsMap as error:
        if not maps:
            raise
        misfit = why_none_fits(log, maps)
        if error.cause == NOT_PLAIN:
            raise NeedsMap.of(log, f"the file needs a channel map, and {misfit}") from error
        raise NeedsMap.of(log, f"{error.cause}. Also, {misfit}") from error
