"""Text as loggers lay it out: extra header rows, other tables, no header, spaces and quoted rows."""

from itertools import permutations

import pytest

from analysis.core.errors import InputError
from analysis.readers.days.run_sheet import read_run_sheet
from analysis.readers.inspection import inspect
from analysis.readers.logfile import Heading, LogFile
from analysis.readers.maps import ChannelMap, ColumnMap, NeedsMap
from analysis.readers.runs.run_files import kind_of, read_recording
from tests.analysis.helpers import source

NAMES, UNITS = ["Time", "Car Speed", "Warn", "Gap"], ["s", "km/h", "", "m"]
ROWS = [[f"{at / 100:.2f}", f"{72.5 - at:.1f}", "0", f"{50.25 - at:.2f}"] for at in range(12)]
EXTRAS = {
    "types": ["f8", "float32", "uint8", "double"],
    "sources": ["Clock", "CAN 1", "Digital", "GNSS"],
    "numbers": ["1", "2", "3", "4"],
    "numbers from 0": ["0", "1", "2", "3"],
    "numbers without time": ["", "3", "7", "12"],
    "rates": ["100", "100", "100", "50"],
    "rates with decimals": ["100.0", "100.0", "100.0", "50.0"],
    "labeled": ["Channel", "1", "2", "3"],
}


def text(*rows, delimiter=","):
    return "".join(delimiter.join(row) + "\n" for row in rows)


def columns(written):
    return [(each.name, each.unit, each.samples, each.rate_hz, each.max) for each in inspect(source(written)).channels]


def expected(names=NAMES, units=UNITS):
    return [(name, unit, 12, 100, most) for name, unit, most in zip(names, units, (0.11, 72.5, 0, 50.25), strict=True)]


@pytest.mark.parametrize("extra", EXTRAS)
def test_an_extra_header_row_may_stand_anywhere(extra):
    for header in permutations([NAMES, UNITS, EXTRAS[extra]]):
        assert columns(text(["Venue", "Pad 2"], ["Rate", "100"], *header, *ROWS)) == expected(), header


def test_several_extra_header_rows_may_come_in_any_order():
    for header in permutations([NAMES, UNITS, EXTRAS["types"], EXTRAS["sources"], EXTRAS["numbers"]]):
        assert columns(text(*header, *ROWS, delimiter="\t")) == expected(), header


def test_a_first_row_with_a_word_for_its_time_is_refused_and_not_taken_for_a_header():
    with pytest.raises(InputError, match=r"line 2, .*'#VALUE!' is not a number"):
        read_recording([source("time,range [m]\n#VALUE!,9.5\n0.1,8.5\n0.2,7.5\n0.3,6.5\n")])


@pytest.mark.parametrize("first", [["0", "72", "1", "50"], ["0", "0", "0", "0"]])
def test_a_first_row_of_whole_numbers_is_data(first):
    assert columns(text(NAMES, UNITS, first, *ROWS[1:]))[0][2] == 12


@pytest.mark.parametrize(
    "events",
    [
        [["Type", "Event", "Time", "User", "Comment"], ["1", "started", "0", "Kim", ""], ["2", "stopped", "7", "", ""]],
        [["Time", "Event", "User", "Place", "Comment"], *([[str(at), "mark", "Kim", "A", "ok"] for at in range(20)])],
        [["Type", "Event", "Time", "User", "Place", "Comment"]],
        [["Lap", "Start", "End", "Length", "Top", "Mean"], *([[str(at), "1.5", "2", "3", "4", "5"] for at in (1, 2)])],
    ],
)
def test_a_wider_table_before_the_data_is_passed_over(events):
    assert columns(text(["Events"], *events, [], ["Data1"], NAMES, UNITS, *ROWS, delimiter="\t")) == expected()


def test_rows_before_a_second_header_are_never_left_out():
    assert columns(text(NAMES, UNITS, *ROWS[:2], NAMES, UNITS, *ROWS[2:])) == expected()
    with pytest.raises(InputError, match="rows of data follow it"):
        columns(text(NAMES, UNITS, *ROWS[:2], ["Time", "A", "B", "C"], *ROWS[2:]))


@pytest.mark.parametrize("title", ["", "Run on the north pad\n", "Driver{0}Kim\nRate{0}100\n"])
@pytest.mark.parametrize(
    ("delimiter", "mark"), [(",", "."), (", ", "."), (";", ","), ("\t", ","), (" ", "."), ("    ", ",")]
)
def test_the_columns_of_a_table_without_a_header_go_by_number(title, delimiter, mark):
    written = title.format(delimiter) + text(*ROWS, delimiter=delimiter).replace(".", mark)
    assert columns(written) == expected([f"column {number}" for number in (1, 2, 3, 4)], [""] * 4)


@pytest.mark.parametrize("align", [str.ljust, str.rjust])
@pytest.mark.parametrize(
    "header", [[NAMES, UNITS], [[f"{name} [{unit}]" for name, unit in zip(NAMES, UNITS, strict=True)]]]
)
def test_columns_may_be_aligned_with_spaces(align, header):
    rows = [[align(cell, 18) for cell in row] for row in (*header, ["-" * 9] * 4, *ROWS)]
    assert columns("Run 3, north pad\n" + text(*rows, delimiter="")) == expected()


def test_the_plain_form_may_have_single_spaces_a_comment_mark_and_states_of_two_words():
    recording = read_recording([source("# time [s] gps_fix range [m]\n0.0 RTK fixed 9.5\n0.1 RTK float 8.5\n")])
    assert (recording["gps_fix"].labels, list(recording["range"].values)) == (("RTK fixed", "RTK float"), [9.5, 8.5])


def test_a_blank_among_aligned_numbers_is_refused_and_shifts_no_column():
    rows = [[cell.rjust(12) for cell in row] for row in (NAMES, *ROWS[:5], ["0.05", "", "0", "45.25"], *ROWS[6:])]
    with pytest.raises(InputError, match="line 7: the row has 3 cells"):
        columns(text(*rows, delimiter=""))


@pytest.mark.parametrize(
    "notes",
    [
        "speed 25.1 24.8\nrange 90 12\nyaw 0.3 0.1\n",
        "Run 3 was driven at 25 mph\n" * 5,
        "1, dry\n2, wet\n3, dry\n4, dry\n",
    ],
)
def test_notes_with_numbers_in_them_are_no_recording(notes):
    assert kind_of(source(notes, "run-3.txt")) is None


@pytest.mark.parametrize("after", ["", ";;"])
def test_whole_rows_may_be_in_quotes(after):
    def quoted(lines):
        return "".join('"' + line.replace('"', '""') + f'"{after}\n' for line in lines.splitlines())

    assert columns(quoted(text(NAMES, UNITS, *ROWS))) == expected()
    sheet = 'run,scenario,notes\n1,static,"dry, warm"\n'
    assert read_run_sheet(source(quoted(sheet)))[1].notes == "dry, warm"


def test_a_saved_map_that_took_another_row_for_the_names_still_fits_its_files():
    file = source(text(NAMES, ["f8"] * 4, UNITS, *ROWS))
    signature = LogFile("", "csv", [Heading("f8", unit, "f8") for unit in UNITS], lambda _: iter(())).signature
    saved = ChannelMap("Rig", signature, {"time": ColumnMap("f8"), "range": ColumnMap("f8 #4")})
    assert read_recording([file], [saved])["range"].values[0] == 50.25


@pytest.mark.parametrize(
    ("channels", "more", "cause"),
    [
        ({"range": "Dist", "sv_speed": "CarSpeed"}, {}, r"no columns 'Dist', 'CarSpeed' \(it has 'Car Speed'\)"),
        ({"range": "Dist"}, {"signature": "0" * 32}, "the map 'Rig' does not fit, .* no column 'Dist'"),
        ({"range": "Gap"}, {"signature": "0" * 32}, "its signature"),
        ({"range": "Gap"}, {"name_contains": "pov"}, "only for files whose name contains 'pov'"),
    ],
)
def test_a_map_that_does_not_fit_says_why(channels, more, cause):
    mapped = {name: ColumnMap(column) for name, column in {"time": "Time", **channels}.items()}
    with pytest.raises(NeedsMap, match=cause):
        read_recording([source(text(NAMES, UNITS, *ROWS))], [ChannelMap("Rig", channels=mapped, **more)])


def test_a_list_of_events_may_be_longer_than_the_recording():
    events = [["Time", "Event", "Range", "User", "Comment"], *([str(at), "mark", "1", "", ""] for at in range(600))]
    assert columns(text(*events, [], NAMES, UNITS, *ROWS)) == expected()


def test_rows_may_leave_out_a_last_column_of_comments():
    assert columns(text([*NAMES, "Comment"], UNITS, *ROWS[:5], [*ROWS[5], "cone hit"], *ROWS[6:])) == expected()


def test_a_table_without_a_header_may_have_dots_and_blanks_for_missing_values():
    found = columns(text(*([*row[:2], ".", ".", "" if at < 11 else "7"] for at, row in enumerate(ROWS))))
    assert [most for *_, most in found] == [0.11, 72.5, None, None, 7]


def test_single_spaces_may_part_names_of_several_words_or_two_columns_of_words():
    assert columns("Time (s) Car Speed (km/h) Warn () Gap (m)\n" + text(*ROWS, delimiter=" ")) == expected()
    recording = read_recording([source("time range[m] contact alert_flag\n0.0 9.5 off off\n0.1 8.5 off on\n")])
    assert (list(recording["contact"].values), list(recording["alert_flag"].values)) == ([0, 0], [0, 1])
