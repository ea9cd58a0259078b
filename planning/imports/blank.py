"""The empty workbook that people fill in, and what each of its columns takes."""

import io

import xlsxwriter

from analysis.core.units import System
from analysis.procedures import procedures
from planning.imports import columns
from planning.imports.reading import MOST_ROWS
from programs.measures import Measure

_FIRST = [*columns.REQUIRED, "trim", "vin", *columns.OF_TEST]


def headings(system: System) -> list[str]:
    def heading(name: str) -> str:
        field = columns.field_of(name)
        return columns.label(name) + (f" ({field.quantity.unit(system).symbol})" if isinstance(field, Measure) else "")

    return [heading(name) for name in dict.fromkeys([*_FIRST, *columns.OF_VEHICLE])]


def guide() -> dict[str, str]:
    names = ", ".join(each.abbreviation for each in procedures().values())
    return {
        "Model year, make and model": "Every row needs these three.",
        "Trim and VIN": "These tell similar vehicles apart. Two cars of the same model and trim each need a full VIN.",
        "Procedure": f"Enter one or more of {names}. Leave it blank to add only the vehicle.",
        "Planned start, report due and date received": "Put the month before the day, as in 10/5/26, or write "
        "Oct 5, 2026 or 2026-10-05.",
        "Assignee": "Enter the username, e-mail address or full name of an engineer or a manager in the program.",
        "Month of manufacture": "Enter it as on the label, such as 10/26.",
        "Odometer and pressures": "Put the unit in the heading or in each cell: mi or km, and psi or kPa.",
    }


def workbook(system: System) -> bytes:
    """It has no example row, which someone would import by mistake."""
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True}) as book:
        # In a cell that is not text, Excel turns a label's 03/25 into March 25 of this year.
        text, bold = book.add_format({"num_format": "@"}), book.add_format({"bold": True})
        sheet = book.add_worksheet("Vehicles and tests")
        for index, heading in enumerate(titles := headings(system)):
            sheet.set_column(index, index, max(len(heading) + 3, 20), text)
            sheet.write_string(0, index, heading, bold)
        sheet.freeze_panes(1, 0)
        sheet.ignore_errors({"number_stored_as_text": xlsxwriter.utility.xl_range(1, 0, MOST_ROWS, len(titles))})
        notes = book.add_worksheet("Instructions")
        notes.set_column(0, 0, 44, bold)
        notes.set_column(1, 1, 100)
        for index, row in enumerate(guide().items()):
            notes.write_row(index, 0, row)
    return out.getvalue()
