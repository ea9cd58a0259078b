"""The tables among a text's first lines, and which of the rows above each holds its names and its units."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import dropwhile, pairwise

from analysis.core.channels import CHANNELS
from analysis.readers.cells import MISSING, bare_unit, is_unit, is_units_row, key_of, name_and_unit
from analysis.readers.clock import time_column
from analysis.readers.files import size_limits
from analysis.readers.text.decoding import DELIMITERS, split_rows, trimmed
from analysis.readers.text.rows import is_value

_DATA_TYPE = re.compile(
    r"[fiusb]\d\d?|[su]?(int|float|real|byte|word|long|short)\d*(_t)?|double|single|dbl|sgl|bool(ean)?|string|text"
    r"|integer|numeric|number|char|enum|time|date(time)?",
    re.IGNORECASE,
)
_EVENT = re.compile(r"event|marker|message|ereignis", re.IGNORECASE)
_LABEL = re.compile(r"#|\D*[^\W\d_]{2}\D*")
_KNOWN_LABEL = re.compile(r"min|max|mean|average|scale|factor|gain|offset|rate|freq|interval|resolution", re.IGNORECASE)
_MOST_EXTRA_ROWS = 8
_FEWEST_ROWS_WITHOUT_HEADER = 3
_FEWEST_ROWS_WITH_LABELS = 100


@dataclass(frozen=True)
class Row:
    """One line, split into cells. `cells` lacks the empty cells at the end, which `width` counts."""

    line: int
    cells: list[str]
    width: int

    @property
    def filled(self) -> int:
        """The number of cells that are not empty."""
        return sum(map(bool, self.cells))

    @property
    def time_column(self) -> int | None:
        return time_column([name_and_unit(cell)[0] for cell in self.cells])

    @property
    def is_ours(self) -> bool:
        """Whether the row is a header in the plain form, with time and one of Headway's channel names."""
        keys = {key_of(name_and_unit(name)[0]) for name in self.cells}
        return "time" in keys and not keys.isdisjoint(CHANNELS)

    def cell(self, index: int) -> str:
        """Return the cell at an index, or "" beyond the end of the row."""
        return self.cells[index] if index < len(self.cells) else ""


@dataclass
class Section:
    """Rows of text and the rows of values under them. `extras` belong to the header, but have numbers in them."""

    texts: list[Row] = field(default_factory=list)
    data: list[Row] = field(default_factory=list)
    extras: list[Row] = field(default_factory=list)


@dataclass(frozen=True)
class Header:
    """One way to read a section. Without `names`, its columns go by their numbers."""

    delimiter: str
    section: Section
    names: Row | None
    units: Row | None = None

    @property
    def line(self) -> int:
        """The line number of the names, or of the first row in a table without names."""
        return (self.names or self.rows[0]).line

    @property
    def rows(self) -> list[Row]:
        """Without names, the data starts at the first row that is as wide as the rest: those above are metadata."""
        if self.names:
            return self.section.data
        width = self.section.data[len(self.section.data) // 2].width
        return list(dropwhile(lambda row: row.width != width, self.section.data))

    @property
    def first_line(self) -> int:
        """The number of the first line after the header."""
        if self.names is None:
            return self.line
        return max(row.line for row in (*self.section.texts, *self.section.extras)) + 1

    @property
    def width(self) -> int:
        """The number of columns that are read."""
        return self.rows[0].width if self.names is None else len(self.names.cells) - self.spare

    @property
    def spare(self) -> int:
        """1 if the last name is that of comments, which rows without one leave out."""
        if self.names is None or not _ends_with_comments(self.names):
            return 0
        return int(any(row.width == len(self.names.cells) - 1 for row in self.section.data[:2]))

    @property
    def lists_events(self) -> bool:
        """Whether the table is a list of events or markers, and not samples."""
        if not (self.names and self.rows and any(map(_EVENT.search, self.names.cells))):
            return False
        return len(self.valued) <= self.width / 2 and any(map(_is_word, self.rows[0].cells))

    @property
    def is_ours(self) -> bool:
        """Whether the names are in the plain form."""
        return self.names is not None and self.names.is_ours

    @property
    def fits(self) -> bool:
        """Whether the first row of data has as many cells as the header."""
        return any(len(row.cells) - self.spare <= self.width <= row.width for row in self.rows[:1])

    @property
    def valued(self) -> list[int]:
        """The columns in which the first row has a number or a time."""
        return [at for row in self.rows[:1] for at, cell in enumerate(row.cells) if is_value(cell)]

    @property
    def count(self) -> int:
        """About how many numbers the table holds."""
        return len(self.rows) * len(self.valued)

    @property
    def rank(self) -> tuple[bool, bool, int, int]:
        """A sort key that is highest for the recording. Metadata and lists of events hold fewer numbers."""
        return self.fits, not self.lists_events, self.count, -self.line


def best_header(head: Sequence[str], file: str, delimiters: str = DELIMITERS) -> Header | None:
    """Return the header of the recording among these lines, or None if they hold no table of numbers."""
    found, unnamed = [], []
    for delimiter, section in _all_sections(head, file, delimiters):
        header = _header(delimiter, section) if section.texts else None
        if header and header.is_ours and not header.lists_events:
            return header
        if header and section.data:
            found.append(header)
        if _may_lack_header(section, header):
            unnamed.append(Header(delimiter, section, None))
    fitting = [each for each in found if each.fits]
    # Rows that have a header under one delimiter do not lack one under another.
    named = {row.line for each in fitting for row in each.section.data}
    unnamed = [each for each in unnamed if each.line not in named]
    best = max([*found, *unnamed], key=lambda each: each.rank, default=None)
    # After a header that comes again, the rows before it are part of the recording.
    return next((each for each in fitting if best and _is_alike(each, best)), best)


def possible_headers(head: Sequence[str], file: str) -> Iterator[Header]:
    """Yield every row of text as the names of the table under it, with and without a row of units."""
    for delimiter, section in _all_sections(head, file, DELIMITERS):
        for names in section.texts if section.data else ():
            under = (row for row in _rows_of_units(section, names) if row.line > names.line)
            yield Header(delimiter, section, names, next(under, None))
            yield Header(delimiter, section, names)


def _all_sections(head: Sequence[str], file: str, delimiters: str) -> Iterator[tuple[str, Section]]:
    for delimiter in (each for each in delimiters if any(each in line for line in head)):
        for section in _with_extras(_sections(head, delimiter, file)):
            yield delimiter, section


def _sections(head: Sequence[str], delimiter: str, file: str) -> list[Section]:
    sections = [Section()]
    for line, cells in split_rows(head, delimiter, file, strict=False):
        row, last = Row(line, trimmed(cells), len(cells)), sections[-1]
        size_limits.require_count(len(row.cells), size_limits.MOST_CHANNELS, "channels", file)
        awaits_data = bool(last.texts) and not last.data
        has_values = any(map(is_value, row.cells)) and not (awaits_data and is_units_row(row.cells))
        # One of our header's columns may have a number for a name.
        if has_values and (awaits_data or "time" not in head[line - 1].casefold() or not row.is_ours):
            last.data.append(row)
        elif row.filled > 1 or is_units_row(row.cells):
            if last.data:
                sections.append(Section())
            sections[-1].texts.append(row)
    return sections


def _with_extras(sections: list[Section]) -> Iterator[Section]:
    """Rows of channel numbers, rates and the like move from the data to the header."""
    for section, following in pairwise([*sections, Section()]):
        if _is_within_header(section, following):
            following.texts[:0], following.extras = section.texts, [*section.extras, *section.data]
            continue
        if section.texts:
            count = _count_of_extras(section.data, _names(section).time_column or 0)
            section.extras, section.data = [*section.extras, *section.data[:count]], section.data[count:]
        yield section


def _is_within_header(section: Section, following: Section) -> bool:
    """Whether a section's numbers only stand between two parts of one header."""
    if not (section.texts and following.texts and 0 < len(section.data) <= _MOST_EXTRA_ROWS):
        return False
    above, below = section.texts[-1], following.texts[0]
    if below.line != section.data[-1].line + 1 or any(below.cells == row.cells for row in section.texts):
        return False
    alike = all(above.width == row.width or len(above.cells) == len(row.cells) for row in (*section.data, below))
    return alike and all(_integers(row) or _is_label(row.cell(0)) for row in section.data)


def _count_of_extras(rows: list[Row], time: int) -> int:
    """How many of the first rows are no samples. They are told by the rows after them, whose times rise evenly."""
    for count in range(min(_MOST_EXTRA_ROWS, len(rows) - 2), 0, -1):
        if all(_is_extra(row, rows[count : count + 2], time) for row in rows[:count]):
            return count
    return 0


def _is_extra(row: Row, samples: list[Row], time: int) -> bool:
    times = [each.cell(time) for each in samples]
    if not all(map(is_value, times)) or row.cells == samples[0].cells:
        return False
    if _is_label(row.cell(time)):
        # A sample whose time is damaged must be refused, or the file would start late.
        return bool(_KNOWN_LABEL.search(row.cell(time))) or not any(re.search(r"\d[.,]\d", cell) for cell in row.cells)
    words = [cell for at, cell in enumerate(row.cells) if _is_word(cell) and is_value(samples[0].cell(at))]
    if not row.cell(time) and len(words) > row.filled / 2:
        return True
    if len(numbers := _integers(row)) < 2 or (len(numbers) < 4 and _integers(samples[0]) and _integers(samples[1])):
        return False
    try:
        own, first, second = (float(cell.replace(",", ".")) for cell in (row.cell(time), *times))
    except ValueError:  # It has no time, or a number where the samples have a time of day.
        return True
    return not 0 < first - own <= 10 * (second - first) or (_is_consecutive(numbers) and not _integers(samples[0]))


def _is_consecutive(numbers: list[int]) -> bool:
    return len(numbers) > 3 and numbers[0] <= 1 and numbers == list(range(numbers[0], numbers[0] + len(numbers)))


def _integers(row: Row) -> list[int]:
    """A row's cells if they could be channel numbers or rates, of which only the first may be zero."""
    cells = [re.sub(r"[.,]0+$", "", cell) for cell in row.cells if cell]
    if len(cells) > 4 and _is_word(cells[-1]):
        cells.pop()  # A column that was added later.
    if not all(cell.isdecimal() and len(cell) < 7 for cell in cells):
        return []
    numbers = list(map(int, cells))
    return numbers if all(numbers[1:]) else []


def _is_word(cell: str) -> bool:
    return cell.casefold() not in MISSING and not is_value(cell)


def _is_label(cell: str) -> bool:
    return cell.casefold() not in MISSING and bool(_LABEL.fullmatch(cell))


def _header(delimiter: str, section: Section) -> Header:
    names = _names(section)
    rows = list(_rows_of_units(section, names))
    below = [row for row in rows if row.line > names.line]
    # Above the names, a line of metadata may mention a unit without saying whose it is.
    above = [row for row in rows if row.line < names.line and row.width == names.width and _known_units(row) > 1]
    return Header(delimiter, section, names, max(below or above, key=_known_units, default=None))


def _names(section: Section) -> Row:
    """Beside the names there may be titles, and rows of units, data types or sources, in any order."""
    rows = [row for row in section.texts if not is_units_row(row.cells)]
    first = section.texts[0]
    # Names such as t, s and g look like units.
    if not rows or (first not in rows and (first.filled > max(row.filled for row in rows) or first.is_ours)):
        rows.insert(0, first)
    samples = section.data[len(section.data) // 2 :][:1]
    units_lines = {row.line for row in section.texts if row not in rows}
    most = max(row.filled for row in rows)

    def likelihood(row: Row) -> tuple[int, ...]:
        cells = list(filter(None, row.cells))
        fits = any(len(data.cells) <= len(row.cells) <= data.width + _ends_with_comments(row) for data in samples)
        are_types = all(map(_DATA_TYPE.fullmatch, cells[1:]))
        stems = {re.sub(r"\d", "", cell) for cell in cells}
        shape = row.is_ours, fits, row.filled >= most - 1, not are_types, row.time_column is not None
        return *shape, len(set(cells)), len(stems), row.line + 1 in units_lines, row.line

    return max(rows, key=likelihood)


def _ends_with_comments(names: Row) -> bool:
    return key_of(names.cells[-1]) in ("comment", "comments")


def _rows_of_units(section: Section, names: Row) -> Iterator[Row]:
    others = (row for row in section.texts if row.cells != names.cells and len(row.cells) <= len(names.cells))
    return (row for row in others if is_units_row(row.cells))


def _known_units(row: Row) -> int:
    return sum(is_unit(bare_unit(cell)) for cell in row.cells)


def _may_lack_header(section: Section, header: Header | None) -> bool:
    """Whether these are rows of numbers under nothing but a title. A header that is too short is an error instead."""
    rows = section.data[len(section.data) // 2 : -1]  # Metadata may come first, and the last row may be cut off.
    if len(section.data) < _FEWEST_ROWS_WITHOUT_HEADER or any(row.width != rows[0].width for row in rows[:20]):
        return False
    if header and header.names and (header.names.time_column is not None or header.width > len(rows[0].cells) / 2):
        return False
    # Split at the wrong delimiter, a cell holds several numbers.
    if any(re.search(r"[\d.] *[;|\t] *[-+\d]|\d +[-+]?\d", cell) and not is_value(cell) for cell in rows[0].cells):
        return False
    if _is_word(rows[0].cell(0)) and len(section.data) < _FEWEST_ROWS_WITH_LABELS:
        return False  # Notes or a summary, with a label on each line.
    return sum(map(is_value, rows[0].cells)) >= max(2, sum(map(_is_word, rows[0].cells)))


def _is_alike(header: Header, other: Header) -> bool:
    if not (header.names and other.names) or header.delimiter != other.delimiter:
        return False
    same_start = (
        header.names.cells[0] == other.names.cells[0] and header.valued == other.valued and not header.lists_events
    )
    return header.names.cells == other.names.cells or same_start
