"""A run log: the table of results in a final report, for tests that have no recordings."""

import re
from contextlib import suppress
from dataclasses import replace

from analysis.core.errors import InputError
from analysis.core.results import INVALID_IN_LOG, Answers, CheckResult, Flag, Metrics, RunResult, Status, Verdict
from analysis.procedures import Procedure, Role, Scenario, procedures
from analysis.readers.cells import is_blank, key_of, yes_or_no
from analysis.readers.days.run_rows import RUN_KEYS, TYPE_KEYS, VALID_KEYS, may_be_run
from analysis.readers.days.run_sheet import LABEL_KEYS, blocks, notes_of, run_numbers, scenario_id, series_of
from analysis.readers.days.table import Column, Table, has_header, read_table
from analysis.readers.files.source import Source
from analysis.readers.maps.plain_form import SIMULATED_COLUMN
from analysis.rules.braking import ADDED_DECELERATION
from analysis.rules.metrics import FCW_TTC, PEAK_DECELERATION, TTC_BY_KIND
from analysis.rules.procedure import LogColumn
from analysis.scoring.run_log import NO_VALUE
from analysis.scoring.run_score import Entry

# A spreadsheet runs text that starts with one of these, unless an apostrophe comes first.
FORMULA_STARTS = ("=", "+", "-", "@")

_NO_WARNING = {"no_wng", "no_warning", "nw", "none"}
_ALERT_KEYS = {FCW_TTC.key, *(metric.key for metric in TTC_BY_KIND.values())}
# Further below zero than this, a peak deceleration has the wrong sign, and would meet any limit.
_LEVEL_G = 0.05
_VERDICTS = {"pass": Verdict.PASS, "p": Verdict.PASS, "fail": Verdict.FAIL, "f": Verdict.FAIL}


def is_run_log(source: Source) -> bool:
    """Return whether a file has the header of a run log."""
    return has_header(source, _is_header)


def read_run_log(source: Source, procedure: Procedure) -> list[Entry]:
    """Return one entry for each row of a run log, with its values converted to the metrics' stored units.

    A row that cannot be read gets an error of its own. A file whose columns are wrong raises InputError.
    """
    table = read_table(source, _is_header, "the columns 'Run', 'Test Type' and 'Valid Run?'", may_be_run, LABEL_KEYS)
    columns = _columns(table, procedure)
    type_column = table.column(*TYPE_KEYS)
    assert type_column
    entries, named_rows = [], blocks(table, type_column, procedure.parameters)
    for row, (number, named) in enumerate(zip(run_numbers(table), named_rows, strict=True)):
        scenario, notes = None, notes_of(table, row)
        if notes.startswith("'") and notes[1:].lstrip().startswith(FORMULA_STARTS):
            notes = notes[1:]
        try:
            scenario = _scenario(table, row, type_column, procedure, *named)
            simulated = bool(table.cell(row, table.column(SIMULATED_COLUMN)))
            result = replace(_result(table, row, scenario, columns, notes), simulated=simulated)
            if doubt := table.doubt_about(notes):
                result = replace(result, flags=(*result.flags, Flag("recording_note", doubt)))
            entries.append(Entry(number, scenario.id, result, notes=notes))
        except InputError as error:
            entries.append(Entry(number, scenario.id if scenario else "", error=str(error), notes=notes))
    return entries


def _scenario(table: Table, row: int, column: Column, procedure: Procedure, written: str, given_in: int) -> Scenario:
    """By its title or its key, or by its id and the columns of conditions that a run sheet has."""
    name = _titled(procedure, written) or scenario_id(written)
    if name in procedure.scenarios or procedure.family_of(name):
        return procedure.scenarios[series_of(table, given_in, column, name)]
    known = ", ".join(repr(scenario.title) for scenario in procedure.scenarios.values())
    raise table.error(f"{written!r} is not a known {procedure.abbreviation} test type; use one of {known}", row, column)


def _titled(procedure: Procedure, written: str) -> str | None:
    """The key of the series with that title, planned or not, or the id of the family that has it."""
    words, keys = key_of(written), list(procedure.scenarios)
    numbers = [float(number) for number in re.findall(r"\d+(?:\.\d+)?", written)]
    for family in (family for family in procedure.families if words.startswith(key_of(family.title))):
        if words == key_of(family.title):
            return family.id
        amounts = dict(zip((each.name for each in family.parameters if each.quantity), numbers, strict=False))
        switches = {each.name: key_of(each.label) in words for each in family.parameters if each.is_switch}
        chosen = {each.name: word for each in family.parameters for word in each.choices if key_of(word) in words}
        with suppress(InputError):
            keys.append(family.key(**amounts, **switches, **chosen))
    scenarios = (procedure.scenarios[key] for key in keys)
    return next((each.id for each in scenarios if words in map(key_of, (each.title, *each.also_called))), None)


def _is_header(keys: set[str]) -> bool:
    return not any(keys.isdisjoint(wanted) for wanted in (RUN_KEYS, TYPE_KEYS, VALID_KEYS))


def _find(table: Table, column: LogColumn) -> Column | None:
    return table.column(*map(key_of, (column.heading, *column.also_called)))


def _columns(table: Table, procedure: Procedure) -> dict[LogColumn, Column]:
    own = {metric.key for scenario in procedure.scenarios.values() for metric in scenario.metrics}
    own |= {column.metric.key for column in procedure.columns}
    for other in procedures().values():
        for declared in other.columns:
            if declared.metric.key not in own and (found := _find(table, declared)):
                cause = f"{found.heading!r} belongs in a log for {other.abbreviation}, not {procedure.abbreviation}"
                raise table.header_error(cause)
    columns = {declared: found for declared in procedure.columns if (found := _find(table, declared))}
    known = ", ".join(repr(declared.heading) for declared in procedure.columns)
    if all(declared.answer for declared in columns):
        raise table.header_error(f"none of the {procedure.abbreviation} log's columns was found: {known}")
    if any(declared.metric.decides for declared in procedure.columns):
        # The earliest alert decides, so one that went unread could fail the vehicle.
        for column in table.columns:
            if "ttc" in column.key and column not in columns.values():
                raise table.header_error(f"{column.heading!r} is not a known column; rename it to one of {known}")
    for declared, column in columns.items():
        assert declared.metric.quantity
        table.unit(column, declared.metric.quantity)
    return columns


def _result(table: Table, row: int, scenario: Scenario, columns: dict[LogColumn, Column], notes: str) -> RunResult:
    valid_column = table.column(*VALID_KEYS)
    assert valid_column
    figures: Metrics = {}
    answers: Metrics = {}
    said_none = set()
    for declared, column in columns.items():
        assert declared.metric.quantity
        word = key_of(table.cell(row, column))
        may_be_none = declared.answer or declared.metric.key in _ALERT_KEYS or declared.metric in scenario.logged
        if may_be_none and word in _NO_WARNING:
            said_none.add(declared.metric.key)
        elif (value := table.number(row, column)) is not None:
            stored = table.unit(column, declared.metric.quantity).to_stored(value)
            if declared.metric in (PEAK_DECELERATION, ADDED_DECELERATION) and stored < -_LEVEL_G:
                raise table.error("a deceleration must be logged as a positive number", row, column)
            (answers if declared.answer else figures)[declared.metric.key] = stored

    written = table.cell(row, valid_column)
    # A static row gives no zero reading: it was accepted.
    valid = not figures if scenario.role is Role.STATIC and is_blank(written) else yes_or_no(written)
    if valid is None or (figures and scenario.role is Role.STATIC):
        if scenario.role is Role.STATIC and figures:
            raise table.error("a static run has no results; leave those cells empty", row, valid_column)
        raise table.error(f"{written!r} is not Y or N", row, valid_column)
    logged = Answers(_verdict(table, row), answers)
    if not valid:
        check = CheckResult(INVALID_IN_LOG, "Invalid in the run log", Status.FAIL, detail=notes or "no reason given")
        return RunResult(scenario.id, (check,), answers=logged)

    metrics: Metrics = {}
    for metric in scenario.metrics:
        if metric.key in figures or metric.derive:
            metrics[metric.key] = figures.get(metric.key, metric.derive(metrics) if metric.derive else None)
    judged = [scenario.rule.metric] if scenario.rule else scenario.averages if scenario.role is Role.BASELINE else []
    # A figure that is left out must not pass a run, but cannot matter to one that fails without it.
    fails = scenario.logged and scenario.rule and scenario.rule.judge(metrics, {}).verdict is Verdict.FAIL
    needed = [m for m in scenario.logged if m.key in _ALERT_KEYS or not (fails or m.key in said_none)]
    flags: tuple[Flag, ...] = ()
    for metric in (metric for metric in (*judged, *needed) if metrics.get(metric.key) is None):
        if metric.key not in _ALERT_KEYS:
            wanted = metric.label.lower()
            if metric in needed:
                wanted += f", or the word {NO_VALUE}"
            raise table.error(f"a valid {scenario.title} run needs its {wanted}", row, valid_column)
        flags = (
            Flag("no_alert", "The log gives no TTC, which is taken as no warning.", logged.verdict is Verdict.PASS),
        )
    return RunResult(scenario.id, metrics=metrics, flags=flags, answers=logged)


def _verdict(table: Table, row: int) -> Verdict | None:
    column = table.column("pass_fail", "verdict")
    written = key_of(table.cell(row, column))
    if column and written not in ("", *_VERDICTS) and not is_blank(written):
        raise table.error(f"{table.cell(row, column)!r} is not Pass or Fail", row, column)
    return _VERDICTS.get(written)
