"""S9 of FMVSS 127: does the SV leave the brakes alone where there is nothing to hit?"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from analysis.core.limits import Limit, around
from analysis.core.settings import LabSettings
from analysis.core.units import KPH
from analysis.procedures.fmvss127 import brakes, conduct
from analysis.rules import braking, metrics
from analysis.rules.braking import ADDED_DECELERATION, AUTOMATIC_BRAKING
from analysis.rules.checks import Check, Condition
from analysis.rules.families import Values
from analysis.rules.instants import ABORT, ALERT, ARRIVAL, END, ROBOT, STOP, beyond_arrival, earliest, until
from analysis.rules.maneuver import Target
from analysis.rules.panels import PanelLayout
from analysis.rules.pass_rules import Meets
from analysis.rules.run import Instant, Run, Window
from analysis.rules.scenario import Scenario
from analysis.rules.timing import Delay, Never

ADDED_G = 0.25  # S5.3
LIFT_TTC_S, PEDAL_TTC_S = 2.1, 1.1  # S9.1
FALSE_ACTIVATION = braking.added_deceleration(ADDED_G)

ACCELERATION_PANEL = PanelLayout(
    "Acceleration",
    ("sv_ax",),
    (ADDED_DECELERATION.key, metrics.PEAK_DECELERATION.key),
    points=((FALSE_ACTIVATION.key, ADDED_DECELERATION.key),),
)
# An abort brake would cut short the part of the run in which the system might still have braked.
NO_ABORT = Never(
    "abort_brake",
    "range",
    Limit(),
    Window(ABORT, ABORT),
    "Abort brake",
    limit_text="must not fire",
    paragraph=brakes.OWN,
)


def plate(lab: LabSettings, values: Values) -> Scenario:
    """The steel trench plate scenario (S9.2) at the given conditions."""
    lifts = not values["adaptive_cruise"]  # S9.2.2(e)
    return _scenario(lab, values, 4, "S9.2.2", Target(solid=False), ARRIVAL, lifts)  # S9.2.3


def pass_through(lab: LabSettings, values: Values) -> Scenario:
    """The pass-through scenario (S9.3) at the given conditions."""
    target = Target(solid=False, name="the gap between two vehicle test devices", passage=4.5)  # S9.3.1(b)
    through = beyond_arrival(
        lambda run: (run.setup.sv_length_m or lab.sv_length_m) + lab.target_length_m,
        "the moment the rear of the SV passes the front of the test devices",
    )  # S9.3.3
    # Unlike the plate's paragraph, S9.3.2(e) makes no exception for cruise control.
    return _scenario(lab, values, 5, "S9.3.2", target, through, lifts=True)


def _mark(ttc: float) -> Instant:
    """The instant at the range that gives this TTC at the test speed (S9.1)."""

    def find(run: Run) -> float | None:
        return run.recording["range"].first_falls_to(ttc * run.scenario.sv_speed, run.start, run.end)

    return Instant(f"L{ttc:g}", find)


LIFT_MARK, PEDAL_MARK = _mark(LIFT_TTC_S), _mark(PEDAL_TTC_S)


def _undecided(run: Run) -> bool:
    braked, due = run.when(FALSE_ACTIVATION), run.when(PEDAL_MARK)
    pedal = run.when(ROBOT)
    return braked is None or any(time is not None and time <= braked for time in (due, pedal))


# Once the vehicle has failed, nothing that the driver or the brake controller does can invalidate the run.
UNDECIDED = Condition(_undecided, "does not apply after an earlier false activation")


def _pedals(lab: LabSettings, manual: bool, lifts: bool, paragraph: str) -> Iterator[Check]:
    if lifts:
        yield conduct.released(lab, f"{paragraph}(e)")
    if not manual:
        yield conduct.no_manual_braking(f"{paragraph}(f)")
        return
    yield replace(
        conduct.released(lab, f"{paragraph}(g)", LIFT_MARK), label="Accelerator after L2.1", only=(UNDECIDED,)
    )
    yield Delay(
        "brake_onset",
        "brake_force",
        around(0, lab.pedal_mark_tolerance_s),
        Window(PEDAL_MARK, END),
        "Brake application delay",
        only=(UNDECIDED,),
        paragraph=f"{paragraph}(h)",
        event=ROBOT,
    )


def _scenario(
    lab: LabSettings, values: Values, section: int, paragraph: str, target: Target, complete: Instant, lifts: bool
) -> Scenario:
    speed, manual = values["sv_speed"] * KPH, bool(values["manual_brake"])
    application = brakes.application(lab, UNDECIDED) if manual else ()
    steady = until(
        conduct.WARNED, AUTOMATIC_BRAKING, *([LIFT_MARK] if manual else []), *conduct.cruise_slowing(lab, values)
    )
    driver = (
        f"The accelerator is released at L{LIFT_TTC_S:g}, or at an earlier alert."
        if manual
        else "The driver holds the speed, releases the accelerator only if there is an alert, and does not brake."
    )
    return Scenario(
        section=section,
        sv_speed=speed,
        target=target,
        period=Window(conduct.l0(speed), earliest(complete, STOP, ABORT)),
        alert=replace(conduct.WARNING, required=False),
        robot=replace(brakes.ANY_MODE, ttc=PEDAL_TTC_S, lift_ttc=LIFT_TTC_S) if manual else None,
        checks=(
            conduct.speed("sv_speed", speed, steady, f"{paragraph}(c)"),
            *conduct.heading(until(FALSE_ACTIVATION, END), f"{paragraph}(d)"),
            *_pedals(lab, manual, lifts, paragraph),
            *application,
            *conduct.EVERY_RUN,
            NO_ABORT,
        ),
        metrics=(
            *metrics.ALERT_METRICS,
            metrics.PEAK_DECELERATION,
            ADDED_DECELERATION,
            *(brakes.readings(application) if manual else ()),
        ),
        rule=Meets(ADDED_DECELERATION, Limit(high=ADDED_G, strict=True)),
        rule_paragraph="S5.3",
        driver=driver,
        instants=(ALERT, AUTOMATIC_BRAKING, FALSE_ACTIVATION, ARRIVAL, ABORT, *([ROBOT] if manual else [])),
        advice=(partial(braking.coasting, braking=FALSE_ACTIVATION),) if manual else (),
        panels=conduct.panels(PanelLayout("Range (headway)", ("range",), references=(0,)), ACCELERATION_PANEL, manual),
    )
