"""The fixed facts of a scenario: what the SV drives toward, which alert counts and how the brake is applied."""

from dataclasses import dataclass

from analysis.core.run_setup import AlertKind, BrakeMode
from analysis.core.units import LBF

ROBOT_ONSET_N = 2.5 * LBF


@dataclass(frozen=True)
class Target:
    """What the SV drives toward, in m, m/s and m/s². Only a `solid` one can be struck.

    `gap` is the headway before it brakes. With `onset_g`, its braking onset is the time of that deceleration, whatever
    a trigger says. With a `passage`, it is two parked vehicles that far apart.
    """

    solid: bool
    speed: float = 0.0
    deceleration: float = 0.0
    gap: float = 0.0
    name: str = "a steel trench plate (STP) in the lane"
    onset_g: float | None = None
    passage: float = 0.0

    @property
    def needs(self) -> tuple[str, ...]:
        """The channels that its TTC is made of."""
        names = ["range", "sv_speed"]
        if self.speed:
            names.append("pov_speed")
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
