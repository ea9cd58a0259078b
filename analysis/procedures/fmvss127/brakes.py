"""S10 of FMVSS 127: how the brake controller applies the pedal, and the stops that find its command."""

from collections.abc import Callable
from dataclasses import replace

from analysis.core import units
from analysis.core.limits import Limit, around, at_least, at_most
from analysis.core.results import Value
from analysis.core.run_setup import BrakeMode
from analysis.core.settings import LabSettings
from analysis.core.units import KPH
from analysis.procedures.ncap import brake_robot
from analysis.rules import metrics
from analysis.rules.brake_checks import PedalRate
from analysis.rules.checks import AtInstant, Check, Condition, HeldAfterRising, Mean, Reaches, Throughout, after
from analysis.rules.instants import END, ROBOT, stroke_share
from analysis.rules.maneuver import Robot
from analysis.rules.metrics import Metric
from analysis.rules.panels import PanelLayout
from analysis.rules.run import Instant, Run, Window
from analysis.rules.scenario import Scenario
from analysis.rules.timing import Delay

DISPLACEMENT, HYBRID, FORCE = BrakeMode.DISPLACEMENT, BrakeMode.HYBRID, BrakeMode.FORCE

OWN = "not in the standard"
ONSET_N = 11.0  # S4
LEAST_FORCE_N = 11.1
RATE = around(0.254, 0.0254)
CORRECTED_WITHIN_S = 0.25
HANDOVER_S = 0.1  # S10.4(d)
ANY_MODE = Robot(0.254, onset_n=ONSET_N, modes=(DISPLACEMENT, HYBRID, FORCE))
BRAKE_TEMPERATURE = replace(brake_robot.PAD_TEMPERATURE, paragraph="S6.3.5")

PEDALS_PANEL = PanelLayout(
    "Brake (cm), accelerator (% ÷ 10)",
    ("brake_position", "accelerator"),
    (metrics.BRAKE_TTC.key, "brake_rate_mps"),
    scales=(("brake_position", 100), ("accelerator", 10)),
)
FORCE_PANEL = replace(brake_robot.FORCE_PANEL, references=(ONSET_N,))


def application(lab: LabSettings, *only: Condition) -> tuple[Check, ...]:
    """The brake application checks of all three modes. A run gets those of its own mode."""
    stroke, force = stroke_share(lab.stroke_reached), _force_share(lab.force_reached)
    settled = Window(stroke + CORRECTED_WITHIN_S, END)
    by_mode: dict[BrakeMode, tuple[Check, ...]] = {
        DISPLACEMENT: (
            *_stroke(lab, "S10.3(b)"),
            _overshoot("brake_position", stroke, "S10.3(c)"),
            _of_command(Throughout, "brake_position", 0.9, 1.1, settled, "Held pedal travel", "S10.3(d)"),
        ),
        HYBRID: (
            *_stroke(lab, "S10.4(b)"),
            *_overshoot_before_handover(lab, stroke, "S10.4(c)"),
            _minimum_force("S10.4(e)"),
            _mean_force(stroke + 0.35, "S10.4(f)"),
        ),
        FORCE: (
            Delay(
                "brake_rate",
                "brake_force",
                at_most(0.25),
                Window(ROBOT, END),
                "Time to the commanded force",
                paragraph="S10.5(b)",
                event=force,
            ),
            _overshoot("brake_force", force, "S10.5(c)"),
            _corrected(lab, "brake_force", force, "S10.5(c)"),
            _minimum_force("S10.5(d)"),
            _mean_force(force + 0.25, "S10.5(e)"),
        ),
    }
    return tuple(
        replace(check, mode=mode, only=(*only, after(ROBOT), *check.only))
        for mode, checks in by_mode.items()
        for check in checks
    )


def readings(checks: tuple[Check, ...]) -> tuple[Metric, ...]:
    """The metrics of a brake application, read from the checks that judged it."""

    def of(kind: type[Check]) -> Callable[[Run], Value]:
        own = [check for check in checks if isinstance(check, kind)]
        return lambda run: next((c.evaluate(run).worst for c in own if c.mode is run.setup.command.mode), None)

    return (
        metrics.BRAKE_TTC,
        Metric("brake_rate_mps", "Application rate", units.PEDAL_RATE, of(PedalRate)),
        Metric("brake_force_n", "Mean brake force", units.FORCE, of(Mean)),
    )


def _commanded(run: Run, channel: str) -> float:
    command = run.setup.command.force_n if channel == "brake_force" else run.setup.command.stroke_m
    assert command
    return command


def _force_reaches(name: str, level: Callable[[Run], float]) -> Instant:
    return Instant(name, lambda run: run.signal("brake_force").first_reaches(level(run), run.start, run.end))


def _force_share(share: float) -> Instant:
    name = f"the moment pedal force reaches {share * 100:g}% of the commanded force"
    return _force_reaches(name, lambda run: share * _commanded(run, "brake_force"))


def _of_command(
    kind: type[Check], channel: str, low: float | None, high: float | None, window: Window, label: str, paragraph: str
) -> Check:
    """A check whose limits are shares of the command."""

    def limit(run: Run) -> Limit:
        command = _commanded(run, channel)
        return Limit(None if low is None else low * command, None if high is None else high * command)

    text = f"{Limit(low, high).text(units.SHARE)} of the commanded {'force' if channel == 'brake_force' else 'stroke'}"
    return kind(channel, channel, limit, window, label, limit_text=text, paragraph=paragraph)


def _stroke(lab: LabSettings, paragraph: str) -> tuple[Check, ...]:
    there = stroke_share(lab.stroke_reached)

    def had_time(run: Run) -> bool:
        slowest = _commanded(run, "brake_position") / RATE.bounds[0]
        return run.when(there) is not None or run.end - (run.when(ROBOT) or run.end) > slowest

    only = (Condition(had_time, "does not apply if the validity period ends during the stroke"),)
    fit = Window(stroke_share(lab.rate_fit_from), stroke_share(lab.rate_fit_to))
    reaches = _of_command(
        Reaches, "brake_position", lab.stroke_reached, None, Window(ROBOT, END), "Maximum pedal travel", paragraph
    )
    rate = PedalRate("brake_rate", "brake_position", RATE, label="Brake application rate", paragraph=paragraph, fit=fit)
    return replace(rate, only=only), replace(reaches, only=only)


def _overshoot(channel: str, there: Instant, paragraph: str) -> Check:
    window = Window(there, there + CORRECTED_WITHIN_S)
    return replace(_of_command(Throughout, channel, None, 1.2, window, "Overshoot", paragraph), code="brake_overshoot")


def _corrected(lab: LabSettings, channel: str, there: Instant, paragraph: str) -> Check:
    due = there + CORRECTED_WITHIN_S
    check = _of_command(
        AtInstant, channel, None, 1 + lab.overshoot_left, Window(due, due), "Remaining overshoot", paragraph
    )
    return replace(check, code="brake_overshoot")


def _overshoot_before_handover(lab: LabSettings, there: Instant, paragraph: str) -> tuple[Check, ...]:
    """The overshoot checks of hybrid mode. After the change to force control, further travel is not overshoot."""
    handover, due, most = there + HANDOVER_S, there + CORRECTED_WITHIN_S, 1 + lab.overshoot_left

    def deepest(run: Run) -> float | None:
        start = run.when(there)
        if start is None or start + CORRECTED_WITHIN_S > run.end:
            return None
        travel = run.signal("brake_position").between(start, start + HANDOVER_S)
        return float(travel.times[travel.values.argmax()])

    window = Window(Instant("the peak of the overshoot", deepest), due)
    corrected = _of_command(Reaches, "brake_position", None, most, window, "Remaining overshoot", paragraph)
    return (
        replace(_overshoot("brake_position", there, paragraph), window=Window(there, handover)),
        replace(corrected, code="brake_overshoot"),
    )


def _minimum_force(paragraph: str) -> Check:
    # The onset is at 11 N, so the force is still rising through this limit then.
    window = Window(_force_reaches(f"the moment pedal force reaches {LEAST_FORCE_N:g} N", lambda _: LEAST_FORCE_N), END)
    limit = at_least(LEAST_FORCE_N)
    return HeldAfterRising(
        "brake_force", "brake_force", limit, window, "Minimum brake pedal force", paragraph=paragraph
    )


def _mean_force(since: Instant, paragraph: str) -> Check:
    return _of_command(Mean, "brake_force", 0.9, 1.1, Window(since, END), "Mean brake pedal force", paragraph)


def characterization(lab: LabSettings) -> tuple[Scenario, ...]:
    """The two scenarios that find the brake command.

    The standard says what the command must give, but not how to find it. These stops are those of NCAP's DBS.
    """
    stroke, force = stroke_share(lab.stroke_reached), _force_share(lab.force_reached)
    there = Instant(
        "the moment the pedal reaches the commanded stroke (or, in force mode, the commanded force)",
        lambda run: run.when(force if run.setup.command.mode is FORCE else stroke),
    )
    first = brake_robot.initial()
    confirming = brake_robot.stop_at_command(there, lab.command_tolerance_g, stop_margin_s=0.25)
    return tuple(
        replace(
            scenario,
            id=f"fmvss127-brake-{name}",
            title=f"Brake Characterization, {title}",
            sv_speed=80 * KPH,
            robot=robot,
            checks=(replace(scenario.checks[0], paragraph=paragraph), BRAKE_TEMPERATURE),
            panels=(*scenario.panels[:2], PEDALS_PANEL, FORCE_PANEL),
        )
        for scenario, name, title, robot, paragraph in (
            (first, "initial", "Initial", first.robot, OWN),
            (confirming, "80", "80 km/h", ANY_MODE, "S10.3(a), S10.4(a), S10.5(a)"),
        )
    )
