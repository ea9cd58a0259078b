"""S10: the pedal's application in each of the three modes."""

import numpy as np
import pytest

from analysis.core.errors import InputError
from analysis.core.results import Status
from analysis.procedures import get_procedure
from analysis.scoring.characterization import characterization, command_text
from analysis.scoring.run_score import Entry
from analysis.scoring.scores import score
from tests.analysis.helpers import EDGES, recorded
from tests.analysis.procedures.fmvss127.series import COMMANDS, PLATE, STOPPED, exact, manual

STROKE, FORCE = 0.0762, 42.0


def run(mode: str, **changes):
    return exact(manual(STOPPED), command=COMMANDS[mode], **changes)


def achieved(case, channel: str) -> float:
    return case.recording[channel].first_reaches(0.95 * (FORCE if channel == "brake_force" else STROKE))


@pytest.mark.parametrize("key", [STOPPED, PLATE])
@pytest.mark.parametrize(("mode", "paragraph"), [("displacement", "S10.3"), ("hybrid", "S10.4"), ("force", "S10.5")])
def test_a_run_gets_the_checks_of_its_mode_alone(key, mode, paragraph):
    case = recorded(manual(key), command=COMMANDS[mode])
    own = {(check.paragraph[:5], check.status) for check in case.result.checks if check.paragraph.startswith("S10")}
    assert (case.scored.outcome, own) == ("pass", {(paragraph, Status.PASS)})
    assert case.metrics["brake_rate_mps"] == (None if mode == "force" else pytest.approx(0.254, abs=0.005))
    assert case.metrics["brake_force_n"] == (None if mode == "displacement" else pytest.approx(42, abs=0.5))


@pytest.mark.parametrize(("off", "valid"), EDGES)
@pytest.mark.parametrize(("edge", "sign"), [(228.6, -1), (279.4, 1)])
@pytest.mark.parametrize("mode", ["displacement", "hybrid"])
def test_the_pedal_moves_at_254_mm_s_within_25_4(mode, edge, sign, off, valid):
    assert run(mode, robot_rate_share=(edge + sign * off / 10) / 254).reasons == ["brake_rate"] * (not valid)


@pytest.mark.parametrize(("off", "valid"), EDGES)
@pytest.mark.parametrize(
    ("mode", "channel", "command"),
    [("displacement", "brake_position", STROKE), ("hybrid", "brake_position", STROKE), ("force", "brake_force", FORCE)],
)
def test_an_overshoot_is_at_most_20_percent(mode, channel, command, off, valid):
    case = run(mode)
    overshot = case.spike(
        channel, command * (1.2 + off / 1000), achieved(case, channel) + (0.09 if mode == "hybrid" else 0.2)
    )
    assert overshot.reasons == ["brake_overshoot"] * (not valid)


@pytest.mark.parametrize(("lasts", "share", "valid"), [(0.23, 1.15, True), (0.27, 1.1, True), (0.27, 1.101, False)])
@pytest.mark.parametrize(
    ("mode", "channel", "command"),
    [("displacement", "brake_position", STROKE), ("hybrid", "brake_position", STROKE), ("force", "brake_force", FORCE)],
)
def test_an_overshoot_is_corrected_within_250_ms(mode, channel, command, lasts, share, valid):
    case = run(mode)
    there = achieved(case, channel)
    assert case.set(channel, command * share, there + 0.05, there + lasts).result.valid == valid


@pytest.mark.parametrize(("off", "valid"), EDGES)
@pytest.mark.parametrize(("edge", "sign"), [(0.9, -1), (1.1, 1)])
def test_in_displacement_mode_the_pedal_stays_within_10_percent(edge, sign, off, valid):
    case = run("displacement")
    moved = case.spike("brake_position", STROKE * (edge + sign * off / 1000), case.result.instants["period_end"] - 0.1)
    assert moved.reasons == ["brake_position"] * (not valid)


@pytest.mark.parametrize("mode", ["displacement", "hybrid"])
def test_a_pedal_that_stops_short_of_the_stroke_makes_the_run_invalid(mode):
    assert run(mode).edit("brake_position", lambda _, travel: travel.clip(max=0.8 * STROKE)).reasons == [
        "brake_position"
    ]


def test_a_run_that_ends_during_the_stroke_still_fails():
    case = run("hybrid", warn_ttc=1.1, brake_ttc=None)
    assert ("robot" in case.result.instants, case.scored.outcome) == (True, "fail")


@pytest.mark.parametrize(("off", "valid"), EDGES)
@pytest.mark.parametrize("mode", ["hybrid", "force"])
def test_the_force_stays_at_11_1_n_or_more(mode, off, valid):
    case = run(mode)
    dipped = case.spike("brake_force", 11.1 - off / 100, case.events.robot + 1)
    assert dipped.reasons == ["brake_force"] * (not valid)


@pytest.mark.parametrize(("off", "valid"), EDGES)
@pytest.mark.parametrize(("edge", "sign"), [(0.9, -1), (1.1, 1)])
@pytest.mark.parametrize(("mode", "by", "since"), [("hybrid", "brake_position", 0.35), ("force", "brake_force", 0.25)])
def test_the_mean_force_is_within_10_percent_once_it_has_settled(mode, by, since, edge, sign, off, valid):
    case = run(mode)
    settled = achieved(case, by) + since
    held = case.set("brake_force", FORCE * (edge + sign * off / 1000), settled - 0.02)
    mean = held.check("brake_force", "Mean brake pedal force")
    assert (mean.start_s, mean.status is Status.PASS) == (pytest.approx(settled), valid)


@pytest.mark.parametrize(("seconds", "valid"), [(0.24, True), (0.25, True), (0.26, False)])
def test_in_force_mode_the_command_is_reached_within_250_ms(seconds, valid):
    case = run("force")
    onset = round(case.result.instants["robot"], 2)
    knots = onset + np.array([-0.05, 0, seconds, seconds + 0.02]), [0, 11, 0.95 * FORCE, FORCE]
    assert case.edit("brake_force", lambda t, _: np.interp(t, *knots)).reasons == ["brake_rate"] * (not valid)


def test_only_force_mode_does_without_pedal_travel():
    assert run("force").without("brake_position").scored.outcome == "pass"
    with pytest.raises(InputError, match=r"needs Brake pedal travel \(brake_position\)"):
        _ = run("hybrid").without("brake_position").result


def test_a_gap_in_pedal_travel_is_a_fault_of_the_recording():
    case = run("hybrid")
    assert case.set("brake_position", np.nan, case.events.robot, case.events.robot + 0.2).reasons == ["recording"]


def test_force_mode_is_not_for_ncap():
    assert get_procedure("dbs").brake_modes == ("displacement", "hybrid")
    assert get_procedure("fmvss127").brake_modes == ("displacement", "hybrid", "force")
    with pytest.raises(InputError, match="displacement or hybrid mode, not force"):
        _ = recorded("dbs-stopped-25").given(command=COMMANDS["force"]).result


def test_a_stop_in_force_mode_that_misses_0_4_g_gives_the_next_force_to_try():
    case = recorded("fmvss127-brake-80", command=COMMANDS["force"], robot_force_share=1.1).without("brake_position")
    found = characterization(score(get_procedure("fmvss127"), [Entry(1, "fmvss127-brake-80", case.result)]), "si")
    assert (case.reasons, command_text(found.next_command, "si")) == (["deceleration"], "38.4 N")


@pytest.mark.parametrize("overshoot", [1, 1.15])
@pytest.mark.parametrize("sinks_to", [1.16, 1.3])
def test_in_hybrid_mode_the_pedal_may_sink_once_it_holds_the_force(overshoot, sinks_to):
    case = run("hybrid")
    there = achieved(case, "brake_position")
    knots = there + np.array([0.02, 0.05, 0.1, 0.25]), STROKE * np.array([1, overshoot, 1, sinks_to])
    sunk = case.edit("brake_position", lambda t, travel: np.where(t > knots[0][0], np.interp(t, *knots), travel))
    assert sunk.reasons == []
