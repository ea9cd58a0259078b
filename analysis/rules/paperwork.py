"""What a procedure requires of a test apart from its runs: conditions, photographs and report text."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from analysis.core.limits import Limit
from analysis.core.units import System
from analysis.rules.standard import Standard

LAB_RULE = "lab rule"


class Light(StrEnum):
    """The ambient light that a run is driven in."""

    DAYLIGHT = "daylight"
    DARKNESS = "darkness"


PHOTOGRAPHS = {
    "sv_front": "Front of the subject vehicle",
    "sv_rear": "Rear of the subject vehicle",
    "window_sticker": "Window sticker",
    "certification_label": "Certification label",
    "tire_placard": "Tire placard",
    "pov": "Principal other vehicle (POV)",
    "pov_frame": "POV load frame",
    "pov_track": "POV towing track",
    "plate": "Steel trench plate",
    "mannequin": "Pedestrian test mannequin",
    "instruments": "Instruments in the subject vehicle",
    "alert_sensors": "Alert sensors",
    "computer": "Computer in the subject vehicle",
    "brake_actuators": "Brake actuators",
    "menus": "System setup menus",
    "visual_alert": "Visual alert",
}
# Those of a test whose target is a vehicle.
WITH_A_POV = tuple(key for key in PHOTOGRAPHS if key != "mannequin")


@dataclass(frozen=True, kw_only=True, eq=False)
class Paperwork:
    """A procedure's test conditions, photographs and report text.

    `confirmations` are what an engineer confirms for each day. With `brakes`, the system brakes by itself. `scope` says
    what was and was not tested, `robot` what the brake controller's modes do, and `marks` how the TTC and range marks
    are found. `wind` is in m/s, `air_temperature` in °C and `illumination` in lux.

    The cover has `report_title` under `heading`, and the introduction cites `citation`; a program may replace the
    title and the citation. `own` is the mark on a rule that is the lab's and not NHTSA's.

    `standard` is what the procedure is a part of, with the limits on the warning's sound and the lab's checklist.
    """

    purpose: str
    wind: Limit
    confirmations: Mapping[str, str]
    photographs: tuple[str, ...]
    transmission: str
    brakes: bool
    air_temperature: Limit | None = None
    illumination: Mapping[Light, Limit] = field(default_factory=dict)
    scope: str = ""
    robot: str = ""
    marks: str = ""
    characterization: str = ""
    system: System = "us"
    heading: str = ""
    report_title: str = ""
    citation: str = ""
    own: str = LAB_RULE
    standard: Standard | None = None
