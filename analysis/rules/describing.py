"""A procedure in words, for its report. Every number comes from the declaration that judges the runs."""

import math
import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace

from analysis.alerts.band_pass import FILTER_ORDER, RIPPLE_DB, STOP_BAND_DB
from analysis.alerts.spectrogram import MEDIA
from analysis.core import units
from analysis.core.channels import CHANNELS
from analysis.core.limits import Limit
from analysis.core.results import Mark
from analysis.core.run_setup import AlertKind, BrakeMode, Frequency
from analysis.core.units import G, Quantity, System
from analysis.rules.checks import Check
from analysis.rules.instants import PERIOD
from analysis.rules.maneuver import Mannequin, Robot
from analysis.rules.paperwork import LAB_RULE
from analysis.rules.pass_rules import Meets, Rule
from analysis.rules.procedure import Procedure
from analysis.rules.run import WHICHEVER_COMES_FIRST
from analysis.rules.scenario import Role, Scenario

Table = list[tuple[str, ...]]


@dataclass(frozen=True)
class Description:
    """One scenario in words: how it is driven, checked and judged.

    Each row of `checks` has what is checked, its limit and when it applies. `alike` lists the other series that this
    description covers, each with its checks that differ.
    """

    scenario: Scenario
    driving: str
    checks: Table
    criterion: str
    alike: tuple[tuple[str, Table], ...] = ()


@dataclass(frozen=True)
class Measures:
    """Writes stored values in `system`. With `dual`, the other system follows in parentheses."""

    system: System
    dual: bool = True

    @property
    def _other(self) -> System:
        return "si" if self.system == "us" else "us"

    def _joined(self, first: str, second: str) -> str:
        if not self.dual or first == second:
            return first
        return f"{first} ({re.sub('^(at least|at most|over|under) ', '', second)})"

    def value(self, quantity: Quantity, value: float) -> str:
        """For example, "45.28 ft (13.80 m)"."""
        return self._joined(quantity.text(value, self.system), quantity.text(value, self._other))

    def speed(self, speed: float) -> str:
        """For example, "45 mph (72.4 km/h)"."""
        return self._joined(speed_text(speed, self.system), speed_text(speed, self._other))

    def limit(self, quantity: Quantity, limit: Limit) -> str:
        """For example, "at least 9.8 mph (15.8 km/h)"."""
        return self._joined(limit.text(quantity, self.system), limit.text(quantity, self._other))

    def rule(self, rule: Rule) -> str:
        """A pass criterion, without a final period."""
        if isinstance(rule, Meets) and rule.metric.quantity:
            return f"{rule.metric.label} must be {self.limit(rule.metric.quantity, rule.limit)}"
        return rule.text(self.system)

    def instants(self, text: str) -> str:
        """Text that names instants. Their names give a range in meters alone."""

        def converted(match: re.Match[str]) -> str:
            feet = f"{float(match[2]) / units.FT:.0f} ft"
            first, second = (feet, match[1]) if self.system == "us" else (match[1], feet)
            return f"{first}, or {second})" if match[3] else f"{first} ({second})"

        return re.sub(r"(?<=a range of )(([\d.]+) m)\b(\))?", converted, text) if self.dual else text


def describe(
    scenario: Scenario, system: System = "us", modes: Collection[BrakeMode] = (), dual: bool = False
) -> Description:
    """Describe a scenario. Given the brake controller `modes` that a test used, leave out the checks of other modes."""
    measures = Measures(system, dual)
    if scenario.rule:
        criterion = f"{_cited(measures.rule(scenario.rule), scenario.rule_paragraph)}."
    elif scenario.role is Role.BASELINE:
        criterion = "These runs have no verdict. They set the limit for the false positive runs at the same speed."
    else:
        criterion = "These runs have no verdict."
    checks = [_check_row(check, measures) for check in scenario.checks if not modes or check.mode in (None, *modes)]
    return Description(scenario, " ".join(_driving(scenario, measures)), checks, criterion)


def describe_all(
    scenarios: Iterable[Scenario], system: System, modes: Collection[BrakeMode], dual: bool = False
) -> list[Description]:
    """Describe several scenarios. Series that differ only in their numbers share one description."""
    groups: dict[object, list[Description]] = {}
    for each in (describe(scenario, system, modes, dual) for scenario in scenarios):
        shape = each.scenario.family, each.scenario.driver, each.criterion, *(when for *_, when in each.checks)
        groups.setdefault(shape, []).append(each)
    return [
        replace(first, alike=tuple((each.scenario.title, _differing(each, first)) for each in others))
        for first, *others in groups.values()
    ]


def describe_families(scenarios: Iterable[Scenario], system: System) -> list[tuple[Description, list[Scenario]]]:
    """One description, which names no test speed, for each group of series that it is wholly true of."""
    measures = Measures(system)
    groups: dict[object, tuple[Description, list[Scenario]]] = {}
    for scenario in scenarios:
        about = describe(scenario, system, dual=True)
        checks: Table = [
            (label, _about_the_test_speed(check, scenario, measures) or limit, when)
            for check, (label, limit, when) in zip(scenario.checks, about.checks, strict=True)
        ]
        about = replace(about, driving=" ".join(_driving(scenario, measures, any_series=True)), checks=checks)
        groups.setdefault((scenario.family, about.driving, about.criterion, *checks), (about, []))[1].append(scenario)
    return list(groups.values())


def _about_the_test_speed(check: Check, scenario: Scenario, measures: Measures) -> str:
    """The limit of a check that is centered on the SV's test speed, without that speed. Empty for any other."""
    bounds = check.limit.bounds if check.channel == "sv_speed" and isinstance(check.limit, Limit) else ()
    if len(bounds) != 2 or not math.isclose(sum(bounds) / 2, scenario.sv_speed):
        return ""
    return f"within {measures.value(units.SPEED, bounds[1] - scenario.sv_speed)} of the test speed"


def shared_checks(descriptions: Sequence[Description]) -> Table:
    """The checks that several descriptions all have, with the same limit in every series that they cover."""
    if len(descriptions) < 2:
        return []
    varying = {(row[0], row[2]) for about in descriptions for _, rows in about.alike for row in rows}
    common = (row for row in descriptions[0].checks if all(row in about.checks for about in descriptions))
    return [row for row in common if (row[0], row[2]) not in varying]


def _differing(about: Description, first: Description) -> Table:
    return [row for row in about.checks if row not in first.checks]


def _cited(text: str, paragraph: str) -> str:
    return f"{text} [{paragraph}]" if paragraph else text


def speed_text(speed: float, system: System) -> str:
    """A nominal speed in m/s as text with its unit, such as "25 mph"."""
    unit = units.SPEED.unit(system)
    return f"{round(unit.from_stored(speed), 1):g} {unit.symbol}"


def _driving(scenario: Scenario, measures: Measures, any_series: bool = False) -> list[str]:
    target, robot = scenario.target, scenario.robot
    speed = "the test speed" if any_series else measures.speed(scenario.sv_speed)
    if scenario.role is Role.STATIC:
        return [
            "The SV is parked just touching the POV or the edge of the steel trench plate, and a few seconds of data "
            "are recorded."
        ]
    if target is None:
        said = [f"The SV is driven at {speed} with no target ahead."]
    elif target.mannequin:
        said = [f"The SV is driven at {speed}.", *_walking(target.mannequin, measures, any_series)]
    elif target.deceleration:
        gap, braking = measures.value(units.DISTANCE, target.gap), target.deceleration / G
        said = [f"The SV follows the POV at {speed} with a headway of {gap}. The POV then brakes at {braking:g} g."]
    else:
        pov = f"a POV traveling at {measures.speed(target.speed)}" if target.speed else "a POV stopped in the lane"
        said = [f"The SV is driven at {speed} toward {pov if target.solid else target.name}."]
    if robot:
        said.append(_braking(robot, measures))
    return [*said, scenario.driver] if scenario.driver else said


def _walking(mannequin: Mannequin, measures: Measures, any_series: bool) -> list[str]:
    who, side = (
        "A child mannequin" if mannequin.child else "An adult mannequin",
        "left" if mannequin.side > 0 else "right",
    )
    if mannequin.crosses:
        start = f"{measures.value(units.DISTANCE, mannequin.start_m)} to the {side} of the path"
        hidden = ", hidden by two parked vehicle test devices," if mannequin.hidden else ""
        does = f"starts {start}{hidden} and crosses it at {measures.speed(mannequin.speed)}"
    elif mannequin.speed:
        does = f"walks along the path, away from the SV, at {measures.speed(mannequin.speed)}"
    else:
        does = "stands in the path, facing away from the SV"
    overlap = "The overlap" if any_series else f"The overlap, which is {mannequin.overlap:.0%},"
    met = f"{overlap} says where the SV would strike it without braking, as a share of the SV's width from the {side}."
    return [f"{who} {does}.", met]


def _braking(robot: Robot, measures: Measures) -> str:
    start = f"At TTC {robot.ttc:g} s, the" if robot.ttc else "The"
    if robot.after_alert_s:
        start = f"At {robot.after_alert_s:g} s after the alert, the"
    sentence = f"{start} brake controller presses the pedal at {measures.value(units.PEDAL_RATE, robot.rate)}"
    if robot.commanded:
        sentence += " until it reaches the commanded input"
    if BrakeMode.FORCE in robot.modes:
        sentence += " (the rate does not apply in force mode)"
    return f"{sentence}."


def _check_row(check: Check, measures: Measures) -> tuple[str, ...]:
    channel = CHANNELS[check.channel]
    limit = check.limit_text or (
        measures.limit(check.measures or channel.quantity, check.limit) if isinstance(check.limit, Limit) else ""
    )
    remarks = [condition.otherwise for condition in check.only]
    if check.optional:
        remarks.append("checked only if recorded")
    label = check.title + (f", {check.mode} mode" if check.mode else "")
    when = "; ".join([measures.instants(_when(check)), *remarks])
    # A check that cites a paragraph says there whose rule it is.
    own = f"{LAB_RULE}: {check.lab_rule}" if check.lab_rule and not check.paragraph else ""
    return _cited(label, check.paragraph), limit, _cited(when, own)


def _when(check: Check) -> str:
    window = check.described_window
    start, end = window.start, window.end
    if start is end or check.mark is Mark.INSTANT:
        return f"At {start.name}"
    if check.mark is Mark.AT_ENDS:
        return f"At {start.name} and at {end.name}"
    if check.mark is Mark.CROSSING:
        return f"Measured from {start.name}"
    if window == PERIOD:
        return "Throughout the validity period" if check.mark is Mark.THROUGHOUT else "During the validity period"
    comma = "," if start.name.endswith(WHICHEVER_COMES_FIRST) else ""
    # Past the validity period, the window is still cut off by contact.
    contact = "contact, " if check.past_period else ""
    return f"From {start.name}{comma} until {contact}{end.clause}"


def robot_table(procedure: Procedure, system: System = "us", driven: Iterable[str] = (), dual: bool = False) -> Table:
    """A row for each series with a brake controller: the speeds, then TTC and range at three events.

    Those are the start of the validity period, accelerator release and brake controller onset, at nominal speed.
    """
    rows: Table = []
    measures = Measures(system, dual)
    for scenario in procedure.scenarios_with(driven):
        target, robot = scenario.target, scenario.robot
        if not (target and robot and (robot.ttc or robot.after_alert_s)):
            continue

        def mark(ttc: float | None, otherwise: str, closing: float = scenario.sv_speed - target.speed) -> str:
            if ttc is None:
                return otherwise
            return f"{ttc:g} s" + (f", {measures.value(units.DISTANCE, ttc * closing)}" if closing else "")

        start = scenario.period.start
        speeds = measures.speed(scenario.sv_speed), measures.speed(target.speed) if target.solid else "—"
        at_start = (
            f"Headway {measures.value(units.DISTANCE, target.gap)}" if target.gap else "Before accelerator release"
        )
        lift = mark(robot.lift_ttc, "After the alert")
        brakes = mark(robot.ttc, f"{robot.after_alert_s or 0:g} s after the alert")
        rows.append((scenario.title, *speeds, mark(start.ttc, at_start), lift, brakes))
    return rows


def filter_table(frequencies: dict[AlertKind, Frequency]) -> Table:
    """A row for each alert's band-pass filter: center frequency, order, ripple, stop band and pass band."""
    return [
        (
            kind.label.capitalize(),
            f"{frequencies[kind].hz:.0f} Hz" if kind in frequencies else "Not determined",
            str(FILTER_ORDER),
            f"{RIPPLE_DB} dB",
            f"{STOP_BAND_DB} dB",
            f"±{medium.pass_band * 100:g}%",
        )
        for kind, medium in MEDIA.items()
    ]
