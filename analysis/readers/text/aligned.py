"""Columns that are separated by spaces, rewritten with tabs so that they are read like any other table."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial

from analysis.readers.cells import MISSING
from analysis.readers.text.decoding import Text, rewritten
from analysis.readers.text.rows import is_value

Cells = list[re.Match[str]]

_PLAIN = re.compile(r"[-+\d.,:eE\s]*")
_COMMENT_MARK = re.compile(r"^\s*(#|%|//)")
_QUOTED = r'"[^"]*"'
_WORD = rf"(?!(?:{'|'.join(map(re.escape, filter(None, MISSING)))})(?!\S))[^\W\d]\S*"
# In a row of data, one space may be within a state such as RTK fixed, or between a date and its time.
_CLOCK = r"(?:\d+[-/.]\d+[-/.]\d+ )?\d+:\S+(?: [AP]M\b)?"
_VALUES = (
    re.compile(rf"{_QUOTED}|{_CLOCK}|(?:\dD )?{_WORD}(?: {_WORD})*|\S+", re.IGNORECASE),
    re.compile(rf"{_QUOTED}|\S+"),
)
_UNIT = r"(?:\[[^]]*]|\([^)]*\))"
# In a header: names between wide spaces, one word or several with a unit in brackets, or single words.
_NAMES = (
    re.compile(r"\S+(?: \S+)*"),
    re.compile(rf"{_QUOTED}|[^\s\[(]\S*(?: {_UNIT})?|\S+"),
    re.compile(rf"(?:[^\s\[(]+ ){{1,6}}{_UNIT}|\S+"),
    re.compile(r"\S+"),
)


def with_tabs(text: Text, head: Sequence[str]) -> Iterator[Text]:
    """Yield the text with tabs between cells, once for each way to split its rows. Those with a header come first."""
    ways = [(header, values) for values in _VALUES if (header := _header(head, values)) is not None]
    for header, values in sorted(ways, key=lambda way: not any("\t" in line for line in way[0].values())):
        yield rewritten(text, partial(_tabbed, header, values))


def _header(head: Sequence[str], values: re.Pattern[str]) -> dict[str, str] | None:
    """Each line that is no row of numbers, with tabs if it fits their columns. None if there are no such rows."""
    rows = {at: cells for at, line in enumerate(head) if _is_data(cells := values.findall(line))}
    if len(rows) < 2:
        return None
    ((width, _),) = Counter(map(len, rows.values())).most_common(1)
    # The last row may be cut off, and must not be placed as a row of units is.
    last = max(rows)
    header: dict[str, str] = {}
    whole: Cells = []
    for at, line in enumerate(head):
        if at in rows or not line.strip() or at > last:
            continue
        unmarked = _COMMENT_MARK.sub(lambda mark: " " * len(mark[0]), line)
        splits = [list(pattern.finditer(unmarked)) for pattern in _NAMES]
        if cells := next((cells for cells in splits if len(cells) == width), []):
            whole = cells
        texts = [cell[0] for cell in cells] or _placed(splits[-1], whole)
        # A line that does not fit the columns stays one cell, as a title does.
        header[line] = "\t".join(texts) if texts else " ".join(line.split())
    return header


def _is_data(cells: list[str]) -> bool:
    return sum(map(is_value, cells)) >= max(2, sum(cell.casefold() not in MISSING for cell in cells) / 2)


def _placed(cells: Cells, above: Cells) -> list[str]:
    """A row with blanks, such as one of units, if each of its cells lines up with one cell of the row above."""
    placed = [""] * len(above)
    for cell in cells:
        columns = [at for at, each in enumerate(above) if cell.start() == each.start() or cell.end() == each.end()]
        if len(columns) != 1 or placed[columns[0]]:
            return []
        placed[columns[0]] = cell[0]
    return placed


def _tabbed(header: dict[str, str], values: re.Pattern[str], line: str) -> str:
    if line in header:
        return header[line]
    return "\t".join(line.split() if _PLAIN.fullmatch(line) and ":" not in line else values.findall(line))
