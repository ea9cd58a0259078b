"""What a standard asks of a vehicle as a whole, beyond the verdicts of its runs."""

from dataclasses import dataclass
from enum import StrEnum

from analysis.core.limits import Limit


class Conformity(StrEnum):
    """How a vehicle stands against one requirement. Only `MEETS` is good news."""

    MEETS = "meets"
    DOES_NOT_MEET = "does_not_meet"
    NOT_MEASURED = "not_measured"
    INCOMPLETE = "incomplete"
    NOT_EXAMINED = "not_examined"

    @property
    def label(self) -> str:
        return "Could not be measured" if self is Conformity.NOT_MEASURED else self.replace("_", " ").capitalize()


# What the lab may say of an item on a checklist, with the default first.
ANSWERS = (Conformity.NOT_EXAMINED, Conformity.MEETS, Conformity.DOES_NOT_MEET)


@dataclass(frozen=True)
class SoundMeasure:
    """One of the things that are measured of an auditory alert. `key` is its field in `Sound`."""

    key: str
    label: str
    unit: str
    decimals: int

    def text(self, value: float, uncertainty: float) -> str:
        """Return a value with its uncertainty and unit, such as "812 ± 2 Hz"."""
        return f"{value:.{self.decimals}f} ± {uncertainty:.{self.decimals}f} {self.unit}".strip()


FUNDAMENTAL = SoundMeasure("fundamental_hz", "Fundamental frequency", "Hz", 0)
TEMPO = SoundMeasure("pulses_per_s", "Tempo", "pulses per second", 2)
DUTY_CYCLE = SoundMeasure("duty_cycle", "Duty cycle", "", 3)


@dataclass(frozen=True)
class SoundLimit:
    """A limit on the auditory alert, and the paragraph that sets it."""

    measure: SoundMeasure
    limit: Limit
    paragraph: str

    @property
    def text(self) -> str:
        """The limit as people read it, such as "at least 800 Hz"."""
        bounds = " to ".join(f"{bound:g}" for bound in self.limit.bounds)
        words = "" if len(self.limit.bounds) == 2 else "at most" if self.limit.low is None else "at least"
        return f"{words} {bounds} {self.measure.unit}".strip()


@dataclass(frozen=True)
class ChecklistItem:
    """A requirement that the lab examines by itself. Answers are stored under `key`, so it must never change."""

    key: str
    paragraph: str
    subject: str
    text: str


@dataclass(frozen=True)
class TrackRequirement:
    """A requirement that is tested by driving `families` of one procedure. None means all of its families."""

    title: str
    paragraph: str
    procedure: str
    families: tuple[str, ...] | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class Standard:
    """A standard that one or more procedures test.

    `sound_paragraph` cites all of the `sound` limits. `never_examined` has a sentence for each thing that neither the
    tests nor the checklist cover.
    """

    id: str
    title: str
    on_track: tuple[TrackRequirement, ...]
    sound: tuple[SoundLimit, ...] = ()
    sound_paragraph: str = ""
    checklist: tuple[ChecklistItem, ...] = ()
    never_examined: tuple[str, ...] = ()
