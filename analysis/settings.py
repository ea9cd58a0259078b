"""The numbers that the NCAP reports leave open, which a lab may set."""

import math
from dataclasses import dataclass, field, fields
from typing import Any

from analysis import units
from analysis.errors import InputError
from analysis.units import LBF, MPH, Quantity

OURS = "Headway"
FMVSS_127 = "FMVSS 127"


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

    def __post_init__(self) -> None:
        for setting in fields(self):
            value = getattr(self, setting.name)
            if not (math.isfinite(value) and value > 0):
                raise InputError(f"the lab setting {setting.name} must be above zero, not {value}")
            if setting.metadata["quantity"] is units.SHARE and value > 1:
                raise InputError(f"the lab setting {setting.name} is a share, so at most 1, not {value}")
        if self.fit_from_g >= self.fit_to_g:
            raise InputError("the lab setting fit_from_g must be below fit_to_g")

    def rows(self) -> list[SettingRow]:
        """Each setting as a report prints it."""
        rows = []
        for setting in fields(self):
            value, about = getattr(self, setting.name), setting.metadata
            unit = about["quantity"].us
            text = f"{unit.from_stored(value):.4g} {unit.symbol}".strip()
            rows.append(SettingRow(setting.name, about["meaning"], text, about["origin"], value != setting.default))
        return rows
