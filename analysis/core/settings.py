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
    """One lab setting as it is printed. `origin` is the source of its default, and `changed` is whether it differs."""

    key: str
    meaning: str
    text: str
    origin: str
    changed: bool


@dataclass(frozen=True)
class LabSettings:
    """The values that a lab may set. A name ends in its unit, and a setting without one is a fraction or a count."""

    filter_hz: float = _setting(10.0, units.FREQUENCY, "Low-pass filter cutoff for accelerations and yaw rates")
    filter_order: int = _setting(6, units.COUNT, "Order of the Butterworth low-pass filter, per direction")
    longest_gap_s: float = _setting(0.1, units.TIME, "Maximum data gap in a required channel")
    stop_speed_mps: float = _setting(0.1, units.SPEED, "Speed below which a vehicle is considered stopped")
    accelerator_released: float = _setting(0.02, units.SHARE, "Accelerator position that counts as released")
    driver_force_n: float = _setting(2.5 * LBF, units.FORCE, "Maximum driver force on the brake pedal")
    alert_threshold: float = _setting(0.5, units.SHARE, "Alert onset threshold, relative to the first pulse")
    alert_pause_s: float = _setting(0.6, units.TIME, "Maximum pause between two pulses of one alert")
    pov_onset_g: float = _setting(0.05, units.IN_G, "POV deceleration that marks braking onset", FMVSS_127)
    pov_braking_g: float = _setting(0.15, units.IN_G, "POV deceleration that confirms it is braking")
    pov_first_peak_g: float = _setting(0.27, units.IN_G, "Minimum POV deceleration that counts as the first peak")
    pov_stop_margin_s: float = _setting(
        0.25, units.TIME, "Time before the POV stops that is excluded from its mean deceleration", NCAP
    )
    fcw_lead_in_s: float = _setting(3.0, units.TIME, "Minimum recording time before POV braking onset (FCW)")
    abort_ttc_s: float = _setting(0.7, units.TIME, "Maximum TTC at which the abort brake may activate")
    plate_speed_tolerance_mps: float = _setting(
        MPH, units.SPEED, "SV speed tolerance in DBS steel trench plate (STP) and baseline runs"
    )
    baseline_runs: int = _setting(7, units.COUNT, "Valid baseline runs needed to judge a steel trench plate run")
    robot_ttc_tolerance_s: float = _setting(
        0.1, units.TIME, "Error in the brake controller's onset TTC that is flagged"
    )
    stroke_reached: float = _setting(0.95, units.SHARE, "Fraction of the commanded stroke that counts as reached")
    force_settling_s: float = _setting(0.35, units.TIME, "Settling time from full stroke to the held force", FMVSS_127)
    force_tolerance: float = _setting(0.1, units.SHARE, "Tolerance on the mean held force", FMVSS_127)
    stop_margin_s: float = _setting(
        0.25, units.TIME, "Time before the SV stops that is excluded from its mean deceleration", FMVSS_127
    )
    fit_from_g: float = _setting(0.1, units.IN_G, "Deceleration at which the brake characterization fit starts")
    fit_to_g: float = _setting(0.7, units.IN_G, "Deceleration at which the brake characterization fit ends")
    headway_tolerance_m: float = _setting(2.4, units.DISTANCE, "Tolerance on the planned headway", NCAP)
    pov_decel_tolerance_g: float = _setting(0.03, units.IN_G, "Tolerance on the POV's planned deceleration", NCAP)
    cruise_braking_g: float = _setting(
        0.05, units.IN_G, "Deceleration under adaptive cruise control that ends the speed check"
    )
    manual_braking_g: float = _setting(0.4, units.IN_G, "Deceleration from manual braking alone", FMVSS_127)
    pedal_mark_tolerance_s: float = _setting(0.1, units.TIME, "Tolerance on brake application onset at L1.1")
    sv_length_m: float = _setting(5.0, units.DISTANCE, "SV length in a pass-through run, if the vehicle has none")
    target_length_m: float = _setting(4.0, units.DISTANCE, "Length of the vehicle test devices in a pass-through run")
    rate_fit_from: float = _setting(
        0.25, units.SHARE, "Fraction of the stroke at which the application rate fit starts", NCAP
    )
    rate_fit_to: float = _setting(
        0.75, units.SHARE, "Fraction of the stroke at which the application rate fit ends", NCAP
    )
    force_reached: float = _setting(0.95, units.SHARE, "Fraction of the commanded force that counts as reached")
    overshoot_left: float = _setting(0.1, units.SHARE, "Remaining pedal overshoot that counts as corrected")
    command_tolerance_g: float = _setting(
        0.025, units.IN_G, "Tolerance on the 0.4 g that a brake command must produce", NCAP
    )
    mannequin_width_m: float = _setting(0.5, units.DISTANCE, "Width of the pedestrian test mannequin")

    def __post_init__(self) -> None:
        for setting in fields(self):
            value = getattr(self, setting.name)
            if not (math.isfinite(value) and value > 0):
                raise InputError(f"the lab setting {setting.name} must be above zero, not {value}")
            if setting.metadata["quantity"] is units.SHARE and value > 1:
                raise InputError(f"the lab setting {setting.name} is a fraction and must be at most 1, not {value}")
        for low, high in (("fit_from_g", "fit_to_g"), ("rate_fit_from", "rate_fit_to")):
            if getattr(self, low) >= getattr(self, high):
                raise InputError(f"the lab setting {low} must be below {high}")

    def rows(self, names: Collection[str] | None = None, system: System = "us") -> list[SettingRow]:
        """Return every setting, or only those named, as a report prints it."""
        rows = []
        for setting in (each for each in fields(self) if names is None or each.name in names):
            value, about = getattr(self, setting.name), setting.metadata
            unit = about["quantity"].unit(system)
            text = f"{unit.from_stored(value):.4g} {unit.symbol}".strip()
            rows.append(SettingRow(setting.name, about["meaning"], text, about["origin"], value != setting.default))
        return rows
