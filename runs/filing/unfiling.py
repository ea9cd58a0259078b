"""Taking an upload back out of its test. Nothing is deleted."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from django.utils import timezone

from programs import audit
from programs.models import User
from runs.filing.effects import Effects, RunEffect, effects_of, log_of
from runs.filing.numbering import spans
from runs.models import Recording, Result, Run, StaticCalibration, Upload
from runs.scores import runs_of, update
from runs.services.amendments import amend, save_amended
from runs.services.decisions import reinstate, undo_each


@dataclass(frozen=True)
class Step:
    """What withdrawing an upload does to one run. `logged` is the row of a run log that the run is left with."""

    run: Run
    effect: RunEffect
    withdrawn: list[Recording]
    restored: list[Recording]
    logged: Result | None
    leaves: bool


def steps_for(upload: Upload) -> list[Step]:
    """A run leaves the test when the upload that made it is gone and no other has given it a file."""
    effects = {each.pk: effects_of(each) for each in upload.test.uploads.all()}
    gone = {upload.pk, *upload.test.uploads.filter(state=Upload.State.WITHDRAWN).values_list("pk", flat=True)}
    steps = []
    for run in runs_of(upload.test):
        by_upload = {pk: each.runs[run.pk] for pk, each in effects.items() if run.pk in each.runs}
        present = [each for each in run.recordings.all() if not each.replaced_at]
        withdrawn = [each for each in present if each.upload_id == upload.pk]
        from_its_log = bool(run.result and run.result.log and run.result.log.upload_id == upload.pk)
        if not (withdrawn or from_its_log or upload.pk in by_upload):
            continue
        kept = [each for each in present if each not in withdrawn]
        restored = list(_restored(run, kept, by_upload, gone))
        logged = run.results.exclude(log=None).exclude(log__upload__in=gone).first() if run.from_log else None
        orphaned = any(each.created for pk, each in by_upload.items() if pk in gone)
        leaves = not logged if run.from_log else orphaned and not (kept or restored)
        steps.append(Step(run, by_upload.get(upload.pk, RunEffect()), withdrawn, restored, logged, leaves))
    return steps


def _restored(
    run: Run, kept: list[Recording], by_upload: dict[int, RunEffect], gone: Collection[int]
) -> Iterator[Recording]:
    """Those that only withdrawn uploads replaced, unless a later file has taken their place since."""
    replacer = {each: pk for pk in sorted(by_upload) for each in by_upload[pk].replaced}
    for old in run.recordings.all():
        if old.replaced_at and old.upload_id not in gone and replacer.get(old.pk) in gone:
            later = [each for each in kept if each.upload_id > replacer[old.pk]]
            if not any(_stands_for(each, old) for each in later):
                yield old


def _stands_for(new: Recording, old: Recording) -> bool:
    same_source = new.kind == old.kind and (new.kind != "table" or old.signature in (new.signature, ""))
    return same_source or new.name.casefold() == old.name.casefold()


def summary(steps: Collection[Step]) -> str:
    """For the report, which must show when failed runs were taken out."""
    said = []
    if leaving := [step.run.number for step in steps if step.leaves]:
        said.append(f"This removed {spans(leaving)} from the test.")
    if changed := [step.run.number for step in steps if not step.leaves]:
        said.append(f"This changed {spans(changed)}.")
    if failed := [step.run.number for step in steps if step.run.verdict == "fail"]:
        said.append(f"Before that, {spans(failed)} had failed.")
    return " ".join(said)


def unfile(user: User, upload: Upload, steps: Collection[Step], reason: str) -> list[str]:
    """Carry out the steps, and return what the engineer should check afterward."""
    for step in steps:
        for recording in step.withdrawn:
            update(recording, replaced_at=timezone.now())
            audit.log(user, "withdrew", recording, reason=reason)
        if step.leaves:
            _withdraw_run(user, step.run, reason)
        else:
            _revert_run(user, upload, step, reason)
    _restore_numbering(upload, effects_of(upload))
    if staying := [step.run.number for step in steps if not step.leaves]:
        return [f"Check the scenario, the brake command and the decisions of {spans(staying)}, which the test keeps."]
    return []


def _withdraw_run(user: User, run: Run, reason: str) -> None:
    StaticCalibration.objects.filter(run=run).delete()  # It is only a copy of the score.
    update(run, state=Run.State.WITHDRAWN, error="", judged_error="")
    update(run, valid=None, invalid_reasons=[], verdict="", counted=False, series_id=None)
    audit.log(user, "withdrew", run, reason=reason)


def withdrawn_note(upload: Upload) -> str:
    """The reason that is recorded for what its withdrawal changes of a run that stays."""
    return f"{upload} was withdrawn."


def _revert_run(user: User, upload: Upload, step: Step, reason: str) -> None:
    run, effect, because = step.run, step.effect, withdrawn_note(upload)
    for recording in step.restored:
        update(recording, replaced_at=None)
        audit.log(user, "restored", recording, reason=because)
    for verb, recordings in (("withdrawn", step.withdrawn), ("restored", step.restored)):
        for each in recordings:
            amend(user, run, f"Its recording {each.name} ({each.file_id[:8]}) was {verb}", reason)
    loses_data = any(each.kind != Recording.UNREAD for each in step.withdrawn)
    if step.logged and step.logged != run.result:
        loses_data = True
        state = Run.State.ERROR if step.logged.error else Run.State.ANALYSED
        update(run, result=step.logged, error=step.logged.error, state=state)
        amend(user, run, "Its earlier row of the run log was restored", reason)

    # A value that someone has changed since is theirs, and stays.
    cells = {name: before for name, (before, after) in effect.cells.items() if getattr(run, name) == after}
    vars(run).update(cells)
    save_amended(user, run, because)
    if "sheet_row" in cells:
        Run.objects.filter(pk=run.pk).update(sheet_row=cells["sheet_row"])

    made_by_it = run.decisions.filter(pk__in=effect.decided)
    about_its_data = run.decisions.filter(created_at__gte=upload.created_at) if loses_data else made_by_it
    undo_each(user, about_its_data | made_by_it, because)
    has = sorted(run.recordings.filter(replaced_at=None).exclude(kind=Recording.UNREAD).values_list("pk", flat=True))
    if (has, log_of(run)) == (effect.recordings_before, effect.log_before):
        for decision in run.decisions.filter(pk__in=effect.undone):
            reinstate(user, decision, because)


def _restore_numbering(upload: Upload, effects: Effects) -> None:
    """Runs that were added as new moved the day's numbers on, and the right files must not inherit that."""
    if effects.number_offset:
        before, after = effects.number_offset
        later = upload.day.uploads.filter(pk__gt=upload.pk, state=Upload.State.DONE)
        if upload.day.number_offset == after and not later.exists():
            update(upload.day, number_offset=before)
