"""What each panel and mark of a time history means."""

from collections.abc import Iterable

from analysis.core.channels import CHANNELS
from analysis.core.units import System
from analysis.figures.figure import CLOSE_UPS_TITLE, Color
from analysis.procedures import Scenario
from analysis.rules.panels import TTC, PanelLayout

MARKS = (
    (Color.SV, "Blue trace", "The SV; in the warning panel, the auditory alert"),
    (Color.POV, "Magenta trace", "The POV; in the warning panel, the haptic alert"),
    (Color.BETWEEN, "Brown trace", "The SV relative to the POV; in the warning panel, the alert flag"),
    (Color.OTHER, "Teal trace", "Brake pedal travel; in the warning panel, the visual alert"),
    (Color.STAY_INSIDE, "Green band", "The trace that it governs must stay inside throughout"),
    (Color.EXCESS, "Red shading", "Where the trace left the green band"),
    (Color.INSIDE_AT_ENDS, "Yellow band", "The trace must be inside at the band's two ends"),
    (Color.MEAN_INSIDE, "Blue band", "The trace's mean must be inside"),
    ("", "Shaded times after a trace's name", "A band of that color governs that trace, and only between those times"),
    (Color.OUTSIDE_PERIOD, "Gray background", "Outside the validity period"),
    (
        "",
        "Solid black line",
        "The POV's acceleration must cross it; a circle or an asterisk marks where it reached that level",
    ),
    ("", "Dashed black line", "A reference level; if vertical, POV braking onset"),
    ("", "Vertical black bar", "The alert"),
    ("", "Thick black segment", "Where the brake application rate was fitted"),
    ("", "Vertical red line", "The abort brake"),
    ("", "Green circle, red asterisk", "An event that met, or did not meet, its requirement"),
    ("", "✓ green, ✗ red text", "A value that met, or did not meet, its requirement"),
)

MANNEQUIN_MARKS = (
    MARKS[0],
    (Color.POV, "Magenta trace", "The mannequin; in the warning panel, the haptic alert"),
    (Color.BETWEEN, "Brown trace", "The range; in the warning panel, the alert flag"),
    (Color.OTHER, "Teal trace", "The visual alert"),
    *(row for row in MARKS if row[0] in (Color.STAY_INSIDE, Color.EXCESS, Color.MEAN_INSIDE)),
    *(row for row in MARKS if row[1].startswith(("Shaded times", "Gray"))),
    ("", "Dashed black line", "A reference level; in the close-up of the overlap error, its limits"),
    *(row for row in MARKS if row[1].startswith(("Vertical", "Green circle", "✓"))),
)

# By a panel's traces, or else by its first one.
_PANELS = {
    "alert_sound": "The signal of each recorded alert, scaled from 0 to 1. The dashed line is the detection threshold.",
    TTC: "The time to collision. The dashed line is the minimum TTC at which the alert must begin.",
    "range": "The distance from the front of the SV to the rear of the POV, or to the target in a run without a POV.",
    "sv_speed": "The forward speed of the SV.",
    "pov_speed": "The forward speed of the POV.",
    "sv_speed pov_speed": "The forward speed of the SV and, if there is one, of the POV.",
    "sv_yaw_rate": "The yaw rate of the SV and, if there is one, of the POV.",
    "sv_lateral": "Each vehicle's distance from the lane center, and the SV's lateral offset from its target.",
    "sv_ax": "The longitudinal acceleration of the SV and, if there is one, of the POV. Braking is negative.",
    "accelerator": "The position of the accelerator pedal, which is 0 when it is released.",
    "brake_position": "Brake pedal travel, and the position of the accelerator pedal in percent divided by 10.",
    "brake_force": "The force on the brake pedal. A band for a minimum force begins at the first peak.",
}
_MANNEQUIN_PANELS = _PANELS | {
    "range": "The distance along the path from the front of the SV to the mannequin. It also passes zero when the "
    "mannequin is not in the path, which is not contact.",
    "sv_speed ped_speed": "The forward speed of the SV, and the mannequin's speed in its own direction of travel.",
    "sv_yaw_rate": "The yaw rate of the SV.",
    "sv_lateral": "The distances of the SV's and the mannequin's centers from the intended path, positive to the left. "
    "A circle or an asterisk marks the predicted point of impact, at the time when the SV would have arrived without "
    "braking.",
    "sv_ax": "The longitudinal acceleration of the SV. Braking is negative.",
    "brake_force": "The force on the brake pedal.",
}
_CLOSE_UPS = (
    "One small plot for each tolerance that is too narrow to read in its panel, that another trace would seem to "
    "break, or that has no panel. It shows only the trace that is judged, over the check's time window. The limit and "
    "the judged value are printed above it. A dashed line in a blue band is the mean."
)


def panel_key(scenarios: Iterable[Scenario], system: System = "us") -> list[tuple[str, str]]:
    """The title and description of each panel that these scenarios' plots have."""
    described: dict[str, str] = {}
    # The scenario with the most panels gives the order.
    for scenario in sorted(scenarios, key=lambda each: -len(each.panels)):
        texts = _MANNEQUIN_PANELS if scenario.target and scenario.target.mannequin else _PANELS
        for layout in scenario.panels:
            described.setdefault(layout.title, _description(layout, texts, system))
    return [*described.items(), (CLOSE_UPS_TITLE, _CLOSE_UPS)]


def _description(layout: PanelLayout, texts: dict[str, str], system: System) -> str:
    first = layout.traces[0]
    text = texts.get(" ".join(layout.traces)) or texts.get(first) or f"{CHANNELS[first].label}."
    if first == TTC:  # Its limit differs by scenario.
        return text
    levels = (CHANNELS[first].quantity.text(level, system) for level in layout.references)
    return text + "".join(f" A dashed line marks {level}." for level in levels)
