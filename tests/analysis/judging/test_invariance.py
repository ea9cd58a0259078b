"""Units, the clock's start and the sample rate do not change a result, from files to figures."""

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from analysis.judging.engine import analyze_run
from analysis.readers.files.source import Source
from analysis.readers.runs.run_files import read_recording
from analysis.simulator import simulate, usual_drive
from analysis.simulator.files import run_files
from tests.analysis.helpers import BRAKE, CIB_POV, DRIVEN, HITS

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=15, phases=[Phase.generate])
drives = st.one_of(
    st.fixed_dictionaries({"scenario_id": st.sampled_from(DRIVEN + BRAKE), "seed": st.integers(0, 999)}),
    st.fixed_dictionaries({"scenario_id": st.sampled_from(CIB_POV)}).map(lambda drive: drive | HITS),
    st.fixed_dictionaries({"scenario_id": st.sampled_from(DRIVEN), "speed_error": st.just(0.7)}),
)


def through_files(**changes):
    drive = usual_drive(**changes)
    sources = [Source.of_bytes(name, data) for name, data in run_files(simulate(drive), 1).items()]
    return analyze_run(read_recording(sources), drive.scenario_id, drive.setup).result


def assert_alike(a, b, tolerance, **tolerances):
    assert (a.invalid_reasons, a.metrics.keys()) == (b.invalid_reasons, b.metrics.keys())
    for key, value in a.metrics.items():
        assert value == pytest.approx(b.metrics[key], abs=tolerances.get(key, tolerance)), key


@seeded
@given(drives)
def test_units_do_not_change_a_result(drive):
    # The files hold four decimals in either system.
    assert_alike(through_files(**drive, units="si"), through_files(**drive, units="us"), 1e-3, force_at_04g_n=0.01)


@seeded
@given(drives, st.one_of(st.floats(-1e3, 1e5), st.floats(1.6e9, 1.9e9)))
def test_the_clocks_start_does_not_change_a_result(drive, start):
    assert_alike(through_files(**drive, clock_start_s=start), through_files(**drive), 1e-4)


@seeded
@given(drives, st.integers(50, 200))
def test_the_sample_rate_does_not_change_a_result(drive, rate):
    other, usual = (through_files(**drive, noise=0, rate_hz=hz) for hz in (rate, 100))
    assert_alike(other, usual, 0.01, force_at_04g_n=0.1, brake_rate_mps=1e-4, stroke_at_04g_m=1e-4)
