"""The run sheet, which says what each run of a day was."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from analysis.core import units
from analysis.core.channels import CHANNELS
from analysis.core.errors import InputError
from analysis.core.run_setup import BrakeCommand, BrakeMode
from analysis.core.units import Quantity
from analysis.procedures import (
    Parameter,
    Role,
    Scenario,
    family_of,
    get_scenario,
    parameters,
    parameters_beside,
    procedures_with,
    series_key,
)
from analysis.readers.cells import is_blank, is_number, is_unit, key_of, yes_or_no
from analysis.readers.days.run_rows import RUN_KEYS, TYPE_KEYS, VALID_KEYS, may_be_run
from analysis.readers.days.table import Column, Table, has_header, read_table
from analysis.readers.files.source import Source

_NOTE_KEYS = ("notes", "note", "remarks", "remark", "comments", "comment")
LABEL_KEYS = (*RUN_KEYS, *TYPE_KEYS, *_NOTE_KEYS)
_BRAKE_KEYS = ("brake_mode", "brake_stroke", "brake_force", "brake_temperature")
# Not "cruise control": only the adaptive kind excuses a missing warning.
_ALSO_CALLED = {
    "adaptive_cruise": ("acc", "adaptive_cruise_control", "adaptive_cc"),
    "lighting": ("lighting_condition", "light_condition"),
    "manual_brake": ("manual_brake_application",),
}
_SWITCH_ENDINGS = ("", "_on", "_engaged", "_active", "_used", "_on_off", "_y_n", "_yes_no")
_RECORDED_ONLY = CHANNELS.keys() - {"brake_force", "brake_temperature", "sv_speed"}


@dataclass(frozen=True)
class SheetRow:
    """One row of a run sheet.

    `scenario` is its series' key. A row that cannot be used has an `error`, which is its run's alone.
    """

    scenario: str
    command: BrakeCommand = field(default_factory=BrakeCommand)
    brake_temperature_c: float | None = None
    notes: str = ""
    error: str = ""


def run_numbers(table: Table) -> list[int]:
    """Return each row's run number. Raises InputError if one is repeated or there are none."""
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
    """Return whether a file is a run sheet, and not a run log or a recording that has the same columns."""

    def fits(keys: set[str]) -> bool:
        return _is_header(keys) and keys.isdisjoint((*VALID_KEYS, *_RECORDED_ONLY)) and not keys >= {"time", "sv_speed"}

    return has_header(source, fits)


def read_run_sheet(source: Source) -> dict[int, SheetRow]:
    """Return the rows of a run sheet by run number."""
    return sheet_and_warnings(source)[0]


def sheet_and_warnings(source: Source) -> tuple[dict[int, SheetRow], list[str]]:
    """Return the rows of a run sheet by run number, and warnings of unread columns or a guessed encoding."""
    table = read_table(source, _is_header, "the columns 'run' and 'scenario'", may_be_run, LABEL_KEYS)
    column = table.column("scenario") or table.column("test_type")
    assert column
    rows = {
        number: _row(table, row, column, *named)
        for row, (number, named) in enumerate(zip(run_numbers(table), blocks(table, column), strict=True))
    }
    doubts = [doubt for row in rows.values() if (doubt := table.doubt_about(row.notes))]
    return rows, [*_unread_columns(table, column, [row.scenario for row in rows.values()]), *doubts[:1]]


def _unread_columns(table: Table, scenario_column: Column, scenarios: Sequence[str]) -> list[str]:
    """One may be a condition under another name, without which its runs are judged wrongly."""
    used = list({each.name: each for scenario in scenarios for each in parameters_beside(scenario)}.values())
    read = {scenario_column, *(_condition_column(table, each) for each in used or parameters())}
    unread = [
        repr(column.heading) if column.heading else f"column {column.index + 1}"
        for column in table.columns
        if column not in read
        and column.key not in (*RUN_KEYS, *_BRAKE_KEYS, *_NOTE_KEYS)
        and any(_given(table, row, column) for row in range(len(table.rows)))
    ]
    known = ", ".join(["run", "scenario", *(each.name for each in used), *_BRAKE_KEYS, "notes"])
    were = "was" if len(unread) == 1 else "were"
    return [f"{table.file}: {', '.join(unread)} {were} not read. A run sheet's columns are {known}."] if unread else []


def _condition_column(table: Table, parameter: Parameter) -> Column | None:
    names = (parameter.name, key_of(parameter.label), *_ALSO_CALLED.get(parameter.name, ()))
    if not parameter.is_switch:
        return table.column(*names)
    # With a unit, acc is an acceleration.
    measured = {column.key for column in table.columns if is_unit(column.unit)} - {parameter.name}
    return table.column(*{name + ending for name in names for ending in _SWITCH_ENDINGS} - measured)


def _given(table: Table, row: int, column: Column | None) -> str:
    text = table.cell(row, column)
    return "" if is_blank(text) else text


def _switch_text(table: Table, row: int, column: Column | None) -> str:
    """Return a yes/no cell. The word "none" means no here, so that a yes from the row above is not repeated."""
    return "no" if key_of(table.cell(row, column)) in ("none", "not_used", "unused") else _given(table, row, column)


def blocks(table: Table, column: Column, known: Sequence[Parameter] = ()) -> Iterator[tuple[str, int]]:
    """Yield each row's scenario as written, and the index of the row that has its conditions.

    People often write both only on the first row of a block of runs. `known` are the conditions to look for, where
    the scenario as written does not tell.
    """
    written, conditions_row = "", 0
    for row in range(len(table.rows)):
        written = table.cell(row, column) or written
        used = known or parameters_beside(scenario_id(written))
        conditions = [(_switch_text if each.is_switch else _given, _condition_column(table, each)) for each in used]
        given = [column] if table.cell(row, column) else []
        given += [own for text_of, own in conditions if own and text_of(table, row, own)]
        if not all(table.is_continued(row, each) for each in given):
            conditions_row = row
        yield written, conditions_row


def series_of(table: Table, row: int, column: Column, scenario: str) -> str:
    """Return the series key of a scenario at a row's conditions. A scenario without conditions is its own key."""
    if (family := family_of(scenario)) is None:
        return scenario
    conditions: dict[str, float | bool | str] = {}
    for each in parameters_beside(scenario):
        own = _condition_column(table, each)
        if own is None or not (text := _given(table, row, own)):
            continue
        # Another scenario's condition counts only with a value, which suggests that the scenario was mistyped.
        if all(each.name != used.name for used in family.parameters) and not (
            is_number(text) if each.quantity else yes_or_no(text)
        ):
            continue
        if each.quantity:
            # A zero says that it does not apply, as for the deceleration of a vehicle that stands.
            if value := table.number(row, own):
                conditions[each.name] = each.quantity.si.from_stored(table.unit(own, each.quantity).to_stored(value))
        elif each.choices:
            conditions[each.name] = text
        elif (on := yes_or_no(text)) is None:
            raise table.error(f"{text!r} is not yes or no", row, own)
        else:
            conditions[each.name] = on
    try:
        return series_key(scenario, conditions)
    except InputError as error:
        raise table.error(str(error), row, column) from error


def notes_of(table: Table, row: int) -> str:
    """Return the text of a row's note and comment columns, joined by semicolons."""
    return "; ".join(filter(None, (table.cell(row, column) for column in table.columns if column.key in _NOTE_KEYS)))


def scenario_id(written: str) -> str:
    """Return a typed scenario name in the spelling of an id. Conditions after an @ are only put in lowercase."""
    name, at, conditions = written.partition("@")
    return key_of(name).replace("_", "-") + at + conditions.casefold()


def _is_header(keys: set[str]) -> bool:
    return not (keys.isdisjoint(TYPE_KEYS) or keys.isdisjoint(RUN_KEYS))


def _row(table: Table, row: int, scenario_column: Column, written: str, conditions_row: int) -> SheetRow:
    scenario, notes = scenario_id(written), notes_of(table, row)
    try:
        scenario = series_of(table, conditions_row, scenario_column, scenario)
        if not procedures_with(scenario):
            cause = f"there is no scenario {written!r}" if written else "the scenario is empty"
            raise table.error(cause, row, scenario_column)
        declared = get_scenario(scenario)
        command, temperature = _command(table, row, declared), _temperature(table, row, declared)
    except InputError as error:
        return SheetRow(scenario, notes=notes, error=str(error))
    return SheetRow(scenario, command, temperature, notes)


def _command(table: Table, row: int, scenario: Scenario) -> BrakeCommand:
    """From the cells that the scenario and the mode use; the others may hold anything."""
    if not (scenario.robot and scenario.robot.commanded):
        return BrakeCommand()
    column, modes = table.column("brake_mode"), scenario.robot.modes
    written = _given(table, row, column)
    if column and written and key_of(written) not in modes:
        raise table.error(f"the brake mode must be {' or '.join(modes)}, not {written!r}", row, column)
    mode = BrakeMode(key_of(written)) if written else None
    amounts = {
        key: _amount(table, row, key, quantity)
        for key, quantity in (("brake_stroke", units.TRAVEL), ("brake_force", units.FORCE))
        if mode is None or key in BrakeCommand(mode).missing()
    }
    for key, value in amounts.items():
        # Where the mode is given elsewhere, a zero beside a command is the one that it does not use.
        unused = mode is None and value == 0 and any(amounts.values())
        if value is not None and value <= 0 and not unused and (own := table.column(key)):
            raise table.error("the brake controller's command must be above zero", row, own)
    return BrakeCommand(mode, amounts.get("brake_stroke") or None, amounts.get("brake_force") or None)


def _temperature(table: Table, row: int, scenario: Scenario) -> float | None:
    """Where no check needs it, it is kept for the record if it can be read."""
    try:
        return None if scenario.role is Role.STATIC else _amount(table, row, "brake_temperature", units.TEMPERATURE)
    except InputError:
        if any(check.channel == "brake_temperature" for check in scenario.checks):
            raise
        return None


def _amount(table: Table, row: int, key: str, quantity: Quantity) -> float | None:
    column = table.column(key)
    if column is None or not _given(table, row, column) or (value := table.number(row, column)) is None:
        return None
    return table.unit(column, quantity).to_stored(value)
