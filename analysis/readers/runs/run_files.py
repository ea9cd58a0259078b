"""The files of one run, read into one recording."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from analysis.core.errors import InputError
from analysis.core.recording import Recording
from analysis.readers.files.source import Source
from analysis.readers.formats.audio import alert_kind_of, mixed
from analysis.readers.formats.catalog import AUDIO, TEXT, format_of, open_log
from analysis.readers.logfile import LogFile
from analysis.readers.maps.channel_map import ChannelMap, NeedsMap, column_index, fitting_map, why_none_fits
from analysis.readers.maps.mapped import Part, read_mapped
from analysis.readers.maps.plain_form import NOT_PLAIN, is_simulated, plain_map
from analysis.readers.runs.joining import join

_TABLE = "table"
# A file with one of these names is meant as a recording, so if it is damaged its run must say so.
_AUDIO_SUFFIXES = (".wav", ".flac", ".mp3", ".ogg", ".oga", ".opus")
_TABLE_SUFFIXES = (".csv", ".tsv", ".vbo", ".mdf", ".mf4", ".tdms", ".mat", ".lvm")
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


def _part(source: Source, maps: Sequence[ChannelMap]) -> Part:
    with open_log(source) as opened:
        log, chosen = _reading_and_map(opened, maps)
        if chosen is None and log.format in AUDIO:
            return Part(mixed(log, alert_kind_of(source)))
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
