"""Merged cells in a run sheet or a run log. A workbook keeps their value in the top left cell only."""

from collections.abc import Collection, Mapping, Sequence


def fill_merged(
    rows: Mapping[int, list[str]],
    merged: Sequence[tuple[range, range]],
    lines: Sequence[int],
    width: int,
    labels: Collection[int],
) -> set[tuple[int, int]]:
    """Copy each merged cell's value into the cells that it covers, and return those below its first row.

    `rows` are the rows under the header by their line, and `lines` has the line of each of the sheet's rows. Text in
    one of the columns `labels` is merged sideways only to make room for it, and stays in its own column.
    """
    continued = set()
    for down, across in merged:
        covered, first = lines[down.start : down.stop], across.start
        if not covered or covered[0] not in rows or first >= len(rows[covered[0]]):
            continue
        value = rows[covered[0]][first]
        columns = range(first, min(first + 1 if first in labels else across.stop, width))
        for line in (line for line in covered if value and line in rows):
            for column in columns:
                rows[line].extend([""] * (column + 1 - len(rows[line])))
                rows[line][column] = value
                if line != covered[0]:
                    continued.add((line, column))
    return continued
