"""The list of formats, and the functions that find a file's format and open it."""

import io
import shutil
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager
from dataclasses import replace
from functools import partial
from typing import Protocol

from analysis.core.errors import InputError
from analysis.readers.files import size_limits
from analysis.readers.files.archive import Member, size_of
from analysis.readers.files.source import Source, Stream, bytes_at
from analysis.readers.formats import audio, delimited, lvm, matlab, mdf, ncom, tdms, vbo, workbook
from analysis.readers.logfile import LogFile
from analysis.readers.text.decoding import Text, decoded
from analysis.readers.text.quoted_rows import without_row_quotes


class BinaryFormat(Protocol):
    """What the module of a binary format offers."""

    def recognize(self, stream: Stream) -> str | None:
        """Return the format's name if the file is in this format, and otherwise None."""

    def read(self, stream: Stream, file: str) -> AbstractContextManager[LogFile]:
        """Open the file, whose columns can be read until the context ends."""


class TextFormat(Protocol):
    """What the module of a text format offers. `head` is the first lines of the text."""

    def recognize(self, head: list[str]) -> bool:
        """Return whether the text is in this format."""

    def read(self, text: Text, head: Sequence[str], format: str) -> LogFile | None:
        """Open the text, or return None if it holds no recording. `format` is that of its file: csv or xlsx."""


# The first module that recognizes a file reads it.
BINARY_FORMATS: list[BinaryFormat] = [
    audio,
    mdf,
    tdms,
    matlab,
    ncom,  # Has no header, so it comes after those that do.
]
TEXT_FORMATS: list[TextFormat] = [
    vbo,
    lvm,
    delimited,  # Recognizes any text, so it stays last.
]

AUDIO = ("wav", "flac", "mp3", "ogg")
TEXT = "csv"

# Formats that cannot be read, by their first bytes, and what to tell the user.
_NOT_READ = {
    b"MULTI_STREAM_FILE": "Dewesoft's own format is not supported; export the file as MDF, MAT or CSV",
    b"\xd0\xcf\x11\xe0": "XLS files and password-protected workbooks are not supported; save it as XLSX or CSV",
    b"OggS": "this Ogg file holds no Vorbis or Opus audio; save the audio as WAV or FLAC",
    b"PK\3\4": "the file is a zip, or a workbook that is cut short; unzip it or save it again",
}


def format_of(stream: Stream) -> str:
    """Return the name of a file's format, such as "mdf". A file in no known binary format is taken for text."""
    names = (module.recognize(stream) for module in BINARY_FORMATS)
    return next(filter(None, names), None) or workbook.recognize(stream) or TEXT


@contextmanager
def _opened(source: Source) -> Iterator[tuple[Stream, str]]:
    """Open a file and name its format. It is copied to a temporary file if its library cannot read it in place."""
    with ExitStack() as stack:
        stream = stack.enter_context(source.open())
        size_limits.require_size(size_of(stream), size_limits.LARGEST_FILE_BYTES, source.name)
        format = format_of(stream)
        # The libraries seek back and forth, and asammdf takes only Python's own kinds of file, not a storage's wrapper.
        wrapped = format == "mdf" and not isinstance(stream, io.BufferedIOBase)
        if wrapped or (format != TEXT and isinstance(stream, Member)):
            stream.seek(0)
            shutil.copyfileobj(stream, copy := stack.enter_context(tempfile.TemporaryFile()))
            stream = copy
        yield stream, format


def beginning_of(source: Source, size: int) -> Source:
    """Return the whole lines in a text file's first `size` bytes. Any other file is returned as it is."""
    with source.open() as stream:
        if format_of(stream) != TEXT or size_of(stream) <= size:
            return source
        start = bytes_at(stream, 0, size - size % 2)
    end = max(start.rfind(b"\n"), start.rfind(b"\r")) + 1
    # In little-endian UTF-16, the second byte of the line end is still to come.
    end += b"\0" in start and end % 2
    return Source.of_bytes(source.name, start[:end]) if end else source


def _texts(stream: Stream, format: str, file: str) -> Iterable[Text]:
    if format == "xlsx":
        return workbook.read(stream, file)
    start = bytes_at(stream, 0, 1024)
    if len(start) < 1024 and not start.strip():
        raise InputError("the file is empty", file, "line 1")
    for mark, cause in _NOT_READ.items():
        if start.startswith(mark):
            raise InputError(cause, file, "header")
    if start.startswith((b"ID3\2", b"ID3\3", b"ID3\4")):
        cause = "no MP3 audio follows its tag, so the file is damaged, cut short or in another codec; save it as WAV"
        raise InputError(cause, file, "header")
    return [Text(file, partial(decoded, stream, file))]


@contextmanager
def open_texts(source: Source) -> Iterator[Iterable[Text]]:
    """Open a file as text: a text file gives one `Text`, and a workbook gives one for each visible sheet."""
    with _opened(source) as (stream, format):
        yield map(without_row_quotes, _texts(stream, format, source.name))


@contextmanager
def open_log(source: Source) -> Iterator[LogFile]:
    """Open a logger's file in any format. Its columns can be read until the context ends.

    Raises InputError if the file is damaged, too large or in no format that can be read.
    """
    with _opened(source) as (stream, format):
        for module in BINARY_FORMATS:
            if module.recognize(stream):
                with module.read(stream, source.name) as log:
                    yield log
                return
        yield _table(stream, format, source.name)


def _table(stream: Stream, format: str, file: str) -> LogFile:
    """Read a text file, or the workbook sheet with the widest named table. Other sheets are covers and notes."""
    logs = [log for text in _texts(stream, format, file) if (log := _text_log(text, format))]
    if not logs:
        cause = "no header with rows of numbers under it was found; export the data with a row of column names"
        raise InputError(cause, file, "line 1")
    widest = max(logs, key=lambda log: (any(heading.in_full for heading in log.found), len(log.headings)))
    if any(log is not widest and log.signature == widest.signature for log in logs):
        raise InputError("several sheets hold recordings; save each as a separate file", file, "sheets")

    def other_readings() -> Iterator[LogFile]:
        for text in _texts(stream, format, file):
            yield from delimited.possible_logs(text, format)

    return replace(widest, other_readings=other_readings)


def _text_log(text: Text, format: str) -> LogFile | None:
    head = text.head()
    if any(line.startswith('"') for line in head):
        text = without_row_quotes(text)
        head = text.head()
    module = next(module for module in TEXT_FORMATS if module.recognize(head))
    return module.read(text, head, format)
