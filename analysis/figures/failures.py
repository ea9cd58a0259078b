"""The parts of a run's time history that show why it failed or is invalid."""

from collections.abc import Iterator

from analysis.core.results import Verdict
from analysis.figures.figure import CloseUp, Figure
from analysis.figures.tolerances import SMOOTHED
from analysis.procedures import Scenario
from analysis.scoring.run_score import RunScore


def failures(history: Figure, scenario: Scenario, run: RunScore) -> Iterator[Figure]:
    """Small untitled figures: each failed check's close-up, or else its panel, and the panel of a failed result."""
    failed = run.result.failed_checks if run.result else ()
    channels = set()
    enlarged = {each.panel.title.removesuffix(SMOOTHED): each for each in history.close_ups if _is_broken(each)}
    for check in failed:
        if close_up := enlarged.get(check.label):
            yield Figure("", "", close_up.x_range, (close_up.panel,), simulated=history.simulated)
        else:
            channels.add(check.channel)
    deciding = run.judgement.metric if run.judgement and run.verdict is Verdict.FAIL else None
    keys = {deciding.key, deciding.decides} if deciding else set()
    panels = tuple(
        panel
        for panel, layout in zip(history.panels, scenario.panels, strict=True)
        if channels.intersection(layout.traces) or keys.intersection([*layout.values, *dict(layout.points).values()])
    )
    if panels:
        yield Figure("", "", history.x_range, panels, simulated=history.simulated)


def _is_broken(close_up: CloseUp) -> bool:
    return close_up.panel.notes[0].good is False
