"""A test's score, computed from its stored results and decisions."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from django.db import models
from django.utils import timezone

from analysis.core.results import Verdict
from analysis.records.serialize import scenario_json
from analysis.scoring.decisions import after_rulings
from analysis.scoring.progress import statics_of
from analysis.scoring.run_log import run_log
from analysis.scoring.run_score import Entry, RunScore
from analysis.scoring.scores import Score, score
from runs import signals
from runs.inputs import rulings_of, scenario_of
from runs.models import Run, StaticCalibration, Test
from runs.reuse import USED_IN_ANOTHER_TEST, flagged_copies
from runs.timelines import items_of


def runs_of(test: Test) -> list[Run]:
    runs = test.runs.select_related("result__log", "day")
    return list(runs.prefetch_related("recordings__map", "decisions", "timeline"))


def computed_entry(run: Run) -> Entry:
    """A result that is being replaced is not shown."""
    result = run.result.computed if run.result and run.state == Run.State.ANALYSED else None
    return Entry(run.number, scenario_of(run), result, run.error, run.notes, recording_start_s=run.recording_start_s)


def score_of(test: Test, runs: Iterable[Run] | None = None) -> Score:
    runs = runs_of(test) if runs is None else list(runs)
    copied = flagged_copies(test, runs)
    return score(test.rules, (_decided_entry(run, run.pk in copied) for run in runs))


def _decided_entry(run: Run, is_copied: bool) -> Entry:
    entry = after_rulings(computed_entry(run), rulings_of(run))
    if is_copied and entry.result:
        return replace(entry, result=replace(entry.result, flags=(USED_IN_ANOTHER_TEST, *entry.result.flags)))
    return entry


def log_rows(scored: Score) -> dict[str, dict[str, str]]:
    """Each run as the run log shows it, for telling what a change did."""
    log = run_log(scored)
    return {
        str(row.run.number): {
            "outcome": row.run.outcome,
            "figures": "; ".join(f"{name} {text}" for name, text in zip(log.headings, row.figures, strict=True) if text)
            or _failed_checks(row.run)
            or row.remarks,
        }
        for row in log.rows
    }


def _failed_checks(run: RunScore) -> str:
    failed = run.result.failed_checks if run.result else ()
    return ", ".join(dict.fromkeys(check.label for check in failed))


def update(record: models.Model, **values: Any) -> bool:
    """Write only what differs, so that "changed since" means something."""
    changed = {name: value for name, value in values.items() if getattr(record, name) != value}
    if changed:
        for name, value in changed.items():
            setattr(record, name, value)
        record.save(update_fields=[*changed, "updated_at"])
    return bool(changed)


def mark_test_changed(test_id: int) -> None:
    """Tell the pages that are watching a test to look again."""
    Test.objects.filter(pk=test_id).update(updated_at=timezone.now())


def keep_score(test: Test, runs: Sequence[Run]) -> Score:
    """Copy the score into the rows that lists and filters read."""
    scored = score_of(test, runs)
    by_number = {run.number: run for run in scored.runs}
    series = _keep_series(test, scored)
    for run in runs:
        judged = by_number[run.number]
        update(
            run,
            series_key=judged.scenario,
            judged_as=scenario_json(judged.scenario)["scenario"] or "",
            series_id=series.get(judged.scenario),
            valid=judged.valid,
            invalid_reasons=judged.invalid_reasons,
            verdict=judged.verdict or "",
            counted=judged.counted,
            judged_error=judged.error,
        )
    _keep_statics(test, scored, {run.number: run for run in runs}, series)

    verdicts = [each.verdict for each in scored.series if each.verdict]
    waiting = sum(run.state == Run.State.WAITING for run in runs)
    unnamed = {run.number for run in runs if run.is_asking and not by_number[run.number].result}
    timelines = {run.timeline for run in runs if run.timeline}
    undecided = sum(item.is_open for timeline in timelines for item in items_of(timeline, runs))
    attention = unnamed | {run.number for run in scored.runs if run.error or run.needs_confirmation}
    update(
        test,
        # A run that is still to be judged may change which runs count.
        verdict=Verdict.INCOMPLETE if waiting or unnamed or undecided else scored.verdict,
        simulated=scored.simulated or (test.simulated and (waiting > 0 or not runs)),
        series_decided=sum(verdict is not Verdict.INCOMPLETE for verdict in verdicts),
        series_total=len(verdicts),
        runs_waiting=waiting,
        runs_needing_attention=len(attention) + undecided,
    )
    mark_test_changed(test.pk)
    if not waiting:
        _announce(test, runs)
    return scored


def _announce(test: Test, runs: Sequence[Run]) -> None:
    for run in runs:
        if run.result_id and update(run, announced=run.result_id):
            signals.run_analysed.send(Run, run=run)
    if update(test, announced=test.verdict) and test.verdict != Verdict.INCOMPLETE:
        signals.test_decided.send(Test, test=test)


def _keep_series(test: Test, scored: Score) -> dict[str, int]:
    rows = {row.key: row for row in test.series.all()}
    kept = {}
    for position, series in enumerate(scored.series):
        row = rows.pop(series.scenario.id, None) or test.series.create(
            key=series.scenario.id, scenario=series.scenario.family
        )
        figures = {"counted": series.counted, "passed": series.passed, "failed": series.failed, "mean": series.mean}
        update(row, position=position, verdict=series.verdict or "", **figures)
        kept[row.key] = row.pk
    for row in rows.values():
        row.delete()
    return kept


def _keep_statics(test: Test, scored: Score, runs: dict[int, Run], series: dict[str, int]) -> None:
    rows = {row.run_id: row for row in StaticCalibration.objects.filter(run__test=test)}
    for static in statics_of(scored):
        run = runs[static.number]
        row = rows.pop(run.pk, None) or StaticCalibration.objects.create(run=run, good=static.good)
        neighbors = {"closes_id": series.get(static.closes), "opens_id": series.get(static.opens)}
        update(row, zero_m=static.zero_m, good=static.good, **neighbors)
    for row in rows.values():
        row.delete()
