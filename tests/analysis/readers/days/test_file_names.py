"""The run number in a file's name."""

import pytest

from analysis.core.errors import InputError
from analysis.readers.days.file_names import possible_runs
from analysis.readers.days.pairing import read_day
from tests.analysis.helpers import source


def day_of(names, listed=(), scenario="cib-stopped-25"):
    sheet = "run,scenario\n" + "".join(f'{number},"{scenario}"\n' for number in listed)
    return read_day([source("", name) for name in names] + [source(sheet, "runs.csv")] * bool(listed))


def numbers(names, *sheet):
    found = {file.name: run.number for run in day_of(names, *sheet).runs for file in run.sources}
    return [found.get(name) for name in names]


@pytest.mark.parametrize("listed", [(), range(1, 60)], ids=["alone", "with a sheet"])
@pytest.mark.parametrize(
    ("name", "number"),
    [
        ("run-012.csv", 12),
        ("day 3/RUN_7-haptic.wav", 7),
        ("Ram1500DBS-012.mat", 12),
        ("Ram1500DBS12.mat", 12),
        ("run-012-cib-stopped-25.csv", 12),
        ("Run 2 CIB 25mph.csv", 2),
        ("002_cib-stopped-25.csv", 2),
        ("2_cib-slower-45-20.csv", 2),
        ("25_cib-stopped-25.csv", 25),
        ("cib-slower-25-10-12.csv", 12),
        ("2 Slower POV, 25 vs 10.csv", 2),
        ("2_stopped_25.csv", 2),
        ("fcw-stopped-25.csv", 25),
        ("FMVSS 127 stopped 40 kph 2.csv", 2),
        ("R002_Ram_1500.csv", 2),
        ("R2_Ram_1500.csv", 2),
        ("2021_Ram_1500_12.csv", 12),
        ("V10_T10_R1.csv", 1),
        ("CIB25_3_v2.csv", 3),
        ("CIB-002-mic-3.wav", 2),
        ("CIB-12-mic-03.wav", 12),
        ("CIB-099-mic-3.wav", 99),
        ("CIB-102-mic-3.wav", 102),
        ("mic-3.wav", 3),
        ("Model_3_mic_012.wav", 12),
        ("012_rerun_2.csv", 12),
        ("012_2021-03-15.csv", 12),
        ("7_04.03.2021.csv", 7),
        ("2021-03-04_09-30_7.csv", 7),
        ("2021-03-04_0930_7.csv", 7),
        ("2021-03-04_0012.csv", 12),
        ("7_093015.csv", 7),
        ("012 (1).csv", 12),
        ("cib-stopped-25.csv", None),
        ("notes.csv", None),
    ],
)
def test_the_run_number_is_found_in_a_files_name(name, number, listed):
    assert numbers([name], listed) == [number]


def test_the_sheet_decides_between_two_numbers():
    assert numbers(["12_F-150.csv"], [12]) == [12]
    assert numbers(["Ram_1500_mic_3.wav"], [3]) == [3]
    key = "fmvss127-stopped@sv_speed=40,manual_brake=no"
    assert numbers(["fmvss127-stopped-40-2.csv"], [2, 40], key) == [2]


@pytest.mark.parametrize("listed", [(), range(1, 60)], ids=["alone", "with a sheet"])
def test_a_number_that_every_name_has_is_not_the_runs(listed):
    assert numbers(["Model_3_2.csv", "Model_3_3.csv", "Model_3_12.csv"], listed) == [2, 3, 12]
    assert numbers(["Model_3_2.csv", "Model_3_12.csv", "Model_3_mic_12.wav"], listed) == [2, 12, 12]
    assert numbers(["12-mic-1.wav", "12-mic-2.wav"], listed) == [12, 12]
    assert numbers(["R002_Ram_1500.csv", "R003_Ram_1500.csv"], listed) == [2, 3]
    assert numbers(["012_CX-5.csv", "012_CX-5.wav"], listed) == [12, 12]


@pytest.mark.parametrize(
    ("names", "listed", "runs"),
    [
        (["CIB-2-3.wav"], (), "2 or 3"),
        (["CIB-2-3.wav"], (2, 3), "2 or 3"),
        (["01_002.csv"], (1, 2), "1 or 2"),
        (["01_102.csv"], (1, 102), "1 or 102"),
        (["CIB99_mic_3.wav"], (3,), "3 or 99"),
        (["Ram_1500_mic_3.wav"], (), "3 or 1500"),
        (["007_1.wav", "007_2.wav"], (), "1 or 7"),
    ],
)
def test_a_tie_is_refused_with_its_cause(names, listed, runs):
    with pytest.raises(InputError, match=f"^{names[0]}: its name could mean run {runs};"):
        day_of(names, listed)


def test_a_tie_that_concerns_no_run_does_not_stop_the_day():
    day = day_of(["run-2.csv", "photo 2 3.jpg", "calibration_70_80.csv"], (2, 3))
    assert [warning.partition(" was not used")[0] for warning in day.warnings] == [
        "photo 2 3.jpg",
        "calibration_70_80.csv",
    ]


def test_the_seconds_of_a_time_stamp_are_no_run_number():
    stems = ["log_2026-03-02_10-15-42", "2026-03-02_10-15-42_7", "2026-03-02_10-15_07"]
    assert [possible_runs([stem], [stem], {})[stem] for stem in stems] == [[], [7], [7]]
