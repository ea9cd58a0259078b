"""Why a run must wait for an engineer: its channels disagree about something that decides it."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from analysis import agreement, witnesses
from analysis.alerts.spectrogram import MEDIA
from analysis.errors import InputError
from analysis.procedures.parts.metrics import CONTACT, measure
from analysis.results import Flag, Status, Verdict
from analysis.run import Run
from analysis.run_setup import AlertKind
from analysis.signals import Signal


def holds(run: Run) -> Iterator[Flag]:
    """The flags that weigh a run's channels against each other.

    Where a witness gives another account, the run is judged again by that account, and held if the outcome changes.
    A frozen or contradicted motion channel gives no other account, so it always holds the run.
    """
    for message in agreement.freezes(run):
        yield Flag("frozen_channel", message, holds=True)
    for message in agreement.disagreements(run):
        yield Flag("channels_disagree", message, holds=True)
    if lag := agreement.range_lag(run):
        yield from _late_range(run, lag)
    if CONTACT in run.scenario.metrics or run.contact == run.end:
        for dissent in witnesses.dissents(run):
            # If range is wrong about a contact, it is no guide to how the run would have gone without one.
            fails_on_it = dissent.contact is None and _verdict(run) is Verdict.FAIL
            decides = fails_on_it or _changes_outcome(run, partial(run.with_contact, dissent.contact))
            yield Flag("contact_in_doubt", dissent.message, holds=decides)
    yield from _unconfirmed_lamp(run)
    yield from _deaf_before_alert(run)
    for check in run.checks:
        yield from check.flags(run)


def _late_range(run: Run, lag: float) -> Iterator[Flag]:
    def in_step() -> Run:
        distance = run.recording["range"]
        channels = {**run.recording.channels, "range": Signal(distance.times - lag, distance.values)}
        return Run(replace(run.recording, channels=channels), run.scenario, run.setup)

    message = (
        f"Range runs {abs(lag):.2f} s {'behind' if lag > 0 else 'ahead of'} the speeds. Check the loggers' clocks."
    )
    yield Flag("range_lag", message, holds=abs(lag) > agreement.USUAL_LAG_S or _changes_outcome(run, in_step))


def _unconfirmed_lamp(run: Run) -> Iterator[Flag]:
    """A step in a light sensor or on a flag's line may be a fault. A tone at the alert's frequency cannot."""
    rule, kind = run.scenario.alert, run.alert_kind
    tones = [each for each in MEDIA if each in run.alerts and each in run.setup.frequencies]
    if not (rule and tones and kind) or kind in MEDIA or kind in run.setup.onsets_by_hand or rule.together:
        return

    def by_tones() -> Run:
        other = Run(run.recording, run.scenario, run.setup)
        other.alerts = {each: run.alerts[each] for each in tones}
        return other

    if _verdict(run) is Verdict.PASS and _changes_verdict(run, by_tones):
        source = "light sensor" if kind is AlertKind.LIGHT else "recorded flag"
        later = min((onset for each in tones if (onset := run.onset(each)) is not None), default=None)
        heard = "none follows" if later is None else f"it follows only at {later:.2f} s"
        message = (
            f"The run passes on the {source} alone, at {run.alert:.2f} s. The vehicle also has an auditory or haptic "
            f"alert, but {heard}."
        )
        yield Flag("unconfirmed_alert", message, holds=True)


def _deaf_before_alert(run: Run) -> Iterator[Flag]:
    """An alert may have begun while its sensor was frozen. That can only make it seem late, so it doubts a fail."""
    for kind in run.scenario.alert.kinds if run.scenario.alert else ():
        onset = run.onset(kind)
        if kind is AlertKind.FLAG or kind in run.setup.onsets_by_hand or kind.channel not in run.recording:
            continue
        if onset is None and kind in MEDIA:  # It is reported as a dead channel.
            continue
        until = run.end if onset is None else onset
        if still := agreement.frozen_stretch(run.recording[kind.channel], run.start, until, run.lab.longest_gap_s):
            message = (
                f"The {kind} sensor is frozen from {still.start:.2f} s to {still.end:.2f} s, and would have missed an "
                "alert then."
            )
            yield Flag("frozen_channel", message, doubt=True)


def _changes_outcome(run: Run, other: Callable[[], Run]) -> bool:
    """Whether another account gives another verdict, or makes valid a run that is not."""
    return _changes_verdict(run, other) or (not _is_valid(run) and _is_valid(other()))


def _changes_verdict(run: Run, other: Callable[[], Run]) -> bool:
    """An account by which the run cannot be judged confirms nothing, so it counts as a change."""
    try:
        alternative = other()
        period = run.scenario.period
        if alternative.when(period.start) is None or alternative.when(period.end) is None:
            return True
        return _verdict(alternative) is not _verdict(run)
    except InputError:
        return True


def _verdict(run: Run) -> Verdict | None:
    return run.scenario.rule.judge(measure(run), {}).verdict if run.scenario.rule else None


def _is_valid(run: Run) -> bool:
    return all(check.evaluate(run).status is not Status.FAIL for check in run.checks)
