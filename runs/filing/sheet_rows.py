"""What a run takes from its row of the run sheet."""

from typing import Any

from django.core.exceptions import ValidationError

from analysis.readers.days.pairing import RUN_SHEET
from analysis.readers.days.run_sheet import SheetRow
from analysis.records.serialize import load
from programs.facts import label_of
from programs.measures import Measure
from runs.models import Run


def changed_cells(row: SheetRow | None, run: Run) -> dict[str, Any]:
    """Only those that differ from the last sheet's, so that a folder dropped again undoes no edit."""
    last = vars(load(run.sheet_row, SheetRow)) if run.sheet_row else {}
    return {name: cell for name, cell in vars(row).items() if name not in last or cell != last[name]} if row else {}


def take_row(row: SheetRow, run: Run) -> None:
    cells = changed_cells(row, run)
    run.scenario, run.notes = cells.get("scenario", run.scenario)[:120], cells.get("notes") or run.notes
    if "command" in cells:
        run.set_command(row.command.or_else(run.command))
    if cells.get("brake_temperature_c") is not None:
        run.brake_temperature_c = row.brake_temperature_c
    if cells.keys() - {"notes"}:
        run.sheet_error = row.error
    try:
        run.clean_fields(exclude=[field.name for field in Run._meta.fields if not isinstance(field, Measure)])
    except ValidationError as error:
        for name in error.message_dict:
            setattr(run, name, None)
        causes = (f"{label_of(run, name)}: {messages[0]}" for name, messages in error.message_dict.items())
        run.sheet_error = f"{RUN_SHEET}, run {run.file_number}: {' '.join(causes)}"
