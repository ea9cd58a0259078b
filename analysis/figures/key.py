"""What each mark of a time history means."""

from analysis.figures.figure import Color

MARKS = (
    (Color.SV, "Blue trace", "The SV; in the warning panel, the auditory alert"),
    (Color.POV, "Magenta trace", "The POV; in the warning panel, the haptic alert"),
    (Color.BETWEEN, "Brown trace", "The SV relative to the POV; in the warning panel, the alert flag"),
    (Color.OTHER, "Teal trace", "Brake pedal travel; in the warning panel, the visual alert"),
    (Color.STAY_INSIDE, "Green band", "The trace must stay inside throughout"),
    (Color.EXCESS, "Red shading", "Where the trace left the green band"),
    (Color.INSIDE_AT_ENDS, "Yellow band", "The trace must be inside at the band's two ends"),
    (Color.MEAN_INSIDE, "Blue band", "The trace's mean must be inside"),
    (Color.OUTSIDE_PERIOD, "Gray background", "Outside the validity period"),
    ("", "Solid black line", "The trace must cross it"),
    ("", "Dashed black line", "A reference level; if vertical, POV braking onset"),
    ("", "Vertical black bar", "The alert"),
    ("", "Thick black segment", "Where the brake application rate was fitted"),
    ("", "Vertical red line", "The abort brake"),
    ("", "Green circle, red asterisk", "An event that met, or did not meet, its requirement"),
    ("", "✓ green, ✗ red text", "A value that met, or did not meet, its requirement"),
)
