"""How a scenario arranges its time history."""

from dataclasses import dataclass

# The one trace that is not a channel.
TTC = "ttc"


@dataclass(frozen=True)
class PanelLayout:
    """One panel: its traces, the metrics in its margin and dashed reference levels in SI.

    `points` mark an instant, by its key, as good or bad by a metric. `scales` put unlike channels on one axis.
    """

    title: str
    traces: tuple[str, ...]
    values: tuple[str, ...] = ()
    references: tuple[float, ...] = ()
    points: tuple[tuple[str, str], ...] = ()
    scales: tuple[tuple[str, float], ...] = ()
