import datetime
import io
import tracemalloc
import zipfile

import pytest

from analysis.records import spreadsheets
from analysis.records.spreadsheets import Sheet, write_csv, write_xlsx
from tests.spreadsheets import csv_records, sheets_of


def workbook(*rows):
    out = io.BytesIO()
    write_xlsx(out, [Sheet("Log", rows)])
    return out.getvalue()


@pytest.mark.parametrize("text", ["=1+1", "{=1+1}", "007", "http://a.test/", "<r>a & b</r>", "<r></r>", " a\nb "])
def test_text_stays_text_in_a_workbook(text):
    data = workbook(["Note"], [text])
    assert sheets_of(data)["Log"] == [["Note"], [text]]
    assert b"<f>" not in zipfile.ZipFile(io.BytesIO(data)).read("xl/worksheets/sheet1.xml")


def test_a_csv_escapes_formulas_but_not_negative_numbers():
    out = io.BytesIO()
    write_csv(out, [["a", "b", "c", "d"], [" =1+1", -1.5, None, datetime.date(2026, 3, 2)]])
    assert csv_records(out.getvalue()) == [{"a": "' =1+1", "b": "-1.5", "c": "", "d": "2026-03-02"}]


def test_a_date_that_excel_cannot_hold_is_text():
    dates = [datetime.date(2026, 3, 2), datetime.date(26, 3, 2)]
    assert sheets_of(workbook(["a", "b"], dates))["Log"][1] == [dates[0], "0026-03-02"]


@pytest.mark.parametrize("text", ["".join(map(str, range(20_000))), "🚗" * 20_000], ids=["digits", "emoji"])
def test_text_too_long_for_a_cell_is_continued(text):
    sheets = sheets_of(workbook(["Entry", "Note"], [1, text]))
    start, marker, _ = sheets["Log"][1][1].partition(" [continued in the sheet")
    assert marker and {(row[0], row[1]) for row in sheets["Long text"][1:]} == {("Log", "B2")}
    assert start + "".join(row[3] for row in sheets["Long text"][1:]) == text


@pytest.mark.parametrize(("rows", "names"), [(3, ["Log"]), (6, ["Log", "Log 2"]), (7, ["Log", "Log 2", "Log 3"])])
def test_rows_beyond_a_sheet_go_on_in_the_next(monkeypatch, rows, names):
    monkeypatch.setattr(spreadsheets, "MOST_ROWS", 4)
    sheets = sheets_of(workbook(["n"], *([n] for n in range(rows))))
    assert list(sheets) == names and all(sheet[0] == ["n"] and len(sheet) <= 4 for sheet in sheets.values())
    assert [row[0] for sheet in sheets.values() for row in sheet[1:]] == list(range(rows))


def test_rows_are_not_held_in_memory(tmp_path):
    workbook(["The library is loaded first."])
    tracemalloc.start()
    with (tmp_path / "big.xlsx").open("wb") as file:
        write_xlsx(file, [Sheet("Log", ([f"{n:04}" * 1000] for n in range(3000)))])
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 4e6  # The text alone is 12 MB.
