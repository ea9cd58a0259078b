"""A vehicle's tests and checklists, summed up against the standards that the tests belong to."""

from analysis.core.results import Verdict
from analysis.scoring.standard_summary import ScoredTest, StandardSummary, summarize
from reports.models import Report
from reports.snapshot import Snapshot
from runs.models import Test
from runs.scores import score_of
from vehicles.models import Vehicle
from vehicles.standards import checklist_of, standards


def standard_summaries(vehicle: Vehicle) -> list[StandardSummary]:
    """One summary for each standard that the vehicle has a test of."""
    tests, summaries = list(vehicle.tests.order_by("pk")), []
    for standard in standards().values():
        if own := [test for test in tests if test.rules.standard is standard]:
            approved = {test.pk: snapshot for test in own if (snapshot := _approved_snapshot(test))}
            checklist = checklist_of(vehicle.examinations.all(), standard)
            # The checklist can be edited after an approval, which then no longer covers it.
            covered = any(snapshot.checklist == checklist for snapshot in approved.values())
            scored = [_scored(test, approved.get(test.pk)) for test in own]
            summaries.append(summarize(standard, scored, checklist, covered))
    return summaries


def _approved_snapshot(test: Test) -> Snapshot | None:
    """None once a new revision has been started, since the test can then change."""
    report = test.reports.filter(state=Report.State.APPROVED).first() if test.is_frozen else None
    return Snapshot.stored(report.snapshot_id) if report and report.snapshot_id else None


def _scored(test: Test, approved: Snapshot | None) -> ScoredTest:
    scored = approved.evidence.score() if approved else score_of(test)
    # The stored verdict also waits for runs that have no scenario yet, which belong to no series.
    unsettled = test.runs_waiting > 0 or (test.verdict == Verdict.INCOMPLETE and scored.verdict is Verdict.PASS)
    unnamed = any(run.result is None and run.scenario not in scored.procedure.scenarios for run in scored.runs)
    return ScoredTest(test.pk, scored, approved is not None, unsettled or unnamed)
