"""Instants of a run, and the windows between them. An instant that did not happen is None."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from scipy.integrate import cumulative_trapezoid

from analysis.alerts.lamp import switched_on
from analysis.core.filters import low_pass
from analysis.core.signals import INSTANT_S, Signal, last, stretches
from analysis.core.units import G, same
from analysis.rules.maneuver import ROBOT_ONSET_N
from analysis.rules.run import WHICHEVER_COMES_FIRST, Finder, Instant, Run, Window

SYSTEM_BRAKING_G = 0.15
VEHICLE_WIDTH_M = 1.8

# Maneuvering before and after a run is slower than this share of the nominal speed.
UNDER_WAY = 1 / 3
# A dip in range or TTC that is shorter than this is a glitch.
_GLITCH_S = 0.2
APPROACH_TTC_S = 5.1
_CLOSING_MPS = 0.5


def instant(name: str, key: str = "") -> Callable[[Finder], Instant]:
    """A decorator that turns a function of a run into an `Instant` with this name and key."""
    return lambda find: Instant(name, find, key)


def earliest(*instants: Instant) -> Instant:
    """The first of several instants to happen."""

    def find(run: Run) -> float | None:
        return min((time for each in instants if (time := run.when(each)) is not None), default=None)

    return Instant(_first_of(list(dict.fromkeys(each.name for each in instants))), find)


def _first_of(names: list[str]) -> str:
    if len(names) == 1:
        return names[0]
    if all(name.startswith("the moment ") for name in names):
        names = [names[0], *(name.removeprefix("the moment ") for name in names[1:])]
    # A comma keeps "1 s after A, or B" from reading as "1 s after A or B".
    needs_comma = len(names) > 2 or any(" after " in name or " before " in name for name in names)
    conjunction = ", or " if needs_comma else " or "
    return f"{', '.join(names[:-1])}{conjunction}{names[-1]}{WHICHEVER_COMES_FIRST}"


START = Instant("the start of the validity period", lambda run: run.start, "period_start")
END = Instant("the end of the validity period", lambda run: run.end, "period_end")
PERIOD = Window(START, END)

ALERT = Instant("the alert", lambda run: run.alert, "alert")
ARRIVAL = Instant("the moment the SV reaches the plate", lambda run: run.arrival, "arrival")
CONTACT = Instant("contact", lambda run: run.contact, "contact")
ABORT = Instant("the moment the abort brake fires", lambda run: run.abort, "abort_brake")
CUTOFF = Instant("contact", lambda run: run.cutoff)


def until(*instants: Instant) -> Window:
    """The window from the start of the validity period to the first of these instants."""
    return Window(START, earliest(*instants))


def first_sample(channel: str) -> Instant:
    """The instant of a channel's first sample."""
    return Instant("the start of the recording", lambda run: run.recording[channel].start)


def last_sample(channel: str) -> Instant:
    """The instant of a channel's last sample."""
    return Instant("the end of the recording", lambda run: run.recording[channel].end)


def _comes_down_to(run: Run, signal: Signal, level: float) -> float | None:
    """The first time that range or TTC falls to a level and stays there, with the SV under way and gaining."""
    under_way = run.recording["sv_speed"].on(signal.times) > UNDER_WAY * run.scenario.sv_speed
    under_way &= run.closing_speed.on(signal.times) > 0
    for a, b in stretches((signal.values <= level * (1 + 1e-9)) & under_way):
        if signal.times[b - 1] - signal.times[a] >= _GLITCH_S or b == len(signal):
            return signal.first_falls_to(level, signal.times[max(a - 1, 0)])
    return None


def _mark(name: str, signal_of: Callable[[Run], Signal], level: float) -> Instant:
    def find(run: Run) -> float | None:
        signal = signal_of(run)
        time = _comes_down_to(run, signal, level)
        if time is None or same(signal.at(time), level):
            return time
        # The mark was passed before the SV got under way, or before the recording began.
        passed = signal.falls(level)
        return last(passed[passed <= time])

    return Instant(name, find)


def ttc_mark(seconds: float) -> Instant:
    """The instant at which measured TTC falls to `seconds` on the approach, for starting a validity period."""
    return replace(_mark(f"TTC {seconds:g} s", lambda run: run.ttc, seconds), ttc=seconds)


def range_mark(metres: float) -> Instant:  # codespell:ignore metres
    """The instant at which range falls to a distance in meters on the approach."""
    level = metres  # codespell:ignore metres
    return _mark(f"a range of {level:g} m", lambda run: run.recording["range"], level)


def beyond_arrival(metres: float | Callable[[Run], float], name: str) -> Instant:  # codespell:ignore metres
    """The instant at which the SV has gone a distance in meters past its target.

    The distance is SV speed integrated by the trapezoidal rule, because not every logger's range goes below zero.
    """
    given = metres  # codespell:ignore metres

    def find(run: Run) -> float | None:
        speed, distance = run.recording["sv_speed"], given(run) if callable(given) else given
        if run.arrival is None or run.arrival >= speed.end:
            return None
        rest = speed.between(run.arrival, speed.end)
        return Signal(rest.times, cumulative_trapezoid(rest.values, rest.times, initial=0)).first_reaches(distance)

    return Instant(name, find)


def pov_triggers(run: Run) -> list[float]:
    """The times at which the POV brake trigger came on. Empty if the scenario defines the onset by deceleration."""
    if "pov_brake" not in run.recording or (run.scenario.target and run.scenario.target.onset_g):
        return []
    trigger = run.recording["pov_brake"]
    return [on.onset for on in switched_on(trigger) if on.onset > trigger.start]


@instant("POV braking onset", "pov_braking")
def POV_BRAKING(run: Run) -> float | None:
    """The last trigger before the POV clearly brakes or, without one, the last rise through the onset deceleration."""
    assert run.scenario.target
    deceleration = -low_pass(run.recording["pov_ax"], run.lab)
    reached = deceleration.rises(run.lab.pov_braking_g * G)
    reached = reached[run.pov_speed(reached) > UNDER_WAY * run.scenario.target.speed]
    braking = reached[0] if len(reached) else np.inf
    if triggers := [time for time in pov_triggers(run) if time <= braking]:
        return triggers[-1]
    onsets_by_deceleration = deceleration.rises((run.scenario.target.onset_g or run.lab.pov_onset_g) * G)
    return last(onsets_by_deceleration[onsets_by_deceleration <= braking]) if len(reached) else None


def before_pov_braking(seconds: float, at_least: float) -> Instant:
    """The instant `seconds` before POV braking onset.

    If the recording starts later than that, but `at_least` seconds before the onset, its start is used.
    """

    def find(run: Run) -> float | None:
        onset = run.when(POV_BRAKING)
        if onset is None:
            return None
        recorded_from = max(run.recording[name].start for name in run.scenario.needs)
        latest = onset - min(at_least, seconds)
        # The onset is known only to one sample, so allow a recording to start that much late.
        step = run.recording["pov_brake" if onset in pov_triggers(run) else "pov_ax"].step
        if recorded_from <= latest + min(step, run.lab.longest_gap_s) + INSTANT_S:
            return max(recorded_from, onset - seconds)
        return latest

    return Instant(f"{seconds:g} s before {POV_BRAKING.name}", find)


@instant("the approach")
def APPROACH(run: Run) -> float | None:
    """An instant early in the maneuver, after which its other instants are looked for."""
    target = run.scenario.target
    if target is None:
        return run.recording["sv_speed"].first_reaches(UNDER_WAY * run.scenario.sv_speed)
    return run.when(POV_BRAKING) if target.deceleration else _comes_down_to(run, run.ttc, APPROACH_TTC_S)


def _after_approach(name: str, find: Callable[[Run, float], float | None], key: str = "") -> Instant:
    def find_after(run: Run) -> float | None:
        approach = run.when(APPROACH)
        return None if approach is None else find(run, approach)

    return Instant(name, find_after, key)


def ttc_falls_to(seconds: float) -> Instant:
    """The first instant after the approach begins at which TTC falls to `seconds`."""
    return _after_approach(f"TTC {seconds:g} s", lambda run, after: run.ttc.first_falls_to(seconds, after))


def _stop(channel: str) -> Callable[[Run, float], float | None]:
    return lambda run, after: run.recording[channel].first_falls_to(run.lab.stop_speed_mps, after)


STOP = _after_approach("the moment the SV stops", _stop("sv_speed"), "stop")
POV_STOP = _after_approach("the moment the POV stops", _stop("pov_speed"))


def _speeds_match(run: Run, after: float) -> float | None:
    assert run.scenario.target
    stop = run.when(STOP)
    closing = run.closing_speed.samples(after, np.inf if stop is None else stop)
    if not run.scenario.target.speed or not len(closing):
        return stop
    # Behind a POV that has only begun to brake, the speeds are equal too.
    gaining = closing.first_reaches(min(_CLOSING_MPS, closing.values.max() / 2))
    matched = closing.first_falls_to(0, gaining or after)
    return stop if matched is None else matched


LEAST_RANGE = _after_approach("the moment the SV slows to the POV's speed", _speeds_match, "least_range")


def contact_or_else(otherwise: Instant) -> Instant:
    """The instant of contact, however late, if the SV is still rolling behind the POV; else the instant `otherwise`.

    An SV that has slowed to a braking POV's speed can catch up with it a second time.
    """

    def find(run: Run) -> float | None:
        cutoff, stop = run.cutoff, run.when(STOP)
        rolling = cutoff is not None and (stop is None or cutoff <= stop)
        if rolling and abs(run.recording["lateral_offset"].at(cutoff or 0)) < VEHICLE_WIDTH_M:
            return cutoff
        return run.when(earliest(CUTOFF, otherwise))

    return Instant(f"contact or, if there is none, {otherwise.name}", find)


def sv_deceleration(g: float, name: str = "", key: str = "") -> Instant:
    """The first instant in the validity period at which filtered SV deceleration reaches `g`, in g."""

    def find(run: Run) -> float | None:
        return run.signal("sv_ax").first_falls_to(-g * G, run.start, run.end)

    return Instant(name or f"the moment SV deceleration reaches {g:g} g", find, key)


SYSTEM_BRAKING = sv_deceleration(SYSTEM_BRAKING_G, "system braking onset", "system_braking")


def _accelerator_released(run: Run, after: float) -> float | None:
    """The last release before the SV stops. Drivers also lift off while they settle on the test speed."""
    falls = run.recording["accelerator"].falls(run.lab.accelerator_released)
    return last(falls[falls <= (run.when(STOP) or np.inf)])


ACCELERATOR_RELEASED = _after_approach("accelerator release", _accelerator_released)


@instant("brake controller onset", "robot")
def ROBOT(run: Run) -> float | None:
    """The first time in the validity period that pedal force reaches the brake controller's onset force."""
    assert run.scenario.robot
    return run.signal("brake_force").first_reaches(run.scenario.robot.onset_n, run.start, run.end)


def _last_application(run: Run, after: float) -> float | None:
    """The application that slows the SV: the last one before it is down to half its speed."""
    slowed = run.recording["sv_speed"].falls(run.scenario.sv_speed / 2)
    force = run.recording["brake_force"]
    applications = force.rises(ROBOT_ONSET_N)
    return last(applications[applications <= (slowed[slowed > after].min(initial=force.end))])


BRAKE_APPLICATION = _after_approach("the start of the brake application", _last_application, "robot")


def stroke_share(share: float) -> Instant:
    """The instant at which pedal travel first reaches a share (0 to 1) of the commanded stroke."""

    def find(run: Run) -> float | None:
        assert run.setup.command.stroke_m
        return run.signal("brake_position").first_reaches(share * run.setup.command.stroke_m, run.start, run.end)

    return Instant(f"the moment the pedal reaches {share * 100:g}% of the commanded stroke", find)


def pov_first_peak(least_g: float) -> Instant:
    """The instant of the first local maximum in POV deceleration after it reaches `least_g`, in g."""

    def find(run: Run) -> float | None:
        deceleration = -run.signal("pov_ax")
        reached = deceleration.first_reaches(least_g * G, run.when(POV_BRAKING) or run.start, run.end)
        if reached is None:
            return None
        rest = deceleration.between(reached, run.end + INSTANT_S)
        return float(rest.times[first_turn(rest)])

    return Instant("the POV's first deceleration peak", find)


def first_turn(signal: Signal) -> int:
    """The index of the first local maximum."""
    return int(np.argmax(np.r_[np.diff(signal.values) <= 0, True]))
