"""A simulated run that a test can edit. Units and limits in the tests are typed in, never read from the product."""

import json
import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from pathlib import Path

import numpy as np

from analysis.core.recording import Recording
from analysis.core.results import CheckResult, RunResult
from analysis.core.run_setup import AlertKind, Setup
from analysis.core.settings import LabSettings
from analysis.core.signals import Signal
from analysis.judging.engine import analyze_run
from analysis.procedures import procedures_with
from analysis.readers.files.source import Source
from analysis.scoring.run_score import Entry, RunScore
from analysis.scoring.scores import score
from analysis.simulator import FaultKind, SensorFault, SimulatedRun, simulate, usual_drive
from analysis.simulator.motion import NEVER, TIMES
from headway.commands import run_command

MPH, FT, INCH, LBF, G, DEG = 0.44704, 0.3048, 0.0254, 4.4482216152605, 9.80665, math.pi / 180
ROOT = Path(__file__).parents[2]

FCW = ["fcw-stopped", "fcw-decelerating", "fcw-slower"]
APPROACHES = ["stopped-25", "slower-25-10", "slower-45-20", "decelerating-35"]
CIB_POV = [f"cib-{name}" for name in APPROACHES]
DBS_POV = [f"dbs-{name}" for name in APPROACHES]
CIB_PLATE = ["cib-plate-25", "cib-plate-45"]
DBS_PLATE = ["dbs-plate-25", "dbs-plate-45", "dbs-baseline-25", "dbs-baseline-45"]
DRIVEN = FCW + CIB_POV + CIB_PLATE + DBS_POV + DBS_PLATE
BRAKE = ["dbs-brake-initial", "dbs-brake-25", "dbs-brake-35", "dbs-brake-45"]

# How far past a limit a value is put, in that test's small unit, and whether it then meets the limit.
EDGES = [(-1, True), (0, True), (1, False)]

# Brakes too late and too weakly for any POV.
HITS = {"brake_ttc": 0.6, "braking_g": 0.4}


@dataclass(frozen=True)
class Case:
    simulated: SimulatedRun
    recording: Recording
    setup: Setup

    @property
    def events(self):
        return self.simulated.motion.events

    @cached_property
    def result(self) -> RunResult:
        return analyze_run(self.recording, self.simulated.drive.scenario_id, self.setup).result

    @property
    def reasons(self) -> list[str]:
        return self.result.invalid_reasons

    @property
    def metrics(self):
        return self.result.metrics

    @cached_property
    def scored(self) -> RunScore:
        id = self.simulated.drive.scenario_id
        return score(procedures_with(id)[0], [Entry(1, id, self.result)]).run(1)

    @property
    def flags(self) -> set[str]:
        return {flag.code for flag in self.scored.flags}

    def check(self, code: str, label: str = "") -> CheckResult:
        """The one check with that code, and with that label if several share it."""
        (found,) = (c for c in self.result.checks if c.code == code and label in ("", c.label))
        return found

    def when(self, channel: str, level: float) -> float:
        """When the noise-free channel, or the true TTC, first falls to a level."""
        motion = self.simulated.motion
        values = motion.ttc if channel == "ttc" else motion.channels[channel]
        return float(TIMES[np.flatnonzero(values <= level)[0]])

    def with_channel(self, name: str, signal: Signal) -> "Case":
        return replace(self, recording=replace(self.recording, channels={**self.recording.channels, name: signal}))

    def edit(self, name: str, change: Callable) -> "Case":
        """With `change(times, values)` as the channel's values. NaN drops a sample, as the readers do."""
        signal = self.recording[name] if name in self.recording else self.recording["gps_fix"]
        values = np.broadcast_to(change(signal.times, signal.values), signal.times.shape).astype(float)
        return self.with_channel(name, Signal.of_finite(signal.times, values, signal.labels * (name == "gps_fix")))

    def set(self, name: str, value: float, start: float = -math.inf, end: float = math.inf) -> "Case":
        return self.edit(name, lambda times, values: np.where((times >= start) & (times <= end), value, values))

    def spike(self, name: str, value: float, at: float) -> "Case":
        """With the one sample nearest to an instant changed."""
        return self.edit(name, lambda t, values: np.where(t == t[np.argmin(abs(t - at))], value, values))

    def switch(self, name: str, on: float) -> "Case":
        return self.edit(name, lambda times, _: times >= on)

    def faulty(self, kind: str, *names: str, **when) -> "Case":
        recording = self.recording
        for name in names:
            recording = SensorFault(FaultKind(kind), name, **when).applied_to(recording)
        return replace(self, recording=recording)

    def said(self, code: str) -> str:
        return " ".join(flag.message for flag in self.result.flags if flag.code == code)

    def without(self, *names: str) -> "Case":
        channels = {name: signal for name, signal in self.recording.channels.items() if name not in names}
        return replace(self, recording=replace(self.recording, channels=channels))

    def cropped(self, start: float = -math.inf, end: float = math.inf) -> "Case":
        channels = {name: signal.samples(start, end) for name, signal in self.recording.channels.items()}
        return replace(self, recording=replace(self.recording, channels=channels))

    def given(self, **setup) -> "Case":
        return replace(self, setup=replace(self.setup, **setup))

    def alert_at(self, time: float | None) -> "Case":
        return self.given(onsets_by_hand={AlertKind.SOUND: time})

    def unfiltered(self) -> "Case":
        """With the cut-off out of reach, so that an acceleration can be given an exact shape."""
        return self.given(lab=LabSettings(filter_hz=1000))


@lru_cache(maxsize=24)
def recorded(scenario_id: str, **changes) -> Case:
    """A run with noise, whose alert is found from its sensors."""
    run = simulate(usual_drive(scenario_id, **changes))
    return Case(run, run.recording, run.drive.setup)


@lru_cache(maxsize=48)
def ideal(scenario_id: str, **changes) -> Case:
    """A run without noise or unsteadiness, whose alert is given exactly."""
    case = recorded.__wrapped__(scenario_id, noise=0, wander=0, audio_rate_hz=100, **changes)
    return case.without("alert_sound", "alert_light").alert_at(case.events.alert if case.events.alert < NEVER else None)


def source(text: str, name: str = "file.csv", encoding: str = "utf-8") -> Source:
    return Source.of_bytes(name, text.encode(encoding))


def command(capsys, *words) -> tuple[int, str, str]:
    """Exit status, standard output and standard error."""
    try:
        status = run_command([str(word) for word in words])
    except SystemExit as stop:
        status = stop.code
    return status, *capsys.readouterr()


def strict_json(text: str):
    def refuse(constant):
        raise AssertionError(f"{constant} is not JSON")

    return json.loads(text, parse_constant=refuse)
