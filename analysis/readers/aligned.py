"""Columns that are parted by spaces, rewritten with tabs so that they are read as any other table is."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import partial

from analysis.readers.cells import MISSING
from analysis.readers.rows import is_value
from analysis.readers.text import Text, rewritten

Cells = list[re.Match[str]]

_PLAIN = re.compile(r"[-+\d.,:eE\s]*")
_COMMENT_MARK = re.compile(r"^\s*(#|%|//)")
_QUOTED = r'"[^"]*"'
_WORD = rf"(?!(?:{'|'.join(map(re.escape, filter(None, MISSING)))})(?!\S))[^\W\d]\S*"
# In a row of data, one space may be within a state such as RTK fixed, or between a date and its time.
_VALUE = re.compile(
    rf"{_QUOTED}|(?:\d+[-/.]\d+[-/.]\d+ )?\d+:\S+(?: [AP]M\b)?|(?:\dD )?{_WORD}(?: {_WORD})*|\S+", re.IGNORECASE
)
# In a header: names between wide spaces, single words with any unit in brackets, or single words.
_NAMES = (
    re.compile(r"\S+(?: \S+)*"),
    re.compile(rf"{_QUOTED}|[^\s\[(]\S*(?: (?:\[[^]]*]|\([^)]*\)))?|\S+"),
    re.compile(r"\S+"),
)


def with_tabs(text: Text, head: Sequence[str]) -> Text | None:
    """The text with a tab between cells, or None if its first lines hold no rows of numbers between spaces."""
    rows = {at: cells for at, line in enumerate(head) if _is_data(cells := _VALUE.findall(line))}
    if len(rows) < 2:
        return None
    ((width, _),) = Counter(map(len, rows.values())).most_common(1)
    header: dict[str, str] = {}
    whole: Cells = []
    for at, line in enumerate(head):
        if at in rows or not line.strip():
            continue
        unmarked = _COMMENT_MARK.sub(lambda mark: " " * len(mark[0]), line)
        splits = [list(pattern.finditer(unmarked)) for pattern in _NAMES]
        if cells := next((cells for cells in splits if len(cells) == width), []):
            whole = cells
        texts = [cell[0] for cell in cells] or _placed(splits[-1], whole)
        # A line that does not fit the columns stays one cell, as a title does.
        header[line] = "\t".join(texts) if texts else " ".join(line.split())
    return rewritten(text, partial(_tabbed, header))


def _is_data(cells: list[str]) -> bool:
    return sum(map(is_value, cells)) >= max(2, len(cells) / 2)


def _placed(cells: Cells, above: Cells) -> list[str]:
    """A row with blanks, such as one of units, if each of its cells lines up with one cell of the row above."""
    placed = [""] * len(above)
    for cell in cells:
        columns = [at for at, each in enumerate(above) if cell.start() == each.start() or cell.end() == each.end()]
        if len(columns) != 1 or placed[columns[0]]:
            return []
        placed[columns[0]] = cell[0]
    return placed


def _tabbed(header: dict[str, str], line: str) -> str:
    if line in header:
        return header[line]
    return "\t".join(line.split() if _PLAIN.fullmatch(line) and ":" not in line else _VALUE.findall(line))
