"""Which appendices a report has."""

from string import ascii_uppercase

from analysis.procedures import Role
from analysis.scoring.scores import Score


def is_characterized(scored: Score) -> bool:
    """Whether the report describes a brake characterization."""
    return scored.needs_command or any(series.scenario.role is Role.CHARACTERIZATION for series in scored.series)


def appendix_letters(characterized: bool) -> dict[str, str]:
    """Each appendix's letter, by the name of its template."""
    names = ["photographs", "manual", "run_log", *(["brakes"] if characterized else []), "plots", "record"]
    return dict(zip(names, ascii_uppercase, strict=False))
