"""Everything that decides one simulated run."""

from dataclasses import dataclass, replace
from typing import Any

from analysis.core.limits import Limit
from analysis.core.run_setup import AlertKind, BrakeCommand, BrakeMode, Frequency, Setup
from analysis.core.units import DEG, FT, INCH, KPH, LBF, MPH, System
from analysis.procedures import Role, Scenario, get_scenario, procedures_with
from analysis.rules.maneuver import Mannequin, Target
from analysis.simulator.faults import SensorFault


@dataclass(frozen=True, kw_only=True)
class Drive:
    """The inputs of one simulated run, in SI units unless a name says otherwise. Errors are from nominal values."""

    scenario_id: str
    seed: int = 0
    notes: str = ""

    # The vehicle's system. None means that it does not warn, brake or give that kind of alert.
    warn_ttc: float | None = None
    brake_ttc: float | None = None
    braking_g: float = 1.0
    sound_hz: float | None = 2122.0
    haptic_hz: float | None = None
    light_lag_s: float | None = 0.12
    # With this, it warns that long after it starts to brake, whatever `warn_ttc` is.
    warn_after_braking_s: float | None = None
    # It brakes only to a crawl, so that a crossing mannequin has walked clear before range passes zero.
    walks_clear: bool = False
    sv_width_m: float = 1.8

    # The SV's driver. `wander` scales the unsteadiness of both drivers.
    wander: float = 1.0
    speed_error: float = 0.0
    lateral_error: float = 0.0
    yaw_twitch: float = 0.0
    lift_after_s: float = 0.2
    lift_ttc: float | None = None
    resting_foot_n: float = 0.0

    # The POV. `pov_ramp_s` is how long its brakes take to come on fully.
    pov_speed_error: float = 0.0
    gap_error: float = 0.0
    pov_braking_share: float = 1.0
    pov_ramp_s: float = 1.5
    # A struck POV is knocked forward. A soft target gives way instead, and range goes on below zero.
    soft_target: bool = False

    # The mannequin. When struck it stops walking, and is knocked forward unless it is a `soft_target`. A positive
    # `ped_mark_error` is away from the path. `ped_early_s` is for one that walks along the path.
    ped_speed_error: float = 0.0
    ped_mark_error: float = 0.0
    ped_early_s: float = 0.0
    overlap_error: float = 0.0
    mannequin_width_m: float = 0.5

    # The brake controller and the abort brake. A negative `robot_ttc_error` makes the controller late.
    command: BrakeCommand = BrakeCommand(BrakeMode.HYBRID, 3.0 * INCH, 9.5 * LBF)  # noqa: RUF009
    robot_fires: bool = True
    robot_ttc_error: float = 0.0
    robot_rate_share: float = 1.0
    robot_force_share: float = 1.0
    robot_overshoot: float = 0.0
    abort_ttc: float | None = None

    # The instruments. `noise` scales all of it; `switches` names the on/off channels that are wired up.
    rate_hz: float = 100.0
    audio_rate_hz: int = 8000
    noise: float = 1.0
    switches: tuple[str, ...] = ()
    range_offset: float = 0.0
    gps_float_s: float = 0.0
    range_dropout_s: float = 0.0
    other_chime_hz: float | None = None
    units: System = "us"
    clock_start_s: float = 0.0
    sensor_faults: tuple[SensorFault, ...] = ()

    @property
    def scenario(self) -> Scenario:
        return get_scenario(self.scenario_id)

    @property
    def mannequin(self) -> Mannequin | None:
        return self.scenario.target.mannequin if self.scenario.target else None

    @property
    def setup(self) -> Setup:
        """What an engineer who knows this vehicle would tell the analysis."""
        tones = {AlertKind.SOUND: self.sound_hz, AlertKind.HAPTIC: self.haptic_hz}
        return Setup(
            frequencies={kind: Frequency(hz) for kind, hz in tones.items() if hz},
            command=self.command,
            sv_width_m=self.sv_width_m if self.mannequin else None,
        )

    @property
    def warning_lag_s(self) -> float:
        """The delay from the auditory alert to the warning that counts, which may need the visual alert too."""
        alert = self.scenario.alert
        return max(self.light_lag_s or 0, 0) if alert and alert.together else 0

    def with_fault(self, code: str) -> "Drive":
        """Return the drive changed so that it is invalid for the reason `code`, a key of `FAULTS`."""
        return replace(self, **FAULTS[code])


# Each makes a run invalid for the reason that is its key, in the scenarios that have that check.
FAULTS: dict[str, dict[str, Any]] = {
    "sv_speed": {"speed_error": 1.4 * MPH},
    "pov_speed": {"pov_speed_error": -1.4 * MPH},
    "lateral": {"lateral_error": 2.4 * FT},
    "sv_yaw": {"yaw_twitch": 1.8 * DEG},
    "driver_brake": {"resting_foot_n": 4 * LBF},
    "throttle": {"lift_after_s": 0.8},
    "headway": {"gap_error": 3.2},
    "pov_braking": {"pov_braking_share": 1.2},
    "gps_fix": {"gps_float_s": 0.4},
    "recording": {"range_dropout_s": 0.4},
    "static_zero": {"range_offset": 0.09},
    "brake_application": {"robot_fires": False},
    "brake_rate": {"robot_rate_share": 0.8},
    "brake_force": {"robot_force_share": 1.2},
    "brake_onset": {"robot_ttc_error": -0.25},
    "brake_overshoot": {"robot_overshoot": 0.35},
    "ped_start": {"ped_mark_error": 0.25, "ped_early_s": 0.8},
    "ped_speed": {"ped_speed_error": 0.7 * KPH},
    "overlap": {"overlap_error": 0.3},
}


def usual_drive(scenario_id: str, **changes: Any) -> Drive:
    """Return a valid run of a scenario by a vehicle that passes, with `changes` applied to its fields."""
    scenario = get_scenario(scenario_id)
    drive = Drive(scenario_id=scenario_id, units=procedures_with(scenario_id)[0].paperwork.system)
    target, robot = scenario.target, scenario.robot
    if target and target.solid and is_warning_test(scenario):
        drive = replace(drive, warn_ttc=2.7, pov_ramp_s=0.9)
    elif target and target.solid and scenario.conditions:
        drive = _at_any_condition(drive, scenario, target)
    elif target and target.solid:
        closing = scenario.sv_speed - target.speed
        if robot and robot.ttc:
            brake_ttc = robot.ttc - 0.1
        elif target.deceleration:
            brake_ttc = 1.1
        else:
            brake_ttc = 0.35 + closing / 19
        drive = replace(drive, warn_ttc=1.9, brake_ttc=brake_ttc)
    elif target and robot:
        drive = replace(drive, lift_ttc=robot.lift_ttc)
    elif scenario.role is Role.STATIC:
        drive = replace(drive, range_offset=0.008)
    return replace(drive, **changes)


def _at_any_condition(drive: Drive, scenario: Scenario, target: Target) -> Drive:
    """The system acts sooner the more speed it has to shed, and leaves a brake controller time to brake first."""
    final_speed = 0.0 if target.deceleration else target.speed
    brake_ttc = 0.45 + (scenario.sv_speed - final_speed) / 19
    # At an end of the range of headways, the driver keeps a little inside it.
    allowed = next((c.limit for c in scenario.checks if c.code == "headway" and isinstance(c.limit, Limit)), None)
    gap = min(max(target.gap, allowed.bounds[0] + 0.7), allowed.bounds[1] - 0.7) if allowed else target.gap
    warn_ttc = brake_ttc + (1.4 if scenario.robot else 0.8)
    return replace(drive, warn_ttc=warn_ttc, brake_ttc=brake_ttc, pov_ramp_s=1.0, gap_error=gap - target.gap)


def is_warning_test(scenario: Scenario) -> bool:
    """Return whether only the warning is tested, so that the driver steers away after it."""
    return scenario.alert is not None and scenario.alert.late_counts
