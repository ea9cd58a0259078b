"""On/off signals that were logged as voltages."""

import numpy as np
import pytest

from analysis.readers.runs.run_files import read_recording
from tests.analysis.helpers import source


def read(rest, level=0.0, on=(), unit="[V]", noise=0.02):
    """The samples that are on, and the notes."""
    values = np.full(300, float(rest))
    values[list(on)] = level
    values += np.random.default_rng(0).normal(0, noise, len(values))
    rows = "".join(f"{index / 100},{value:.3f}\n" for index, value in enumerate(values))
    recording = read_recording([source(f"time [s],contact {unit}\n{rows}", "run.csv")])
    return list(np.flatnonzero(recording["contact"].values)), recording.notes


@pytest.mark.parametrize("unit", ["[V]", ""])
@pytest.mark.parametrize(("rest", "noise"), [(0, 0.02), (0.8, 0.02), (0, 0.15), (0, 0.5)])
def test_an_idle_line_is_off(rest, noise, unit):
    assert read(rest, unit=unit, noise=noise)[0] == []


@pytest.mark.parametrize(("level", "on"), [(0.7, [100]), (0.7, [100, 101]), (1.5, [100])])
def test_a_small_spike_is_off_and_noted(level, on):
    found, notes = read(0, level, on)
    assert (found, ["too little" in note for note in notes]) == ([], [True])


@pytest.mark.parametrize("on", [range(100, 101), range(100, 103), range(100, 300), range(10, 300)])
@pytest.mark.parametrize(
    ("rest", "level", "unit"), [(0, 5, "[V]"), (0.8, 3.3, "[V]"), (0, -12, "[V]"), (0, 1, ""), (40, 4980, "[mV]")]
)
def test_a_real_swing_is_on_however_short(rest, level, unit, on):
    assert read(rest, level, on, unit) == (list(on), ())


@pytest.mark.parametrize(("rest", "unit"), [(5, "[V]"), (1, "")])
def test_a_line_that_is_high_throughout_is_on(rest, unit):
    assert len(read(rest, unit=unit)[0]) == 300
