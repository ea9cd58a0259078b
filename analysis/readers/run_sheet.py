"""The run sheet, which says what each run of a day was."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from analysis import units
from analysis.channels import CHANNELS
from analysis.errors import InputError
from analysis.procedures import family_of, get_scenario, parameters, procedures_with, series_key
from analysis.readers.cells import key_of, yes_or_no
from analysis.readers.source import Source
from analysis.readers.table import Column, Table, has_header, read_table
from analysis.run_setup import BrakeCommand, BrakeMode
from analysis.units import Quantity

RUN_KEYS = ("run", "run_no", "run_number")
TYPE_KEYS = ("test_type", "scenario")
VALID_KEYS = ("valid_run", "valid")
_RECORDED_ONLY = CHANNELS.keys() - {"brake_force", "brake_temperature", "sv_speed"}


@dataclass(frozen=True)
class SheetRow:
    """`scenario` is its series' key. A row that cannot be used has an `error`, which is its run's alone."""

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

    def fits(keys: set[str]) -> bool:
        return _is_header(keys) and keys.isdisjoint((*VALID_KEYS, *_RECORDED_ONLY)) and not keys >= {"time", "sv_speed"}

    return has_header(source, fits)


def read_run_sheet(source: Source) -> dict[int, SheetRow]:
    table = read_table(source, _is_header, "the columns 'run' and 'scenario'")
    column = table.column("scenario") or table.column("test_type")
    assert column
    return {
        number: _row(table, row, column, *named)
        for row, (number, named) in enumerate(zip(run_numbers(table), blocks(table, column), strict=True))
    }


def blocks(table: Table, column: Column) -> Iterator[tuple[str, int]]:
    """Each row's scenario as written, and the row that has its conditions: people write both on a block's first."""
    written, conditions_row = "", 0
    conditions = [table.column(each.name) for each in parameters()]
    for row in range(len(table.rows)):
        written = table.cell(row, column) or written
        if any(table.cell(row, each) for each in (column, *conditions)):
            conditions_row = row
        yield written, conditions_row


def series_of(table: Table, row: int, column: Column, scenario: str) -> str:
    """The key of a scenario at a row's conditions. One that has none is its own key, whatever those columns note."""
    if family_of(scenario) is None:
        return scenario
    conditions: dict[str, float | bool] = {}
    for each in parameters():
        own = table.column(each.name)
        if own is None or not (text := table.cell(row, own)):
            continue
        if each.quantity:
            # A zero says that it does not apply, as for the deceleration of a vehicle that stands.
            if value := table.number(row, own):
                conditions[each.name] = each.quantity.si.from_stored(table.unit(own, each.quantity).to_stored(value))
        elif (on := yes_or_no(text)) is None:
            raise table.error(f"{text!r} is not yes or no", row, own)
        else:
            conditions[each.name] = on
    try:
        return series_key(scenario, conditions)
    except InputError as error:
        raise table.error(str(error), row, column) from error


def scenario_id(written: str) -> str:
    """However it was typed. The conditions in a key are left as they are."""
    name, at, conditions = written.partition("@")
    return key_of(name).replace("_", "-") + at + conditions.casefold()


def _is_header(keys: set[str]) -> bool:
    return not (keys.isdisjoint(TYPE_KEYS) or keys.isdisjoint(RUN_KEYS))


def _row(table: Table, row: int, scenario_column: Column, written: str, conditions_row: int) -> SheetRow:
    mode_column, notes = table.column("brake_mode"), table.cell(row, table.column("notes", "note"))
    scenario, mode = scenario_id(written), key_of(table.cell(row, mode_column))
    try:
        scenario = series_of(table, conditions_row, scenario_column, scenario)
        if not procedures_with(scenario):
            cause = f"there is no scenario {written!r}" if written else "the scenario is empty"
            raise table.error(cause, row, scenario_column)
        robot = get_scenario(scenario).robot
        modes = robot.modes if robot and robot.commanded else tuple(BrakeMode)
        if mode_column and mode and mode not in modes:
            raise table.error(f"the brake mode must be {' or '.join(modes)}, not {mode!r}", row, mode_column)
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
