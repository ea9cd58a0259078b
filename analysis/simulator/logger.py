"""A simulated run as its instruments record it, beside what really happened."""

from dataclasses import dataclass

import numpy as np

from analysis.core.recording import Recording
from analysis.core.results import Metrics
from analysis.core.signals import Array, Signal
from analysis.core.units import DEG, G
from analysis.procedures import Role
from analysis.simulator import cabin
from analysis.simulator.drive import Drive
from analysis.simulator.motion import NEVER, TIMES, Motion, drive_run, first_time

# Standard deviations.
_NOISE = {
    "sv_speed": 0.008,
    "pov_speed": 0.008,
    "range": 0.005,
    "sv_ax": 0.007 * G,
    "pov_ax": 0.005 * G,
    "sv_yaw_rate": 0.06 * DEG,
    "pov_yaw_rate": 0.06 * DEG,
    "sv_lateral": 0.004,
    "pov_lateral": 0.004,
    "lateral_offset": 0.005,
    "accelerator": 0.002,
    "brake_position": 0.0001,
    "brake_force": 0.3,
    "ped_lateral": 0.004,
    "ped_speed": 0.008,
}
_FIXES = ("RTK fixed", "RTK float")


@dataclass(frozen=True)
class SimulatedRun:
    """A simulated recording with its inputs. `truth` has a result's metrics, read from the noise-free motion."""

    drive: Drive
    recording: Recording
    motion: Motion
    truth: Metrics


def simulate(drive: Drive) -> SimulatedRun:
    """Simulate a run and record it with sensor noise and faults. The same drive always gives the same recording."""
    motion, rng = drive_run(drive), np.random.default_rng([drive.seed, 2])
    times = np.arange(int(motion.end * drive.rate_hz) + 1) / drive.rate_hz

    def during(seconds: float) -> Array:
        return ((times >= motion.disturbed) & (times < motion.disturbed + seconds)).astype(float)

    values = {
        name: np.interp(times, TIMES, motion.channels[name]) + rng.normal(0, drive.noise * _NOISE[name], len(times))
        for name in _recorded_channels(drive, motion)
    }
    if "range" in values:
        values["range"] = np.where(during(drive.range_dropout_s), np.nan, values["range"] + drive.range_offset)
    events = motion.events
    switched = {
        "alert_flag": events.alert,
        "contact": events.contact,
        "pov_brake": motion.pov_braking,
        "abort_brake": events.abort,
    }
    values |= {name: (times >= switched[name]).astype(float) for name in drive.switches}
    if drive.scenario.alert and drive.light_lag_s is not None:
        values["alert_light"] = cabin.light_sensor(drive, motion, times, rng)

    channels = {name: Signal.of_finite(times, series) for name, series in values.items()}
    channels["gps_fix"] = Signal(times, during(drive.gps_float_s), _FIXES)
    if drive.scenario.alert and drive.scenario.role is not Role.BASELINE:
        channels["alert_sound"] = cabin.microphone(drive, motion, rng)
        if drive.haptic_hz:
            channels["alert_haptic"] = cabin.accelerometer(drive, motion, rng)
    recording = Recording(channels, ("SIMULATED",), simulated=True)
    for fault in drive.sensor_faults:
        recording = fault.applied_to(recording)
    return SimulatedRun(drive, recording, motion, _truth(drive, motion))


def _recorded_channels(drive: Drive, motion: Motion) -> list[str]:
    target = drive.scenario.target
    unused = set() if drive.scenario.robot else {"brake_position"}
    if not (target and target.solid):
        unused |= {"pov_speed", "pov_ax", "pov_yaw_rate", "pov_lateral", "sv_lateral"}
    if drive.mannequin:
        unused |= {"pov_speed", "pov_ax", "pov_yaw_rate", "pov_lateral", "lateral_offset"}
    if target is None and drive.scenario.sv_speed:
        unused |= {"range", "lateral_offset"}
    return [name for name in motion.channels if name not in unused]


def _truth(drive: Drive, motion: Motion) -> Metrics:
    events, target = motion.events, drive.scenario.target
    if target is None:
        return {}
    warned, alert = events.alert < NEVER, events.alert + drive.warning_lag_s
    truth: Metrics = {
        "alert_time_s": alert if warned else None,
        "fcw_ttc_s": float(np.interp(alert, TIMES, motion.ttc)) if warned else None,
    }
    if events.evasion < NEVER:
        return truth
    struck = min(events.contact, events.abort)
    over = struck if target.solid or drive.scenario.robot else first_time(motion.channels["range"] <= 0)
    during = min(over, motion.end) > TIMES
    truth["peak_decel_g"] = float(-motion.channels["sv_ax"][during].min() / G)
    if not target.solid:
        return truth
    least = float(TIMES[np.argmin(motion.channels["range"][during])])
    if drive.mannequin and drive.mannequin.crosses:
        # Range no longer counts once the mannequin has left the path on the far side.
        beyond = -drive.mannequin.side * (motion.channels["ped_lateral"] - motion.channels["sv_lateral"])
        least = min(least, first_time(beyond > (drive.sv_width_m + drive.mannequin_width_m) / 2))
    truth |= {"contact": struck < NEVER, "min_distance_m": 0.0 if struck < NEVER else motion.at("range", least)}
    if warned and not drive.scenario.conditions and (struck < NEVER or not drive.scenario.robot):
        # With contact, the analysis averages the 100 ms before the alert. The speed at their midpoint stands for that.
        before = motion.at("sv_speed", events.alert - 0.05 if struck < NEVER else events.alert)
        truth["speed_reduction_mps"] = before - motion.at("sv_speed", struck if struck < NEVER else least)
    return truth
