"""The analysis of one run: recording in, checks and metrics out."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from analysis import coverage, plausibility
from analysis.alerts.frequency import Approach, Survey, find_tones
from analysis.alerts.lamp import detect_flag, detect_light
from analysis.alerts.spectrogram import MEDIA
from analysis.channels import CHANNELS, Form
from analysis.figures.history import History
from analysis.figures.layout import TTC
from analysis.procedures import get_scenario
from analysis.procedures.parts.checks import RECORDING
from analysis.procedures.parts.instants import ACCELERATOR_RELEASED, APPROACH, END, START
from analysis.recording import Recording
from analysis.results import Flag, Metrics, RunResult, Status
from analysis.run import Run
from analysis.run_setup import AlertKind, Setup
from analysis.settings import LabSettings
from analysis.signals import Signal


@dataclass(frozen=True)
class Analysis:
    """A result, and the signals behind it as plots show them."""

    result: RunResult
    history: History


def analyze_run(recording: Recording, scenario_id: str, setup: Setup | None = None) -> Analysis:
    """Raises InputError when the run cannot be judged at all."""
    run = _run(recording, scenario_id, setup or Setup())
    coverage.require_inputs(run)
    flags = tuple(Flag("recording_note", note) for note in recording.notes)
    result = RunResult(scenario_id, flags=flags, simulated=recording.simulated, setup=run.setup)

    checks = [coverage.check_recording(run)]
    if checks[0].status is Status.PASS:
        checks += [check.evaluate(run) for check in run.checks]
    if faults := [check for check in checks if check.code == RECORDING and check.status is Status.FAIL]:
        raw = {name: signal for name, signal in run.recording.channels.items() if CHANNELS[name].form is Form.MEASURED}
        return Analysis(
            replace(result, checks=(faults[0],), flags=(*flags, *plausibility.suspicions(run))), History.of(raw)
        )

    if all(check.status is not Status.FAIL for check in checks):
        plausibility.require_agreement(run)
        plausibility.require_unclipped_peak(run)
    dead = coverage.dead_alerts(run)
    result = replace(
        result,
        checks=tuple(checks),
        metrics=_metrics(run),
        instants=_instants(run),
        flags=(
            *flags,
            *_alert_flags(run, dead),
            *plausibility.suspicions(run),
            *(f for a in run.scenario.advice for f in a(run)),
        ),
        missing_alerts=coverage.missing_alerts(run, dead),
    )
    return Analysis(replace(result, by_alert=dict(_by_alert(run, result))), _history(run))


def _by_alert(run: Run, whole: RunResult) -> Iterator[tuple[AlertKind, RunResult]]:
    rule = run.scenario.alert
    given = [kind for kind in run.alerts if run.onset(kind) is not None or kind in run.setup.warns_by]
    for kind in given if rule and rule.each_kind and len(given) > 1 else ():
        alone = Run(run.recording, run.scenario, run.setup)
        alone.alerts = {kind: run.alerts[kind]}
        # A later alert makes a longer period, which the recording need not cover.
        if alone.when(run.scenario.period.end) is not None:
            checks = tuple(check.evaluate(alone) for check in run.checks)
            yield kind, replace(whole, checks=checks, metrics=_metrics(alone), instants=_instants(alone), flags=())


def survey_run(recording: Recording, scenario_id: str, lab: LabSettings | None = None) -> Survey:
    """The tones heard and felt as the target neared, from which a test's frequencies are identified."""
    run = _run(recording, scenario_id, Setup(lab or LabSettings()))
    target = run.scenario.target
    if not (run.scenario.alert and target) or any(name not in run.recording for name in run.scenario.needs):
        return Survey({})
    near = run.when(APPROACH)
    if near is None or run.when(run.scenario.period.start) is None:
        return Survey({})
    lamps = [
        episode.onset
        for kind, detect in ((AlertKind.LIGHT, detect_light), (AlertKind.FLAG, detect_flag))
        if kind.channel in recording
        for episode in detect(recording[kind.channel], run.lab).episodes
        if episode.end >= run.start
    ]
    approach = Approach(near, run.horizon, tuple(lamps), _lift(run))
    tones = {
        kind: find_tones(recording[kind.channel], medium, approach, run.lab.alert_pause_s)
        for kind, medium in MEDIA.items()
        if kind.channel in recording
    }
    return Survey(tones, expects_alert=target.solid)


def _lift(run: Run) -> float | None:
    """A driver who never lifts heard no warning. Under cruise control the pedal is at rest, and says nothing."""
    if "accelerator" not in run.recording or run.recording["accelerator"].values.max() <= run.lab.accelerator_released:
        return None
    lift = run.when(ACCELERATOR_RELEASED)
    return math.inf if lift is None else lift


def _run(recording: Recording, scenario_id: str, setup: Setup) -> Run:
    recording = recording.completed(setup.lab.longest_gap_s)
    if setup.brake_temperature_c is not None and "brake_temperature" not in recording:
        end = max((signal.end for signal in recording.channels.values()), default=1.0)
        entered = Signal(np.array([0, end]), np.full(2, setup.brake_temperature_c, dtype=float))
        recording = replace(recording, channels={**recording.channels, "brake_temperature": entered})
    return Run(recording, get_scenario(scenario_id, setup.lab), setup)


def _metrics(run: Run) -> Metrics:
    metrics: Metrics = {}
    for metric in run.scenario.metrics:
        value = metric.measure(run) if metric.measure else metric.derive and metric.derive(metrics)
        if isinstance(value, bool | np.bool_):
            value = bool(value)
        elif value is not None:
            value = float(value) if math.isfinite(value) else None
        metrics[metric.key] = value
    return metrics


def _instants(run: Run) -> dict[str, float]:
    times = {instant.key: run.when(instant) for instant in (START, END, *run.scenario.instants)}
    times |= {kind.channel: run.onset(kind) for kind in run.alerts}
    return {key: float(time) for key, time in times.items() if time is not None}


def _alert_flags(run: Run, dead: list[AlertKind]) -> Iterator[Flag]:
    rule = run.scenario.alert
    if rule is None:
        return
    for kind, alert in run.alerts.items():
        # Doubt about a channel that cannot count does not put the verdict in doubt.
        yield from (flag if kind in rule.kinds else replace(flag, doubt=False) for flag in alert.flags)
        unknown = kind in MEDIA and kind not in run.setup.frequencies and kind not in run.setup.onsets_by_hand
        if kind in dead:
            yield Flag("dead_alert_channel", f"{kind.channel} is flat in the validity period.", doubt=True)
        elif unknown and run.scenario.target and run.scenario.target.solid:
            message = f"No {kind} alert's frequency was given or could be identified, so none was looked for."
            yield Flag("no_frequency", message, doubt=run.alert is None or kind in run.setup.warns_by)


def _history(run: Run) -> History:
    wanted = {name for panel in run.scenario.panels for name in panel.traces}
    traces = {
        name: run.whole(name) for name in wanted if name in run.recording and CHANNELS[name].form is Form.MEASURED
    }
    if TTC in wanted:
        traces[TTC] = run.ttc.samples(end=run.horizon)
    traces |= {kind.channel: alert.trace for kind, alert in run.alerts.items() if alert.trace}
    thresholds = {kind.channel: alert.threshold for kind, alert in run.alerts.items() if alert.threshold is not None}
    times = [run.start, run.end, *(onset for kind in run.alerts if (onset := run.onset(kind)) is not None)]
    return History.of(traces, thresholds, (min(times), max(times)))
