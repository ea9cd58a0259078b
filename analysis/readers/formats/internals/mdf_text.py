"""Text in an MDF file: channels of strings, and the conversions that turn codes into words or words into values."""

from typing import Any

import numpy as np

from analysis.readers.logfile import Series, text_of

# By a version 4 channel's data type.
_ENCODINGS = {6: "latin-1", 7: "utf-8", 8: "utf-16-le", 9: "utf-16-be"}
_TEXT_TO_VALUE, _TEXT_TO_TEXT = 9, 10


def text_series(raw: Any, channel: Any, conversion: Any, version: str) -> Series:
    """Return a channel of strings, decoded in its declared encoding and passed through its conversion."""
    encoding = _ENCODINGS.get(channel.data_type, "") if version >= "4" else ""
    distinct, which = np.unique(raw, return_inverse=True)
    texts = [_decoded(each, encoding) for each in distinct.tolist()]
    kind = conversion.conversion_type if conversion is not None and version >= "4" else None
    if kind == _TEXT_TO_VALUE:
        blocks = conversion.referenced_blocks
        values = {text_of(blocks[f"text_{at}"]): conversion[f"val_{at}"] for at in range(conversion.val_param_nr - 1)}
        return Series(np.array([values.get(text, conversion.val_default) for text in texts], dtype=float)[which])
    if kind == _TEXT_TO_TEXT:
        texts = _translated(texts, conversion)
    series = Series.of_cells(texts)
    return Series(series.values[which], words=None if series.words is None else series.words[which])


def named_series(raw: Any, conversion: Any) -> Series:
    """Return a channel of codes, with the words that its conversion table gives some of them."""
    codes, which = np.unique(raw, return_inverse=True)
    meanings = np.asarray(conversion.convert(codes, as_object=True)).tolist()
    words = [_decoded(each, "") if isinstance(each, bytes | str) else "" for each in meanings]
    values = [code if isinstance(each, bytes | str) else each for code, each in zip(codes, meanings, strict=True)]
    return Series(np.array(values, dtype=float)[which], words=np.array(words, dtype=object)[which])


def _decoded(text: bytes | str, encoding: str) -> str:
    """A string ends at its first zero; what follows may be left over from a longer one."""
    if isinstance(text, bytes) and encoding:
        # NumPy strips trailing zeros, and with them half of a last UTF-16 character.
        text = (text + bytes(len(text) % 2)).decode(encoding, "replace")
    elif isinstance(text, bytes):
        text = text_of(text.partition(b"\0")[0])
    return text.partition("\0")[0].removeprefix("\ufeff").strip()


def _translated(texts: list[str], conversion: Any) -> list[str]:
    """Without a default, a text that the table lacks stays as it is."""
    blocks = {name: text_of(text or "") for name, text in conversion.referenced_blocks.items()}
    table = {blocks[f"input_{at}_addr"]: blocks[f"output_{at}_addr"] for at in range(conversion.ref_param_nr // 2)}
    return [table.get(text, blocks.get("default_addr") or text) for text in texts]
