"""The stored traces behind a run's result."""

from collections.abc import Iterable

from analysis.judging.history import History
from analysis.scoring.run_score import RunScore
from analysis.scoring.scores import Score
from programs import files
from runs.models import Run


def history_of(run: Run) -> History | None:
    stored = run.result.history_id if run.result and run.state == Run.State.ANALYSED else None
    return History.from_bytes(files.read(stored)) if stored else None


def with_histories(runs: Iterable[Run], scored: Score) -> list[tuple[RunScore, History]]:
    return [
        (judged, history) for run in runs if (judged := scored.run(run.number)).result and (history := history_of(run))
    ]
