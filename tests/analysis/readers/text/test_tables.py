"""Recordings, run sheets and run logs as people save them."""

import pytest

from analysis.core.errors import InputError
from analysis.procedures import get_procedure
from analysis.readers.days.logged_runs import is_run_log, read_run_log
from analysis.readers.days.pairing import read_day
from analysis.readers.days.run_sheet import read_run_sheet, sheet_and_warnings
from analysis.readers.files.source import Source
from analysis.readers.maps import NeedsMap
from analysis.readers.runs.run_files import read_recording
from tests.analysis.helpers import INCH, source
from tests.analysis.readers.writers import workbook

HEADER = "time [s],sv_speed [m/s],contact\n"
ROWS = "0.0,1.5,0\n0.1,2.5,0\n0.2,3.5,1\n"
SHEET = "run,scenario,brake_stroke [in],notes\n1,static,,\n2,dbs-stopped-25,2.5,dry\n3,dbs-stopped-25,3,\n"
LOG = "Run,Test Type,Valid Run?,TTCW Sound (s)\n1,Stopped POV,Y,2.5\n2,Stopped POV,N,\n3,Stopped POV,Y,1.5\n"


def read(text):
    return read_recording([source(text, "run.csv")])


def timed(heading, *times):
    return f"{heading};sv_speed [m/s]\n" + "".join(f"{time};1\n" for time in times)


@pytest.mark.parametrize(
    "text",
    [
        pytest.param("time,sv_speed,contact\ns,m/s,-\n" + ROWS, id="units row"),
        pytest.param("Time,SV Speed,Contact\n[s],[m/s],[1]\n" + ROWS, id="units in brackets"),
        pytest.param("Date,9,10,2019\nDriver,Kim\n" + HEADER + ROWS, id="metadata"),
        pytest.param(HEADER + ROWS.replace("0.1,", HEADER + "0.1,"), id="repeated header"),
        pytest.param(HEADER + ROWS.replace("0.1,", ",,\nPage 2\n0.1,"), id="page break"),
        pytest.param(HEADER + ROWS + "\nMean,2.5,0.3\nExported by Kim, 3 rows\n", id="footer"),
        pytest.param((HEADER + ROWS).replace("\n", "\r"), id="carriage returns"),
        pytest.param(HEADER + ROWS.strip(), id="no last line end"),
        pytest.param(HEADER + ROWS.replace(",", " , "), id="spaces"),
        pytest.param(HEADER + '"0,0","1,5",No\n"0,1","2,5",N\n"0,2","3,5",Yes\n', id="quoted decimal commas"),
    ],
)
def test_a_recording_is_the_same_however_it_is_laid_out(text):
    recording = read(text)
    assert list(recording["sv_speed"].times) == pytest.approx([0, 0.1, 0.2])
    assert (list(recording["sv_speed"].values), list(recording["contact"].values)) == ([1.5, 2.5, 3.5], [0, 0, 1])
    assert recording.notes == ()


@pytest.mark.parametrize(
    "text",
    [
        timed("time [ms]", 500, 600, 700),
        timed("time", "14:26:59.9", "14:27:00.0", "14:27:00.1"),
        timed("time", "23:59:59,900", "00:00:00,000", "00:00:00,100"),
        timed("time", "59:59.9", "00:00.0", "00:00.1"),
        timed("time", "12/31/2021 11:59:59.9 PM", "1/1/2022 12:00:00.0 AM", "1/1/2022 12:00:00.1 AM"),
        timed("time", "2021-12-31T23:59:59.9Z", "2022-01-01T00:00:00Z", "2022-01-01T00:00:00.1Z"),
        timed("time [hhmmss]", "142659.9", "142700.0", "142700.1"),
        timed("time [s]", 86399.9, 0, 0.1, 0.2),
        timed("time [ms]", 59800, 59900, 0, 100),
    ],
    ids=["ms", "minute", "midnight", "hour", "AM and PM", "ISO", "HHMMSS", "seconds of the day", "ms of the minute"],
)
def test_a_clock_may_cross_a_minute_or_midnight(text):
    assert read(text)["sv_speed"].times[:3] == pytest.approx([0, 0.1, 0.2])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (timed("time", 142659.8, 142659.9, 142700.0), r"line 4, .* give the unit \[hhmmss\]"),
        (timed("time", *range(0, 200, 10)), r"give the unit \[ms\]"),
        (timed("time", "10:00:01", "10:00:01"), "repeats and may have too few digits"),
        (timed("time", 5.0, 5.1, 0.0, 0.1), "line 4, .* runs backward"),
        (timed("time [ms]", "1 000", "1 010"), "thousands separators"),
        (HEADER + "ms,km/h,\n" + ROWS, "has the unit 'ms' under it"),
        (HEADER + ROWS + "time [s],range [m],contact\n0.3,9,1\n", "line 5: .* rows of data follow it"),
        (HEADER + ROWS.replace("0.0", "O.O"), "line 2, .* 'O.O' is not a number"),
        ("time,sv_speed,contact\ns,m/s,\n" + ROWS + "s,mph,\n0.3,9,1\n", "line 6: .* rows of data follow it"),
        (HEADER + ROWS.replace(",1\n", ",maybe\n"), "'maybe' is neither on nor off"),
    ],
)
def test_what_is_ambiguous_is_refused_with_its_cause(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_a_loggers_column_that_happens_to_have_our_name_is_not_taken_unasked():
    with pytest.raises(NeedsMap):
        read("Time (s),Range (m),Velocity (m/s),Heading (deg)\n0,9,1,0\n0.1,8,1,0\n")


@pytest.mark.parametrize("decimal", [".", ","])
def test_a_large_file_is_read_and_blamed_as_a_small_one_is(decimal):
    rows = [f"{at / 100:.2f};{'' if at % 7 == 3 else at + 0.5};RTK fixed;{'x' * 40}" for at in range(30_000)]
    text = "\n".join(["time;range [m];gps_fix;remark", *rows]).replace(".", decimal)
    recording = read(text)
    assert list(recording["range"].values) == [at + 0.5 for at in range(30_000) if at % 7 != 3]
    assert recording["gps_fix"].labels == ("RTK fixed",)
    with pytest.raises(InputError, match=r"line 29002, column 'range \[m\]': '29OOO"):
        read(text.replace(";29000", ";29OOO"))


def saved_forms(text):
    header, *rows = text.splitlines(keepends=True)
    names = ",".join(heading.replace("(", "[").split(" [")[0] for heading in header.strip().split(","))
    units = ",".join(heading.replace("(", "[").partition(" [")[2][:-1] for heading in header.strip().split(","))
    last = rows[-1].split(",")
    return {
        "units row": f"{names}\n{units}\n{''.join(rows)}".encode(),
        "dashes for units": "".join([header, "-,,,-\n", *rows]).encode(),
        "repeated header": "".join([header, rows[0], "\n", header, *rows[1:]]).encode(),
        "text after": (text + "\nSigned: Kim, 15 March\nAll runs were on dry asphalt.\n").encode(),
        "type once a block": "".join([header, *rows[:-1], ",".join([last[0], "", *last[2:]])]).encode(),
        "Windows": ("Essai à Montlhéry\n" + text)
        .replace(",", ";")
        .replace(".", ",")
        .replace("\n", "\r\n")
        .encode("cp1252"),
        "workbook": workbook([["Cover"]], [["Day 1"], *(line.split(",") for line in text.splitlines())]),
    }


@pytest.mark.parametrize("form", saved_forms(SHEET))
def test_a_run_sheet_is_found_by_its_content_and_read_however_it_was_saved(form):
    files = [Source.of_bytes("Day 7 plan", saved_forms(SHEET)[form]), source(LOG, "results.csv")]
    rows = {run.number: run.row for run in read_day(files).runs}
    assert rows == read_run_sheet(source(SHEET))
    assert rows[3].command.stroke_m == pytest.approx(3 * INCH)


@pytest.mark.parametrize("form", saved_forms(LOG))
def test_a_run_log_is_the_same_however_it_was_saved(form):
    saved, fcw = Source.of_bytes("log", saved_forms(LOG)[form]), get_procedure("fcw")
    assert (is_run_log(saved), read_run_log(saved, fcw)) == (True, read_run_log(source(LOG), fcw))


@pytest.mark.parametrize("row", ["4a,static", ",static", "R4,static", "4a"])
def test_a_last_row_with_a_slip_in_its_number_is_not_taken_for_a_footer(row):
    with pytest.raises(InputError, match="line 5"):
        read_run_sheet(source(SHEET + row))


@pytest.mark.parametrize(
    ("note", "encoding"),
    [
        ("Chaussée sèche, 12 °C", "cp1252"),
        ("Сухой асфальт, слабый ветер", "cp1251"),
        ("路面は乾燥していました", "cp932"),
    ],
)
def test_notes_keep_their_letters_in_a_windows_code_page(note, encoding):
    assert read_run_sheet(source(SHEET.replace("dry", f'"{note}"'), encoding=encoding))[2].notes == note


@pytest.mark.parametrize("note", ["сухо", "Дождь", "ветер", "да", "мокро"])
def test_a_short_note_in_a_code_page_is_never_changed_without_a_warning(note):
    text = SHEET.replace("dry", note)
    rows, (warning,) = sheet_and_warnings(source(text, encoding="cp1251"))
    assert f"If “{rows[2].notes}” is not what it says" in warning and max(map(ord, rows[2].notes)) < 0x500
    assert [sheet_and_warnings(source(text, encoding=each))[1] for each in ("utf-8", "utf-16")] == [[], []]


def test_a_letter_in_a_code_page_is_doubted_as_the_last_byte_of_a_file_too():
    _, (warning,) = sheet_and_warnings(source("run,scenario,notes\n1,fcw-stopped,н", encoding="cp1251"))
    assert "does not state its encoding" in warning
