"""`import headway`, as a notebook uses it."""

import json
import os
import pty
import re
import subprocess
import sys
import termios

import plotly.graph_objects
import pytest

import headway
from analysis.simulator import usual_drive
from analysis.simulator.whole_test import day_files, write_day
from tests.analysis.helpers import HITS, ROOT, command

MARKUP = "<script>alert(1)</script>"


@pytest.fixture(scope="module")
def day(tmp_path_factory):
    id = "cib-stopped-25"
    drives = [usual_drive(id, notes=MARKUP), usual_drive(id, **HITS), usual_drive(id).with_fault("sv_speed")]
    files = day_files([*drives, usual_drive(id, seed=4)]) | {"run-004.csv": b"damaged"}
    write_day(files, folder := tmp_path_factory.mktemp("day"))
    return folder


@pytest.fixture(scope="module")
def result(day):
    return headway.analyze(day, sound_hz=2122, warns_by="sound")


@pytest.mark.slow
def test_the_manuals_examples_run_and_load_no_django(tmp_path):
    examples = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.DOTALL)
    program = "\n".join([*examples, "import sys; assert not {'django', 'celery'} & set(sys.modules)"])
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    done = subprocess.run(
        [sys.executable, "-c", program], cwd=tmp_path, env=environment, capture_output=True, text=True
    )
    assert (len(examples), done.stderr, done.returncode) == (6, "", 0)


def test_a_scores_dict_is_exactly_the_commands_json(day, result, capsys):
    _, out, _ = command(capsys, "analyze", day, "--json", "--sound-hz", 2122, "--warns-by", "sound")
    assert result.to_dict() == json.loads(out)
    assert [run.to_dict() for run in result.runs] == json.loads(out)["runs"]


def test_runs_have_their_outcome_metrics_and_checks(result):
    assert (result.verdict, [run.verdict for run in result.runs]) == ("incomplete", ["pass", "fail", None, None])
    assert result.run(2).metrics["contact"] is True
    assert [check.code for check in result.run(3).checks if check.status == "fail"] == ["sv_speed"]
    assert "run-004.csv" in result.run(4).error
    frame = result.to_frame()
    assert (frame.number.tolist(), frame.min_distance_m[1], frame.invalid_reasons[2]) == ([1, 2, 3, 4], 0, ["sv_speed"])


def test_a_run_plots_as_a_plotly_figure_and_one_without_signals_says_why_not(result):
    figure = result.run(2).plot()
    assert isinstance(figure, plotly.graph_objects.Figure) and "SV speed" in {trace.name for trace in figure.data}
    with pytest.raises(ValueError, match=r"Run 4 cannot be plotted: .*run-004\.csv"):
        result.run(4).plot()


def test_everything_shows_as_a_table_in_which_peoples_text_stays_text(day, result):
    recording = headway.read(day / "run-001.csv", day / "run-001.wav")
    for shown in (result, *result.runs, recording):
        assert shown._repr_html_().startswith("<table>") and MARKUP not in shown._repr_html_()
    assert "&lt;script&gt;" in result._repr_html_()


def test_a_recording_is_in_si_units(day):
    recording = headway.read([day / "run-001.csv", day / "run-001.wav"])
    frame = recording.to_frame()
    assert frame.sv_speed.iloc[0] == recording["sv_speed"].values[0] == pytest.approx(11.176, abs=0.1)
    assert (frame.gps_fix.iloc[0], "alert_sound" in frame, "alert_sound" in recording) == ("RTK fixed", False, True)


@pytest.mark.parametrize(
    ("options", "error", "words"),
    [
        ({"sound_hz": -1}, headway.UsageError, "sound_hz must be a number above zero"),
        ({"warns_by": "smell"}, headway.UsageError, "warns_by takes sound"),
        ({"scenario": "cib-stopped-25"}, headway.UsageError, "one run's files"),
        ({"sv_speed": 40}, headway.UsageError, "conditions go with"),
        ({"map": "absent.json"}, headway.UsageError, "no such file"),
        ({"sound": 2122}, TypeError, "unexpected keyword argument 'sound'"),
    ],
)
def test_a_wrong_call_says_what_is_wrong(day, options, error, words):
    with pytest.raises(error, match=words):
        headway.analyze(day, **options)


@pytest.mark.slow
def test_the_command_shows_progress_on_a_terminal_only(day):
    words = [sys.executable, ROOT / "manage.py", "analyze", day, "--sound-hz", "2122", "--haptic-hz", "50"]
    ours, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    subprocess.run(words, stdout=subprocess.DEVNULL, stderr=terminal)
    os.close(terminal)
    shown = os.read(ours, 65536)
    os.close(ours)
    assert b"Judging" in shown and b"Judging" not in subprocess.run(words, capture_output=True).stderr
