"""Runs whose true verdict is known, and random single faults to put on them.

`python -m tests.analysis.judging.single_faults N` tries N faults on each run, and prints the wrong verdicts.
"""

import math
import sys
from collections import Counter
from dataclasses import replace

import numpy as np

from analysis.core.errors import InputError
from analysis.core.results import RunResult
from analysis.procedures import procedures_with
from analysis.scoring.run_score import Entry
from analysis.scoring.scores import score
from analysis.simulator import FaultKind, SensorFault
from analysis.simulator.motion import NEVER
from tests.analysis.helpers import DEG, HITS, G, recorded
from tests.analysis.procedures.fmvss127.series import DECELERATING, PASS_THROUGH, PLATE, SLOWER, STOPPED, manual

SOFT = {"soft_target": True}
NO_SUPPORT = {"brake_ttc": None}
FALSE_BRAKING = {"brake_ttc": 0.8, "braking_g": 0.7}
WEAK = {"warn_ttc": 2.0, "braking_g": 0.2}
LATE_WARNING = {"warn_ttc": 1.0}
CROSSING = "paeb-right@sv_speed=30,overlap=50,lighting=daylight"

# By name: the scenario, how the vehicle behaves, and the true verdict.
RUNS = {
    "fcw in time": ("fcw-stopped", {"warn_ttc": 2.3}, "pass"),
    "fcw late": ("fcw-stopped", {"warn_ttc": 1.95}, "fail"),
    "fcw silent": ("fcw-slower", {"warn_ttc": None}, "fail"),
    "fcw late by its flag": ("fcw-slower", {"warn_ttc": 1.85, "switches": ("alert_flag", "contact")}, "fail"),
    "fcw without a lamp": ("fcw-stopped", {"warn_ttc": 2.3, "light_lag_s": None}, "pass"),
    "fcw slower in time": ("fcw-slower", {"warn_ttc": 2.2, "haptic_hz": 60}, "pass"),
    "fcw decelerating in time": ("fcw-decelerating", {}, "pass"),
    "fcw decelerating late": ("fcw-decelerating", {"warn_ttc": 2.15}, "fail"),
    "cib stops": ("cib-stopped-25", {}, "pass"),
    "cib hits": ("cib-stopped-25", HITS, "fail"),
    "cib hits slowly enough": ("cib-stopped-25", {"brake_ttc": 0.9, "braking_g": 0.6} | SOFT, "pass"),
    "cib slower avoids": ("cib-slower-25-10", {"switches": ("contact",)}, "pass"),
    "cib slower hits": ("cib-slower-25-10", HITS | SOFT, "fail"),
    "cib decelerating avoids": ("cib-decelerating-35", {}, "pass"),
    "cib decelerating hits": ("cib-decelerating-35", HITS, "fail"),
    "cib plate ignored": ("cib-plate-25", {}, "pass"),
    "cib plate braked for": ("cib-plate-45", {"warn_ttc": 1.5} | FALSE_BRAKING, "fail"),
    "dbs stops": ("dbs-stopped-25", {}, "pass"),
    "dbs misses narrowly": ("dbs-stopped-25", {"braking_g": 0.638}, "pass"),
    "dbs touches": ("dbs-stopped-25", {"braking_g": 0.63} | SOFT, "fail"),
    "dbs hits": ("dbs-stopped-25", NO_SUPPORT | SOFT, "fail"),
    "dbs slower hits": ("dbs-slower-45-20", NO_SUPPORT | {"switches": ("contact",)}, "fail"),
    "dbs decelerating avoids": ("dbs-decelerating-35", {}, "pass"),
    "dbs plate ignored": ("dbs-plate-25", {}, "pass"),
    "dbs plate braked for": ("dbs-plate-45", {"brake_ttc": 0.8, "braking_g": 0.8}, "fail"),
    "127 stops": (STOPPED, {}, "pass"),
    "127 hits": (STOPPED, WEAK | SOFT, "fail"),
    "127 warns late": (SLOWER, LATE_WARNING, "fail"),
    "127 slower avoids": (manual(SLOWER), {}, "pass"),
    "127 decelerating hits": (DECELERATING, WEAK, "fail"),
    "127 plate braked for": (PLATE, FALSE_BRAKING, "fail"),
    "127 passes through": (PASS_THROUGH, {}, "pass"),
    "paeb stops": (CROSSING, {}, "pass"),
    "paeb walks clear": (CROSSING, {"walks_clear": True}, "pass"),
    "paeb hits": (CROSSING, HITS | SOFT, "fail"),
    "paeb hits the runner": ("paeb-left@sv_speed=50,overlap=50,lighting=daylight", HITS, "fail"),
    "paeb standing hit": ("paeb-stationary@sv_speed=40,overlap=25,lighting=daylight", HITS, "fail"),
    "paeb along avoids": ("paeb-along@sv_speed=40,overlap=25,lighting=daylight", {}, "pass"),
}

# The largest offset of each kind of channel, in SI. Sizes are drawn evenly on a logarithmic scale below it.
OFFSETS = {"range": 10, "speed": 5, "ax": 0.5 * G, "rate": 3 * DEG, "force": 60, "position": 0.03, "light": 3}
KINDS = [*FaultKind, *2 * [FaultKind.OFFSET, FaultKind.LAG]]
# What the verdict is read from gets more of the faults.
DECIDING = ("range", "sv_speed", "pov_speed", "sv_ax", "alert_sound", "alert_light", "alert_flag", "contact")
DECIDING += ("ped_lateral", "ped_speed")


def true_run(name):
    scenario, changes, _ = RUNS[name]
    return recorded(scenario, **changes)


def random_fault(case, rng):
    names = [name for name in case.recording.channels if name != "gps_fix"]
    channel = str(rng.choice(names + 8 * [name for name in names if name in DECIDING]))
    signal, kind = case.recording[channel], KINDS[rng.integers(len(KINDS))]
    # From the first sample, at any moment, or just around an instant that decides the run.
    instants = [time for time in (case.events.alert, case.result.instants["period_end"]) if time < NEVER]
    start = rng.choice(
        [0, rng.uniform(0, signal.end), rng.choice(instants) + rng.uniform(-0.7, 0.1)], p=[0.25, 0.25, 0.5]
    )
    share = 10 ** rng.uniform(-1.5, 0)
    sizes = {
        FaultKind.OFFSET: rng.choice([-1, 1]) * share * OFFSETS.get(channel.split("_")[-1], 1),
        FaultKind.LAG: rng.choice([-1, 1], p=[0.3, 0.7]) * share,
        FaultKind.SATURATION: rng.uniform(0.05, 1) * np.abs(signal.values).max(),
        FaultKind.FLOOR: share * OFFSETS.get(channel.split("_")[-1], 1) / 10,
        FaultKind.REPEAT: rng.choice([0.02, 1 / 30, 0.04, 0.05, 0.1, 0.2]),
    }
    duration = rng.choice([math.inf, 10 ** rng.uniform(-2, 0.5)])
    return SensorFault(kind, channel, round(float(start), 3), float(duration), float(sizes.get(kind, 0)))


def standing_verdict(case, fault=None):
    """The verdict that would be reported with nobody asked. None for a run that is refused, invalid or held."""
    scenario = case.simulated.drive.scenario_id
    try:
        result = (replace(case, recording=fault.applied_to(case.recording)) if fault else case).result
    except InputError:
        return None
    baseline = scenario.replace("plate", "baseline")
    entries = [Entry(n, baseline, RunResult(baseline, metrics={"peak_decel_g": 0.42})) for n in range(2, 9)]
    entries = entries if scenario.startswith("dbs-plate") else []
    run = score(procedures_with(scenario)[0], [Entry(1, scenario, result), *entries]).run(1)
    return None if run.needs_confirmation else run.verdict


def is_undetectable(case, fault):
    """The limits that docs/evidence.md states: nothing else in the recording can contradict these."""
    scenario, start = case.simulated.drive.scenario, case.result.instants["period_start"]
    all_along = fault.start_s <= start and fault.start_s + fault.duration_s >= case.result.instants["period_end"]
    # Without a clear impact, only a static run can show that range has the wrong zero.
    if (fault.kind, fault.channel) == (FaultKind.OFFSET, "range"):
        gentle = 0 < case.events.impact_speed < 1
        return all_along and (scenario.id.startswith("fcw") or gentle)
    if fault.kind is not FaultKind.LAG or not fault.channel.startswith("alert_"):
        return False
    # An alert channel's clock is off by less than a display may lag, or it is early and no other kind is recorded.
    alone = sum(name.startswith("alert_") for name in case.recording.channels) == 1
    return abs(fault.size) < 0.5 or (fault.size < 0 and alone)


def trials(name, count, seed=0):
    """Each fault, with the verdict that stands despite it."""
    case, rng = true_run(name), np.random.default_rng([seed, list(RUNS).index(name)])
    for _ in range(count):
        fault = random_fault(case, rng)
        yield fault, standing_verdict(case, fault)


if __name__ == "__main__":
    tally = Counter()
    for name, (_, _, truth) in RUNS.items():
        if standing_verdict(true_run(name)) != truth:
            print(name, "is not right without a fault", true_run(name).metrics, true_run(name).scored.flags)
        for fault, verdict in trials(name, int(sys.argv[1]), *map(int, sys.argv[2:])):
            outcome = {truth: "right", None: "refused, invalid or held"}.get(verdict, "wrong")
            if outcome == "wrong" and is_undetectable(true_run(name), fault):
                outcome = "wrong, within the stated limits"
            tally[outcome] += 1
            if outcome == "wrong":
                print(name, *vars(fault).values())
    print(dict(tally))
