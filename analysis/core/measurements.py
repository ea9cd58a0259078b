"""What was measured of an auditory alert's sound: plain data, which is stored as JSON."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Measurement:
    """A value with its uncertainty, or no value and the `reason` why not, as a whole sentence.

    Some sounds can be read in two ways. Then `alternative` is the other reading, and `reason` explains the two.
    """

    value: float | None = None
    uncertainty: float | None = None
    alternative: float | None = None
    reason: str = ""


@dataclass(frozen=True)
class Sound:
    """The pitch and rhythm of one run's auditory alert.

    `tones_hz` are the tones that were taken for the alert's. `remarks` are sentences that help to read the values.
    With `doubted`, the detector was unsure of the alert, so this may be another sound.
    """

    fundamental_hz: Measurement
    pulses_per_s: Measurement
    duty_cycle: Measurement
    tones_hz: tuple[float, ...] = ()
    remarks: tuple[str, ...] = ()
    doubted: bool = False

    @classmethod
    def unmeasured(cls, reason: str) -> "Sound":
        """Return a sound of which nothing could be measured."""
        nothing = Measurement(reason=reason)
        return cls(nothing, nothing, nothing)
