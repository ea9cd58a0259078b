"""No single fault turns a true fail into a standing pass, or a true pass into a standing fail."""

import numpy as np
import pytest

from analysis.core.recording import Recording
from analysis.core.signals import Signal
from analysis.simulator import FaultKind, SensorFault
from tests.analysis.helpers import recorded
from tests.analysis.judging.single_faults import RUNS, is_undetectable, standing_verdict, trials, true_run


@pytest.mark.parametrize("name", RUNS)
def test_a_single_fault_never_reverses_a_verdict(name):
    case, truth = true_run(name), RUNS[name][2]
    assert standing_verdict(case) == truth
    reversing = [fault for fault, verdict in trials(name, 15) if verdict not in (truth, None)]
    assert [fault for fault in reversing if not is_undetectable(case, fault)] == []


@pytest.mark.parametrize(
    ("kind", "size", "values"),
    [
        ("freeze", 0, [1, -2, -2, -2, 5]),
        ("zero", 0, [1, 0, 0, 0, 5]),
        ("offset", 10, [1, 8, 13, 6, 5]),
        ("lag", 1, [1, 1, -2, 3, 5]),
        ("sign", 0, [1, 2, -3, 4, 5]),
        ("dropout", 0, [1, 5]),
        ("saturation", 2.5, [1, -2, 2.5, -2.5, 5]),
        ("unsigned", 0, [1, 2, 3, 4, 5]),
        ("floor", 0.5, [1, 0.5, 3, 0.5, 5]),
        ("repeat", 2, [1, 1, 3, 3, 5]),
    ],
)
def test_each_fault_changes_only_its_own_stretch(kind, size, values):
    recording = Recording({"range": Signal(np.arange(5.0), np.array([1.0, -2, 3, -4, 5]))})
    assert SensorFault(FaultKind(kind), "range", 1, 3, size).applied_to(recording)["range"].values.tolist() == values


def test_a_drive_can_be_given_sensor_faults():
    case = recorded("cib-stopped-25", sensor_faults=(SensorFault(FaultKind.DROPOUT, "range", 4, 1),))
    assert case.reasons == ["recording"]
