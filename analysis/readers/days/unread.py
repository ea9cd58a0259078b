"""Files that cannot be read: which of them may be recordings, and so hold their run."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress

from analysis.core.errors import InputError
from analysis.readers.files.source import Source, bytes_at
from analysis.readers.formats.catalog import open_texts

_PICTURES = ".jpg .jpeg .png .gif .bmp .tif .tiff .webp .heic .heif .avif .svg .emf .wmf .eps .dng .cr2 .nef .arw"
_VIDEO = ".mp4 .m4v .mov .avi .mkv .webm .wmv .mpg .mpeg .mts .m2ts .ts .flv .ogv .3gp .h264 .lrv .thm .srt"
_DOCUMENTS = ".pdf .doc .docx .odt .rtf .pages .ppt .pptx .odp .md .htm .html .eml .msg .url .lnk"
_LOGGER_SETTINGS = ".spec .crun .json .ini .xml .yaml .yml .toml .dbc .tdms_index"
_NO_RECORDINGS = {*_PICTURES.split(), *_VIDEO.split(), *_DOCUMENTS.split(), *_LOGGER_SETTINGS.split()}
# Loggers write text under these names too, so even one that reads like a note may be a recording.
_RECORDINGS = {".dat", ".asc", ".ascii", ".lvm", ".trc", ".raw", ".bin", ".xls", ".d7d", ".dxd", ".m4a", ".aac", ".wma"}
_PICTURE_OR_PDF = (b"\xff\xd8\xff", b"\x89PNG", b"GIF8", b"%PDF")
_NOTES = (".txt", ".log")
_CELL_GAP = re.compile(r"""[\s,;|"]+""")
_NUMBER = re.compile(r"[-+]?[\d.:]+(e[-+]?\d+)?", re.IGNORECASE)
_MOST_ROWS_IN_A_NOTE = 20


def may_be_recording(source: Source) -> bool:
    """Return whether an unreadable file may be a recording: all but pictures, videos, documents and notes."""
    start = b""
    with suppress(InputError), source.open() as stream:
        start = bytes_at(stream, 0, 12)
    if start[4:] == b"ftypM4A ":  # Audio alone, whatever its name.
        return True
    if source.suffix in _NO_RECORDINGS or start.startswith(_PICTURE_OR_PDF):
        return False
    if source.suffix in _RECORDINGS:
        return True
    try:
        with open_texts(source) as texts:
            return any(_has_rows_of_numbers(text.head()) for text in texts)
    except InputError:
        return bool(start.strip()) or source.suffix not in _NOTES


def _has_rows_of_numbers(lines: Iterable[str]) -> bool:
    rows = ([cell for cell in _CELL_GAP.split(line) if cell] for line in lines)
    numeric = (sum(bool(_NUMBER.fullmatch(cell)) for cell in row) > len(row) / 2 for row in rows)
    return sum(numeric) > _MOST_ROWS_IN_A_NOTE


def hold_message(names: Sequence[str], remedy: str) -> str:
    """Return the error of a run that these files put on hold. `remedy` says how to have it judged without them."""
    cause, them = ("this file may be a recording", "it")
    if len(names) > 1:
        cause, them = ("these files may be recordings", "them")
    return (
        f"{', '.join(names)}: {cause} but cannot be read, so the run is held. "
        f"If the run needs {them}, export {them} as CSV, MDF, MAT or WAV. {remedy}"
    )
