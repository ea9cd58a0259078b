"""Why a run must wait for an engineer: its channels disagree about something that decides it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from analysis.alerts.spectrogram import MEDIA
from analysis.core.errors import InputError
from analysis.core.results import CheckResult, Flag, Status, Verdict
from analysis.core.run_setup import AlertKind
from analysis.core.signals import Signal
from analysis.judging import agreement, witnesses
from analysis.judging.glitches import find_glitches
from analysis.judging.plausibility import peak_decides
from analysis.procedures import Scenario
from analysis.rules.metrics import CONTACT, PEAK_DECELERATION
from analysis.rules.run import Run
from analysis.rules.scenario import measure

_SAME_PEAK_G = 0.02
# How long after a tone each other kind of alert may begin, in seconds. A display can be slow; the system's flag is not.
_LONGEST_AFTER_TONE = {AlertKind.LIGHT: 0.5, AlertKind.FLAG: 0.1}


def holds(run: Run[Scenario], checks: Sequence[CheckResult]) -> Iterator[Flag]:
    """Flags from cross-checking a run's channels. One with `holds` set makes the run wait for an engineer.

    Where a channel suggests different events, the run is judged again with those, and held if the outcome changes. A
    frozen or contradicted motion channel suggests no alternative, so it always holds the run.
    """
    for message in agreement.freezes(run, {check.channel for check in checks if check.status is Status.FAIL}):
        yield Flag("frozen_channel", message, holds=True)
    for message in agreement.disagreements(run):
        yield Flag("channels_disagree", message, holds=True)
    yield from _glitches(run)
    if lag := agreement.range_lag(run):
        yield from _late_range(run, lag)
    if CONTACT in run.scenario.metrics or run.contact == run.end:
        for dissent in witnesses.dissents(run):
            # If range is wrong about a contact, it is no guide to how the run would have gone without one.
            fails_on_it = dissent.contact is None and _verdict(run) is Verdict.FAIL
            decides = fails_on_it or _changes_outcome(run, partial(run.with_contact, dissent.contact))
            yield Flag("contact_in_doubt", dissent.message, holds=decides)
    yield from _unconfirmed_alert(run)
    yield from _frozen_alert_sensors(run)
    for check in run.checks:
        yield from check.flags(run)


def _glitches(run: Run[Scenario]) -> Iterator[Flag]:
    if not run.scenario.sv_speed:
        return
    names = {*run.needs, *(check.channel for check in run.checks)}
    for glitch in find_glitches(run.recording, names, *agreement.watched(run)):
        smoothed = partial(Run, glitch.without, run.scenario, run.setup)
        yield Flag("glitch", glitch.message, holds=_changes_outcome(run, smoothed) or _moves_peak(run, smoothed()))


def _moves_peak(run: Run[Scenario], other: Run[Scenario]) -> bool:
    """Whether peak deceleration differs between two versions of a run whose limit comes from other runs."""
    if not peak_decides(run) or _verdict(run) is not None:
        return False
    own, theirs = (PEAK_DECELERATION.value(each, {}) or 0 for each in (run, other))
    return abs(own - theirs) > _SAME_PEAK_G


def _late_range(run: Run[Scenario], lag: float) -> Iterator[Flag]:
    def in_step() -> Run[Scenario]:
        distance = run.recording["range"]
        channels = {**run.recording.channels, "range": Signal(distance.times - lag, distance.values)}
        return Run(replace(run.recording, channels=channels), run.scenario, run.setup)

    message = f"Range {'lags' if lag > 0 else 'leads'} the speeds by {abs(lag):.2f} s. Check the loggers' clocks."
    yield Flag("range_lag", message, holds=abs(lag) > agreement.USUAL_LAG_S or _changes_outcome(run, in_step))


def _unconfirmed_alert(run: Run[Scenario]) -> Iterator[Flag]:
    """Hold a pass that rests on one kind of alert, if the kinds that should confirm it would fail the run.

    A step in a light sensor or on a flag's line may be a fault, and audio may have started apart from the motion.
    """
    rule, kind, alert = run.scenario.alert, run.alert_kind, run.alert
    if not (rule and kind) or alert is None or rule.together or kind in run.setup.onsets_by_hand:
        return
    if kind in MEDIA:
        others = [each for each in rule.kinds if (run.onset(each) or 0) - alert > _LONGEST_AFTER_TONE.get(each, np.inf)]
    else:
        others = [each for each in MEDIA if each in run.alerts and each in run.setup.frequencies]

    def by_the_others() -> Run[Scenario]:
        other = Run(run.recording, run.scenario, run.setup)
        other.alerts = {each: run.alerts[each] for each in others}
        return other

    if others and _verdict(run) is Verdict.PASS and _changes_verdict(run, by_the_others):
        later = min((onset for each in others if (onset := run.onset(each)) is not None), default=None)
        follows = "was not found" if later is None else f"does not begin until {later:.2f} s"
        labels = " or ".join(each.label for each in others)
        message = (
            f"The run passes only on the {kind.label} alert at {alert:.2f} s. The {labels} alert {follows}. "
            "Check the sensors and their clocks."
        )
        yield Flag("unconfirmed_alert", message, holds=True)


def _frozen_alert_sensors(run: Run[Scenario]) -> Iterator[Flag]:
    """Flag an alert sensor that was frozen before the alert. That can make it seem late, so a fail is in doubt."""
    for kind in run.scenario.alert.kinds if run.scenario.alert else ():
        onset = run.onset(kind)
        if kind is AlertKind.FLAG or kind in run.setup.onsets_by_hand or kind.channel not in run.recording:
            continue
        if onset is None and kind in MEDIA:  # It is reported as a dead channel.
            continue
        until = run.end if onset is None else onset
        if still := agreement.frozen_stretch(run.recording[kind.channel], run.start, until, run.lab.longest_gap_s):
            message = (
                f"The {kind.label} alert sensor is frozen from {still.start:.2f} s to {still.end:.2f} s, and would "
                "have missed an alert in that time."
            )
            yield Flag("frozen_channel", message, doubt=True)


def _changes_outcome(run: Run[Scenario], other: Callable[[], Run[Scenario]]) -> bool:
    """Whether the alternative run has another verdict, or is valid when this one is not."""
    return _changes_verdict(run, other) or (not _is_valid(run) and _is_valid(other()))


def _changes_verdict(run: Run[Scenario], other: Callable[[], Run[Scenario]]) -> bool:
    """Whether the alternative run has another verdict. One that cannot be judged counts as a change."""
    try:
        alternative = other()
        period = run.scenario.period
        if alternative.when(period.start) is None or alternative.when(period.end) is None:
            return True
        return _verdict(alternative) is not _verdict(run)
    except InputError:
        return True


def _verdict(run: Run[Scenario]) -> Verdict | None:
    return run.scenario.rule.judge(measure(run), {}).verdict if run.scenario.rule else None


def _is_valid(run: Run[Scenario]) -> bool:
    return all(check.evaluate(run).status is not Status.FAIL for check in run.checks)
