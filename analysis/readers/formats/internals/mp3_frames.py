"""An MP3's frames, counted.

Without a Xing header the decoder guesses the length from the first frame and stops there, and without the LAME part
of that header it leaves the coding delay in, which makes every onset late. So it is always given a header of ours.
"""

from dataclasses import dataclass

from analysis.core.errors import InputError
from analysis.readers.files.archive import size_of
from analysis.readers.files.source import Stream, bytes_at
from analysis.readers.files.spliced import spliced

_MPEG_1 = 3
_RATES_HZ = {_MPEG_1: (44100, 48000, 32000), 2: (22050, 24000, 16000), 0: (11025, 12000, 8000)}
_MPEG_1_KBPS = (32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320)
_MPEG_2_KBPS = (8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160)
# In samples. The decoder's delay is the same for all files; the encoder's is that of LAME.
_DECODER_DELAY, _USUAL_ENCODER_DELAY = 529, 576
# The bytes that each flag of a Xing header adds: frames, bytes, a table for seeking, and quality.
_XING_FIELDS = {1: 4, 2: 4, 4: 100, 8: 4}
_DELAYS_IN_LAME_TAG = 21
_LONGEST_PADDING = 4096
_TAGS = (b"TAG", b"APETAGEX", b"LYRICS", b"ID3")


@dataclass(frozen=True)
class _Frame:
    """`data_at` is where its data starts, after the header and the side information."""

    rate_hz: int
    length: int
    data_at: int


def after_id3(stream: Stream) -> int:
    """Return the byte at which the audio starts, past any ID3 tags and their padding."""
    at = 0
    while len(tag := bytes_at(stream, at, 10)) == 10 and tag[:3] == b"ID3" and tag[3] < 5:
        at += 10 + sum(byte << 7 * power for power, byte in enumerate(tag[:5:-1])) + (10 if tag[5] & 0x10 else 0)
        padded = bytes_at(stream, at, _LONGEST_PADDING)
        at += len(padded) - len(padded.lstrip(b"\0"))
    return at


def is_mp3(stream: Stream) -> bool:
    """Return whether the audio starts with two frames of MPEG Layer III."""
    at = after_id3(stream)
    first = _frame(bytes_at(stream, at, 4))
    return bool(first and _frame(bytes_at(stream, at + first.length, 4)))


def with_frame_count(stream: Stream, file: str) -> tuple[Stream, list[str]]:
    """Return the MP3 behind a header that gives its length and delay, and a note if the delay was assumed."""
    start = after_id3(stream)
    header = bytes_at(stream, start, 4)
    first = _frame(header)
    assert first
    data = bytes_at(stream, start + first.data_at, first.length - first.data_at)
    promised, delays = 0, b""
    if data.startswith((b"Xing", b"Info")):
        promised, delays = _xing(data)
    if data.startswith((b"Xing", b"Info")) or bytes_at(stream, start + 36, 4) == b"VBRI":
        start += first.length
    count, end = _count(stream, start, first.rate_hz, file)
    if count + 1 < promised:  # Some encoders count the header's own frame.
        cause = f"the file is cut short: its header promises {promised} frames, but {count} follow"
        raise InputError(cause, file, f"byte {end}")

    notes = []
    if not delays:
        assumed_ms = 1000 * (_USUAL_ENCODER_DELAY + _DECODER_DELAY) / first.rate_hz
        notes.append(
            f"the file does not state its encoder's delay, so the usual {assumed_ms:.0f} ms was subtracted. "
            "If the encoder's delay was different, every onset is off by the difference."
        )
    delay, padding = divmod(int.from_bytes(delays), 2**12) if delays else (_USUAL_ENCODER_DELAY, 0)
    return spliced(_header_frame(header, count, delay, max(padding, _DECODER_DELAY)), stream, start, end), notes


def _frame(header: bytes) -> _Frame | None:
    if len(header) < 4 or header[0] != 0xFF or header[1] & 0xE6 != 0xE2:  # The sync word, and Layer III.
        return None
    version, bit_rate, rate = header[1] >> 3 & 3, header[2] >> 4, header[2] >> 2 & 3
    if version not in _RATES_HZ or bit_rate in (0, 15) or rate == 3:
        return None
    rate_hz, padding, is_mono = _RATES_HZ[version][rate], header[2] >> 1 & 1, header[3] >> 6 == 3
    if version == _MPEG_1:
        return _Frame(rate_hz, 144_000 * _MPEG_1_KBPS[bit_rate - 1] // rate_hz + padding, 21 if is_mono else 36)
    return _Frame(rate_hz, 72_000 * _MPEG_2_KBPS[bit_rate - 1] // rate_hz + padding, 13 if is_mono else 21)


def _xing(data: bytes) -> tuple[int, bytes]:
    """The count of frames or 0, and the three bytes of delay and padding, if they are given."""
    flags = int.from_bytes(data[4:8])
    lame = data[8 + sum(length for flag, length in _XING_FIELDS.items() if flags & flag) :]
    delays = lame[_DELAYS_IN_LAME_TAG : _DELAYS_IN_LAME_TAG + 3]
    is_given = lame[:1].isalpha() and len(delays) == 3 and any(delays)
    return int.from_bytes(data[8:12]) if flags & 1 else 0, delays if is_given else b""


def _count(stream: Stream, at: int, rate_hz: int, file: str) -> tuple[int, int]:
    """The count of whole frames, and where they end."""
    size, count = size_of(stream), 0
    while (frame := _frame(bytes_at(stream, at, 4))) and frame.rate_hz == rate_hz:
        if at + frame.length > size:
            return count, at
        at, count = at + frame.length, count + 1
    rest = bytes_at(stream, at, _LONGEST_PADDING).lstrip(b"\0")
    # A decoder would skip to the next good frame, and all that follows would come early.
    if len(rest) >= 4 and not rest.startswith(_TAGS):
        raise InputError("the file is damaged: its audio frames break off", file, f"byte {at}")
    return count, at


def _header_frame(like: bytes, count: int, delay: int, padding: int) -> bytes:
    # Without a checksum and at the highest bit rate, so that the frame has room.
    header = bytes([like[0], like[1] | 1, like[2] & 0x0C | 0xE0, like[3]])
    frame = _frame(header)
    assert frame
    xing = b"Xing" + (1).to_bytes(4) + count.to_bytes(4)
    lame = b"LAME3.100".ljust(_DELAYS_IN_LAME_TAG, b"\0") + (delay << 12 | padding).to_bytes(3)
    return (header.ljust(frame.data_at, b"\0") + xing + lame).ljust(frame.length, b"\0")
