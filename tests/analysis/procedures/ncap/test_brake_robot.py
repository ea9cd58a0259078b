"""The brake robot's checks, and brake characterization."""

from dataclasses import replace

import numpy as np
import pytest

from analysis.core.errors import InputError
from analysis.core.results import RunResult
from analysis.core.run_setup import BrakeCommand, BrakeMode
from analysis.procedures import get_procedure
from analysis.scoring.run_score import Entry
from analysis.scoring.scores import score
from tests.analysis.helpers import BRAKE, DBS_PLATE, DBS_POV, EDGES, INCH, LBF, G, ideal

edges = pytest.mark.parametrize(("past", "meets"), EDGES)
sides = pytest.mark.parametrize("side", [-1, 1])
DISPLACEMENT = BrakeCommand(BrakeMode.DISPLACEMENT, 2.95 * INCH)


def at_stroke(case):
    """When the pedal is at 95 % of 3 in, at 10 in/s."""
    return case.events.robot + 0.285


@pytest.mark.parametrize("id", DBS_POV + DBS_PLATE)
def test_every_dbs_run_checks_the_robot(id):
    case = ideal(id)
    assert case.set("brake_force", 0).reasons == ["brake_application"]
    assert case.edit("brake_position", lambda _, travel: 1.2 * travel).reasons == ["brake_rate"]
    assert case.edit("brake_force", lambda _, force: 1.2 * force).reasons == ["brake_force"]


@edges
def test_the_robot_has_fired_at_2_5_lbf(past, meets):
    case = ideal("dbs-stopped-25", command=DISPLACEMENT)
    case = case.edit("brake_force", lambda _, force: force.clip(max=(2.5 - 1e-4 * past) * LBF))
    assert case.reasons == ([] if meets else ["brake_application"])


def test_a_robot_that_fires_after_the_period_has_not_fired():
    case = ideal("dbs-stopped-25")
    case = case.set("brake_force", 0, end=case.when("sv_speed", 0.1) + 0.02)
    assert (case.reasons, case.check("brake_rate").status) == (["brake_application"], "not_applicable")


@edges
@sides
def test_the_pedal_goes_down_at_9_to_11_in_per_s(side, past, meets):
    case = ideal("dbs-stopped-25", robot_rate_share=1 + side * (0.1 + 1e-5 * past))
    assert case.reasons == ([] if meets else ["brake_rate"])


def test_the_rate_is_read_from_25_to_75_percent_of_the_stroke_only():
    case = ideal("dbs-stopped-25").edit("brake_position", lambda _, travel: np.where(travel < 0.6 * INCH, 0, travel))
    case = case.edit("brake_position", lambda _, travel: np.where(travel > 2.4 * INCH, 3 * INCH, travel))
    assert case.metrics["brake_rate_mps"] == pytest.approx(10 * INCH)


def test_a_pedal_that_stops_short_of_its_stroke_voids_the_run():
    def stopping_at(inches):
        return ideal("dbs-stopped-25").edit("brake_position", lambda _, travel: travel.clip(max=inches * INCH))

    assert stopping_at(2.86).reasons == []
    assert stopping_at(2.84).reasons == ["brake_force"]
    assert stopping_at(2.2).reasons == ["brake_rate", "brake_force"]


@edges
@sides
def test_the_mean_force_is_within_10_percent_of_the_command(side, past, meets):
    case = ideal("dbs-stopped-25", robot_force_share=1 + side * (0.1 + 1e-5 * past))
    assert case.reasons == ([] if meets else ["brake_force"])


def test_the_mean_force_is_read_from_350_ms_after_the_stroke_to_the_periods_end():
    case = ideal("dbs-stopped-25")
    start, end = at_stroke(case) + 0.35, case.when("sv_speed", 0.1)
    outside = case.spike("brake_force", 500, start - 0.02).set("brake_force", 0, start=end + 0.02)
    assert (outside.reasons, outside.metrics["brake_force_n"]) == ([], pytest.approx(9.5 * LBF))
    assert case.spike("brake_force", 500, start + 0.02).metrics["brake_force_n"] > 10 * LBF


@edges
def test_the_force_never_drops_under_2_5_lbf(past, meets):
    case = ideal("dbs-stopped-25")
    case = case.spike("brake_force", (2.5 - 1e-4 * past) * LBF, at_stroke(case) + 0.1)
    assert case.reasons == ([] if meets else ["brake_force"])


def test_force_is_free_in_displacement_mode():
    case = ideal("dbs-stopped-25", command=DISPLACEMENT)
    case = case.set("brake_force", 0, start=at_stroke(case))
    assert (case.reasons, case.metrics["brake_force_n"]) == ([], None)


@pytest.mark.parametrize(("id", "ttc"), list(zip(DBS_POV + DBS_PLATE, [1.1, 1.0, 1.0, 1.4, *[1.1] * 4], strict=True)))
def test_a_robot_off_by_over_0_1_s_is_flagged_without_voiding_the_run(id, ttc):
    for error, flags in ((-0.08, set()), (-0.12, {"late_robot"}), (0.08, set()), (0.12, {"early_robot"})):
        case = ideal(id, robot_ttc_error=error, brake_ttc=None)
        assert case.metrics["brake_ttc_s"] == pytest.approx(ttc + error, abs=0.015)
        assert (case.reasons, case.flags & {"late_robot", "early_robot"}) == ([], flags)


@pytest.mark.parametrize(
    ("given", "missing"), [(BrakeCommand(), "brake_mode"), (BrakeCommand(BrakeMode.HYBRID, 0.07), "brake_force")]
)
def test_a_run_without_the_robots_command_is_not_judged(given, missing):
    with pytest.raises(InputError, match=missing):
        _ = ideal("dbs-stopped-25").given(command=given).result


def test_the_initial_run_fits_deceleration_to_travel_and_force():
    # The simulated brakes give 0.2 g/in after 1 in of free travel, and take 4.75 lbf/in.
    expected = {"stroke_at_04g_m": 3 * INCH, "force_at_04g_n": 14.25 * LBF, "slope_g_per_m": 0.2 / INCH}
    assert ideal("dbs-brake-initial").metrics == pytest.approx(
        expected | {"intercept_g": -0.2, "slope_g_per_n": 0.2 / 4.75 / LBF}, rel=1e-3
    )


def test_the_fit_uses_only_the_rise_from_0_1_to_0_7_g():
    case = ideal("dbs-brake-initial").unfiltered()
    case = case.edit("brake_position", lambda _, x: np.where((x < 1.48 * INCH) | (x > 4.52 * INCH), 0, x))
    assert case.metrics["stroke_at_04g_m"] == pytest.approx(3 * INCH)


@edges
def test_the_initial_run_must_reach_0_7_g(past, meets):
    case = ideal("dbs-brake-initial").unfiltered().edit("sv_ax", lambda _, ax: ax.clip(-(0.7 - 1e-5 * past) * G))
    assert case.reasons == ([] if meets else ["deceleration"])


@edges
@sides
@pytest.mark.parametrize("id", BRAKE[1:])
def test_the_mean_deceleration_is_0_400_g_within_0_025_g(id, side, past, meets):
    case = ideal(id).set("sv_ax", -(0.4 + side * (0.025 + 1e-5 * past)) * G)
    assert case.reasons == ([] if meets else ["deceleration"])


def test_the_mean_deceleration_runs_from_the_stroke_until_250_ms_before_the_stop():
    case = ideal("dbs-brake-35")
    check = case.check("deceleration")
    assert (check.start_s, check.end_s) == pytest.approx((at_stroke(case), case.when("sv_speed", 0.1) - 0.25), abs=2e-3)


@pytest.mark.parametrize("before_stop", [0.1, -1])
def test_a_stop_with_no_mean_deceleration_is_invalid(before_stop):
    case = ideal("dbs-brake-35")
    assert case.set("brake_position", 0, end=case.when("sv_speed", 0.1) - before_stop).reasons == ["deceleration"]


@edges
@pytest.mark.parametrize(("fahrenheit", "side"), [(149, -1), (212, 1)])
@pytest.mark.parametrize("id", BRAKE[:2])
def test_the_pads_are_at_149_to_212_f_before_the_stop(id, fahrenheit, side, past, meets):
    celsius, case = (fahrenheit + side * past * 0.01 - 32) / 1.8, ideal(id)
    heating = case.set("brake_temperature", celsius).set("brake_temperature", 250, start=3.5)
    assert (
        heating.reasons == case.given(brake_temperature_c=celsius).reasons == ([] if meets else ["brake_temperature"])
    )


def test_three_initial_runs_give_the_published_first_command():
    figures = zip((3.021, 3.070, 3.054), (14.563, 14.524, 14.170), strict=True)
    results = (
        RunResult(BRAKE[0], metrics={"stroke_at_04g_m": x * INCH, "force_at_04g_n": f * LBF}) for x, f in figures
    )
    scored = score(get_procedure("dbs"), (Entry(n, BRAKE[0], result) for n, result in enumerate(results, 1)))
    (means,) = (series.means for series in scored.series if series.runs)
    assert (round(means["stroke_at_04g_m"] / INCH, 3), round(means["force_at_04g_n"] / LBF, 3)) == (3.048, 14.419)


@pytest.mark.parametrize(("g", "inches"), [(0.416, 2.84), (0.415, 2.84), (0.393, 3.00)])
def test_the_next_stroke_is_the_published_one(g, inches):
    metrics = ideal("dbs-brake-35", command=DISPLACEMENT).set("sv_ax", -g * G).metrics
    assert (round(metrics["next_stroke_m"] / INCH, 2), metrics["next_force_n"]) == (inches, None)


@pytest.mark.parametrize(("g", "lbf"), [(0.406, 9.36), (0.396, 9.60), (0.421, 9.03)])
def test_the_next_force_is_the_published_one(g, lbf):
    hybrid = replace(DISPLACEMENT, mode=BrakeMode.HYBRID, force_n=9.5 * LBF)
    metrics = ideal("dbs-brake-35", command=hybrid).set("sv_ax", -g * G).metrics
    assert (round(metrics["next_force_n"] / LBF, 2), metrics["next_stroke_m"]) == (lbf, None)


@edges
@sides
def test_a_static_runs_mean_range_is_within_2_in(side, past, meets):
    zero = side * (0.0508 + 1e-6 * past)
    case = ideal("static").edit("range", lambda t, _: zero + 0.1 * np.sin(2 * np.pi * t))
    assert (case.reasons, case.metrics) == ([] if meets else ["static_zero"], {"zero_m": pytest.approx(zero)})
