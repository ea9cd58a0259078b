"""Analyzing an approved report's recordings with the present version, and telling which verdicts would differ.

It only reads: no result, job or audit entry is stored.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from analysis.alerts.frequency import identify
from analysis.core.errors import InputError
from analysis.core.results import VOIDED, Verdict
from analysis.judging.engine import survey_run
from analysis.readers.files.source import Source
from analysis.readers.runs.run_files import LastOpened, open_recording
from analysis.records.evidence import Evidence, RunEvidence
from analysis.records.recomputing import doubts_text, newly_held, recomputed
from analysis.scoring.scores import Score
from reports.models import Report
from reports.snapshot import Snapshot
from runs.filing.left_out import left_out_of
from runs.inputs import StorageFault, stored_source
from runs.models import Recording, Result, Run, Upload
from runs.reuse import USED_IN_ANOTHER_TEST, reused_runs
from runs.scores import runs_of

HELD, NOT_JUDGED = "held", "not judged"


@dataclass(frozen=True)
class Difference:
    """`level` is `test`, `series` or `run`, and `subject` the series' key or the run's number."""

    level: str
    subject: str | int | None
    approved: str
    now: str
    why: str = ""


@dataclass(frozen=True)
class Rechecked:
    """With an `error`, nothing is known of the report's verdicts."""

    report: int
    test: int
    report_number: str
    revision: int
    vehicle: str
    program: str
    approved_version: str = ""
    runs: int = 0
    differences: list[Difference] = field(default_factory=list)
    error: str = ""


@dataclass
class _LeftOut:
    """A run's files that the first release did not use."""

    readable: list[Source] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)


def recheck(report: Report) -> Rechecked:
    test = report.test
    named = Rechecked(
        report.pk, test.pk, test.report_number, report.revision, str(test.vehicle), str(test.vehicle.program)
    )
    try:
        snapshot = Snapshot.stored(report.snapshot_id or "")
        evidence = snapshot.evidence
        left_out = _left_out(report, evidence)
        now = replace(evidence, runs=tuple(_runs_now(report, evidence, left_out))).score()
    except (StorageFault, OSError, InputError) as error:
        return replace(named, error=str(error))
    held = {run.number: doubts_text(run) for run in newly_held(evidence, now)}
    held |= {number: now.run(number).error for number, files in left_out.items() if files.unread}
    for number in _reused(report, evidence):
        held[number] = f"{USED_IN_ANOTHER_TEST.message} {held.get(number, '')}".strip()
    differences = list(_differences(snapshot.results, now, held))
    return replace(named, approved_version=evidence.analysis_version, runs=len(now.runs), differences=differences)


def _number_in(evidence: Evidence, run: Run) -> int | None:
    """By its files first, since a later revision may have renumbered it."""
    hashes = {each.file_id for each in run.recordings.all()}
    numbers = [each.number for each in evidence.runs if any(file.sha256 in hashes for file in each.files)]
    if run.number in numbers:
        return run.number
    without_files = (each.number for each in evidence.runs if each.number == run.number and not each.files)
    return next(iter(numbers), next(without_files, None))


def _left_out(report: Report, evidence: Evidence) -> dict[int, _LeftOut]:
    uploads = report.test.uploads.filter(state=Upload.State.DONE, created_at__lt=report.approved_at)
    found = [each for upload in uploads if upload.left_out for each in left_out_of(upload)]
    # Those that a new revision has given to their runs since.
    filed = Recording.objects.filter(upload__in=uploads, created_at__gt=report.approved_at, release=None)
    found += [(each.run, stored_source(each.name, each.file_id), each.kind != Recording.UNREAD) for each in filed]
    by_number: dict[int, _LeftOut] = {}
    for run, source, readable in found:
        if (number := _number_in(evidence, run)) is None:
            continue
        files = by_number.setdefault(number, _LeftOut())
        if not readable:
            files.unread.append(source.name)
        elif all(source.name != each.name for each in files.readable):  # A folder may have been dropped twice.
            files.readable.append(source)
    return by_number


def _reused(report: Report, evidence: Evidence) -> set[int]:
    reused = reused_runs(report.test, runs_of(report.test))
    return {number for run in reused if (number := _number_in(evidence, run)) is not None}


def _runs_now(report: Report, evidence: Evidence, left_out: Mapping[int, _LeftOut]) -> Iterator[RunEvidence]:
    # An error of the analysis may be gone now. One of the run sheet is not, and its run stays unjudged.
    refusals = set(Result.objects.filter(run__test=report.test).exclude(error="").values_list("error", flat=True))
    added = {number: files.readable for number, files in left_out.items() if files.readable}
    sources = {
        run.number: [*(stored_source(file.name, file.sha256) for file in run.files), *added.get(run.number, ())]
        for run in evidence.runs
    }
    surveys = []
    for run in (run for run in evidence.runs if run.number in added and run.scenario in evidence.rules.scenarios):
        with suppress(InputError):  # The analysis meets the same error and reports it.
            recording = open_recording(sources[run.number], run.maps)
            surveys.append(survey_run(recording, run.scenario, evidence.lab, run.setup.geometry))
    heard, last = identify(surveys), LastOpened()

    for run in evidence.runs:
        if run.number in left_out and (unread := left_out[run.number].unread):
            cause = f"It has a file that may be a recording but cannot be read: {', '.join(dict.fromkeys(unread))}"
            yield replace(run, result=None, error=cause)
        elif run.result or run.error in refusals:
            setup = replace(run.setup, frequencies=heard | run.setup.frequencies) if run.number in added else run.setup
            yield recomputed(replace(run, setup=setup), evidence, sources[run.number], last)
        else:
            yield run


def _differences(
    approved: Mapping[str, Mapping[str, Any]], now: Score, held: Mapping[int, str]
) -> Iterator[Difference]:
    """`approved` is what the report states. It is never computed again, since the rules may have changed too."""
    if (stated := approved["The test"]["verdict"]) != now.verdict:
        yield Difference("test", None, stated, now.verdict.value)
    for series in now.series:
        was = approved.get(f"Series {series.scenario.id}")
        if was and series.verdict and was["verdict"] != series.verdict:
            verdicts = [run.verdict for run in series.runs if run.counted and not run.held]
            passed, failed = verdicts.count(Verdict.PASS), verdicts.count(Verdict.FAIL)
            tally = f"Of its counted runs, {passed} would pass and {failed} would fail."
            yield Difference("series", series.scenario.id, was["verdict"], series.verdict.value, tally)
    for run in now.runs:
        was = approved[f"Run {run.number}"]
        before = _outcome(was["valid"], was["invalid_reasons"], was["verdict"])
        after = _outcome(run.valid, run.invalid_reasons, run.verdict)
        if run.number in held and after != VOIDED:
            changed = f"The run would {run.verdict}. " if run.verdict and after != before else ""
            yield Difference("run", run.number, before, HELD, changed + _sentence(held[run.number]))
        elif after != before:
            yield Difference("run", run.number, before, after, _sentence(run.sentence()))


def _outcome(valid: bool | None, invalid_reasons: Sequence[str], verdict: str | None) -> str:
    if valid is None:
        return NOT_JUDGED
    if not valid:
        return VOIDED if VOIDED in invalid_reasons else "invalid"
    return str(verdict or "valid")


def _sentence(text: str) -> str:
    return f"{text.removesuffix('.')}." if text else ""
