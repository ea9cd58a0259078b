"""The run sheet, which says what each run of a day was."""

from dataclasses import dataclass, field

from analysis import units
from analysis.channels import CHANNELS
from analysis.errors import InputError
from analysis.procedures import procedures_with
from analysis.readers.cells import key_of
from analysis.readers.source import Source
from analysis.readers.table import Column, Table, has_header, read_table
from analysis.run_setup import BrakeCommand, BrakeMode
from analysis.units import Quantity

RUN_KEYS = ("run", "run_no", "run_number")
TYPE_KEYS = ("test_type", "scenario")
VALID_KEYS = ("valid_run", "valid")
_RECORDED_ONLY = CHANNELS.keys() - {"brake_force", "brake_temperature"}


@dataclass(frozen=True)
class SheetRow:
    """A row that cannot be used has an `error`, which is its run's alone."""

    scenario: str
    command: BrakeCommand = field(default_factory=BrakeCommand)
    brake_temperature_c: float | None = None
    notes: str = ""
    error: str = ""


def run_numbers(table: Table) -> list[int]:
    column = table.column(*RUN_KEYS)
    assert column
    rows: dict[int, int] = {}
    for row in range(len(table.rows)):
        number = table.whole_number(row, column)
        if number in rows:
            raise table.error(f"run {number} is also on line {table.lines[rows[number]]}", row, column)
        rows[number] = row
    if not rows:
        raise table.header_error("there are no runs under the header")
    return list(rows)


def is_run_sheet(source: Source) -> bool:
    """A run log has these columns too, and so may a recording."""
    return has_header(source, lambda keys: _is_header(keys) and keys.isdisjoint((*VALID_KEYS, *_RECORDED_ONLY)))


def read_run_sheet(source: Source) -> dict[int, SheetRow]:
    table = read_table(source, _is_header, "the columns 'run' and 'scenario'")
    column = table.column("scenario") or table.column("test_type")
    assert column
    rows, written = {}, ""
    for row, number in enumerate(run_numbers(table)):
        # People write the scenario on the first row of its block only.
        written = table.cell(row, column) or written
        rows[number] = _row(table, row, column, written)
    return rows


def _is_header(keys: set[str]) -> bool:
    return not (keys.isdisjoint(TYPE_KEYS) or keys.isdisjoint(RUN_KEYS))


def _row(table: Table, row: int, scenario_column: Column, written: str) -> SheetRow:
    mode_column, notes = table.column("brake_mode"), table.cell(row, table.column("notes", "note"))
    scenario, mode = key_of(written).replace("_", "-"), key_of(table.cell(row, mode_column))
    try:
        if not procedures_with(scenario):
            cause = f"there is no scenario {written!r}" if written else "the scenario is empty"
            raise table.error(cause, row, scenario_column)
        if mode_column and mode and mode not in tuple(BrakeMode):
            raise table.error(f"the brake mode must be {' or '.join(BrakeMode)}, not {mode!r}", row, mode_column)
        stroke = _amount(table, row, "brake_stroke", units.TRAVEL, positive=True)
        force = _amount(table, row, "brake_force", units.FORCE, positive=True)
        temperature = _amount(table, row, "brake_temperature", units.TEMPERATURE)
    except InputError as error:
        return SheetRow(scenario, notes=notes, error=str(error))
    return SheetRow(scenario, BrakeCommand(BrakeMode(mode) if mode else None, stroke, force), temperature, notes)


def _amount(table: Table, row: int, key: str, quantity: Quantity, positive: bool = False) -> float | None:
    column = table.column(key)
    value = table.number(row, column)
    if column is None or value is None:
        return None
    if positive and value <= 0:
        raise table.error("the robot's command must be above zero", row, column)
    return table.unit(column, quantity).to_stored(value)
