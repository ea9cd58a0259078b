"""An engineer's decisions on a run."""

from django.db.models import QuerySet
from django.utils import timezone

from analysis.core.errors import InputError
from analysis.records.serialize import dump
from analysis.scoring.decisions import Ruling, objection
from programs import audit
from programs.errors import Refused, Stale
from programs.models import User
from runs.inputs import inputs_of, survey_of
from runs.models import Decision, Run
from runs.pipeline import changing
from runs.scores import score_of, update
from runs.services.runs import give_default_command


def decide(user: User, run: Run, ruling: Ruling, seen: int | None = None) -> Decision:
    """`seen` is the id of the result that the person was looking at, or 0 for none."""
    with changing(user, run.test) as test:
        run = test.runs.prefetch_related("decisions").get(pk=run.pk)
        if seen not in (None, run.result_id or 0):
            raise Stale("The run has been reanalyzed since you opened this page. Review it again.")
        scored = score_of(test).run(run.number)
        if cause := objection(ruling, scored, test.rules, recorded=not run.from_log):
            raise Refused(cause)
        if ruling.onset_s is not None and ruling.onset_s > (end := _duration(run)):
            raise Refused(f"The recording ends at {end:.2f} s.")
        for earlier in run.decisions.all():
            if earlier.in_force and ruling.supersedes(earlier.ruling):
                _undo(user, earlier, "A later decision took its place.")
        before = ": ".join(filter(None, [scored.outcome.capitalize(), scored.sentence()]))
        decision = Decision.objects.create(
            run=run, data=dump(ruling), result=run.result, before=before, decided_by=user
        )
        audit.log(user, "decided", decision, reason=ruling.reason)
        moved = test.runs.get(pk=run.pk)
        give_default_command(moved)
        audit.save(user, moved, reason="The accepted command.")
        return decision


def _duration(run: Run) -> float:
    if run.stretch:
        return run.stretch.end_s - run.stretch.start_s
    try:
        surveyed = survey_of(run, inputs := inputs_of(run))
        return (surveyed and surveyed.duration_s) or inputs.read().end
    except InputError as error:
        raise Refused(f"The recording cannot be read: {error}.") from error


def undo(user: User, decision: Decision, reason: str) -> None:
    with changing(user, decision.run.test):
        decision.refresh_from_db()
        if decision.undone_at:
            raise Refused("This decision has already been undone.")
        if not reason.strip():
            raise Refused("Undoing a decision needs a reason.")
        _undo(user, decision, reason)


def undo_all(user: User, run: Run, reason: str) -> None:
    """They were made about data that is no longer the run's."""
    undo_each(user, run.decisions.all(), reason)


def undo_each(user: User, decisions: QuerySet[Decision], reason: str) -> None:
    for decision in decisions.filter(undone_at=None):
        _undo(user, decision, reason)


def reinstate(user: User, undone: Decision, reason: str) -> None:
    """The data that it was made about is the run's again. The undone one stays on record."""
    copy = Decision.objects.create(
        run=undone.run, data=undone.data, result=undone.result, before=undone.before, decided_by=undone.decided_by
    )
    audit.log(user, "reinstated", copy, reason=reason)


def _undo(user: User, decision: Decision, reason: str) -> None:
    update(decision, undone_at=timezone.now(), undone_by=user, undone_because=reason)
    audit.log(user, "undid", decision, reason=reason)
