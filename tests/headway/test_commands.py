"""`analyze`, `inspect` and `simulate`, as a user calls them."""

import json
import subprocess
import sys

import pytest

from analysis.simulator import usual_drive
from analysis.simulator.whole_test import day_files, write_day
from tests.analysis.helpers import HITS, ROOT, command, strict_json

ID = "cib-stopped-25"
REFERENCE = ROOT.parent / "shared"


@pytest.fixture(scope="module")
def files():
    runs = [usual_drive(ID, seed=2), usual_drive(ID, seed=3, **HITS), usual_drive(ID, seed=4).with_fault("lateral")]
    return day_files([usual_drive("static"), *runs, usual_drive("static", seed=5)])


@pytest.fixture
def day(files, tmp_path):
    write_day(files, tmp_path / "day")
    return tmp_path / "day"


def analyzed(capsys, *words):
    status, out, err = command(capsys, "analyze", *words, "--json")
    return status, strict_json(out), err


def verdicts(test):
    return [run["verdict"] for run in test["runs"]]


def test_a_day_gives_the_public_json_and_status_0_whatever_the_verdicts(day, capsys):
    status, test, err = analyzed(capsys, day)
    assert (status, err, test["procedure"], test["verdict"], test["simulated"]) == (0, "", "cib", "incomplete", True)
    assert (
        test["series"][0].items() >= {"scenario": ID, "verdict": "incomplete", "counted": [2, 3], "passed": 1}.items()
    )
    assert [
        [run[key] for key in ("number", "scenario", "valid", "invalid_reasons", "verdict")] for run in test["runs"]
    ] == [
        [1, "static", True, [], None],
        [2, ID, True, [], "pass"],
        [3, ID, True, [], "fail"],
        [4, ID, False, ["lateral"], None],
        [5, "static", True, [], None],
    ]
    assert test["runs"][1]["metrics"]["contact"] is False
    assert test["runs"][1]["metrics"]["fcw_ttc_s"] == pytest.approx(1.9, abs=0.015)


def test_a_zip_gives_what_its_folder_gives(files, day, capsys):
    write_day(files, day.parent / "day.zip")
    assert analyzed(capsys, day.parent / "day.zip") == analyzed(capsys, day)


def test_the_table_says_why_a_run_is_invalid_and_that_the_day_is_simulated(day, capsys):
    _, out, _ = command(capsys, "analyze", day)
    assert "it must be ±1.0 ft" in out
    assert out.endswith("Verdict: incomplete (SIMULATED)\n")


def test_one_runs_files_are_reported_as_run_1(day, capsys):
    status, test, _ = analyzed(capsys, day / "run-003.csv", day / "run-003.wav", "--scenario", ID, "--sound-hz", 2122)
    assert (status, test["runs"][0]["number"], verdicts(test)) == (0, 1, ["fail"])


def test_the_robots_command_comes_from_the_sheet_or_else_the_options(tmp_path, capsys):
    write_day(day_files([usual_drive("dbs-baseline-25")]), tmp_path)
    alone = (tmp_path / "run-001.csv", "--scenario", "dbs-baseline-25")
    options = ("--brake-mode", "hybrid", "--brake-stroke", 3, "--brake-force", 12)
    assert analyzed(capsys, tmp_path, *options)[1]["runs"][0]["invalid_reasons"] == []
    assert analyzed(capsys, *alone, *options)[1]["runs"][0]["invalid_reasons"] == ["brake_force"]
    assert "needs the brake controller's command" in analyzed(capsys, *alone)[2]


@pytest.mark.parametrize(
    ("name", "damage", "message"),
    [
        ("run-002.csv", lambda data: data.replace(b"\n3.000000,", b"\n3.000000,x"), "run-002.csv, line 302, column"),
        ("run-002.csv", lambda data: data.replace(b"range", b"distance"), f"({ID}) needs Range (range)"),
        ("run-002.csv", lambda data: bytes(range(256)), "run-002.csv, line 1: the file is not text"),
        ("run-002.wav", lambda data: data[:50_000], "run-002.wav, byte 50000: the file is cut short"),
        (
            "runs.csv",
            lambda data: data.replace(b"2,cib", b"2,dbs"),
            "runs.csv, run 2: dbs-stopped-25 is no CIB scenario",
        ),
    ],
    ids=["bad cell", "missing channel", "binary", "short WAV", "other procedure"],
)
def test_a_broken_file_gives_its_run_an_error_and_status_1_and_the_others_go_on(day, capsys, name, damage, message):
    (day / name).write_bytes(damage((day / name).read_bytes()))
    status, test, err = analyzed(capsys, day)
    assert (status, verdicts(test), test["runs"][1]["valid"]) == (1, [None, None, "fail", None, None], None)
    assert message in test["runs"][1]["error"]
    assert message in err


def test_a_stated_alert_that_was_not_recorded_turns_only_a_fail_into_an_error(day, capsys):
    status, test, err = analyzed(capsys, day, "--warns-by", "haptic")
    assert (status, verdicts(test)[1:3], "run 3: the run would fail" in err) == (1, ["pass", None], True)


def test_identical_files_give_a_warning_and_both_are_analyzed(files, day, capsys):
    for suffix in (".csv", ".wav"):
        (day / f"run-003{suffix}").write_bytes(files[f"run-002{suffix}"])
    status, test, err = analyzed(capsys, day)
    assert (status, verdicts(test)[1:3]) == (0, ["pass", "pass"])
    assert "run-003.csv (run 3) is identical to run-002.csv (run 2)" in err


def test_a_day_without_a_run_sheet_is_refused(day, capsys):
    (day / "runs.csv").unlink()
    status, out, err = command(capsys, "analyze", day)
    assert (status, out, "there is no run sheet" in err) == (1, "", True)


@pytest.mark.parametrize(
    "words",
    [
        "analyze",
        "analyze nowhere",
        "analyze run-002.csv",
        "analyze run-002.csv --scenario cib-parked",
        f"analyze . --scenario {ID}",
        "analyze . --sound-hz nan",
        "analyze . --brake-mode foot",
        "analyze . --map nowhere.json",
        "inspect",
        "score runs.csv",
        "simulate . --procedure fcw",
    ],
)
def test_a_wrong_call_gives_status_2(day, capsys, monkeypatch, words):
    monkeypatch.chdir(day)
    status, out, err = command(capsys, *words.split())
    assert (status, out, "usage:" in err) == (2, "", True)


def test_a_simulated_test_passes_with_one_invalid_run_a_series(tmp_path, capsys):
    assert command(capsys, "simulate", tmp_path, "--procedure", "fcw")[0] == 0
    status, test, _ = analyzed(capsys, tmp_path, "--sound-hz", 2122, "--haptic-hz", 60)
    assert (status, test["verdict"], verdicts(test).count("pass"), verdicts(test).count(None)) == (0, "pass", 21, 3)


def test_a_loggers_day_waits_for_its_map_and_then_gives_what_the_plain_form_gives(day, capsys):
    plain = analyzed(capsys, day)[1]
    for name in ("run-002.csv", "run-003.csv"):
        text = (day / name).read_text()
        (day / name).write_text(text.replace("time [s]", "Zeit [s]").replace("sv_speed [mph]", "V1"))
    status, test, err = analyzed(capsys, day)
    assert (status, verdicts(test)[1:3], "run-002.csv, line 1: the file needs a channel map" in err) == (
        1,
        [None] * 2,
        True,
    )

    draft = strict_json(command(capsys, "inspect", day / "run-002.csv", "--suggest-map")[1])
    draft["channels"]["sv_speed"] = {"column": "V1", "unit": "mph"}
    (day.parent / "rig.json").write_text(json.dumps(draft))
    (day.parent / "other.json").write_text('{"channels": {"range": {"column": "absent", "unit": "m"}}}')
    status, test, _ = analyzed(capsys, day, "--map", day.parent / "rig.json", "--map", day.parent / "other.json")
    assert (status, [run["metrics"] for run in test["runs"]]) == (0, [run["metrics"] for run in plain["runs"]])


def test_inspect_lists_a_files_own_names_and_units(day, capsys):
    found = strict_json(command(capsys, "inspect", day / "run-002.csv", "--json")[1])
    speed = found["channels"][1]
    assert (found["format"], speed["name"], speed["unit"], speed["rate_hz"]) == ("csv", "sv_speed", "mph", 100)
    assert speed["samples"] == (day / "run-002.csv").read_text().count("\n") - 1
    assert (speed["min"], speed["max"]) == pytest.approx((0, 25), abs=0.5)
    assert "RTK fixed" in command(capsys, "inspect", day / "run-002.csv")[1]


@pytest.mark.slow
def test_analyze_imports_neither_django_nor_the_readers_of_other_formats(day):
    heavy = {"django", "polars", "pandas", "asammdf", "nptdms", "h5py", "scipy.io", "python_calamine"}
    script = f"import sys; from config.cli import main; sys.exit(main(sys.argv[1:]) or {heavy} & {{*sys.modules}} or 0)"
    done = subprocess.run([sys.executable, "-c", script, "analyze", day], cwd=ROOT, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.skipif(
    not (REFERENCE / "reference-runs").is_dir(), reason="../shared/reference-runs is not beside the checkout"
)
@pytest.mark.parametrize(("procedure", "runs"), [("fcw", 12), ("cib", 21), ("dbs", 25)])
def test_the_reference_runs_of_another_simulator_are_right(capsys, procedure, runs):
    folder = REFERENCE / "reference-runs" / procedure
    _, out, _ = command(capsys, "analyze", folder, "--json")
    compare = [sys.executable, REFERENCE / "tools/compare-reference", f"{folder}.expected.json"]
    assert subprocess.run(compare, input=out, capture_output=True, text=True).stdout == f"{runs} of {runs} runs right\n"
