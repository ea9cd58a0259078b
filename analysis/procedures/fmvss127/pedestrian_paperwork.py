"""S6 of FMVSS 127 as it applies to the pedestrian tests, and what their report says of itself."""

from dataclasses import replace

from analysis.core.limits import at_least, at_most
from analysis.procedures.fmvss127 import fmvss_paperwork
from analysis.rules.paperwork import Light

_LEAD_VEHICLE = fmvss_paperwork.PAPERWORK
_SAME = ("dry", "surface", "friction", "sensors", "tires", "brakes", "fluids", "load", "initialized")

PAPERWORK = replace(
    _LEAD_VEHICLE,
    report_title="Pedestrian Automatic Emergency Braking Test",
    purpose=(
        "A pedestrian automatic emergency braking (PAEB) system warns the driver and brakes by itself when a collision "
        "with a pedestrian is near. This test measures whether it warns and avoids a test mannequin that crosses the "
        "road, stands in it or walks along it, in daylight and in darkness."
    ),
    scope=(
        "This report covers only the series that it lists as driven, which are taken from the standard's pedestrian "
        "tests (S8). The standard applies at any condition in its ranges; others were not tested. Nor were the "
        "lead-vehicle and false-activation requirements (S5.1.3, S5.3) or operation at other speeds (S5.2.1, S5.2.2). "
        f"{fmvss_paperwork.OTHER_FINDINGS}"
    ),
    wind=at_most(6.7),  # S6.1.2
    illumination={Light.DAYLIGHT: at_least(2000), Light.DARKNESS: at_most(0.2)},  # S6.1.3
    confirmations={
        "sun": "With the sun less than 15° above the horizon, no daylight run was driven within 25° of directly "
        "toward or away from it (S6.1.3(a)(2)).",
        "moon": "With the moon less than 15° above the horizon, no run in darkness was driven within 25° of directly "
        "toward it (S6.1.3(b)(3)).",
        "headlamps": "For any run in darkness, the headlamps were aimed by the manufacturer's instructions, within "
        "10 kg of the test weight, and the beams of the run's series were on (S6.3.12).",
        **{key: _LEAD_VEHICLE.confirmations[key] for key in _SAME},
        "markings": "Within 2 m of the path were at most two lines: straight and, if two, parallel and 2.7 to 4.5 m "
        "apart (S6.2.4). The path was centered between two, or 1.8 m from one (S8.1.1(c)).",
        "obstructions": "Nothing was overhead, and nothing but the test equipment within 7.4 m of the path (S6.2.5).",
        "mannequins": "The mannequins met 49 CFR part 596, subpart B. The child was used in the obstructed scenario, "
        "and the adult in the others (S6.4.2, S6.4.3).",
        "posture": "A moving mannequin faced the way it went and moved its legs. A stationary one faced away from the "
        "SV and stood still (S8.1.3).",
        "parked": "For any obstructed run, the two vehicle test devices were placed as S8.3.3(g) requires, as amended "
        "on November 26, 2024.",
        "steering": "Steering and accelerator inputs were minimal and smooth (S8).",
    },
    photographs=tuple(
        "mannequin" if key == "pov" else key
        for key in _LEAD_VEHICLE.photographs
        if key not in ("plate", "brake_actuators")
    ),
    robot="",
    marks="",
    characterization="",
)
