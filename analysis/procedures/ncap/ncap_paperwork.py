"""The conditions and photographs of the three NCAP procedures."""

from dataclasses import replace

from analysis.core.limits import at_most
from analysis.procedures.ncap.brake_robot import TARGET_G
from analysis.rules.paperwork import WITH_A_POV, Paperwork

_PROGRAM = "New Car Assessment Program"
_EVERY_DAY = {
    "dry": "There was no rain, snow, hail, fog, smoke or ash.",
    "daylight": "It was daylight, with visibility over 5 km.",
    "sun": "No run was driven into a sun 15° or less above the horizon.",
    "fluids": "Fluids and fuel were full.",
    "tires": "The tires were at placard pressure.",
    "belts": "The driver's seat belt was latched, and the passenger's if that seat was loaded.",
    "transmission": "An automatic transmission was in Drive, a manual one in its highest usable gear.",
    "centred": "The POV or steel trench plate was centered in the lane and aligned with it.",
    "steering": "The driver steered as little as possible.",
}
_TRANSMISSION = (
    "An automatic transmission is in Drive. A manual one is in its highest usable gear, with the clutch engaged."
)

FCW = Paperwork(
    heading=_PROGRAM,
    report_title="Forward Collision Warning Confirmation Test",
    citation="NHTSA's forward collision warning confirmation test of February 2013",
    purpose=(
        "A forward collision warning (FCW) system watches the road ahead and warns the driver when a collision with "
        "the vehicle in front is near. This test measures how early it warns."
    ),
    wind=at_most(10),
    confirmations=_EVERY_DAY
    | {
        "brake_lights": "The POV's brake lights were off, except where it decelerated.",
        "earliest_setting": "The system was at its earliest warning setting.",
    },
    photographs=tuple(key for key in WITH_A_POV if key not in ("pov_frame", "pov_track", "plate")),
    transmission=f"{_TRANSMISSION} The same holds for the POV, where it moves.",
    brakes=False,
)
CIB = Paperwork(
    heading=_PROGRAM,
    report_title="Crash Imminent Braking System Confirmation Test",
    citation=(
        f"NHTSA's Crash Imminent Brake System Performance Evaluation for the {_PROGRAM}, October 2015 "
        "(docket NHTSA-2015-0006-0025)"
    ),
    purpose=(
        "A crash imminent braking (CIB) system brakes by itself when a collision with the vehicle in front is near and "
        "the driver does nothing. This test measures how much it slows the vehicle, and whether it brakes hard for a "
        "steel trench plate (STP) that is safe to drive over."
    ),
    wind=at_most(10),
    confirmations=_EVERY_DAY
    | {"brake_lights": "The POV's brake lights were off.", "ignition": "The ignition was cycled before each run."},
    photographs=WITH_A_POV,
    transmission=_TRANSMISSION,
    brakes=True,
)
DBS = replace(
    CIB,
    report_title="Dynamic Brake Support System Confirmation Test",
    citation=(
        f"NHTSA's Dynamic Brake Support Performance Evaluation Confirmation Test for the {_PROGRAM}, October 2015 "
        "(docket NHTSA-2015-0006-0026)"
    ),
    robot=(
        "A brake controller presses the SV's brake pedal, so that every run has the same input. In displacement mode "
        "it holds the "
        "commanded stroke. In hybrid mode it goes to that stroke, then holds the commanded force."
    ),
    marks="The ranges shown are for the nominal speeds.",
    characterization=(
        f"The command is the one that gives {TARGET_G:g} g with the foundation brakes alone. In the initial runs, "
        "straight lines are fitted to deceleration versus pedal travel and versus pedal force. The mean travel and "
        f"force at {TARGET_G:g} g are the first "
        f"command. After each determination run, the next command is the previous one multiplied by {TARGET_G:g} g and "
        "divided by the mean deceleration of that run."
    ),
    purpose=(
        "A dynamic brake support (DBS) system adds braking when the driver brakes too weakly to avoid the vehicle in "
        "front. In this test a brake controller applies too little braking. The test measures whether the system "
        "then avoids the collision, and "
        "whether it adds braking for a steel trench plate (STP) that is safe to drive over."
    ),
)
