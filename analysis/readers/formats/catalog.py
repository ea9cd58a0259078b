"""Which format a file is in, told by its content, and the way into each."""

import io
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from functools import partial

from analysis.core.errors import InputError
from analysis.readers.files import size_limits
from analysis.readers.files.archive import Member, part_names, size_of
from analysis.readers.files.source import Source, Stream, bytes_at
from analysis.readers.formats.audio import audio_log
from analysis.readers.formats.delimited import delimited_log, possible_logs
from analysis.readers.formats.internals.mp3_frames import after_id3, is_mp3
from analysis.readers.formats.internals.ogg_pages import is_ogg_audio
from analysis.readers.formats.lvm import is_lvm, lvm_log
from analysis.readers.formats.matlab import mat_log
from analysis.readers.formats.mdf import mdf_log
from analysis.readers.formats.tdms import tdms_log
from analysis.readers.formats.vbo import is_vbo, vbo_log
from analysis.readers.formats.workbook import sheets
from analysis.readers.logfile import LogFile
from analysis.readers.text.decoding import Text, decoded
from analysis.readers.text.quoted_rows import without_row_quotes

AUDIO = ("wav", "flac", "mp3", "ogg")
TEXT = "csv"

_BINARY = {"mdf": mdf_log, "tdms": tdms_log, "mat": mat_log}
_MAT_VERSIONS = (b"\0\1IM", b"\1\0MI", b"\0\2IM", b"\2\0MI")
_NOT_READ = {
    b"MULTI_STREAM_FILE": "Dewesoft's own format is not read; export it as MDF, MAT or CSV",
    b"\xd0\xcf\x11\xe0": "an XLS or a workbook with a password is not read; save it as XLSX or CSV",
    b"OggS": "this Ogg file holds no Vorbis or Opus audio; save its sound as WAV or FLAC",
    b"PK\3\4": "it is a zip, or a workbook that is cut short",
}


def format_of(stream: Stream) -> str:
    """What has no mark of a binary format is tried as text."""
    start = bytes_at(stream, 0, 128)
    if start[:4] in (b"RIFF", b"RIFX", b"RF64") and start[8:12] == b"WAVE":
        return "wav"
    for format, marks in (("flac", b"fLaC"), ("mdf", (b"MDF     ", b"UnFinMF ")), ("tdms", b"TDSm")):
        if start.startswith(marks):
            return format
    if start[124:] in _MAT_VERSIONS:
        return "mat"
    if is_ogg_audio(start):
        return "ogg"
    if start.startswith(b"ID3") and bytes_at(stream, after_id3(stream), 4) == b"fLaC":
        return "flac"
    if is_mp3(stream):
        return "mp3"
    return "xlsx" if "xl/workbook.xml" in part_names(stream) else TEXT


@contextmanager
def _opened(source: Source) -> Iterator[tuple[Stream, str]]:
    with ExitStack() as stack:
        stream = stack.enter_context(source.open())
        size_limits.require_size(size_of(stream), size_limits.LARGEST_FILE_BYTES, source.name)
        format = format_of(stream)
        # The libraries seek to and fro, and asammdf takes only Python's own kinds of file, not a storage's wrapper.
        wrapped = format == "mdf" and not isinstance(stream, io.BufferedIOBase)
        if wrapped or (format != TEXT and isinstance(stream, Member)):
            stream.seek(0)
            shutil.copyfileobj(stream, copy := stack.enter_context(tempfile.TemporaryFile()))
            stream = copy
        yield stream, format


def _texts(stream: Stream, format: str, file: str) -> Iterable[Text]:
    if format == "xlsx":
        return sheets(stream, file)
    start = bytes_at(stream, 0, 1024)
    if len(start) < 1024 and not start.strip():
        raise InputError("the file is empty", file, "line 1")
    for mark, cause in _NOT_READ.items():
        if start.startswith(mark):
            raise InputError(cause, file, "header")
    if start.startswith((b"ID3\2", b"ID3\3", b"ID3\4")):
        raise InputError("no MP3 audio follows its tag: it is damaged, cut short or in another coding", file, "header")
    return [Text(file, partial(decoded, stream, file))]


@contextmanager
def open_texts(source: Source) -> Iterator[Iterable[Text]]:
    """A text file, or each sheet of a workbook."""
    with _opened(source) as (stream, format):
        yield map(without_row_quotes, _texts(stream, format, source.name))


@contextmanager
def open_log(source: Source) -> Iterator[LogFile]:
    with _opened(source) as (stream, format):
        if format in AUDIO:
            with audio_log(stream, source, format) as log:
                yield log
        elif format in _BINARY:
            with _BINARY[format](stream, source.name) as log:
                yield log
        else:
            yield _table(stream, format, source.name)


def _table(stream: Stream, format: str, file: str) -> LogFile:
    """Of a workbook's sheets, the widest table that has names: the others are covers and notes."""
    logs = [log for text in _texts(stream, format, file) if (log := _text_log(text, format))]
    if not logs:
        raise InputError("no header with rows of numbers under it was found", file, "line 1")
    widest = max(logs, key=lambda log: (any(heading.in_full for heading in log.found), len(log.headings)))
    if any(log is not widest and log.signature == widest.signature for log in logs):
        raise InputError("several sheets hold recordings; save each as a file of its own", file, "sheets")

    def other_readings() -> Iterator[LogFile]:
        for text in _texts(stream, format, file):
            yield from possible_logs(text, format)

    return replace(widest, other_readings=other_readings)


def _text_log(text: Text, format: str) -> LogFile | None:
    head = text.head()
    if any(line.startswith('"') for line in head):
        text = without_row_quotes(text)
        head = text.head()
    if is_vbo(head):
        return vbo_log(text)
    return lvm_log(text, head) if is_lvm(head) else delimited_log(text, head, format)
