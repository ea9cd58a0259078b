"""A CSV that a spreadsheet opened as one column and saved again, so that each whole row is in quotes."""

import re

from analysis.readers.text.decoding import DELIMITERS, Text, rewritten

# The closing quote is missing from a row that was cut off.
_QUOTED_ROW = re.compile(r'"((?:[^"]|"")*+)(?:"[,;\t]*)?\s*')
_LINES_COMPARED = 100


def without_row_quotes(text: Text) -> Text:
    """Return the text without the quotes around whole rows. Any other text is returned as it is."""
    lines = [line for line in text.head(_LINES_COMPARED) if any(each in line for each in DELIMITERS)]
    quoted = sum(line.count('"') % 2 == 0 and _unquoted(line) != line for line in lines)
    return rewritten(text, _unquoted) if quoted and quoted >= len(lines) / 2 else text


def _unquoted(line: str) -> str:
    if (row := _QUOTED_ROW.fullmatch(line)) and any(each in row[1] for each in DELIMITERS):
        return row[1].replace('""', '"')
    return line
