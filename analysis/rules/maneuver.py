"""The fixed facts of a scenario: what the SV drives toward, which alert counts and how the brake is applied."""

from dataclasses import dataclass

from analysis.core.run_setup import AlertKind, BrakeMode
from analysis.core.units import LBF

ROBOT_ONSET_N = 2.5 * LBF


@dataclass(frozen=True)
class Target:
    """What the SV drives toward. Only a solid one can be struck; `gap` is the headway before it brakes.

    With `onset_g`, its braking onset is that deceleration, whatever a trigger says. With a `passage`, it is two
    vehicles that stand that far apart.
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
        return ("range", "sv_speed", *["pov_speed"] * bool(self.speed), *["pov_ax"] * bool(self.deceleration))


@dataclass(frozen=True)
class AlertRule:
    """The earliest of `kinds` is the alert. One after the period counts only with `late_counts`.

    With `each_kind`, the run is also judged on each kind alone, for the report. With `together`, the alert begins only
    when all the kinds are on.
    """

    kinds: tuple[AlertKind, ...]
    late_counts: bool = False
    required: bool = True
    each_kind: bool = False
    together: bool = False

    def text(self) -> str:
        *others, final = (kind.label for kind in self.kinds)
        if not others:
            return f"The run is judged on the {final} alert."
        if self.together:
            return f"The alert begins when both the {', '.join(others)} and {final} alerts are on."
        return f"The run is judged on the earliest {', '.join(others)} or {final} alert."


@dataclass(frozen=True)
class Robot:
    """The brake robot's nominal pedal rate, the TTC at which it starts, and whether it follows a command.

    Without a `lift_ttc`, the driver lifts at the alert. With `after_alert_s`, the alert starts it and not a TTC.
    """

    rate: float
    ttc: float | None = None
    commanded: bool = True
    lift_ttc: float | None = None
    after_alert_s: float | None = None
    onset_n: float = ROBOT_ONSET_N
    modes: tuple[BrakeMode, ...] = (BrakeMode.DISPLACEMENT, BrakeMode.HYBRID)
