"""The noise-free motion of both vehicles, integrated at 1 kHz.

Each event, such as the warning, is set off by the motion before it and changes only the motion after it. So the run
is integrated whole, its events are read off, and that is repeated until they stay put.
"""

from dataclasses import dataclass

import numpy as np
from scipy.integrate import cumulative_trapezoid

from analysis.core.run_setup import BrakeMode
from analysis.core.signals import Array, Mask
from analysis.core.units import INCH, LBF, G
from analysis.simulator.drive import Drive, is_warning_test
from analysis.simulator.walk import period_start_m, walk

STEP_S = 0.001
TIMES = np.arange(0, 28, STEP_S, dtype=float)
NEVER = 1000.0

_MOST_PASSES = 20
_START_TTC_S = 7.0
_WARNING_TEST_START_TTC_S = 10.0
_BEFORE_PERIOD_S = 3.0
_POV_BRAKES_AT_S = {False: 4.5, True: 7.5}
_CRUISING_PEDAL = 0.18
_COASTING_G = 0.015
_EASE_OFF_S = 0.3
# The shares of its speed that the SV keeps when it brakes to a crawl, and loses to a POV and to a mannequin.
_CRAWL = 0.15
_LOST_TO_POV = 0.1
_LOST_TO_MANNEQUIN = 0.03
# The foundation brakes: 0.4 g takes 3 in and 14.25 lbf on the way down, and 9.5 lbf to hold.
_FREE_TRAVEL = 1.0 * INCH
_G_PER_M = 0.2 / INCH
_N_PER_M = 4.75 * LBF / INCH
_HELD_G_PER_N = 0.4 / (9.5 * LBF)
_RAMP_STROKE = 5.0 * INCH
_FORCE_RISE_S = 0.15
# From the brake controller's start until the force reaches its onset value, which is what is timed.
_ONSET_LAG_S = 0.05


@dataclass(frozen=True)
class Events:
    """The times of a run's events in seconds, or NEVER, and the closing speed at contact in m/s."""

    alert: float = NEVER
    lift: float = NEVER
    system_brakes: float = NEVER
    robot: float = NEVER
    evasion: float = NEVER
    abort: float = NEVER
    contact: float = NEVER
    impact_speed: float = 0.0
    ease_off: float = NEVER


@dataclass(frozen=True)
class Motion:
    """The true motion of one run, in SI units.

    `channels` are on TIMES. `disturbed` is an instant inside the validity period, at which faults happen.
    """

    channels: dict[str, Array]
    events: Events
    ttc: Array
    pov_braking: float
    disturbed: float
    end: float

    def at(self, channel: str, time: float) -> float:
        """Return a channel's value at a time in seconds."""
        return float(np.interp(time, TIMES, self.channels[channel]))


def ramp(start: float, duration: float) -> Array:
    """Return a smoothstep from 0 to 1 on TIMES, which begins at `start` and takes `duration` seconds."""
    share = ((TIMES - start) / duration).clip(0, 1)
    return np.asarray(share * share * (3 - 2 * share))


def first_time(holds: Mask) -> float:
    """Return the first of TIMES at which a condition holds, or NEVER."""
    return float(TIMES[np.argmax(holds)]) if holds.any() else NEVER


def drive_run(drive: Drive) -> Motion:
    """Return the motion of a drive, by integrating it with the trapezoid rule until its events stop changing."""
    if not drive.scenario.sv_speed:
        still = {name: np.zeros_like(TIMES) for name in ("sv_speed", "range", "sv_ax")}
        return Motion(still, Events(), np.full_like(TIMES, np.inf), NEVER, 1.5, 3.0)

    phases = np.random.default_rng([drive.seed, 1]).uniform(0, 2 * np.pi, 4)
    events = Events()
    place = _lateral(drive, events, phases, NEVER)["sv_lateral"] if drive.mannequin else None
    for _ in range(_MOST_PASSES):
        channels = _longitudinal(drive, events, phases)
        ttc = _ttc(channels)
        events, earlier = _events(drive, channels, ttc, place), events
        if events == earlier:
            break
    else:
        raise RuntimeError(f"The simulated events did not settle for {drive}")

    target = drive.scenario.target
    pov_braking = first_time(channels["pov_ax"] <= -0.05 * G) if target and target.deceleration else NEVER
    if drive.scenario.conditions:
        disturbed_ttc = 4.3
    elif target and drive.scenario.robot:
        disturbed_ttc = 2.8
    else:
        disturbed_ttc = 3.5
    disturbed = min(pov_braking - 1, first_time(ttc <= disturbed_ttc))
    if drive.mannequin:
        disturbed = first_time(channels["range"] <= 0.8 * period_start_m(drive))
    channels |= _lateral(drive, events, phases, disturbed)
    over = min(events.ease_off + 2.5, events.contact + 1.5, events.evasion + 1.2, first_time(channels["range"] < -60))
    if not (target and target.solid) and not drive.scenario.robot:
        over = min(over, first_time(channels["range"] <= 0) + 1.5)
    if drive.mannequin and drive.walks_clear:
        over = first_time(channels["range"] <= 0) + 1.5
    elif drive.mannequin:
        over = min(over, first_time(channels["range"] <= 0) + 1.5)
    return Motion(channels, events, ttc, pov_braking, disturbed, min(over, float(TIMES[-1])))


def _integral(rate: Array, start: float = 0.0) -> Array:
    return np.asarray(start + cumulative_trapezoid(rate, dx=STEP_S, initial=0))


def _rolling(start_speed: float, acceleration: Array) -> tuple[Array, Array]:
    """Speed and acceleration of a vehicle that stays stopped once it has stopped."""
    speed = _integral(acceleration, start_speed)
    moving = ~np.logical_or.accumulate(speed < 0)
    return speed * moving, acceleration * moving


def _unsteady(drive: Drive, phase: float, until: float) -> tuple[float, Array]:
    """A driver's error in speed at the start, and the acceleration with which it wanders."""
    size, pace = 0.07 * drive.wander, 0.8
    return size * np.sin(phase), size * pace * np.cos(pace * TIMES + phase) * (1 - ramp(until, 0.2))


def _pulse(start: float, duration: float, area: float) -> Array:
    share = (TIMES - start) / duration
    return np.where((share > 0) & (share < 1), np.sin(np.pi * share) * area * np.pi / (2 * duration), 0)


def _longitudinal(drive: Drive, events: Events, phases: Array) -> dict[str, Array]:
    scenario, target = drive.scenario, drive.scenario.target
    travel, force, foundation = _brake_pedal(drive, events)
    braking = np.maximum.reduce(
        [
            _COASTING_G * ramp(events.lift, 0.3),
            foundation,
            drive.braking_g * ramp(events.system_brakes, 0.3),
            0.95 * ramp(events.abort, 0.1),
            0.6 * ramp(min(events.evasion, events.contact + 0.3), 0.4),
        ]
    )
    error, wander = _unsteady(drive, phases[0], min(events.lift, events.system_brakes, events.robot))
    impact = _pulse(
        events.contact, 0.06, (_LOST_TO_MANNEQUIN if drive.mannequin else _LOST_TO_POV) * events.impact_speed
    )
    sv_ax = wander - impact - G * braking * (1 - ramp(events.ease_off, _EASE_OFF_S))
    sv_speed, sv_ax = _rolling(scenario.sv_speed + drive.speed_error + error, sv_ax)

    pov_ax = _pulse(events.contact, 0.06, 0.0 if drive.soft_target else 0.9 * events.impact_speed)
    gap = (scenario.sv_speed - (target.speed if target else 0)) * (
        _WARNING_TEST_START_TTC_S if is_warning_test(scenario) else _START_TTC_S
    )
    start_speed = 0.0
    if target and target.speed and not drive.mannequin:
        brakes_at = _POV_BRAKES_AT_S[is_warning_test(scenario)] if target.deceleration else NEVER
        error, wander = _unsteady(drive, phases[1], brakes_at)
        applied = ((TIMES - brakes_at) / drive.pov_ramp_s).clip(0, 1)
        pov_ax = pov_ax + wander - target.deceleration * drive.pov_braking_share * applied
        start_speed = target.speed + drive.pov_speed_error + error
    pov_speed, pov_ax = _rolling(start_speed, pov_ax)
    walking = {}
    if mannequin := drive.mannequin:
        gap = scenario.sv_speed * _BEFORE_PERIOD_S + period_start_m(drive)
        error, wander = _unsteady(drive, phases[0], NEVER)
        unbraked = _integral(-_integral(wander, scenario.sv_speed + drive.speed_error + error), gap)
        steps = walk(drive, mannequin, TIMES, unbraked, events.contact)
        # A knock carries it forward at the speed that it had, though its own drive stops.
        carried = steps.ahead if drive.soft_target else np.maximum.accumulate(steps.ahead)
        pov_speed = pov_speed + carried
        walking = {"ped_lateral": steps.lateral, "ped_speed": steps.speed if mannequin.crosses else pov_speed}
    distance = _integral(pov_speed - sv_speed, gap if target else NEVER)
    if target and target.deceleration:
        # The driver has the gap right halfway through the three seconds before the POV brakes.
        distance += target.gap + drive.gap_error - np.interp(brakes_at - 1.5, TIMES, distance)

    cruise = scenario.conditions.get("adaptive_cruise") or scenario.conditions.get("cruise_control")
    cruising_pedal = 0.0 if cruise else _CRUISING_PEDAL
    accelerator = cruising_pedal * (1 - ramp(events.lift, 0.12))
    return {
        "sv_speed": sv_speed,
        "pov_speed": pov_speed,
        "range": distance,
        "sv_ax": sv_ax,
        "pov_ax": pov_ax,
        "accelerator": accelerator,
        "brake_position": travel,
        "brake_force": force + drive.resting_foot_n + 120 * ramp(min(events.evasion, events.contact + 0.3), 0.4),
        **walking,
    }


def _overshoot(drive: Drive, start: float) -> Array:
    """As a share of the command."""
    return drive.robot_overshoot * (ramp(start, 0.08) - ramp(start + 0.08, 0.08))


def _brake_pedal(drive: Drive, events: Events) -> tuple[Array, Array, Array]:
    """Return the pedal's travel in m and force in N, and the foundation brakes' deceleration in g."""
    robot, command = drive.scenario.robot, drive.command
    if robot and robot.commanded and command.mode is BrakeMode.FORCE:
        rise = _FORCE_RISE_S / drive.robot_rate_share
        share = ramp(events.robot, rise) * drive.robot_force_share + _overshoot(drive, events.robot + rise)
        force = (command.force_n or 0) * share
        return force / _N_PER_M, force, force * _HELD_G_PER_N
    stroke = (command.stroke_m or 0) if robot and robot.commanded else _RAMP_STROKE
    rate = (robot.rate if robot else 1) * drive.robot_rate_share
    travel = (rate * (TIMES - events.robot)).clip(0, stroke) + stroke * _overshoot(drive, events.robot + stroke / rate)
    force, braking = _N_PER_M * travel, _G_PER_M * (travel - _FREE_TRAVEL).clip(0)
    if robot and robot.commanded and command.mode is BrakeMode.HYBRID:
        holding, held = ramp(events.robot + stroke / rate, 0.25), (command.force_n or 0) * drive.robot_force_share
        force, braking = force + (held - force) * holding, braking + (held * _HELD_G_PER_N - braking) * holding
    return travel, force, braking


def _ttc(channels: dict[str, Array]) -> Array:
    distance, sv, pov = channels["range"].clip(0), channels["sv_speed"], channels["pov_speed"]
    # Less than this is the driver's unsteadiness, not braking.
    slowing = np.where(channels["pov_ax"] < -0.1, -channels["pov_ax"], np.nan)
    with np.errstate(divide="ignore", invalid="ignore"):
        steady = np.where(sv > pov, distance / (sv - pov), np.inf)
        rolling = (pov - sv + np.sqrt((sv - pov) ** 2 + 2 * slowing * distance)) / slowing
        braked = np.where(rolling <= pov / slowing, rolling, (distance + pov**2 / slowing / 2) / sv)
    return np.where(np.isnan(slowing), steady, braked)


def _events(drive: Drive, channels: dict[str, Array], ttc: Array, sv_lateral: Array | None) -> Events:
    scenario, target, robot = drive.scenario, drive.scenario.target, drive.scenario.robot
    contact = first_time(channels["range"] <= 0) if target and target.solid and not is_warning_test(scenario) else NEVER
    if sv_lateral is not None and contact < NEVER:
        apart = abs(np.interp(contact, TIMES, channels["ped_lateral"] - sv_lateral))
        contact = contact if apart <= (drive.sv_width_m + drive.mannequin_width_m) / 2 else NEVER

    def at_ttc(seconds: float | None) -> float:
        return NEVER if seconds is None else first_time((ttc <= seconds) & (contact > TIMES))

    alert, system_brakes = at_ttc(drive.warn_ttc), at_ttc(drive.brake_ttc)
    if drive.warn_after_braking_s is not None:
        alert = min(system_brakes + drive.warn_after_braking_s, NEVER)
    cue = min(alert, at_ttc(drive.lift_ttc), system_brakes if drive.mannequin else NEVER)
    lift = min(cue + drive.lift_after_s, contact + 0.2, NEVER)
    robot_starts = NEVER
    if robot and target is None:
        lift, robot_starts = 1.5, 2.5
    elif robot and robot.ttc and drive.robot_fires:
        robot_starts = at_ttc(robot.ttc + drive.robot_ttc_error + _ONSET_LAG_S)
    elif robot and robot.after_alert_s and drive.robot_fires:
        delay = drive.warning_lag_s + robot.after_alert_s - drive.robot_ttc_error - _ONSET_LAG_S
        robot_starts = min(alert + delay, NEVER)
    evasion = min(alert + 0.5, at_ttc(1.2)) if is_warning_test(scenario) else NEVER
    if robot and target and not target.solid and not drive.robot_fires:
        system_brakes = min(system_brakes, at_ttc(0.01))  # Something has to stop the car.

    closing = channels["sv_speed"] - channels["pov_speed"]
    # Braking eases off just in time for a stop, or for a little under a steady POV's speed.
    final_speed = target.speed - 1.5 if target and target.speed and not target.deceleration else -0.02
    if drive.walks_clear:
        final_speed = _CRAWL * scenario.sv_speed
    elif drive.mannequin and target and target.speed:
        final_speed = target.speed / 2
    nearly_there = channels["sv_speed"] + channels["sv_ax"] * _EASE_OFF_S / 2 <= final_speed
    impact_speed = float(closing[round(contact / STEP_S) - 1]) if contact < NEVER else 0.0
    ease_off = first_time(nearly_there & (contact > TIMES))
    abort = at_ttc(drive.abort_ttc)
    return Events(alert, lift, system_brakes, robot_starts, evasion, abort, contact, impact_speed, ease_off)


def _lateral(drive: Drive, events: Events, phases: Array, disturbed: float) -> dict[str, Array]:
    """Each vehicle's place in the lane, and the yaw rate that takes it there."""
    scenario = drive.scenario
    pov_speed = scenario.target.speed if scenario.target else 0.0
    sway, width = 0.05 * drive.wander, 0.25
    twitch = drive.yaw_twitch * scenario.sv_speed * width**2 * np.exp(-(((TIMES - disturbed) / width) ** 2) / 2)
    swerve = 3.0 * ramp(events.evasion, 2.0) ** 2
    sv = drive.lateral_error + sway * np.sin(0.7 * TIMES + phases[2]) + twitch + swerve
    pov_sway = sway if pov_speed else 0.0
    pov = pov_sway * np.sin(0.5 * TIMES + phases[3])

    def yaw_rate(place: Array, speed: float) -> Array:
        return np.asarray(np.gradient(np.gradient(place, STEP_S, edge_order=2), STEP_S, edge_order=2) / (speed or 1))

    return {
        "sv_lateral": sv,
        "pov_lateral": pov,
        "lateral_offset": sv - pov,
        "sv_yaw_rate": yaw_rate(sv, scenario.sv_speed),
        "pov_yaw_rate": yaw_rate(pov, pov_speed),
    }
