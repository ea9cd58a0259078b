"""The panels of a pedestrian run's time history."""

from dataclasses import replace

from analysis.procedures import ncap
from analysis.procedures.fmvss127 import brakes
from analysis.procedures.fmvss127.lead_vehicle import ACCELERATION_PANEL
from analysis.procedures.ncap.toward_pov import HEADWAY_PANEL
from analysis.rules import metrics
from analysis.rules.instants import END
from analysis.rules.mannequins import WALKED_CLEAR
from analysis.rules.panels import PanelLayout

PANELS = (
    ncap.WARNING_PANEL,
    replace(
        HEADWAY_PANEL,
        values=(metrics.MIN_DISTANCE.key, WALKED_CLEAR.key),
        points=((END.key, metrics.CONTACT.key), (END.key, metrics.MIN_DISTANCE.key)),
    ),
    PanelLayout("Speed", ("sv_speed", "ped_speed"), (metrics.IMPACT_SPEED.key,)),
    PanelLayout("Yaw rate", ("sv_yaw_rate",)),
    PanelLayout(
        "Lateral position",
        ("sv_lateral", "ped_lateral"),
        ("overlap_error_m",),
        labels=(("sv_lateral", "SV lateral position"),),
    ),
    # Braking onset gets no mark of good or bad, because S5.2.3 lets it come before the warning.
    replace(ACCELERATION_PANEL, traces=("sv_ax",), points=()),
    PanelLayout("Accelerator", ("accelerator",)),
    brakes.FORCE_PANEL,
)
