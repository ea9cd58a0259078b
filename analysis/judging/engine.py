"""The analysis of one run: recording in, checks and metrics out."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from msgspec import UNSET, UnsetType

from analysis.alerts.frequency import Approach, Survey, find_tones
from analysis.alerts.lamp import detect_flag, detect_light
from analysis.alerts.onsets import too_slow
from analysis.alerts.sound import measure_sound
from analysis.alerts.spectrogram import MEDIA
from analysis.core.channels import CHANNELS, Form
from analysis.core.errors import InputError
from analysis.core.geometry import Geometry
from analysis.core.measurements import Sound
from analysis.core.recording import Recording
from analysis.core.results import CheckResult, Flag, Mark, RunResult, Status
from analysis.core.run_setup import AlertKind, Setup
from analysis.core.settings import LabSettings
from analysis.core.signals import Signal
from analysis.judging import coverage, holds, plausibility, witnesses
from analysis.judging.approaches import the_approach
from analysis.judging.conditioning import conditioned
from analysis.judging.history import History
from analysis.judging.positions import located
from analysis.procedures import Role, Scenario, get_scenario, procedures_with
from analysis.rules.checks import RECORDING
from analysis.rules.gps import RtkFixed
from analysis.rules.instants import ACCELERATOR_RELEASED, APPROACH, END, START, VEHICLE_WIDTH_M
from analysis.rules.metrics import CONTACT
from analysis.rules.panels import TTC
from analysis.rules.run import Run
from analysis.rules.scenario import measure


@dataclass(frozen=True)
class Analysis:
    """A result, and the signals behind it as plots show them."""

    result: RunResult
    history: History


def analyze_run(recording: Recording, scenario_id: str, setup: Setup | None = None) -> Analysis:
    """Judge one run: its checks, metrics and flags, and the signals that its plot shows.

    Raises InputError when the run cannot be judged at all.
    """
    setup = setup or Setup()
    found = located(recording, setup, get_scenario(scenario_id, setup.lab))
    recording = found.recording
    if recording.long_tracks:
        recording = _with_tracks(recording, scenario_id, setup)
    slow = too_slow(recording, setup)
    usable = {name: signal for name, signal in recording.channels.items() if all(name != k.channel for k in slow)}
    run, prepared = _run(replace(recording, channels=usable), scenario_id, setup)
    coverage.require_inputs(run, slow)
    flags = (*(Flag("recording_note", note) for note in recording.notes), *found.flags, *prepared)
    result = RunResult(
        scenario_id, flags=flags, simulated=recording.simulated, setup=run.setup, positioning=found.positioning
    )

    # A static run has no period to cover, and a gap must not hide its bad zero.
    checks = [] if run.scenario.role is Role.STATIC else [coverage.check_recording(run)]
    if all(check.status is Status.PASS for check in checks):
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
    advice = [flag for advise in run.scenario.advice for flag in advise(run)]
    result = replace(
        result,
        checks=tuple(checks),
        metrics=measure(run),
        instants=_instants(run),
        flags=(
            *flags,
            *_alert_flags(run, dead),
            *_unusable_channel_flags(run, slow),
            *plausibility.suspicions(run),
            *holds.holds(run, checks),
            *advice,
        ),
        missing_alerts=coverage.missing_alerts(run, dead),
        alert_in_doubt=_alert_in_doubt(run, advice),
        contact_evidence=witnesses.contact_evidence(run) if CONTACT in run.scenario.metrics else (),
        sound=_sound(run, slow),
    )
    return Analysis(replace(result, by_alert=dict(_by_alert(run, result))), _history(run, checks))


def _sound(run: Run[Scenario], slow: dict[AlertKind, str]) -> Sound | UnsetType:
    """The auditory alert's sound, where the procedure has limits on it and the vehicle warned or had reason to."""
    kind, target = AlertKind.SOUND, run.scenario.target
    if not (run.scenario.alert and any(each.sound_limits for each in procedures_with(run.scenario.id, run.lab))):
        return UNSET
    alert, frequency = run.alerts.get(kind), run.setup.frequencies.get(kind)
    onset = alert.onset if alert else None
    if onset is None and run.alert is None and not (target and target.solid):
        return UNSET
    if kind in slow:
        return Sound.unmeasured("The microphone was sampled too slowly for this alert.")
    if kind.channel not in run.recording:
        return Sound.unmeasured("No microphone was recorded.")
    if alert is None or onset is None:
        return Sound.unmeasured("No auditory alert was found.")
    hz = frequency.hz if frequency else None
    sound = measure_sound(run.recording[kind.channel], onset, hz, run.horizon, "contact or the end of the approach")
    return replace(sound, doubted=alert.doubted)


def _with_tracks(recording: Recording, scenario_id: str, setup: Setup) -> Recording:
    """A long file that was given as one run, with its audio decoded only around its approach."""
    heard = _run(recording, scenario_id, setup)[0].recording
    tracks = {name: heard[name] for name in recording.loaded(0, 0).channels if name not in recording}
    return replace(recording, channels={**recording.channels, **tracks}, notes=heard.notes, long_tracks=())


def _by_alert(run: Run[Scenario], whole: RunResult) -> Iterator[tuple[AlertKind, RunResult]]:
    """The result that each kind of alert would give by itself, for reports that plot each kind."""
    rule = run.scenario.alert
    given = [kind for kind in run.alerts if run.onset(kind) is not None or kind in run.setup.warns_by]
    for kind in given if rule and rule.each_kind and len(given) > 1 else ():
        alone = run.with_only(kind)
        # A later alert makes a longer period, which the recording need not cover.
        if alone.when(run.scenario.period.end) is not None:
            checks = tuple(check.evaluate(alone) for check in run.checks)
            yield kind, replace(whole, checks=checks, metrics=measure(alone), instants=_instants(alone), flags=())


def survey_run(
    recording: Recording, scenario_id: str, lab: LabSettings | None = None, geometry: Geometry | None = None
) -> Survey:
    """The tones in the auditory and haptic channels during the approach, for identifying the alerts' frequencies."""
    # A survey only listens until the SV arrives, so any believable width will do.
    setup = Setup(lab or LabSettings(), geometry=geometry, sv_width_m=VEHICLE_WIDTH_M)
    try:
        run, _ = _run(located(recording, setup, get_scenario(scenario_id, setup.lab)).recording, scenario_id, setup)
    except InputError:  # It holds several approaches or gives no range, as its analysis will say.
        return Survey({})
    recording = run.recording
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


def _lift(run: Run[Scenario]) -> float | None:
    """When the driver released the accelerator: infinity if never, None if it was unused, as under cruise control."""
    if "accelerator" not in run.recording or run.recording["accelerator"].values.max() <= run.lab.accelerator_released:
        return None
    lift = run.when(ACCELERATOR_RELEASED)
    return math.inf if lift is None else lift


def _run(recording: Recording, scenario_id: str, setup: Setup) -> tuple[Run[Scenario], list[Flag]]:
    """The run, ready to be judged, and flags for whatever of the recording was left out."""
    scenario = get_scenario(scenario_id, setup.lab)
    recording, taken_out = conditioned(recording)
    recording, abandoned = the_approach(recording.completed(setup.lab.longest_gap_s), scenario, setup)
    if setup.brake_temperature_c is not None and "brake_temperature" not in recording:
        end = max((signal.end for signal in recording.channels.values()), default=1.0)
        entered = Signal(np.array([0, end]), np.full(2, setup.brake_temperature_c, dtype=float))
        recording = replace(recording, channels={**recording.channels, "brake_temperature": entered})
    return Run(recording, scenario, setup), [*taken_out, *abandoned]


def _instants(run: Run[Scenario]) -> dict[str, float]:
    times = {instant.key: run.when(instant) for instant in (START, END, *run.scenario.instants)}
    times |= {kind.channel: run.onset(kind) for kind in run.alerts}
    return {key: float(time) for key, time in times.items() if time is not None}


def _alert_flags(run: Run[Scenario], dead: list[AlertKind]) -> Iterator[Flag]:
    rule, by_hand = run.scenario.alert, run.setup.onsets_by_hand
    if rule is None:
        return
    for kind, alert in run.alerts.items():
        # Doubt about a channel that cannot count does not put the verdict in doubt.
        yield from (flag if kind in rule.kinds else replace(flag, doubt=False) for flag in alert.flags)
        unknown = kind in MEDIA and kind not in run.setup.frequencies and kind not in by_hand
        toward_pov, frequency = run.scenario.target and run.scenario.target.solid, run.setup.frequencies.get(kind)
        if kind in dead:
            message = f"The {kind.label} alert channel is flat in the validity period."
            yield Flag("dead_alert_channel", message, doubt=True)
        elif unknown and toward_pov:
            message = (
                f"The frequency of the {kind.label} alert was not given and could not be identified, so that alert "
                "was not searched for."
            )
            yield Flag("no_frequency", message, doubt=run.alert is None or kind in run.setup.warns_by)
        elif toward_pov and frequency and frequency.doubt and alert.onset is None and kind not in by_hand:
            message = f"No {kind.label} alert was found, but {frequency.doubt}."
            yield Flag("doubtful_alert", message, doubt=kind in rule.kinds)


def _unusable_channel_flags(run: Run[Scenario], slow: dict[AlertKind, str]) -> Iterator[Flag]:
    """Flag auditory and haptic channels that are missing or sampled too slowly. That alert may have been the first."""
    rule = run.scenario.alert
    if rule is None:
        return
    for kind in MEDIA:
        matters = rule.required and kind in rule.kinds and kind not in run.setup.onsets_by_hand
        if kind in slow:
            yield Flag("slow_alert_channel", f"{slow[kind]}, so it was not used.", doubt=matters)
        elif matters and kind in run.setup.frequencies and kind.channel not in run.recording:
            message = (
                f"This test has a frequency for the {kind.label} alert, but this run has no channel for it "
                f"({kind.channel})."
            )
            yield Flag("missing_alert_channel", message, doubt=True)


def _alert_in_doubt(run: Run[Scenario], advice: list[Flag]) -> bool:
    """Whether the alert that counts is doubtful. It matters only with a POV, where a pass depends on the alert."""
    rule, target = run.scenario.alert, run.scenario.target
    if not (rule and target and target.solid and run.alert_kind):
        return False
    kinds = rule.kinds if rule.together else (run.alert_kind,)
    return any(run.alerts[kind].doubted for kind in kinds) or any(flag.code == "doubtful_alert" for flag in advice)


def _history(run: Run[Scenario], checks: list[CheckResult]) -> History:
    wanted = {name for panel in run.scenario.panels for name in panel.traces}
    wanted |= {check.channel for check in checks if check.mark is Mark.THROUGHOUT}
    traces = {
        name: run.whole(name) for name in wanted if name in run.recording and CHANNELS[name].form is Form.MEASURED
    }
    if TTC in wanted:
        traces[TTC] = run.ttc.samples(end=run.horizon)
    traces |= {kind.channel: alert.trace for kind, alert in run.alerts.items() if alert.trace}
    thresholds = {kind.channel: alert.threshold for kind, alert in run.alerts.items() if alert.threshold is not None}
    times = [run.start, run.end, *(onset for kind in run.alerts if (onset := run.onset(kind)) is not None)]
    # The POV's mean deceleration is taken past the end of the validity period.
    times += [check.end_s for check in checks if check.mark is Mark.MEAN and check.end_s is not None]
    history = History.of(traces, thresholds, (min(times), max(times)))
    if run.scenario.role is Role.CHARACTERIZATION:
        return replace(history, gps_fix=RtkFixed().evaluate(run).detail)
    return history
