"""Whether a recording holds what its scenario needs."""

from collections.abc import Collection, Iterator, Mapping

import numpy as np

from analysis.alerts.onsets import is_dead
from analysis.core.channels import CHANNELS
from analysis.core.recording import Recording
from analysis.core.results import CheckResult, Status
from analysis.core.run_setup import AlertKind
from analysis.core.settings import LabSettings
from analysis.judging.plausibility import first_jump
from analysis.procedures import Scenario
from analysis.rules.checks import RECORDING, recording_fault
from analysis.rules.instants import POV_BRAKING, pov_triggers
from analysis.rules.metrics import BEFORE_ALERT_S
from analysis.rules.run import Run


def lacking(recording: Recording, scenario: Scenario, by_hand: Collection[AlertKind] = ()) -> list[str]:
    """The channels without which there is no verdict. An alert that was timed `by_hand` needs none."""
    recording, alert = recording.completed(LabSettings().longest_gap_s), scenario.alert
    missing = [name for name in scenario.needs if name not in recording]
    if not (alert and alert.required):
        return missing
    unrecorded = [kind.channel for kind in alert.kinds if kind.channel not in recording and kind not in by_hand]
    if alert.together:
        return missing + unrecorded
    if len(unrecorded) == len(alert.kinds):
        missing.append(f"an alert channel ({' or '.join(unrecorded)})")
    return missing


def _named(channel: str) -> str:
    """A channel's label and key. What `lacking` has already put into words is returned as it is."""
    return CHANNELS[channel].label_and_name if channel in CHANNELS else channel


def require_inputs(run: Run[Scenario], slow: Mapping[AlertKind, str]) -> None:
    """Raise InputError if the run lacks a channel or the brake controller's command.

    `slow` has the reason for each alert channel that was set aside as sampled too slowly.
    """
    by_hand = run.setup.onsets_by_hand
    if slow and lacking(run.recording, run.scenario, by_hand) != lacking(
        run.recording, run.scenario, {*by_hand, *slow}
    ):
        raise run.refusal("; ".join(slow.values()))
    robot, mode = run.scenario.robot, run.setup.command.mode
    scenario = f"{run.scenario.title} ({run.scenario.id})"
    if robot and robot.commanded and mode and mode not in robot.modes:
        raise run.refusal(f"{scenario} needs the brake controller in {' or '.join(robot.modes)} mode, not {mode}")
    absent = [name for name in run.needs if name not in run.recording]
    if missing := dict.fromkeys(absent + lacking(run.recording, run.scenario, by_hand)):
        raise run.refusal(f"{scenario} needs {', '.join(map(_named, missing))}, which the recording lacks")
    if run.scenario.target and run.scenario.target.mannequin and run.setup.sv_width_m is None:
        raise run.refusal(f"{scenario} needs the SV's width (sv_width), which was not given")
    if robot and robot.commanded and (unknown := run.setup.command.missing()):
        parts = " and ".join(f"{name.replace('_', ' ')} ({name})" for name in unknown)
        verb = "was" if len(unknown) == 1 else "were"
        raise run.refusal(f"{scenario} needs the brake controller's command, but {parts} {verb} not given")


def _recorded_kinds(run: Run[Scenario]) -> list[AlertKind]:
    kinds = run.scenario.alert.kinds if run.scenario.alert else ()
    return [kind for kind in kinds if kind.channel in run.recording or kind in run.setup.onsets_by_hand]


def check_recording(run: Run[Scenario]) -> CheckResult:
    """The check that the recording covers the whole validity period, without gaps or impossible jumps."""
    period = run.scenario.period
    if run.when(period.start) is None:
        return recording_fault(f"it does not include the start of the validity period, which is {period.start.name}")
    if run.when(period.end) is None:
        return recording_fault(f"it stops before the end of the validity period, which is {period.end.name}")

    if run.arrival is not None and run.arrival <= run.start:
        return recording_fault("range is already at or below zero when the validity period starts", run.start)

    spans = dict.fromkeys(run.needs, (run.start, run.end))
    if run.alert is not None and run.alert_kind and run.scenario.target:
        _require_onset(run, run.alert_kind, run.alert)
        # Results are read at the alert, which may have begun before the period.
        spans |= dict.fromkeys(run.scenario.target.needs, (min(run.start, run.alert - BEFORE_ALERT_S), run.end))
    if run.scenario.alert and run.scenario.alert.required:
        # An alert may have begun in any gap before the one that was found.
        listened = run.start, float(np.clip(run.end if run.alert is None else run.alert, run.start, run.end))
        spans |= {kind.channel: listened for kind in _recorded_kinds(run) if kind not in run.setup.onsets_by_hand}
    for name, span in spans.items():
        if gap := run.recording[name].gap(*span, run.lab.longest_gap_s):
            return recording_fault(f"{_named(name)} has no data from {gap[0]:.2f} s to {gap[1]:.2f} s", *gap)

    for name, time in _switchings(run):
        if gap := run.recording[name].gap(time, time, run.lab.longest_gap_s):
            detail = f"{_named(name)} came on during a gap in its data, from {gap[0]:.2f} s to {gap[1]:.2f} s"
            return recording_fault(detail, *gap)
    if jump := first_jump(run):
        return recording_fault(jump.detail, jump.start, jump.end)
    return CheckResult(RECORDING, "Recording", Status.PASS, start_s=run.start, end_s=run.end, detail="no gaps")


def _require_onset(run: Run[Scenario], kind: AlertKind, onset: float) -> None:
    if kind not in run.setup.onsets_by_hand and onset <= run.recording[kind.channel].start:
        raise run.refusal(
            f"{_named(kind.channel)} is on from its first sample into the validity period: is it stuck or inverted?"
        )


def _switchings(run: Run[Scenario]) -> Iterator[tuple[str, float]]:
    """The on/off signals that set an instant of the period. One that came on in a gap cannot time it."""
    target = run.scenario.target
    if target and target.deceleration and (onset := run.when(POV_BRAKING)) in pov_triggers(run):
        yield "pov_brake", onset
    for name in ("contact", "abort_brake") if target and target.solid else ():
        if (time := run.switch(name)) is not None and time == run.end:
            yield name, time


def dead_alerts(run: Run[Scenario]) -> list[AlertKind]:
    """The kinds of alert that could count, but whose channel is flat in the validity period.

    Raises InputError if that leaves no way to detect a required alert.
    """
    dead = [
        kind
        for kind in _recorded_kinds(run)
        if kind not in run.setup.onsets_by_hand
        and run.alerts[kind].onset is None
        and is_dead(run.recording[kind.channel].samples(run.start, run.end), kind, run.lab.longest_gap_s)
    ]
    # A lamp that stays off can be perfectly flat; a microphone cannot.
    rule, broken = run.scenario.alert, [kind for kind in dead if kind is not AlertKind.LIGHT]
    if rule and rule.required and broken and (rule.together or broken == _recorded_kinds(run)):
        names = " and ".join(_named(kind.channel) for kind in broken)
        state = "is dead: it is" if len(broken) == 1 else "are dead: they are"
        raise run.refusal(f"{names} {state} flat in the validity period")
    return dead


def missing_alerts(run: Run[Scenario], dead: list[AlertKind]) -> tuple[AlertKind, ...]:
    """The kinds of alert that the vehicle is stated to give and that could count, but that had no working channel."""
    kinds = run.scenario.alert.kinds if run.scenario.alert else ()
    working = set(_recorded_kinds(run)) - set(dead)
    return tuple(kind for kind in run.setup.warns_by if kind in kinds and kind not in working)
