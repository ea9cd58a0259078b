"""What an analysis needs to know beside the recording."""

import math
from dataclasses import dataclass, field
from enum import StrEnum

from analysis.core.errors import InputError
from analysis.core.geometry import Geometry
from analysis.core.settings import LabSettings

# The believable sizes of a vehicle, in meters. They catch a value that was given in feet or inches.
WIDTHS_M = (1.0, 3.0)
LENGTHS_M = (2.0, 10.0)


class AlertKind(StrEnum):
    """The ways in which a warning is recorded."""

    SOUND = "sound"
    HAPTIC = "haptic"
    LIGHT = "light"
    FLAG = "flag"

    @property
    def channel(self) -> str:
        """The name of the channel that records this alert."""
        return f"alert_{self}"

    @property
    def label(self) -> str:
        """The word that people read before "alert": auditory, haptic, visual or flag."""
        return {AlertKind.SOUND: "auditory", AlertKind.LIGHT: "visual"}.get(self, self.value)


class BrakeMode(StrEnum):
    """What the brake controller regulates: pedal travel, travel and then force (hybrid), or force."""

    DISPLACEMENT = "displacement"
    HYBRID = "hybrid"
    FORCE = "force"


@dataclass(frozen=True)
class BrakeCommand:
    """What the brake controller was told to do, with the pedal stroke in meters and the force in newtons."""

    mode: BrakeMode | None = None
    stroke_m: float | None = None
    force_n: float | None = None

    def __post_init__(self) -> None:
        for name, value in (
            ("pedal stroke (brake_stroke)", self.stroke_m),
            ("pedal force (brake_force)", self.force_n),
        ):
            if value is not None and not (math.isfinite(value) and value > 0):
                raise InputError(f"the commanded {name} must be above zero")

    def or_else(self, default: "BrakeCommand") -> "BrakeCommand":
        """Return this command with its missing values taken from `default`."""
        return BrakeCommand(
            self.mode or default.mode, self.stroke_m or default.stroke_m, self.force_n or default.force_n
        )

    def missing(self) -> list[str]:
        """Return the run sheet columns whose values the mode needs but the command lacks."""
        wanted: dict[str, object] = {"brake_mode": self.mode}
        if self.mode is not BrakeMode.FORCE:
            wanted["brake_stroke"] = self.stroke_m
        if self.mode in (BrakeMode.HYBRID, BrakeMode.FORCE):
            wanted["brake_force"] = self.force_n
        return [name for name, value in wanted.items() if value is None]


@dataclass(frozen=True)
class Frequency:
    """An alert's center frequency. `doubt` says why one that was identified may be another tone's."""

    hz: float
    identified: bool = False
    doubt: str = ""


@dataclass(frozen=True)
class Setup:
    """The lab settings, and the facts about the vehicle and the run, that an analysis uses.

    `warns_by` is how the vehicle is stated to warn. An onset set by hand may be None: there was no such alert.
    `geometry` is needed only where range must be computed from positions. The SV's overall width and length are
    in meters, and None if they were not given.
    """

    lab: LabSettings = field(default_factory=LabSettings)
    frequencies: dict[AlertKind, Frequency] = field(default_factory=dict)
    warns_by: tuple[AlertKind, ...] = ()
    command: BrakeCommand = field(default_factory=BrakeCommand)
    brake_temperature_c: float | None = None
    onsets_by_hand: dict[AlertKind, float | None] = field(default_factory=dict)
    geometry: Geometry | None = None
    sv_width_m: float | None = None
    sv_length_m: float | None = None

    def __post_init__(self) -> None:
        for name, value, (low, high) in (("width", self.sv_width_m, WIDTHS_M), ("length", self.sv_length_m, LENGTHS_M)):
            if value is not None and not low <= value <= high:
                raise InputError(f"the SV's {name} (sv_{name}) must be from {low:g} to {high:g} m, not {value:g}")
