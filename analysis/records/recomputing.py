"""Computing an approved run again, perhaps with a later version of the analysis."""

from collections.abc import Sequence
from dataclasses import replace

from analysis.core.errors import InputError
from analysis.core.results import Flag, RunResult
from analysis.judging.engine import analyze_run
from analysis.readers.days.logged_runs import read_run_log
from analysis.readers.files.source import Source
from analysis.readers.runs.run_files import LastOpened
from analysis.records.evidence import Evidence, RunEvidence
from analysis.scoring.decisions import Kind, Ruling
from analysis.scoring.run_score import RunScore
from analysis.scoring.scores import Score


def recomputed(
    run: RunEvidence, evidence: Evidence, sources: Sequence[Source], last: LastOpened | None = None
) -> RunEvidence:
    """The run as its files give it now, with those of its decisions that still apply.

    Give all of a test's runs the same `last`, so that a continuous recording is decoded once.
    """
    try:
        result, error = _read(run, evidence, sources, last or LastOpened())
    except InputError as refusal:
        result, error = None, str(refusal)
    rulings = tuple(ruling for ruling in run.rulings if _still_applies(ruling, run.result, result))
    return replace(run, result=result, error=error, rulings=rulings)


def _read(
    run: RunEvidence, evidence: Evidence, sources: Sequence[Source], last: LastOpened
) -> tuple[RunResult | None, str]:
    if run.log_row is None:
        files = run.files, tuple(source.name for source in sources), None if run.stretch else run.number
        whole = last.open(files, sources, run.maps)
        return analyze_run(whole.cut(run.stretch) if run.stretch else whole, run.scenario, run.setup).result, ""
    rows = {entry.number: entry for entry in read_run_log(sources[0], evidence.rules)}
    if run.log_row not in rows:
        raise InputError(f"it has no run {run.log_row}", sources[0].name)
    return rows[run.log_row].result, rows[run.log_row].error


def _still_applies(ruling: Ruling, then: RunResult | None, now: RunResult | None) -> bool:
    """Whether a decision applies to the new result. A confirmation covers only the doubts that the engineer saw."""
    if ruling.kind is Kind.CONFIRM:
        return _doubts(now) <= _doubts(then)
    return ruling.outlasts(then, now)


def _doubts(result: RunResult | None) -> set[str]:
    return {flag.code for flag in _to_confirm(result)}


def _to_confirm(result: RunResult | None) -> list[Flag]:
    return [flag for flag in result.flags if flag.doubt or flag.holds] if result else []


def newly_held(evidence: Evidence, now: Score) -> list[RunScore]:
    """The runs that need an engineer's confirmation now, and did not when the report was approved."""
    known = {run.number for run in evidence.score().runs if run.needs_confirmation}
    return [run for run in now.runs if run.needs_confirmation and run.number not in known]


def doubts_text(run: RunScore) -> str:
    """The messages of the flags that an engineer must confirm, joined into one text."""
    return " ".join(flag.message for flag in _to_confirm(run.result))
