"""Deleting the demo, the only program that can be."""

from functools import partial

from django.core.files.storage import default_storage
from django.db import transaction

from programs import audit
from programs.access import require_administrator
from programs.errors import Refused
from programs.files import referenced
from programs.models import AuditEntry, Instrument, Lab, Program, StoredFile, Target, User
from reports.models import Report
from runs.models import ChannelMap, Run, Test, Timeline, Upload
from runs.pipeline import locked
from vehicles.models import Vehicle


@transaction.atomic
def remove_demo(user: User) -> None:
    require_administrator(user)
    lab = Lab.objects.filter(is_demo=True).first()
    if lab is None:
        raise Refused("There is no demo.")
    for test_id in Test.objects.filter(vehicle__program__lab=lab).values_list("pk", flat=True):
        locked(test_id)
    before = referenced()
    for model in (Report, Run, Timeline, Upload, Test, Vehicle):
        model._base_manager.filter(**{f"{model.OWNER}__lab": lab}).delete()
    for of_the_lab in (Program, ChannelMap, Instrument, Target, User):
        of_the_lab.objects.filter(lab=lab).delete()
    lab.delete()
    AuditEntry.objects.filter(is_demo=True).delete()

    for sha256 in before - referenced():
        file = StoredFile(sha256)
        transaction.on_commit(partial(default_storage.delete, file.path))
        file.delete()
    audit.log(user, "deleted the demo from", user.lab)
