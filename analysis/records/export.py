"""A run log as a spreadsheet that `headway score` and the upload read again."""

import io

from analysis.core.units import System, Unit
from analysis.readers.maps.plain_form import SIMULATED_COLUMN
from analysis.records.spreadsheets import Sheet, write_csv, write_xlsx
from analysis.scoring.run_log import NO_WARNING, run_log
from analysis.scoring.run_score import RunScore
from analysis.scoring.scores import Score

Cell = str | int | float

# Far finer than any instrument, so that no verdict changes on the way out and in.
_DECIMALS = 8


def log_cells(score: Score, system: System = "us") -> list[list[Cell]]:
    """The run log as rows of cells, headings first. Results are numbers with eight decimals."""
    log = run_log(score, system)
    marked = [SIMULATED_COLUMN.capitalize()] if score.simulated else []
    rows: list[list[Cell]] = [
        ["Run", "Test Type", "Valid Run?", *log.headings, "Pass/Fail", "Notes", "Remarks", *marked]
    ]
    for row in log.rows:
        run = row.run
        figures = [
            _figure(run, column.metric.key, column.metric.quantity.unit(system), shown)
            for column, shown in zip(log.columns, row.figures, strict=True)
            if column.metric.quantity
        ]
        # A log has no checks, so an invalid run's reason has to travel in its notes.
        notes, remarks = (row.notes, "") if run.valid is False else (run.notes, row.remarks)
        scenario = score.procedure.scenarios.get(run.scenario)
        test_type = scenario.test_type if scenario else row.title
        cells: list[Cell] = [run.number, test_type, row.valid, *figures, row.verdict, notes, remarks]
        if score.simulated:
            cells.append("SIMULATED" if run.result and run.result.simulated else "")
        rows.append(cells)
    return rows


def _figure(run: RunScore, key: str, unit: Unit, shown: str) -> Cell:
    value = run.metrics.get(key)
    return shown if value is None or shown in ("", NO_WARNING) else round(unit.from_stored(value), _DECIMALS)


def log_csv(score: Score, system: System = "us") -> bytes:
    """The run log as a UTF-8 CSV file. Text that a spreadsheet would take for a formula is escaped."""
    out = io.BytesIO()
    write_csv(out, log_cells(score, system))
    return out.getvalue()


def log_xlsx(score: Score, system: System = "us") -> bytes:
    """The run log as an Excel workbook."""
    out = io.BytesIO()
    write_xlsx(out, [Sheet("Run log", log_cells(score, system), filtered=False)])
    return out.getvalue()
