"""Which alert of a run counts, from all of its alert channels."""

from dataclasses import dataclass

import numpy as np

from analysis.alerts.episodes import Detection
from analysis.alerts.lamp import detect_flag, detect_light
from analysis.alerts.spectrogram import MEDIA
from analysis.alerts.tone import detect_tone
from analysis.core.channels import CHANNELS
from analysis.core.recording import Recording
from analysis.core.results import Flag
from analysis.core.run_setup import AlertKind, Setup
from analysis.core.signals import Signal

ONSET_ACCURACY_S = {kind: MEDIA[kind].accuracy_s if kind in MEDIA else 0.01 for kind in AlertKind}


@dataclass(frozen=True)
class Alert:
    """The alert in one channel, with its onset in seconds. If `doubted`, it may be mistimed or another signal."""

    onset: float | None = None
    trace: Signal | None = None
    threshold: float | None = None
    flags: tuple[Flag, ...] = ()
    doubted: bool = False


def find_alert(recording: Recording, kind: AlertKind, setup: Setup, start: float, horizon: float) -> Alert:
    """Return the first alert of one kind that is not over by `start`, with flags for whatever needs review.

    Times are in seconds. Nothing recorded after `horizon` is used. An onset that was set by hand replaces the detected
    one.
    """
    signal = recording[kind.channel].samples(end=horizon) if kind.channel in recording else None
    detection = Detection(None) if signal is None or len(signal) < 3 else _detect(signal, kind, setup)
    if kind in setup.onsets_by_hand:
        by_hand = Flag("onset_by_hand", f"The {kind.label} alert was set by hand.")
        return Alert(setup.onsets_by_hand[kind], detection.trace, flags=(by_hand,))

    counted = next((episode for episode in detection.episodes if episode.end >= start), None)
    flags = [
        Flag(
            "early_alert",
            f"The {kind.label} alert at {early.onset:.2f} s ended before the validity period and is not counted.",
        )
        for early in detection.episodes
        if early.end < start
    ][:1]
    until = counted.onset if counted else horizon
    doubts = [f"at {s.onset:.2f} s {s.doubt}" for s in detection.suspects if s.end >= start and s.onset < until][:1]
    suspected = len(doubts)
    if counted:
        frequency = setup.frequencies.get(kind)
        doubts += [doubt for doubt in (counted.doubt, frequency.doubt if frequency else "") if doubt]
        if counted.onset < start:
            doubts.append("it began before the validity period")
    flags += [Flag("doubtful_alert", f"Check the {kind.label} alert: {doubt}.", doubt=True) for doubt in doubts]
    if counted:
        return Alert(counted.onset, detection.trace, counted.threshold, tuple(flags), len(doubts) > suspected)
    return Alert(None, detection.trace, flags=tuple(flags))


def _detect(signal: Signal, kind: AlertKind, setup: Setup) -> Detection:
    if kind is AlertKind.FLAG:
        return detect_flag(signal, setup.lab)
    if kind is AlertKind.LIGHT:
        return detect_light(signal, setup.lab)
    frequency = setup.frequencies.get(kind)
    return detect_tone(signal, frequency, MEDIA[kind], setup.lab) if frequency else Detection(None)


def too_slow(recording: Recording, setup: Setup) -> dict[AlertKind, str]:
    """Return a message for each alert channel whose sample rate is too low for the alert's frequency band."""
    slow = {}
    for kind, medium in MEDIA.items():
        if kind.channel in recording:
            frequency, rate = setup.frequencies.get(kind), 1 / recording[kind.channel].step
            needed = max(medium.least_rate_hz, 2.01 * frequency.hz * (1 + medium.pass_band) if frequency else 0)
            if round(rate) < needed:
                slow[kind] = (
                    f"{CHANNELS[kind.channel].label_and_name} is sampled at {rate:.0f} Hz, but the alert needs at "
                    f"least {needed:.0f} Hz (map a detector's on/off output to the alert flag channel, alert_flag)"
                )
    return slow


def is_dead(signal: Signal, kind: AlertKind, longest_gap_s: float) -> bool:
    """Return whether a sensor's signal is flat, as when it is unplugged."""
    if kind is AlertKind.FLAG or len(signal) < 3:
        return False
    if kind is AlertKind.LIGHT:
        return bool(np.ptp(signal.values) == 0)
    # A microphone in a moving car is never silent, and moves by more than the converter's last bit.
    changes = np.r_[signal.start, signal.times[1:][np.diff(signal.values) != 0], signal.end]
    return bool(np.diff(changes).max() > longest_gap_s) or len(np.unique(signal.values[::16])) <= 3
