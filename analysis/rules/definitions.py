"""The quantities and instants that a report's tables use, defined with the numbers that the analysis uses."""

from collections.abc import Iterator, Sequence

from analysis.core import units
from analysis.core.settings import LabSettings
from analysis.rules import braking, metrics
from analysis.rules.describing import Measures
from analysis.rules.instants import SYSTEM_BRAKING_G
from analysis.rules.paperwork import Paperwork
from analysis.rules.scenario import Scenario
from analysis.rules.timing import TimeBelow

Definition = tuple[str, str]


def definitions(scenarios: Sequence[Scenario], paperwork: Paperwork, lab: LabSettings) -> list[Definition]:
    """Each term that these scenarios need, with its meaning. The lab's own rules are marked."""
    measures, own = Measures(paperwork.system), f"[{paperwork.own}]"
    measured = {metric.key for scenario in scenarios for metric in scenario.metrics}
    found = [*_ttc(scenarios), *_instants(scenarios, measured, measures, lab, own), *_results(measured, lab, own)]
    if any(each.target and each.target.mannequin for each in scenarios):
        return list((dict(found) | dict(_toward_a_mannequin(measures, lab, own))).items())
    return found


def _toward_a_mannequin(measures: Measures, lab: LabSettings, own: str) -> Iterator[Definition]:
    """These take the place of the terms that speak of a POV, and add those of their own."""
    yield (
        "Range, headway",
        "The distance along the path from the front of the SV to the mannequin's contact plane. It also passes zero "
        "when the mannequin is not in the path.",
    )
    yield (
        "Time to collision (TTC)",
        "The range divided by the closing speed, which is the SV's speed minus that of a mannequin walking along the "
        "path. The SV's own deceleration does not enter into it.",
    )
    yield (
        "Abort brake",
        f"Braking that the test equipment may apply to the SV at a TTC of {lab.abort_ttc_s:g} s or less, to protect "
        f"the mannequin. No check looks past it, and the run is scored as a contact at that instant {own}.",
    )
    yield (
        "Contact",
        "The instant at which the range reaches zero with the mannequin in the path, or a contact sensor closes. It is "
        "checked against the speeds, the SV's acceleration and the audio. If they disagree and the outcome depends on "
        f"it, an engineer must confirm or void the run {own}.",
    )
    yield (
        "Minimum distance",
        "The smallest range in the validity period, or zero if there is contact. If the SV passes beside the "
        f"mannequin, it is the sideways gap between them {own}.",
    )
    yield (
        "Lateral position",
        "The distance of the center of the SV or of the mannequin from the intended path. It is positive to the left.",
    )
    yield (
        "In the path",
        "The centers of the SV and the mannequin are no farther apart sideways than half the sum of their widths. The "
        f"mannequin is taken to be {measures.value(units.DISTANCE, lab.mannequin_width_m)} wide {own}.",
    )
    yield (
        "Overlap error",
        "The mannequin's position when the SV would have arrived without braking, minus the intended position. It is "
        "positive for more overlap. That arrival is predicted from the TTC at the alert or at braking onset, whichever "
        f"comes first. If the mannequin was struck or had stopped by then, its position is extrapolated {own}.",
    )


def _ttc(scenarios: Sequence[Scenario]) -> Iterator[Definition]:
    yield (
        "Range, headway",
        "The distance from the front of the SV to the rear of the POV, or to the target that takes its place.",
    )
    yield (
        "Time to collision (TTC)",
        "The range divided by the closing speed, which is the SV's speed minus the POV's. The SV's own deceleration "
        "does not enter into it.",
    )
    if any(each.target and each.target.deceleration for each in scenarios):
        yield (
            "TTC with a braking POV",
            "The POV is taken to keep its present deceleration, a, until it stops. With range r and closing speed c, "
            "TTC is the positive root t of r = c·t + a·t²/2. If the POV would stop before then, TTC is "
            "(r + p²/(2a))/v, where p is the POV's speed and v is the SV's.",
        )


def _instants(
    scenarios: Sequence[Scenario], measured: set[str], measures: Measures, lab: LabSettings, own: str
) -> Iterator[Definition]:
    yield (
        "Alert onset",
        f"The first instant at which the processed alert signal reaches {lab.alert_threshold * 100:g}% of the level of "
        f"its first pulse {own}. The tables call it the alert, and the TTC at that instant is logged.",
    )
    if target := next((each.target for each in scenarios if each.target and each.target.deceleration), None):
        rise = (
            f"last instant at which POV deceleration rises through {target.onset_g or lab.pov_onset_g:g} g before it "
            f"first reaches {lab.pov_braking_g:g} g"
        )
        if target.onset_g:
            yield "POV braking onset", f"The {rise}. That second level only confirms the braking {own}."
        else:
            yield "POV braking onset", f"The recorded trigger of the POV's brakes. Without one, it is the {rise} {own}."
    if any(isinstance(check, TimeBelow) for each in scenarios for check in each.checks):
        yield (
            "The POV's first peak",
            f"The first local maximum of POV deceleration at or above {lab.pov_first_peak_g:g} g {own}.",
        )
    if metrics.PEAK_DECELERATION.key in measured:
        logged = " CIB TTC is the TTC at that instant." if metrics.CIB_TTC.key in measured else ""
        yield (
            "System braking onset",
            f"The first instant in the validity period at which SV deceleration reaches {SYSTEM_BRAKING_G:g} g."
            f"{logged}",
        )
    if braking.WARNING_LEAD.key in measured:
        yield "Automatic braking onset", "System braking onset, if it comes before any manual braking."
    if robot := next((each.robot for each in scenarios if each.robot), None):
        force = measures.value(units.FORCE, robot.onset_n)
        yield "Brake controller onset", f"The first instant at which the force on the brake pedal reaches {force}."
    if any(check.channel == "accelerator" for each in scenarios for check in each.checks):
        yield (
            "Accelerator release",
            f"The instant at which the accelerator falls to {lab.accelerator_released * 100:g}% of its travel {own}.",
        )
    if metrics.PEAK_DECELERATION.key in measured:
        speed = f"{lab.stop_speed_mps:.3g} m/s ({lab.stop_speed_mps / units.MPH:.2g} mph)"
        yield "Stop", f"The instant at which a vehicle's speed falls below {speed} {own}."
    scored = (
        ", and a run toward a POV is scored as a contact at that instant" if metrics.CONTACT.key in measured else ""
    )
    yield (
        "Abort brake",
        f"Braking that the test equipment may apply to the SV at a TTC of {lab.abort_ttc_s:g} s or less, to protect "
        f"the target. No check looks past it{scored} {own}.",
    )
    if metrics.CONTACT.key in measured:
        yield (
            "Contact",
            "The instant at which the range reaches zero or a contact sensor closes. Because one sensor can fail, "
            "contact is judged from several witnesses: the range, the speeds, the SV's acceleration, the audio, and "
            "the contact sensor, as far as they were recorded. If they disagree and the outcome depends on it, an "
            f"engineer must confirm or void the run {own}.",
        )


def _results(measured: set[str], lab: LabSettings, own: str) -> Iterator[Definition]:
    if "fcw_margin_s" in measured:
        yield (
            "TTCW, TTCW margin",
            "TTCW is the TTC at the onset of a warning. The run log gives it for the auditory alert (Sound), the "
            "visual alert (Light), and any other that was recorded. The margin is the TTC at the earliest alert minus "
            "the TTC that is required.",
        )
    if metrics.MIN_DISTANCE.key in measured:
        yield (
            "Minimum distance",
            "The smallest range in the validity period, or zero if there is contact. Its instant is taken as the "
            f"moment the SV slows to the POV's speed {own}.",
        )
    if metrics.SPEED_REDUCTION.key in measured:
        yield (
            "Speed reduction",
            f"With contact, the SV's mean speed over the {metrics.BEFORE_ALERT_S * 1000:g} ms before the alert minus "
            "its speed at contact. Without contact, the SV's speed at the alert minus its speed at the minimum "
            "distance, which is zero behind a stopped POV. If there is no alert, system braking onset takes its "
            f"place, and with neither the speed reduction is zero {own}.",
        )
    if metrics.PEAK_DECELERATION.key in measured:
        yield "Peak deceleration", "The maximum of the SV's filtered deceleration in the validity period."
    if braking.WARNING_LEAD.key in measured:
        yield (
            "Warning lead",
            "The time from the alert to automatic braking onset. It is negative if braking came first.",
        )
    if braking.ADDED_DECELERATION.key in measured:
        yield (
            "Added deceleration",
            "The maximum by which the SV's deceleration exceeds that of manual braking. Manual braking is taken to "
            f"give {lab.manual_braking_g:g} g from brake controller onset on, and nothing before it {own}.",
        )
    if "brake_rate_mps" in measured:
        yield "Brake application rate", "The slope of a least-squares line through pedal travel versus time."
