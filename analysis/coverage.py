"""Whether a recording holds what its scenario needs."""

import numpy as np

from analysis.alerts.onsets import is_dead
from analysis.procedures.parts.checks import RECORDING, recording_fault
from analysis.results import CheckResult, Status
from analysis.run import Run
from analysis.run_setup import AlertKind

# Between two samples, range cannot change by more than this plus the distance covered at that speed.
_RANGE_JUMP_M = 1.0
_FASTEST_MPS = 60.0


def require_inputs(run: Run) -> None:
    """Refuse a run that lacks a channel or a robot command."""
    alert, robot = run.scenario.alert, run.scenario.robot
    missing = [name for name in run.scenario.needs if name not in run.recording]
    if alert and alert.required and not _recorded_kinds(run):
        missing.append(f"an alert channel ({' or '.join(kind.channel for kind in alert.kinds)})")
    if missing:
        raise run.refusal(f"{run.scenario.id} needs {', '.join(missing)}, which the recording lacks")
    if robot and robot.commanded and (unknown := run.setup.command.missing()):
        raise run.refusal(f"{run.scenario.id} needs the robot's command, but {' and '.join(unknown)} was not given")


def _recorded_kinds(run: Run) -> list[AlertKind]:
    kinds = run.scenario.alert.kinds if run.scenario.alert else ()
    return [kind for kind in kinds if kind.channel in run.recording or kind in run.setup.onsets_by_hand]


def check_recording(run: Run) -> CheckResult:
    period = run.scenario.period
    if run.when(period.start) is None:
        return recording_fault(f"it does not hold the period's start, {period.start.name}")
    if run.when(period.end) is None:
        return recording_fault(f"it ends before the period does, at {period.end.name}")

    spans = dict.fromkeys(run.scenario.needs, (run.start, run.end))
    if run.scenario.alert and run.scenario.alert.required:
        # An alert may have begun in any gap before the one that was found.
        listened = run.start, float(np.clip(run.end if run.alert is None else run.alert, run.start, run.end))
        spans |= {kind.channel: listened for kind in _recorded_kinds(run) if kind not in run.setup.onsets_by_hand}
    for name, span in spans.items():
        if gap := run.recording[name].gap(*span, run.lab.longest_gap_s):
            return recording_fault(f"{name} has no data from {gap[0]:.2f} s to {gap[1]:.2f} s", *gap)

    if run.scenario.target:
        # One sample past the end, since a dropout to zero would pass for contact.
        distance = run.recording["range"]
        distance = distance.samples(run.start, run.end + 1.5 * distance.step)
        jumps = np.abs(np.diff(distance.values)) > _RANGE_JUMP_M + _FASTEST_MPS * np.diff(distance.times)
        if jumps.any():
            at = int(np.argmax(jumps))
            before, after = distance.values[at : at + 2]
            start, end = map(float, distance.times[at : at + 2])
            return recording_fault(f"range jumps from {before:.1f} m to {after:.1f} m at {end:.2f} s", start, end)
    return CheckResult(RECORDING, "Recording", Status.PASS, start_s=run.start, end_s=run.end, detail="no gaps")


def dead_alerts(run: Run) -> list[AlertKind]:
    """The kinds that could count, but whose sensor shows no sign of life in the period."""
    dead = [
        kind
        for kind in _recorded_kinds(run)
        if kind not in run.setup.onsets_by_hand
        and run.alerts[kind].onset is None
        and is_dead(run.recording[kind.channel].samples(run.start, run.end), kind, run.lab.longest_gap_s)
    ]
    # A lamp that stays off can be perfectly flat; a microphone cannot.
    required = run.scenario.alert and run.scenario.alert.required
    if required and dead == _recorded_kinds(run) and AlertKind.LIGHT not in dead:
        raise run.refusal(f"{' and '.join(kind.channel for kind in dead)} is dead: it is flat in the validity period")
    return dead


def missing_alerts(run: Run, dead: list[AlertKind]) -> tuple[AlertKind, ...]:
    """The kinds that the vehicle is stated to warn by and that could count, but that nothing listened for."""
    kinds = run.scenario.alert.kinds if run.scenario.alert else ()
    heard = set(_recorded_kinds(run)) - set(dead)
    return tuple(kind for kind in run.setup.warns_by if kind in kinds and kind not in heard)
