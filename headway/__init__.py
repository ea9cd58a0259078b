"""Headway's analysis for scripts and notebooks. It needs no database or server, and does not load Django.

    import headway

    day = headway.simulate("day", procedure="cib")
    result = headway.analyze(day)
    result.verdict, result.run(2).metrics, result.run(2).plot()

New public Python names go here. The packages behind it keep their released names, but are not the place to start.
"""

from analysis.core.errors import InputError
from headway.functions import UsageError, analyze, read, score, simulate, verify
from headway.results import Recording, Run, Score, Verification

__all__ = [
    "InputError",
    "Recording",
    "Run",
    "Score",
    "UsageError",
    "Verification",
    "analyze",
    "read",
    "score",
    "simulate",
    "verify",
]
