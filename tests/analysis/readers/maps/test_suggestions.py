"""Common names of columns."""

import pytest

from analysis.readers.inspection import inspect
from analysis.readers.maps import suggest_map
from tests.analysis.helpers import source


def suggested(*headings):
    rows = "".join(f"{time / 10}{f',{time}' * len(headings)}\n" for time in range(5))
    return suggest_map(inspect(source(f"Time [s],{','.join(headings)}\n{rows}", "log.csv"))).channels


@pytest.mark.parametrize(
    ("heading", "channel"),
    [
        ("AccelForward [m/s2]", "sv_ax"),
        ("AngRateZ [deg/s]", "sv_yaw_rate"),
        ("ThrottlePos [%]", "accelerator"),
        ("Target_AccelForward [g]", "pov_ax"),
        ("SpeedPOV [km/h]", "pov_speed"),
        ("CarSpeed\\CAN:1 [km/h]", "sv_speed"),
        ("Chassis::BrakePedalPos [mm]", "brake_position"),
        ("Hunter.PosLat [deg]", "sv_latitude"),
        ("Target.PosLat [deg]", "pov_latitude"),
        ("Target::AngRateZ [deg/s]", "pov_yaw_rate"),
        ("Target/Speed [km/h]", "pov_speed"),
        ("AccelLateral [g]", None),
        ("WheelSpeed [km/h]", None),
        ("AccelX [%]", None),
        ("Engine.Speed [rpm]", None),
    ],
)
def test_a_column_is_suggested_for_its_own_channel_only(heading, channel):
    assert suggested(heading, "Other [V]").keys() - {"time"} == ({channel} if channel else set())


def test_a_second_speed_of_the_pov_is_not_the_sv_speed():
    assert "sv_speed" not in suggested("Target.Speed [m/s]", "Target.VelForward [m/s]")


def test_an_oxts_unit_turns_clockwise():
    assert suggested("VelForward [m/s]", "AngRateZ [deg/s]")["sv_yaw_rate"].sign == -1
    assert suggested("Speed [m/s]", "AngRateZ [deg/s]")["sv_yaw_rate"].sign == 1


def test_a_target_column_is_not_taken_for_the_sv_by_a_preset():
    found = suggested("Target.VelForward [m/s]", "Hunter.VelForward [m/s]", "Target.AccelForward [g]")
    assert {name: each.column for name, each in found.items() if name != "time"} == {
        "sv_speed": "Hunter.VelForward",
        "pov_speed": "Target.VelForward",
        "pov_ax": "Target.AccelForward",
    }
