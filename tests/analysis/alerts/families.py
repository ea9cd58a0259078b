"""Every family of tracks, by name."""

from tests.analysis.alerts import lights, sounds, vibrations  # noqa: F401 (importing them registers their families)
from tests.analysis.alerts.cases import FAMILIES

__all__ = ["FAMILIES"]
