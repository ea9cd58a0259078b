"""Seeded, SIMULATED runs of any scenario, for tests, the demo and example plots.

It shares no arithmetic with the analysis, so that each can show the other's mistakes.
"""

from analysis.simulator.drive import FAULTS, Drive, usual_drive
from analysis.simulator.faults import FaultKind, SensorFault
from analysis.simulator.logger import SimulatedRun, simulate

__all__ = ["FAULTS", "Drive", "FaultKind", "SensorFault", "SimulatedRun", "simulate", "usual_drive"]
