"""Saving channel maps, and giving them to recordings."""

from dataclasses import replace
from datetime import datetime

from django.db import transaction
from django.db.models import Q

from analysis.core.errors import InputError
from analysis.readers import maps
from analysis.readers.runs.run_files import open_recording
from analysis.records.serialize import dump
from programs import audit
from programs.access import require
from programs.errors import Refused, Stale
from programs.models import Lab, Role, User
from runs.inputs import source_for_a_page
from runs.models import ChannelMap, Recording, Run
from runs.pipeline import locked, refresh
from runs.scores import update
from runs.services.settings import reanalysing


def current_map(lab_id: int, signature: str, file_name: str) -> ChannelMap | None:
    """One for files of certain names comes before one for all."""
    known = ChannelMap.objects.filter(lab=lab_id, signature=signature, current=True)
    fitting = (each for each in known if each.name_contains.casefold() in file_name.casefold())
    return max(fitting, key=lambda each: len(each.name_contains), default=None)


@transaction.atomic
def save_map(user: User, rules: maps.ChannelMap, based_on: int | None = None) -> ChannelMap:
    """New files get it, and so do runs that wait for a map. A run that has been read keeps the revision that it has.

    `based_on` is the id of the revision that was edited, or 0 for none.
    """
    require(user, user.lab, Role.ENGINEER)
    if not (rules.name.strip() and 0 < len(rules.signature) <= 64 and len(rules.name_contains) <= 100):
        raise Refused("A map needs a name and the signature that `inspect` reports for its files.")
    lab = Lab.objects.select_for_update(no_key=True).get(pk=user.lab_id)
    earlier = lab.channel_maps.filter(signature=rules.signature, name_contains=rules.name_contains)
    last = earlier.first()
    if last and last.current and last.data == dump(rules):
        saved = last
    else:
        if last and last.current and based_on not in (None, last.pk):
            raise Stale("Someone else saved this map while you were editing it. Open it again to see their change.")
        if last:
            update(last, current=False)
        revision = last.revision + 1 if last else 1
        identity = {"signature": rules.signature, "name_contains": rules.name_contains, "revision": revision}
        saved = lab.channel_maps.create(data=dump(rules), saved_by=user, **identity)
        audit.log(user, "saved", saved, audit.between(_flat(last.data) if last else {}, _flat(saved.data)))

    unread = Q(run__state=Run.State.NEEDS_MAP) | Q(run__state=Run.State.WAITING, run__result=None, map=None)
    waiting = Recording.objects.filter(unread, signature=rules.signature, own_map__isnull=True)
    waiting = waiting.filter(run__test__vehicle__program__lab=lab, run__test__is_frozen=False)
    for test_id in sorted(set(waiting.values_list("run__test", flat=True))):
        locked(test_id)
        for recording in waiting.filter(run__test=test_id):
            update(recording, map=current_map(lab.pk, recording.signature, recording.name))
        refresh(test_id)
    return saved


def _flat(data: dict) -> dict[str, object]:
    columns = {
        name: ", ".join(f"{key} {value}" for key, value in sorted(column.items()) if value)
        for name, column in data["channels"].items()
    }
    return {key: value for key, value in data.items() if key not in ("channels", "signature") and value} | columns


def map_recording(
    user: User,
    recording: Recording,
    rules: maps.ChannelMap,
    only_this_file: bool = False,
    based_on: int | None = None,
    as_of: datetime | None = None,
) -> Recording:
    """Also gives the map to the test's other files with those columns.

    `as_of` is the recording's `updated_at` when the edit began.
    """
    require(user, recording, Role.ENGINEER)
    rules = replace(
        rules, signature=recording.signature, name_contains=recording.name if only_this_file else rules.name_contains
    )
    if rules.name_contains.casefold() not in recording.name.casefold():
        raise Refused(f"The name {recording.name} does not contain {rules.name_contains!r}.")
    try:
        open_recording([source_for_a_page(recording)], [rules])
    except InputError as error:
        raise Refused(f"The map was not saved, because the file cannot be read with it: {error}.") from error

    with reanalysing(user, recording.run.test, "A channel map was changed") as test:
        recording.refresh_from_db()
        own_map = dump(rules) if only_this_file else None
        if own_map != recording.own_map and as_of not in (None, recording.updated_at):
            raise Stale("Someone else mapped this file while you were editing it. Open it again to see their change.")
        update(recording, own_map=own_map)
        if not only_this_file:
            save_map(user, rules, based_on)
            for each in Recording.objects.filter(run__test=test, signature=recording.signature, replaced_at=None):
                update(each, map=current_map(user.lab_id, each.signature, each.name))
        scope = ", for this file only" if only_this_file else ""
        audit.log(user, "mapped", recording, reason=f"Mapped with {rules.name}{scope}.")
    return recording


@transaction.atomic
def withdraw_map(user: User, saved: ChannelMap) -> None:
    """New files no longer get it."""
    require(user, saved, Role.ENGINEER)
    if update(saved, current=False):
        audit.log(user, "withdrew", saved)
