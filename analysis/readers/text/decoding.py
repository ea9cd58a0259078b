"""Text in any encoding and with any line ends, decoded a block at a time."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from analysis.core.errors import InputError
from analysis.readers.files import size_limits
from analysis.readers.files.source import Stream, bytes_at

DELIMITERS = ",;\t|"

_HEAD_LINES = 500
_FIRST_BLOCK_BYTES = 256 * 1024
_BLOCK_BYTES = 4 * size_limits.MB
_WINDOWS_CODE_PAGES = ["cp1251", "cp1252", "cp1253", "cp932", "gb18030", "cp949", "cp950"]
_ALPHABETS = ["cp1251", "cp1253"]
_INVISIBLE = "\ufeff\u200b\u200e\u200f\x1a"


class OpenEnded(str):
    """A file's last block, if its final line feed had to be added: the writer may have stopped within that line."""


@dataclass(frozen=True)
class Text:
    """A text file or a workbook's sheet. Each of `blocks` is whole lines, and ends with a line feed.

    `merged` has a sheet's merged cells, each as its rows and its columns, counted from 0.
    """

    file: str
    blocks: Callable[[], Iterator[str]]
    merged: Sequence[tuple[range, range]] = ()

    def head(self, count: int = _HEAD_LINES) -> list[str]:
        """Return the first lines, among which a header is looked for."""
        lines: list[str] = []
        size = 0
        for block in self.blocks():
            lines += block.split("\n", count)[:-1]
            size += len(block)
            if len(lines) >= count or size > size_limits.LONGEST_LINE_BYTES:
                break
        return lines[:count]


def rewritten(text: Text, rewrite: Callable[[str], str]) -> Text:
    """Return the text with each line passed through `rewrite`. Lines keep their numbers."""

    def blocks() -> Iterator[str]:
        for block in text.blocks():
            lines = "".join(rewrite(line) + "\n" for line in block.split("\n")[:-1])
            yield OpenEnded(lines) if isinstance(block, OpenEnded) else lines

    return replace(text, blocks=blocks)


def decoded(stream: Stream, file: str) -> Iterator[str]:
    """Yield a file's text in blocks of whole lines, each ending in a line feed.

    The encoding comes from a byte order mark, or is UTF-8, or else is the Windows code page that fits best.
    """
    encoding = _marked_encoding(bytes_at(stream, 0, 64))
    decoder = io.IncrementalNewlineDecoder(codecs.getincrementaldecoder(encoding)(), translate=True)
    at, lines, rest, size = 0, 0, "", _FIRST_BLOCK_BYTES
    while True:
        data = bytes_at(stream, at, size)
        state = decoder.getstate()
        final = len(data) < size
        try:
            text = decoder.decode(data, final)
        except UnicodeDecodeError as error:
            if encoding != "utf-8":
                cause = f"the file is damaged or cut short: its text is not valid {encoding}"
                raise InputError(cause, file, f"byte {at}") from error
            legacy = codecs.getincrementaldecoder(_code_page(data))("replace")
            decoder = io.IncrementalNewlineDecoder(legacy, translate=True)
            decoder.setstate((b"", state[1] & 1))
            text = decoder.decode(state[0] + data, final)
        text = rest + text
        if "\0" in text:
            line = lines + text.count("\n", 0, text.index("\0")) + 1
            cause = "the file is not text or any other format that Headway reads; export it as CSV, MDF, MAT or WAV"
            raise InputError(cause, file, f"line {line}")
        for invisible in _INVISIBLE:
            text = text.replace(invisible, "")
        text = text.replace("\xa0", " ")
        if open_ended := final and bool(text) and not text.endswith("\n"):
            text += "\n"
        end = text.rfind("\n") + 1
        block, rest = text[:end], text[end:]
        at, size, lines = at + size, _BLOCK_BYTES, lines + block.count("\n")
        size_limits.require_size(len(rest), size_limits.LONGEST_LINE_BYTES, file, f"line {lines + 1} is")
        size_limits.require_count(lines, size_limits.MOST_LINES, "lines", file)
        if block:
            yield OpenEnded(block) if open_ended else block
        if final:
            return


def guessed_encoding(data: bytes) -> str:
    """The code page that `decoded` takes a text file to be in, or "" if the file leaves no doubt."""
    if _marked_encoding(data[:64]) != "utf-8":
        return ""
    try:
        data.decode()
    except UnicodeDecodeError:
        return _code_page(data)
    return ""


def _marked_encoding(start: bytes) -> str:
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    for encoding, letters, zeros in (("utf-16-le", start[::2], start[1::2]), ("utf-16-be", start[1::2], start[::2])):
        if all(letters) and zeros.count(0) > max(len(zeros) / 2, 3):
            return encoding
    return "utf-8"


def _code_page(data: bytes) -> str:
    """Stray accents and degree signs are too little to tell code pages by, and are taken as Western."""
    as_utf8 = data.decode(errors="replace")
    faults = as_utf8.count("\ufffd")
    if len(as_utf8) - len(as_utf8.encode("ascii", "ignore")) > 3 * faults:
        return "utf-8"  # With a stray byte in it.
    if b"\0" in data or not re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]", data):
        return "cp1252"
    from charset_normalizer import from_bytes

    foreign = b"\n".join(line for line in data.splitlines() if not line.isascii())
    letters = [byte for byte in foreign if byte > 0x7F]
    # Lowercase Cyrillic and Greek are the top 32 bytes. As pairs they are valid East Asian text, but rare characters.
    is_alphabet = min(letters) >= 0xA8 and sum(byte >= 0xE0 for byte in letters) >= 0.7 * len(letters)
    best = from_bytes(foreign, cp_isolation=_ALPHABETS if is_alphabet else _WINDOWS_CODE_PAGES).best()
    return best.encoding if best else "cp1252"


def split_rows(
    lines: Sequence[str], delimiter: str, file: str, first: int = 1, strict: bool = True
) -> Iterator[tuple[int, list[str]]]:
    """Yield each row's line number and cells. An unclosed quotation mark raises InputError only if `strict`."""
    reader, done = csv.reader((line + "\n" for line in lines), delimiter=delimiter, skipinitialspace=True), 0
    try:
        for cells in reader:
            # A quote that is never closed would silently swallow the rows after it.
            if strict and reader.line_num > done + 1 and any("\n" in cell and delimiter in cell for cell in cells):
                spanned = lines[done : reader.line_num]
                list(csv.reader(spanned, delimiter=delimiter, skipinitialspace=True, strict=True))
            yield first + done, cells
            done = reader.line_num
    except csv.Error as error:
        if strict:
            raise InputError(f"a quotation mark is not closed ({error})", file, f"line {first + done}") from error


def trimmed(cells: Sequence[str]) -> list[str]:
    """Return cells without the spaces around them, and without empty cells at the end."""
    kept = [cell.strip() for cell in cells]
    while kept and not kept[-1]:
        kept.pop()
    return kept
