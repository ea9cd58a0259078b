"""How a scenario arranges its time history."""

from dataclasses import dataclass

# The one trace that is not a channel.
TTC = "ttc"


@dataclass(frozen=True)
class PanelLayout:
    """One panel of a plot: its traces, the metrics in its margin, and dashed reference levels in SI units.

    `points` pair an instant's key with the metric that marks it good or bad. `scales` are factors that put channels
    with different units on one axis. `labels` name a trace otherwise than its channel does.
    """

    title: str
    traces: tuple[str, ...]
    values: tuple[str, ...] = ()
    references: tuple[float, ...] = ()
    points: tuple[tuple[str, str], ...] = ()
    scales: tuple[tuple[str, float], ...] = ()
    labels: tuple[tuple[str, str], ...] = ()
