"""What each mark of a time history means."""

from analysis.figures.figure import Color

MARKS = (
    (Color.SV, "Blue trace", "The SV; in the warning panel, sound"),
    (Color.POV, "Magenta trace", "The POV; in the warning panel, vibration"),
    (Color.BETWEEN, "Brown trace", "Between the two; in the warning panel, a recorded flag"),
    (Color.OTHER, "Teal trace", "Brake pedal travel; in the warning panel, light"),
    (Color.STAY_INSIDE, "Green band", "The trace must stay inside throughout"),
    (Color.EXCESS, "Red shading", "Where it did not"),
    (Color.INSIDE_AT_ENDS, "Yellow band", "The trace must be inside at the band's two ends"),
    (Color.MEAN_INSIDE, "Blue band", "The trace's mean must be inside"),
    (Color.OUTSIDE_PERIOD, "Gray ground", "Outside the validity period"),
    ("", "Solid black line", "The trace must cross it"),
    ("", "Dashed black line", "For reference; upright, the POV's braking onset"),
    ("", "Upright black bar", "The alert"),
    ("", "Thick black segment", "Where the brake application rate was fitted"),
    ("", "Upright red line", "The abort brake"),
    ("", "Green circle, red asterisk", "A good and a bad instant"),
    ("", "✓ green, ✗ red text", "A good and a bad value"),
)
