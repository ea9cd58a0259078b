"""The comparison of a program's vehicles as a spreadsheet."""

from collections.abc import Iterator

from django.http import FileResponse

from analysis.core.units import System
from analysis.procedures import Scenario, procedures
from analysis.records.spreadsheets import Cell, Sheet
from planning.exports import labels
from programs.access import require
from programs.downloads import spreadsheet
from programs.models import Program, Role, User
from runs.models import Series, Test
from runs.views.compare import compared_scenarios, compared_tests

_OF_TEST: list[Cell] = ["Vehicle", "VIN", "Procedure", "Report number", "Origin", "Test verdict", "Verdict status"]
_OF_SERIES = ["Series verdict", "Runs passed", "Runs counted", "Mean"]
# As in an exported run log, so that rounding cannot move a mean across a limit.
_DECIMALS = 8


def comparison_file(user: User, program: Program, extension: str) -> FileResponse:
    """A row for each series. A workbook also has a sheet for each procedure, with the series side by side."""
    require(user, program, Role.VIEWER)
    tests = list(compared_tests(program))
    sheets = [Sheet("All series", _by_series(program, tests, user.system))]
    for procedure in procedures().values():
        if own := [test for test in tests if test.procedure == procedure.id]:
            rows = _side_by_side(program, own, compared_scenarios(procedure, own), user.system)
            sheets.append(Sheet(procedure.abbreviation, rows))
    return spreadsheet(sheets, labels.file_name(program, "comparison"), extension)


def _by_series(program: Program, tests: list[Test], system: System) -> Iterator[list[Cell]]:
    yield [*_OF_TEST, "Series", *_OF_SERIES, "Unit", "Mean of", "Credit"]
    for test in tests:
        own = {series.key: series for series in test.series.all()}
        scenarios = compared_scenarios(procedures()[test.procedure], [test])
        for key, scenario in scenarios.items():
            figures = _series_cells(own[key], scenario, system)
            label, unit = _measure(scenario, system)
            yield [*_test_cells(program, test), scenario.title, *figures, unit, label, test.credit]
        if not scenarios:
            yield [*_test_cells(program, test), *[None] * (len(_OF_SERIES) + 3), test.credit]


def _side_by_side(
    program: Program, tests: list[Test], scenarios: dict[str, Scenario], system: System
) -> Iterator[list[Cell]]:
    headings = list(_OF_TEST)
    for scenario in scenarios.values():
        label, unit = _measure(scenario, system)
        mean = f"{label}, mean ({unit})" if unit else f"{label}, mean"
        headings += [f"{scenario.title}: {each}" for each in ("Verdict", "Runs passed", "Runs counted", mean)]
    yield [*headings, "Credit"]
    for test in tests:
        own = {series.key: series for series in test.series.all()}
        cells = (cell for key, scenario in scenarios.items() for cell in _series_cells(own.get(key), scenario, system))
        yield [*_test_cells(program, test), *cells, test.credit]


def _test_cells(program: Program, test: Test) -> list[Cell]:
    named: list[Cell] = [str(test.vehicle), test.vehicle.vin, test.abbreviation, test.report_number]
    return [*named, labels.origin(program, test), labels.verdict_word(test.outcome), labels.approval(test)]


def _series_cells(series: Series | None, scenario: Scenario, system: System) -> list[Cell]:
    if series is None or not series.counted:
        return [None] * len(_OF_SERIES)
    mean, quantity = series.mean, scenario.rule.metric.quantity if scenario.rule else None
    shown = round(quantity.unit(system).from_stored(mean), _DECIMALS) if quantity and mean is not None else None
    return [series.verdict.capitalize(), series.passed, len(series.counted), shown]


def _measure(scenario: Scenario, system: System) -> tuple[str, str]:
    """The label and the unit of the value that the pass criterion applies to."""
    assert scenario.rule
    metric = scenario.rule.metric
    return metric.label, metric.quantity.unit(system).symbol if metric.quantity else ""
