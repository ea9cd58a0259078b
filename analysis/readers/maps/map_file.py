"""A channel map's file, exported or written by hand."""

import json
import re
from dataclasses import fields
from pathlib import PurePosixPath
from typing import Any

import msgspec

from analysis.core.errors import InputError
from analysis.readers.files import size_limits
from analysis.readers.files.archive import size_of
from analysis.readers.files.source import Source
from analysis.readers.maps.channel_map import TIME, ChannelMap, ColumnMap
from analysis.readers.text.decoding import decoded


def read_map(source: Source) -> ChannelMap:
    """Read a channel map from its JSON file. A map without a name takes the file's name."""
    with source.open() as stream:
        size_limits.require_size(size_of(stream), size_limits.LARGEST_DOCUMENT_BYTES, source.name)
        text = "".join(decoded(stream, source.name))
    try:
        data = _checked(json.loads(text, object_pairs_hook=_without_repeats), ChannelMap, "the map")
        data.setdefault("name", PurePosixPath(source.name).stem)
        if isinstance(channels := data.get("channels"), dict):
            data["channels"] = {name: _column(column, name) for name, column in channels.items()}
        if isinstance(clock := data.get("clock"), str):
            data["clock"] = clock.strip().casefold()
        channel_map = msgspec.convert(data, ChannelMap, strict=False)
    except json.JSONDecodeError as error:
        cause = f"the file is not a channel map in JSON: {_syntax_fault(error)}"
        raise InputError(cause, source.name, f"line {error.lineno}") from error
    except (ValueError, RecursionError, OverflowError, msgspec.ValidationError) as error:
        raise InputError(str(error), source.name) from error
    if not channel_map.channels.keys() - {TIME}:
        raise InputError("the file maps no channels; add at least one besides time", source.name, "channels")
    return channel_map


def _syntax_fault(error: json.JSONDecodeError) -> str:
    before, rest = error.doc[: error.pos].rstrip(), error.doc[error.pos :].lstrip()
    if not before and not rest:
        return "the file is empty"
    if rest.startswith(("//", "/*", "#", "```")):
        return "remove the comment or the ``` line"
    if re.match(r",\s*[]}]", before[-1:] + rest) or re.match(r",\s*[]}]", rest):
        return "remove the comma before the closing bracket"
    if rest.startswith(("'", "“", "”", "„")):
        return 'write text in straight double quotes (")'
    return error.msg


def _column(data: object, channel: str) -> ColumnMap:
    """Converted by itself, since msgspec's message leaves out which channel it was."""
    try:
        return msgspec.convert(_checked(data, ColumnMap, channel), ColumnMap, strict=False)
    except msgspec.ValidationError as error:
        raise ValueError(f"{channel}: {str(error).replace('`$.', '`')}") from error


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data: dict[str, Any] = {}
    for key, value in pairs:
        if key in data:
            raise ValueError(f"{key!r} is given twice")
        data[key] = value
    return data


def _checked(data: object, kind: type[ChannelMap | ColumnMap], place: str) -> dict[str, Any]:
    """Refuse unknown keys: a misspelled one would otherwise be ignored, and its sign or offset with it."""
    known = [each.name for each in fields(kind)]
    if not isinstance(data, dict):
        raise ValueError(f"{place} must be an object with the keys {', '.join(known)}")
    if unknown := [key for key in data if key not in known]:
        raise ValueError(f"{place} has the key {unknown[0]!r}, which is not one of {', '.join(known)}")
    # A null may stand for no text, but a null sign or scale is more likely one that was never filled in.
    texts = {each.name for each in fields(kind) if each.default in ("", ())}
    data = {key: value for key, value in data.items() if value is not None or key not in texts}
    for key in data.keys() & {"rtk_fixed", "on"}:
        if isinstance(codes := [data[key]] if type(data[key]) is int else data[key], list):
            data[key] = [str(code) if type(code) in (int, float) else code for code in codes]
    return data
