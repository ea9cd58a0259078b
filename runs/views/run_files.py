"""What a run's page says is wrong with its files, and releasing the hold of one that cannot be read."""

from django.http import HttpResponse

from programs.models import Role, User
from programs.pages import Request, bound, fetch, form_page
from runs.forms import ReleaseForm
from runs.models import Recording, Run
from runs.reuse import copies_of, flagged_copies
from runs.services.holds import release_hold

_MOST_NAMED = 6


def reuse_notice(user: User, run: Run) -> dict[str, object] | None:
    """Of the other tests that use its recordings, only those that this person may see are named."""
    if not flagged_copies(run.test, [run]):
        return None
    known = copies_of(run).filter(run__test__vehicle__program__memberships__user=user).order_by()
    seen = dict.fromkeys(each.run for each in known.select_related("run__test__vehicle")[:_MOST_NAMED])
    return {"seen": list(seen), "uploads": sorted({each.upload_id for each in run.current_recordings})}


def release(request: Request, pk: int) -> HttpResponse:
    recording = fetch(request, Recording, pk, Role.ENGINEER)
    return form_page(
        request,
        bound(request, ReleaseForm),
        lambda form: release_hold(request.user, recording, **form.cleaned_data),
        f"Judge run {recording.run.number} without {recording.name}",
        recording.run,
        intro="Do this if the file is not a recording, or if you have uploaded its data in another format. "
        "The file is kept, and the report prints this decision with your name and reason.",
        button="Release the hold",
    )
