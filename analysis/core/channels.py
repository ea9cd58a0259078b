"""The channels of a recording, and how well instruments measure them."""

from dataclasses import dataclass
from enum import Enum, auto

from analysis.core import units
from analysis.core.units import DEG, INCH, KPH, G, Quantity

RANGE_ACCURACY_M = 0.03
# The largest range that a static run may read with the SV touching the target.
ZERO_TOLERANCE_M = 2 * INCH
RANGE_RATE_ACCURACY_MPS = 0.02
SPEED_ACCURACY_MPS = 0.1 * KPH
LATERAL_ACCURACY_M = 0.02
ACCELERATION_ACCURACY_G = 0.01
YAW_RATE_ACCURACY = 0.05 * DEG

FIXES = ("gps_fix", "pov_gps_fix", "ped_gps_fix")


class Form(Enum):
    """What kind of values a channel holds."""

    MEASURED = auto()  # Needs a unit.
    SENSOR = auto()  # Only its shape matters, so any unit will do.
    SWITCH = auto()  # On or off.
    TEXT = auto()  # Named states, such as the GPS fix.


@dataclass(frozen=True)
class Channel:
    """One kind of recorded signal.

    `name` is the key in files and maps, and `label` is what people read. `accuracy` is the instrument's, in the SI unit
    of `quantity`. A `filtered` channel is low-pass filtered before it is judged.
    """

    name: str
    label: str
    quantity: Quantity = units.LEVEL
    accuracy: float = 0.0
    form: Form = Form.MEASURED
    filtered: bool = False

    @property
    def label_and_name(self) -> str:
        """The label followed by the key that files and channel maps use, such as "SV acceleration (sv_ax)"."""
        return f"{self.label} ({self.name})"


CHANNELS = {
    channel.name: channel
    for channel in (
        Channel("sv_speed", "SV speed", units.SPEED, SPEED_ACCURACY_MPS),
        Channel("pov_speed", "POV speed", units.SPEED, SPEED_ACCURACY_MPS),
        Channel("range", "Range", units.DISTANCE, RANGE_ACCURACY_M),
        Channel("sv_ax", "SV acceleration", units.ACCELERATION, ACCELERATION_ACCURACY_G * G, filtered=True),
        Channel("pov_ax", "POV acceleration", units.ACCELERATION, ACCELERATION_ACCURACY_G * G, filtered=True),
        Channel("sv_yaw_rate", "SV yaw rate", units.YAW_RATE, YAW_RATE_ACCURACY, filtered=True),
        Channel("pov_yaw_rate", "POV yaw rate", units.YAW_RATE, YAW_RATE_ACCURACY, filtered=True),
        Channel("sv_lateral", "SV to lane center", units.DISTANCE, LATERAL_ACCURACY_M),
        Channel("pov_lateral", "POV to lane center", units.DISTANCE, LATERAL_ACCURACY_M),
        Channel("lateral_offset", "Lateral offset", units.DISTANCE, LATERAL_ACCURACY_M),
        Channel("ped_lateral", "Mannequin lateral position", units.DISTANCE, LATERAL_ACCURACY_M),
        Channel("ped_speed", "Mannequin speed", units.SPEED, SPEED_ACCURACY_MPS),
        Channel("accelerator", "Accelerator", units.SHARE),
        Channel("brake_position", "Brake pedal travel", units.TRAVEL),
        Channel("brake_force", "Brake pedal force", units.FORCE),
        Channel("brake_temperature", "Brake pad temperature", units.TEMPERATURE),
        Channel("gps_fix", "GPS fix", form=Form.TEXT),
        Channel("sv_latitude", "SV latitude", units.LATITUDE),
        Channel("sv_longitude", "SV longitude", units.LONGITUDE),
        Channel("pov_latitude", "POV latitude", units.LATITUDE),
        Channel("pov_longitude", "POV longitude", units.LONGITUDE),
        Channel("pov_gps_fix", "POV GPS fix", form=Form.TEXT),
        Channel("ped_latitude", "Mannequin latitude", units.LATITUDE),
        Channel("ped_longitude", "Mannequin longitude", units.LONGITUDE),
        Channel("ped_gps_fix", "Mannequin GPS fix", form=Form.TEXT),
        Channel("alert_sound", "Auditory alert", form=Form.SENSOR),
        Channel("alert_haptic", "Haptic alert", form=Form.SENSOR),
        Channel("alert_light", "Visual alert", form=Form.SENSOR),
        Channel("alert_flag", "Alert flag", form=Form.SWITCH),
        Channel("contact", "Contact sensor", form=Form.SWITCH),
        Channel("pov_brake", "POV brake trigger", form=Form.SWITCH),
        Channel("abort_brake", "Abort brake", form=Form.SWITCH),
    )
}
