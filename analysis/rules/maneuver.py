"""The fixed facts of a scenario: what the SV drives toward, which alert counts and how the brake is applied."""

from dataclasses import dataclass

from analysis.core.run_setup import AlertKind, BrakeMode
from analysis.core.units import LBF

ROBOT_ONSET_N = 2.5 * LBF


LEFT, RIGHT = 1, -1


@dataclass(frozen=True)
class Mannequin:
    """A pedestrian target. Lateral positions are in meters from the intended path, positive to the left.

    It starts on one `side`, and is meant to be met at `overlap`, a share of the SV's width from that side. It walks at
    `speed` in m/s: across the path from `start_m` away or, without that, along it. Parked vehicles stand
    between a `hidden` one and the SV.
    """

    side: int
    overlap: float
    speed: float = 0.0
    start_m: float = 0.0
    child: bool = False
    hidden: bool = False

    @property
    def crosses(self) -> bool:
        return self.start_m > 0

    def intended(self, sv_width: float) -> float:
        """The lateral position of the intended point of impact, with the SV centered on the path."""
        return self.side * (0.5 - self.overlap) * sv_width


@dataclass(frozen=True)
class Target:
    """What the SV drives toward, in m, m/s and m/s². Only a `solid` one can be struck.

    `gap` is the headway before it brakes. With `onset_g`, its braking onset is the time of that deceleration, whatever
    a trigger says. With a `passage`, it is two parked vehicles that far apart. With a `mannequin`, it is a
    pedestrian, and `speed` is only that along the path.
    """

    solid: bool
    speed: float = 0.0
    deceleration: float = 0.0
    gap: float = 0.0
    name: str = "a steel trench plate (STP) in the lane"
    onset_g: float | None = None
    passage: float = 0.0
    mannequin: Mannequin | None = None

    @property
    def noun(self) -> str:
        """What sentences call it after "the", if it is solid."""
        return "mannequin" if self.mannequin else "POV"

    @property
    def speed_channel(self) -> str:
        return "ped_speed" if self.mannequin else "pov_speed"

    @property
    def crosses(self) -> bool:
        """Whether it moves across the path, so that its speed takes nothing from the closing speed."""
        return self.mannequin is not None and self.mannequin.crosses

    @property
    def needs(self) -> tuple[str, ...]:
        """The channels that its TTC is made of."""
        names = ["range", "sv_speed"]
        if self.speed:
            names.append(self.speed_channel)
        if self.deceleration:
            names.append("pov_ax")
        return tuple(names)


@dataclass(frozen=True)
class AlertRule:
    """Which alert counts: the earliest of `kinds`. One after the validity period counts only with `late_counts`.

    With `each_kind`, the run is also judged on each kind alone, for the report. With `together`, the alert begins only
    when all the kinds are on.
    """

    kinds: tuple[AlertKind, ...]
    late_counts: bool = False
    required: bool = True
    each_kind: bool = False
    together: bool = False

    def text(self) -> str:
        """The rule as a sentence for the report."""
        *others, final = (kind.label for kind in self.kinds)
        if not others:
            return f"The run is judged on the {final} alert."
        if self.together:
            return f"The alert begins when both the {', '.join(others)} and {final} alerts are on."
        return f"The run is judged on the earliest {', '.join(others)} or {final} alert."


@dataclass(frozen=True)
class Robot:
    """The brake controller: its nominal pedal rate (m/s), the TTC at which it starts (s), and whether it has a command.

    Without a `lift_ttc`, the driver releases the accelerator at the alert. With `after_alert_s`, the controller starts
    that long after the alert instead of at a TTC.
    """

    rate: float
    ttc: float | None = None
    commanded: bool = True
    lift_ttc: float | None = None
    after_alert_s: float | None = None
    onset_n: float = ROBOT_ONSET_N
    modes: tuple[BrakeMode, ...] = (BrakeMode.DISPLACEMENT, BrakeMode.HYBRID)
