"""Racelogic's VBO: sections in brackets, then rows of numbers between spaces."""

import re
from collections.abc import Sequence

from analysis.core.errors import InputError
from analysis.readers.cells import is_unit
from analysis.readers.clock import HHMMSS
from analysis.readers.files import size_limits
from analysis.readers.logfile import Heading, LogFile, folded
from analysis.readers.text.decoding import Text
from analysis.readers.text.rows import SPACES, Layout, table_log

_ANALOG = re.compile(r"_AD\d+$")


def recognize(head: list[str]) -> bool:
    """Return whether a text's first lines are those of a VBO file."""
    sections = {_section(line) for line in head if "[" in line[:8]}
    return "column names" in sections or ("header" in sections and head[0].casefold().startswith("file created"))


def _section(line: str) -> str | None:
    line = line.strip()
    return folded(line[1:-1]) if line.startswith("[") and line.endswith("]") else None


def read(text: Text, head: Sequence[str] = (), format: str = "") -> LogFile:
    """Open a VBO file. Its header may be longer than `head`, so it is read from `text`."""
    sections: dict[str, list[str]] = {}
    current: list[str] = []
    # Three sections have a line for each channel.
    for number, line in enumerate(text.head(4 * size_limits.MOST_CHANNELS), 1):
        if (name := _section(line)) is None:
            current.append(line.strip())
        elif name != "data":
            current = sections.setdefault(name, [])
        elif names := " ".join(sections.get("column names", ())).split():
            headings = list(map(Heading, names, _units(names, sections)))
            time = next((at for at, heading in enumerate(headings) if heading.unit == HHMMSS), 0)
            layout = Layout(SPACES, number + 1, len(names), key=time)
            return table_log(text, "vbo", headings, layout, "[column names]")
    cause = "the file lacks [column names] or [data] and may be cut short; copy it from the logger again"
    raise InputError(cause, text.file, "header")


def _units(names: list[str], sections: dict[str, list[str]]) -> list[str]:
    units = _listed_units(names, sections)
    long_names = list(filter(None, sections.get("header", ())))
    if len(long_names) == len(names):
        for at, words in enumerate(map(str.split, long_names)):
            if len(words) > 1 and is_unit(words[-1]):
                units[at] = words[-1]
    return [HHMMSS if name.casefold() == "time" else unit for name, unit in zip(names, units, strict=True)]


def _listed_units(names: list[str], sections: dict[str, list[str]]) -> list[str]:
    """[channel units] leaves out the logger's own channels. It is used only where its count shows which are left."""
    listed = sections.get("channel units", [])
    # One blank line ends the section; any other is a channel without a unit.
    listed = listed[:-1] if listed and not listed[-1] else listed[:]
    if len(listed) == len(names):
        return listed
    units = [""] * len(names)
    analog = [at for at, name in enumerate(names) if _ANALOG.search(name)]
    modules = sum(map(bool, sections.get("module information", ())))
    between = listed[len(analog) : len(listed) - modules]
    if len(analog) + modules <= len(listed) < len(names) and between in ([], [""]):
        units[len(names) - modules :] = listed[len(listed) - modules :]
        for at, unit in zip(analog, listed, strict=False):
            units[at] = unit
    return units
