"""A list of vehicles and tests, read into values. Nothing here looks at the vehicles that a program has."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from django.core.exceptions import ValidationError

from analysis.core.errors import InputError
from analysis.readers.cells import key_of
from analysis.readers.days.table import Table, read_table
from analysis.readers.files.source import Source
from planning.imports import cells, columns
from planning.imports.columns import Known
from programs import dates
from programs.measures import Measure
from programs.models import User
from runs.models import Test

LARGEST_BYTES = 2**20
MOST_ROWS = 1000


@dataclass(frozen=True)
class Problem:
    row: int
    column: str
    message: str

    def __str__(self) -> str:
        return f"Row {self.row}{f', column “{self.column}”' if self.column else ''}: {self.message}"


@dataclass
class Row:
    """`values` are by field name, without the empty cells and those that could not be read."""

    line: int
    values: dict[str, Any] = field(default_factory=dict)


@dataclass
class Listing:
    """`ignored` describes the columns that were not recognized, and `skipped` the rows that are not vehicles."""

    known: dict[str, Known] = field(default_factory=dict)
    ignored: list[str] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

    def report(self, row: Row, name: str, message: str) -> None:
        """Record a problem in a row, under the heading that the list gives the field `name`."""
        self.problems.append(Problem(row.line, self.known[name].column.heading if name in self.known else "", message))


def read_list(name: str, data: bytes, people: Sequence[User]) -> Listing:
    """`people` can be assignees. Raises InputError if the file is not such a list at all."""
    if len(data) > LARGEST_BYTES:
        raise InputError(f"the file is larger than {LARGEST_BYTES // 2**20} MB; save the list alone", name)
    wanted = "the columns Year, Make and Model"
    table = read_table(Source.of_bytes(name, data), columns.is_header, wanted, lambda table, row: True)
    if len(table.rows) > MOST_ROWS:
        raise InputError(f"the list has more than {MOST_ROWS:,} rows; import it in parts", name)
    table = _numbered_as_in_a_spreadsheet(table)
    listing = _with_columns(table)
    reader = _Reader(table, listing, people)
    for index in range(len(table.rows)):
        reader.read_row(index)
    if not listing.rows:
        raise table.header_error("there are no vehicles under the headings")
    return listing


def _numbered_as_in_a_spreadsheet(table: Table) -> Table:
    """A line break within a cell starts a new line of the file, but not a new row."""
    breaks, numbers = sum(column.heading.count("\n") for column in table.columns), []
    for line, row in zip(table.lines, table.rows, strict=True):
        numbers.append(line - breaks)
        breaks += sum(text.count("\n") for at, text in enumerate(row) if (line, at) not in table.continued)
    return replace(table, lines=numbers if len(set(numbers)) == len(numbers) else table.lines)


def _with_columns(table: Table) -> Listing:
    listing = Listing()
    for column in table.columns:
        if known := columns.recognize(column):
            if other := listing.known.get(known.name):
                raise table.header_error(
                    f"{other.column.heading!r} and {column.heading!r} are the same column; keep one"
                )
            listing.known[known.name] = known
        elif column.heading or any(table.cell(row, column) for row in range(len(table.rows))):
            listing.ignored.append(column.heading or f"Column {column.index + 1}, which has no heading")
    if missing := [name for name in columns.REQUIRED if name not in listing.known]:
        raise table.header_error(f"the list needs a column for the {columns.label(missing[0]).lower()}")
    return listing


class _Reader:
    def __init__(self, table: Table, listing: Listing, people: Sequence[User]) -> None:
        self.table, self.listing, self.people = table, listing, people
        self.procedures = cells.Procedures()
        self.day_first = self._sign_of_day_first()

    def _sign_of_day_first(self) -> str:
        """One person typed all of the dates, so a sign in one column puts the others in doubt too."""
        for known in (self.listing.known[name] for name in columns.DATES if name in self.listing.known):
            if known.says_day_first:
                return f"the heading “{known.column.heading}”"
            for index, line in enumerate(self.table.lines):
                if dates.suggests_day_first(text := self.table.cell(index, known.column)):
                    return f"“{text}” in row {line}"
        return ""

    def read_row(self, index: int) -> None:
        row, listing = Row(self.table.lines[index]), self.listing
        texts = {name: " ".join(self.table.cell(index, each.column).split()) for name, each in listing.known.items()}
        texts = {name: text for name, text in texts.items() if not cells.is_empty(text)}
        if self._is_remark(index, texts):
            listing.skipped.append(f"Row {row.line}: {' '.join(dict.fromkeys(filter(None, self.table.rows[index])))}")
            return
        listing.rows.append(row)
        for name, text in texts.items():
            try:
                row.values[name] = self._value(listing.known[name], text)
            except ValidationError as error:
                listing.report(row, name, " ".join(error.messages))
        for name in (name for name in columns.REQUIRED if name not in texts):
            listing.report(row, name, f"Every row needs the {columns.label(name).lower()}.")
        if "procedure" not in texts and (name := next((each for each in Test.SCHEDULE if each in texts), "")):
            listing.report(row, name, "Dates and assignees belong to a test, but this row names no procedure.")

    def _is_remark(self, index: int, texts: dict[str, str]) -> bool:
        """A subheading, a total or a note has one text, in the first column. Merged, it fills the others too."""
        if key_of(self.table.rows[index][0]) in ("total", "totals") and "model" not in texts:
            return True
        first = next((each for each in self.listing.known.values() if each.column.index == 0), None)
        if not texts or first is None or set(texts.values()) != {self.table.cell(index, first.column)}:
            return not texts
        try:
            self._value(first, texts[first.name])
        except ValidationError:
            return True
        return False

    def _value(self, known: Known, text: str) -> Any:
        name, model_field = known.name, columns.field_of(known.name)
        if cells.FAILED_FORMULA.fullmatch(text):
            raise ValidationError(f"The cell's formula failed with {text}")
        if name == "procedure":
            return self.procedures.read(text)
        if name == "assignee":
            return cells.read_person(text, self.people)
        if self.day_first and name in (*columns.DATES, "manufactured_in") and dates.depends_on_order(text):
            raise ValidationError(
                f"“{text}” can be read in two ways, since {self.day_first} seems to put the day first. "
                "Write every date as in 2026-10-05."
            )
        value: Any = text
        if name in columns.DATES:
            value = dates.read_date(text)
        elif name == "manufactured_in":
            value = dates.read_month(text)
        elif name == "year":
            value = cells.read_year(text)
        elif name == "vin":
            value = "".join(text.split()).upper()
        elif isinstance(model_field, Measure):
            value = cells.read_measure(text, model_field.quantity, known.unit)
        model_field.run_validators(value)
        return value
