"""The series that is being driven, which new runs join unless their data contradicts it."""

from dataclasses import replace

from django.db import transaction
from django.utils import timezone

from analysis.core.recording import Recording
from analysis.judging.chosen_series import logs_pov, series_taken
from programs import audit
from programs.access import require
from programs.errors import Refused
from programs.models import Role, User
from runs.inputs import Inputs, scenario_of
from runs.models import Run, Test, Upload
from runs.pipeline import locked, require_open
from runs.scores import update
from runs.services.amendments import save_amended
from runs.services.runs import give_default_command


@transaction.atomic
def choose_series(user: User, test: Test, key: str) -> Test:
    """It applies to later uploads only. With an empty key, every run is confirmed by an engineer again."""
    require(user, test, Role.ENGINEER)
    test = locked(test.pk)
    require_open(test)
    if key and key not in test.rules.scenarios:
        raise Refused(f"{key!r} is not a scenario of {test.abbreviation}.")
    titles = [test.rules.scenarios[each].title if each else None for each in (test.driving, key)]
    update(test, chosen_series=key, chosen_at=timezone.now())
    audit.log(user, "changed", test, {"Series being driven": titles})
    return test


def first_upload(run: Run) -> Upload | None:
    """Its `driving` is the run's: a file that comes late may arrive during the next series."""
    return Upload.objects.filter(recordings__run=run, state=Upload.State.DONE).order_by("pk").first()


def _is_open_to_assumption(run: Run) -> bool:
    is_settled = run.sheet_row or scenario_of(run) != run.scenario or run.test.is_frozen
    return (run.scenario_assumed or not run.scenario) and not is_settled and run.state != Run.State.WITHDRAWN


def series_for(run: Run, recording: Recording, inputs: Inputs) -> str:
    """The series that a run without a run sheet can be taken for, or else nothing."""
    upload = first_upload(run) if _is_open_to_assumption(run) else None
    if upload is None or upload.driving not in run.test.rules.scenarios:
        return ""
    named_by_people = run.test.runs.filter(series_key=upload.driving, scenario_assumed=False)
    precedent = named_by_people.filter(survey__logs_pov=logs_pov(recording)).exists()
    alone = len(upload.run_numbers) == 1
    setup = replace(inputs.setup, sv_width_m=run.test.vehicle.width_m)
    return series_taken(recording, run.test.rules, upload.driving, setup, alone, precedent)


def assume_series(run: Run, key: str) -> None:
    """Act on `series_for`. If a later file contradicts the series that a run was given, an engineer is asked."""
    if key == run.scenario or not _is_open_to_assumption(run) or not (upload := first_upload(run)):
        return
    run.scenario = key
    give_default_command(run)
    reason = (
        "Its data fits the series that was being driven."
        if key == upload.driving
        else "The SV was standing at the target."
    )
    save_amended(
        upload.uploaded_by, run, reason if key else "Its data no longer fits the series that was being driven."
    )
    update(run, scenario_assumed=bool(key))
