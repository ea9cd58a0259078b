"""The numbers that the procedures leave open, which a lab may set."""

import math
from collections.abc import Collection
from dataclasses import dataclass, field, fields
from typing import Any

from analysis.core import units
from analysis.core.errors import InputError
from analysis.core.units import LBF, MPH, Quantity, System

OURS = "Headway"
FMVSS_127 = "FMVSS 127"
NCAP = "NCAP"

EVERY_PROCEDURE = (
    *("filter_hz", "filter_order", "longest_gap_s", "stop_speed_mps"),
    *("alert_threshold", "alert_pause_s", "pov_braking_g", "abort_ttc_s"),
)


def _setting(default: float, quantity: Quantity, meaning: str, origin: str = OURS) -> Any:
    return field(default=default, metadata={"quantity": quantity, "meaning": meaning, "origin": origin})


@dataclass(frozen=True)
class SettingRow:
    key: str
    meaning: str
    text: str
    origin: str
    changed: bool


@dataclass(frozen=True)
class LabSettings:
    filter_hz: float = _setting(10.0, units.FREQUENCY, "Low-pass cut-off for accelerations and yaw rates")
    filter_order: int = _setting(6, units.COUNT, "Order of that Butterworth filter, in each direction")
    longest_gap_s: float = _setting(0.1, units.TIME, "Longest gap allowed in a needed channel")
    stop_speed_mps: float = _setting(0.1, units.SPEED, "Speed below which a vehicle has stopped")
    accelerator_released: float = _setting(0.02, units.SHARE, "Travel at which the accelerator is released")
    driver_force_n: float = _setting(2.5 * LBF, units.FORCE, "Most force the driver may put on the brake pedal")
    alert_threshold: float = _setting(0.5, units.SHARE, "Alert onset, as a share of the first burst's level")
    alert_pause_s: float = _setting(0.6, units.TIME, "Longest silence between two bursts of one alert")
    pov_onset_g: float = _setting(0.05, units.IN_G, "POV deceleration at its braking onset", FMVSS_127)
    pov_braking_g: float = _setting(0.15, units.IN_G, "POV deceleration that confirms it is braking")
    pov_first_peak_g: float = _setting(0.27, units.IN_G, "Least POV deceleration that can be its first peak")
    pov_stop_margin_s: float = _setting(0.25, units.TIME, "Time before the POV stops that its mean leaves out")
    fcw_lead_in_s: float = _setting(3.0, units.TIME, "Least recording before POV braking onset, FCW")
    abort_ttc_s: float = _setting(0.7, units.TIME, "Greatest TTC at which the abort brake may fire")
    plate_speed_tolerance_mps: float = _setting(MPH, units.SPEED, "SV speed tolerance, DBS plate and baseline")
    baseline_runs: int = _setting(7, units.COUNT, "Valid baseline runs needed before a plate run is judged")
    robot_ttc_tolerance_s: float = _setting(0.1, units.TIME, "Error in robot onset TTC that is flagged")
    stroke_reached: float = _setting(0.95, units.SHARE, "Share of the commanded stroke that counts as reached")
    force_settling_s: float = _setting(0.35, units.TIME, "Time from the stroke to the held force", FMVSS_127)
    force_tolerance: float = _setting(0.1, units.SHARE, "Tolerance on the mean held force", FMVSS_127)
    stop_margin_s: float = _setting(0.25, units.TIME, "Time before the stop that mean deceleration omits", FMVSS_127)
    fit_from_g: float = _setting(0.1, units.IN_G, "Start of the brake characterization fit")
    fit_to_g: float = _setting(0.7, units.IN_G, "End of the brake characterization fit")
    headway_tolerance_m: float = _setting(2.4, units.DISTANCE, "Tolerance on the planned headway", NCAP)
    pov_decel_tolerance_g: float = _setting(0.03, units.IN_G, "Tolerance on the POV's planned deceleration", NCAP)
    cruise_braking_g: float = _setting(0.05, units.IN_G, "Deceleration at which adaptive cruise ends the speed check")
    manual_braking_g: float = _setting(0.4, units.IN_G, "Deceleration that manual braking gives by itself", FMVSS_127)
    pedal_mark_tolerance_s: float = _setting(0.1, units.TIME, "Tolerance on the brake pedal's onset at L1.1")
    sv_length_m: float = _setting(5.0, units.DISTANCE, "Length of the SV, for the end of a pass-through")
    target_length_m: float = _setting(4.0, units.DISTANCE, "Length of the vehicle test devices in a pass-through")
    rate_fit_from: float = _setting(0.25, units.SHARE, "Share of the stroke from which its rate is fitted", NCAP)
    rate_fit_to: float = _setting(0.75, units.SHARE, "Share of the stroke up to which its rate is fitted", NCAP)
    force_reached: float = _setting(0.95, units.SHARE, "Share of the commanded force that counts as reached")
    overshoot_left: float = _setting(0.1, units.SHARE, "Overshoot of the pedal that counts as corrected")
    command_tolerance_g: float = _setting(0.025, units.IN_G, "Tolerance on the 0.4 g that a command must give", NCAP)

    def __post_init__(self) -> None:
        for setting in fields(self):
            value = getattr(self, setting.name)
            if not (math.isfinite(value) and value > 0):
                raise InputError(f"the lab setting {setting.name} must be above zero, not {value}")
            if setting.metadata["quantity"] is units.SHARE and value > 1:
                raise InputError(f"the lab setting {setting.name} is a share, so at most 1, not {value}")
        for low, high in (("fit_from_g", "fit_to_g"), ("rate_fit_from", "rate_fit_to")):
            if getattr(self, low) >= getattr(self, high):
                raise InputError(f"the lab setting {low} must be below {high}")

    def rows(self, names: Collection[str] | None = None, system: System = "us") -> list[SettingRow]:
        """Each setting, or each of those named, as a report prints it."""
        rows = []
        for setting in (each for each in fields(self) if names is None or each.name in names):
            value, about = getattr(self, setting.name), setting.metadata
            unit = about["quantity"].unit(system)
            text = f"{unit.from_stored(value):.4g} {unit.symbol}".strip()
            rows.append(SettingRow(setting.name, about["meaning"], text, about["origin"], value != setting.default))
        return rows
