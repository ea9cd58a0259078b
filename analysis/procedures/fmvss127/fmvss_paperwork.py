"""S6 of FMVSS 127, the conditions of a test, and what its report says of itself."""

from analysis.core.limits import Limit, at_most
from analysis.procedures.fmvss127.brakes import OWN
from analysis.procedures.fmvss127.requirements import STANDARD
from analysis.procedures.ncap import ncap_paperwork
from analysis.rules.paperwork import WITH_A_POV, Paperwork

BASIS = (
    "FMVSS No. 127 (49 CFR 571.127) as first issued on May 9, 2024 (89 FR 39779). That edition lacks the amendment of "
    "November 26, 2024 (89 FR 93199), and any later one."
)

# The end of the scope of both of the standard's reports.
OTHER_FINDINGS = (
    "The warning's sound (S5.1.1(a)(1) and (2)) and the lab's checklist for the rest of S5.1.1 and for S5.4 are "
    "separate findings, which change no result of a series. A pass means that these series passed, and claims no "
    "compliance with the standard beyond that."
)

PAPERWORK = Paperwork(
    standard=STANDARD,
    heading="Federal Motor Vehicle Safety Standard (FMVSS) No. 127",
    report_title="Automatic Emergency Braking Test",
    citation="FMVSS No. 127 (49 CFR 571.127) as first issued on May 9, 2024 (89 FR 39779), without later amendments",
    own=OWN,
    purpose=(
        "An automatic emergency braking (AEB) system warns the driver and brakes by itself when a collision is near. "
        "This test measures whether it warns first and then avoids a lead vehicle, and whether it brakes where there "
        "is nothing to hit."
    ),
    scope=(
        "This report covers only the series that it lists as driven, which are taken from the standard's lead-vehicle "
        "tests (S7) and false-activation tests (S9). The standard applies at any condition in its ranges; others were "
        "not tested. Nor were the pedestrian requirements (S5.2, S8) or automatic braking at other speeds (S5.1.2). "
        f"{OTHER_FINDINGS}"
    ),
    air_temperature=Limit(0, 40),  # S6.1.1
    wind=at_most(10),  # S6.1.2
    confirmations={
        "daylight": "It was daylight, with at least 2,000 lux on the test surface (S6.1.3(a)(1)).",
        "sun": "With the sun less than 15° above the horizon, no run was driven within 25° of directly "
        "toward or away from it (S6.1.3(a)(2)).",
        "dry": "There was no precipitation, and no fog, smoke, ash or other particulate hid the view (S6.1.4).",
        "surface": "The track was dry, uniform and solid-paved, without debris, large cracks or dips (S6.2.1).",
        "friction": "The track's peak friction coefficient was 1.02, and its slope a "
        "consistent 0 to 1% (S6.2.2, S6.2.3).",
        "markings": "Within 2 m of the path were at most two lines: straight and, if two, parallel and 2.7 to 4.5 m "
        "apart (S6.2.4). The path was centered between two, or 1.8 m from one (S7.1(e)).",
        "obstructions": "Nothing was overhead, and nothing but the targets within 7.4 m of the path (S6.2.5).",
        "sensors": "The AEB malfunction telltale was off, and the sensors were unobstructed (S6.3.1, S6.3.2).",
        "tires": "The tires were the original ones, at their recommended cold pressure (S6.3.3).",
        "brakes": "The brakes were burnished, and those on the hottest axle were at "
        "65 to 100 °C before braking (S6.3.4, S6.3.5).",
        "fluids": "Non-consumable fluids were full; consumable ones and propulsion batteries were at 5 to 100% "
        "(S6.3.6, S6.3.7).",
        "load": "Occupants and equipment weighed at most 277 kg, within the GVWR and each GAWR (S6.3.13).",
        "initialized": "The vehicle was first driven at 10 km/h or more for a minute, and not switched off after "
        "that (S6.3.14).",
        "devices": "The vehicle test devices met 49 CFR part 596, subpart C, and the steel trench plate was "
        "of ASTM A36 steel, "
        "2.4 m × 3.7 m × 25 mm, with flush fasteners (S6.4.1, S6.4.4).",
        "centred": "A stopped lead vehicle or the plate was centered on the path and aligned with it; the two devices "
        "of a pass-through were parallel and 4.5 ± 0.1 m apart (S7.3.2(a), S9.2.1(b), S9.3.1(b)).",
        "steering": "Steering and accelerator inputs were minimal and smooth (S7, S9).",
        "robot": "Any manual braking began with the pedal at rest, without preload, and in hybrid mode changed to "
        "force control within 100 ms of the stroke (S10.1, S10.4(d)).",
    },
    photographs=tuple(key for key in WITH_A_POV if key not in ("pov_frame", "pov_track")),
    transmission=(
        "The standard prescribes no gear. Cruise control, the warning's timing, and engine and regenerative braking "
        "may be at any setting (S6.3.8 to S6.3.11)."
    ),
    brakes=True,
    robot=f"{ncap_paperwork.DBS.robot} In force mode it goes to the commanded force and holds it.",
    marks="Each mark is the range that gives its TTC at the test speeds (S7.2, S9.1). Runs are judged by range.",
    characterization=(
        f"{ncap_paperwork.DBS.characterization} The standard sets that deceleration (S10); the way of finding the "
        "command is borrowed from NCAP's test of dynamic brake support."
    ),
    system="si",
)
