"""Run logs through the `score` command, the three published ones first."""

import csv

import pytest

from tests.analysis.helpers import ROOT, command, strict_json

LOGS = {"cib": "cib-2021-ram-1500.csv", "dbs": "dbs-2021-ram-1500.csv", "fcw": "fcw-2021-dodge-durango.csv"}
ANSWERS = ("Pass/Fail", "TTCW Margin (sec)")
FCW_HEADER = "Run,Test Type,Valid Run?,TTCW Sound (s),TTCW Light (s)\n"
CIB_HEADER = "Run,Test Type,Valid Run?,Min. Distance (ft),Speed Reduction (km/h),Peak Decel. (g)\n"


def published(procedure):
    return (ROOT / "demo/published" / LOGS[procedure]).read_text()


@pytest.fixture
def scored(tmp_path, capsys):
    def run(text, procedure, *words):
        (tmp_path / "log.csv").write_text(text)
        return command(capsys, "score", tmp_path / "log.csv", "--procedure", procedure, *words)

    return run


@pytest.mark.parametrize(
    ("procedure", "verdicts", "passed", "failing", "verdict"),
    [
        ("cib", 42, [7] * 6, [], "pass"),
        ("dbs", 42, [7, 7, 7, 4, 7, 7], ["dbs-decelerating-35"], "fail"),
        ("fcw", 21, [1, 5, 7], ["fcw-stopped"], "fail"),
    ],
)
def test_a_published_log_without_its_answers_gives_them_back(scored, procedure, verdicts, passed, failing, verdict):
    rows = list(csv.DictReader(published(procedure).splitlines()))
    kept = [heading for heading in rows[0] if heading not in ANSWERS]
    text = "\n".join("\t".join(line) for line in [kept, *([row[heading] for heading in kept] for row in rows)])
    status, out, err = scored(text, procedure, "--json")
    test = strict_json(out)
    runs = {str(run["number"]): run for run in test["runs"]}

    assert (status, err, test["verdict"]) == (0, "", verdict)
    assert {n: run["verdict"] for n, run in runs.items()} == {
        row["Run"]: row["Pass/Fail"].lower() or None for row in rows
    }
    assert sum(bool(run["verdict"]) for run in runs.values()) == verdicts
    for row in rows:
        if margin := row.get(ANSWERS[1]):
            assert runs[row["Run"]]["metrics"]["fcw_margin_s"] == pytest.approx(float(margin))
    series = [each for each in test["series"] if each["verdict"]]
    assert [each["passed"] for each in series] == passed
    assert [(each["scenario"], each["verdict"]) for each in series if each["verdict"] != "pass"] == [
        (id, "fail") for id in failing
    ]


@pytest.mark.parametrize("procedure", LOGS)
def test_a_published_log_agrees_with_itself(scored, procedure):
    status, out, err = scored(published(procedure), procedure)
    assert (status, err, "SIMULATED" in out) == (0, "", False)


@pytest.mark.parametrize(
    ("altered", "warning"),
    [
        ("-0.01,Pass", "run 18: The log says pass, but its values give fail."),
        ("0.01,Fail", "run 18: TTC margin is 0.01 s in the log, but the log's own values give -0.01 s."),
    ],
)
def test_an_altered_answer_is_shown_and_never_copied(scored, altered, warning):
    _, out, err = scored(published("fcw").replace("-0.01,Fail", altered), "fcw", "--json")
    (run,) = (run for run in strict_json(out)["runs"] if run["disagreements"])
    assert (run["verdict"], run["metrics"]["fcw_margin_s"]) == ("fail", pytest.approx(-0.01))
    assert err == f"headway: warning: {warning}\n"


@pytest.mark.parametrize(
    ("procedure", "row", "verdict"),
    [
        ("fcw", "Stopped POV,Y,2.10,1.9", "pass"),
        ("fcw", "Stopped POV,Y,2.09,1.9", "fail"),
        ("fcw", "Stopped POV,Y,No Wng,2.2", "pass"),
        ("fcw", "Stopped POV,Y,No Wng,", "fail"),
        ("fcw", "Stopped POV,N,2.5,2.4", None),
        ("cib", "Stopped POV,Y,0.00,15.7715712,1", "pass"),
        ("cib", "Stopped POV,Y,0.00,15.77,1", "fail"),
        ("cib", "cib-slower-25-10,Y,0.05,20,1", "pass"),
        ("cib", "cib-slower-25-10,Y,0.00,20,1", "fail"),
        ("cib", "cib-plate-25,Y,,,0.50", "pass"),
        ("cib", "cib-plate-25,Y,,,0.51", "fail"),
    ],
)
def test_a_row_is_judged_by_its_figures(scored, procedure, row, verdict):
    status, out, _ = scored(f"{FCW_HEADER if procedure == 'fcw' else CIB_HEADER}1,{row}\n", procedure, "--json")
    assert (status, strict_json(out)["runs"][0]["verdict"]) == (0, verdict)


def test_the_table_prints_the_digits_that_show_the_verdict(scored):
    _, out, _ = scored(FCW_HEADER + "1,Decelerating POV,Y,2.396,\n", "fcw")
    assert "1 Decelerating POV Y 2.396 -0.004 Fail Marginal" in " ".join(out.split())


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("Stopped POV,Y,1,,1", "needs its speed reduction"),
        ("Stopped POV,Y,1,NaN,1", "needs its speed reduction"),
        ("Stopped POV,,1,20,1", "is not Y or N"),
        ("Stopped POV,Y,1,2O,1", "'2O' is not a number"),
        ("Parked POV,Y,1,20,1", "is not a known CIB test type"),
        ("cib-plate-25,Y,,,-0.7", "a positive number"),
    ],
)
def test_a_row_that_cannot_be_judged_gets_an_error_and_the_others_go_on(scored, row, cause):
    status, out, err = scored(f"{CIB_HEADER}1,{row}\n2,Stopped POV,Y,1,20,1\n", "cib", "--json")
    assert (status, [run["verdict"] for run in strict_json(out)["runs"]]) == (1, [None, "pass"])
    assert "log.csv, line 2, column" in err
    assert cause in err


@pytest.mark.parametrize(
    ("text", "procedure", "cause"),
    [
        (published("cib"), "dbs", "belongs in a log for CIB"),
        (published("dbs"), "fcw", "not FCW"),
        (published("fcw").replace("TTCW Sound", "TTCW Chime"), "fcw", "'TTCW Chime (sec)' is not a known column"),
        (published("cib").replace(" (mph)", ""), "cib", "has no unit"),
    ],
    ids=["CIB as DBS", "DBS as FCW", "unknown alert", "no unit"],
)
def test_a_log_with_the_wrong_columns_is_refused(scored, text, procedure, cause):
    status, out, err = scored(text, procedure)
    assert (status, out, "log.csv, line 1" in err, cause in err) == (1, "", True, True)
