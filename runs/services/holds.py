"""Judging a run without a file of it that cannot be read."""

from pathlib import PurePosixPath

from programs import audit
from programs.errors import Refused
from programs.models import User
from runs.models import Recording
from runs.pipeline import changing
from runs.scores import runs_of, update


def release_hold(user: User, recording: Recording, reason: str, whole_test: bool = False) -> Recording:
    """The file stays with its run. With `whole_test`, this covers every held file of its type in the test."""
    with changing(user, recording.run.test) as test:
        holding = [each for run in runs_of(test) for each in run.held_by]
        if recording not in holding:
            raise Refused(f"{recording} is not holding its run.")
        if not reason.strip():
            raise Refused("Enter a reason. It will appear in the report.")
        for each in holding:
            if each == recording or (whole_test and _suffix(each) == _suffix(recording)):
                what = f"Judged without {each.name} ({each.file_id[:8]}), which cannot be read"
                update(each, release=each.run.amendments.create(what=what, reason=reason, made_by=user))
                audit.log(user, "released the hold of", each, reason=reason)
    return recording


def _suffix(recording: Recording) -> str:
    return PurePosixPath(recording.name).suffix.casefold()
