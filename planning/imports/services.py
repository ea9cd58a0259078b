"""Previewing and making an import."""

from django.core.exceptions import ValidationError
from django.db import transaction

from analysis.core.errors import InputError
from planning.imports.comparing import compare
from planning.imports.outcomes import CHANGED, CREATED, MATCHED, Plan
from planning.imports.reading import read_list
from programs import audit
from programs.access import require
from programs.errors import Stale
from programs.models import Program, Role, User
from runs.models import Test
from runs.services.schedules import assignable, save_schedule
from runs.services.tests import create_test
from vehicles.models import Vehicle
from vehicles.services import save_vehicle

# An import is one transaction, and on SQLite every other change waits for it.
MOST_NEW_TESTS = 1000


def preview_import(user: User, program: Program, name: str, data: bytes, replace: bool = False) -> Plan:
    """What importing a file would do. Raises ValidationError if the file is not a list of vehicles."""
    require(user, program, Role.ENGINEER)
    try:
        listing = read_list(name, data, list(assignable(program)))
    except InputError as error:
        raise ValidationError({"file": f"{error}."}) from error
    plan = compare(program, listing, replace, user.system)
    if plan.totals["tests"][CREATED] > MOST_NEW_TESTS:
        raise ValidationError({"file": f"The list has more than {MOST_NEW_TESTS:,} new tests. Import it in parts."})
    return plan


@transaction.atomic
def import_list(
    user: User,
    program: Program,
    name: str,
    data: bytes,
    replace: bool = False,
    copy_from: Test | None = None,
    fingerprint: str = "",
) -> Plan:
    """Import all of a list or none of it. With a preview's `fingerprint`, only if it does what that preview showed."""
    # Two imports at once would each find the vehicles missing.
    Program.objects.select_for_update(no_key=True).get(pk=program.pk)
    plan = preview_import(user, program, name, data, replace)
    if fingerprint and fingerprint != plan.fingerprint:
        raise Stale("Nothing was imported, because the program has changed since the preview. Check it again below.")
    if plan.errors:
        raise ValidationError({"file": [str(error) for error in plan.errors]})
    for outcome in (*plan.vehicles, *plan.tests):
        record = outcome.record
        if isinstance(record, Vehicle):
            if outcome.action != MATCHED:
                save_vehicle(user, record)
        elif outcome.action == CREATED:
            record.vehicle_id = record.vehicle.pk  # A new vehicle had no id when its test was planned.
            create_test(user, record, copy_from=copy_from)
        elif outcome.action == CHANGED:
            save_schedule(user, record)
    if plan.changes_anything:
        audit.log(user, "imported", program, {"File": [None, name], "Result": [None, summary(plan)]})
    return plan


def summary(plan: Plan, done: bool = True) -> str:
    """What an import did or will do, in one sentence."""
    parts = []
    for action, verb in ((CREATED, "create"), (CHANGED, "change")):
        counts = [(totals[action], kind) for kind, totals in plan.totals.items() if totals[action]]
        if counts:
            things = " and ".join(f"{count} {kind[:-1] if count == 1 else kind}" for count, kind in counts)
            parts.append(f"{action} {things}" if done else f"will {verb} {things}")
    return f"The import {', and '.join(parts)}." if parts else "The import changed nothing."
