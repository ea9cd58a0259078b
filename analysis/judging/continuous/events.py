"""What can be found in a continuous recording."""

from dataclasses import dataclass
from enum import StrEnum

from analysis.core.recording import Stretch
from analysis.core.units import SPEED, System
from analysis.judging.coarse_motion import MAX_OFFSET_M, WALKING_MPS

PASSED_BESIDE = "The SV passed beside the target."
DROVE_ON = "The SV drove on after a run, without a new run-up."

_STANDING_MPS = 0.5


class EventKind(StrEnum):
    """Completed approaches and static calibrations become runs. An engineer must look at what is unclear."""

    COMPLETED = "completed"
    STATIC = "static"
    ABANDONED = "abandoned"
    MANEUVERING = "maneuvering"
    UNCLEAR = "unclear"

    @property
    def label(self) -> str:
        """What people call it."""
        return {
            EventKind.COMPLETED: "Completed approach",
            EventKind.STATIC: "Static calibration",
            EventKind.ABANDONED: "Abandoned approach",
            EventKind.MANEUVERING: "Maneuvering",
            EventKind.UNCLEAR: "Possible approach",
        }[self]


@dataclass(frozen=True)
class Event:
    """Something that was driven, timed in seconds from the recording's first sample.

    `span` is the event itself, and `at_s` the moment that decides it, such as the minimum TTC. `stretch` adds the
    run-up and the stop, and is what its run is judged on. `reason` says why it is of its kind. A mannequin has
    its top speed in the approach, and its lateral position when that began.
    """

    kind: EventKind
    span: Stretch
    at_s: float
    stretch: Stretch
    reason: str
    sv_speed_mps: float = 0.0
    pov_speed_mps: float | None = None
    minimum_ttc_s: float | None = None
    ped_speed_mps: float | None = None
    ped_start_m: float | None = None

    @property
    def is_run(self) -> bool:
        return self.kind in (EventKind.COMPLETED, EventKind.STATIC)

    def speeds(self, system: System = "us") -> str:
        """The vehicles' speeds in words, or nothing for a static calibration."""
        if self.kind is EventKind.STATIC:
            return ""
        sv = f"SV at {SPEED.text(self.sv_speed_mps, system)}"
        if self.ped_speed_mps is not None:
            return f"{sv}, mannequin {self._walk(self.ped_speed_mps, system)}"
        if self.pov_speed_mps is None:
            return sv
        moves = self.pov_speed_mps > _STANDING_MPS
        return f"{sv}, POV at {SPEED.text(self.pov_speed_mps, system)}" if moves else f"{sv}, target stationary"

    def _walk(self, speed: float, system: System) -> str:
        start = self.ped_start_m or 0.0
        side = "" if abs(start) <= MAX_OFFSET_M else "left" if start > 0 else "right"
        if speed <= WALKING_MPS:
            return f"standing on the {side}" if side else "standing"
        return f"at {SPEED.text(speed, system)}" + (f" from the {side}" if side else "")

    def text(self, system: System = "us") -> str:
        """What it is and when, such as "static calibration from 2.0 s to 7.0 s"."""
        speeds = self.speeds(system)
        return f"{self.kind.label.lower()} {self.span.text()}" + (f" ({speeds})" if speeds else "")
