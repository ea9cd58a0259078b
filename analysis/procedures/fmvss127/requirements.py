"""S5 of FMVSS 127: what is tested on the track, the limits on the warning's sound, and what the lab examines."""

from analysis.core.limits import Limit, at_least
from analysis.rules.standard import (
    DUTY_CYCLE,
    FUNDAMENTAL,
    TEMPO,
    ChecklistItem,
    SoundLimit,
    Standard,
    TrackRequirement,
)

_CHECKLIST = (
    ("signals", "S5.1.1", "The forward collision warning has both an auditory and a visual signal."),
    (
        "speeds",
        "S5.1.1",
        "The warning of a lead vehicle operates at any forward speed over 10 km/h (6.2 mph) and under 145 km/h "
        "(90.1 mph).",
    ),
    (
        "intensity",
        "S5.1.1(a)(3)",
        "The auditory signal has a minimum intensity of 15 to 30 dB above the masked threshold.",
    ),
    (
        "muting",
        "S5.1.1(a)(4)",
        "During the auditory signal, audio that is not related to safety is muted, or reduced to within 5 dB of the "
        "masked threshold.",
    ),
    (
        "location",
        "S5.1.1(b)(1)",
        "The visual signal is within an ellipse that extends 18° vertically and 10° horizontally of the driver's "
        "forward line of sight.",
    ),
    ("symbol", "S5.1.1(b)(2)", "The visual signal includes the crash pictorial symbol of SAE J2400, 4.1.16."),
    ("color", "S5.1.1(b)(3)", "The symbol is red and steady burning."),
    (
        "detection",
        "S5.4.1",
        "The system continuously detects malfunctions, including degraded performance caused solely by an obstructed "
        "sensor.",
    ),
    (
        "telltale",
        "S5.4.1",
        "A telltale notifies the operator when the system detects a malfunction, or adjusts its performance so that it "
        "will not meet S5.1, S5.2 or S5.3.",
    ),
    (
        "controls",
        "S5.4.2",
        "No control puts the system in a mode that does not satisfy S5.1, S5.2 and S5.3, except as allowed for law "
        "enforcement vehicles (S5.4.2.1), and for low-range four-wheel drive, tow mode or another system that impairs "
        "AEB (S5.4.2.2).",
    ),
    (
        "default-mode",
        "S5.4.3",
        "The system returns to its default mode at each new ignition cycle, unless the driver left the vehicle in "
        "low-range four-wheel drive for off-road driving.",
    ),
)

STANDARD = Standard(
    id="fmvss127",
    title="FMVSS No. 127",
    on_track=(
        TrackRequirement(
            "Lead vehicle", "S5.1.3", "fmvss127", ("fmvss127-stopped", "fmvss127-slower", "fmvss127-decelerating")
        ),
        TrackRequirement("False activation", "S5.3", "fmvss127", ("fmvss127-plate", "fmvss127-pass-through")),
        TrackRequirement("Pedestrians", "S5.2.3", "paeb"),
    ),
    sound=(
        SoundLimit(FUNDAMENTAL, at_least(800), "S5.1.1(a)(1)"),
        SoundLimit(TEMPO, Limit(6, 12), "S5.1.1(a)(2)"),
        SoundLimit(DUTY_CYCLE, Limit(0.25, 0.95), "S5.1.1(a)(2)"),
    ),
    sound_paragraph="S5.1.1(a)(1) and (2)",
    checklist=tuple(
        ChecklistItem(f"fmvss127-{key}", paragraph, key.replace("-", " "), text) for key, paragraph, text in _CHECKLIST
    ),
    never_examined=(
        "The standard applies at any condition in its ranges, and only the series that were driven were tested.",
        "Automatic braking and the pedestrian warning were not examined at other speeds (S5.1.2, S5.2.1, S5.2.2).",
        "The requirements are those of the edition of May 9, 2024. Later amendments were not considered.",
    ),
)
