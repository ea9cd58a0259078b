"""Simulated runs with a microphone track of the test's own making, analyzed as files."""

import csv
import io
import json
from contextlib import redirect_stdout
from dataclasses import replace

import numpy as np
import pytest

from analysis.core.signals import Signal
from analysis.simulator import simulate, usual_drive
from analysis.simulator.files import run_files
from headway.commands import run_command

SILENT = {"warn_ttc": None, "brake_ttc": None}


def driven(scenario, seed, **changes):
    """A run whose warning comes a little sooner or later with each seed."""
    drive = usual_drive(scenario, seed=seed)
    warn_ttc = drive.warn_ttc and drive.warn_ttc + np.random.default_rng(seed).uniform(-0.15, 0.15)
    return simulate(replace(drive, **{"warn_ttc": warn_ttc} | changes))


def with_sound(run, make):
    """`make` gets the track's times and values, and returns its new values."""
    track = run.recording["alert_sound"]
    values = make(track.times, track.values)
    channels = {**run.recording.channels, "alert_sound": Signal(track.times, values / max(np.abs(values).max(), 1))}
    return replace(run, recording=replace(run.recording, channels=channels))


def analyzed(folder, runs, *options):
    """What `headway analyze` says of each run: of a day, or with `--scenario` of a single run."""
    folder.mkdir(exist_ok=True)
    files = {name: data for number, run in enumerate(runs, 1) for name, data in run_files(run, number).items()}
    for name, data in files.items():
        (folder / name).write_bytes(data)
    if len(runs) == 1:
        words = [*(str(folder / name) for name in files), "--scenario", runs[0].drive.scenario_id]
    else:
        rows = [("run", "scenario"), *((number, run.drive.scenario_id) for number, run in enumerate(runs, 1))]
        with (folder / "runs.csv").open("w") as sheet:
            csv.writer(sheet).writerows(rows)
        words = [str(folder)]
    with redirect_stdout(io.StringIO()) as out:
        assert run_command(["analyze", *words, *options, "--json"]) == 0
    return json.loads(out.getvalue())["runs"]


def assert_timed(results, runs, tolerance=0.01):
    onsets = [result["metrics"]["alert_time_s"] for result in results]
    assert onsets == pytest.approx([run.truth["alert_time_s"] for run in runs], abs=tolerance), onsets


def doubts(results):
    return [flag["message"] for result in results for flag in result["flags"] if flag["doubt"]]
