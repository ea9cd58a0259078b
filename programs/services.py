"""Changes to the lab, its people, programs and equipment."""

from itertools import count
from typing import TypeVar

import msgspec
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction

from analysis.core.errors import InputError
from analysis.core.settings import LabSettings
from analysis.records.serialize import load
from programs import audit, files
from programs.access import require, require_administrator, require_managing
from programs.antennas import save_with_antenna
from programs.errors import Refused
from programs.images import printable
from programs.models import Calibration, Instrument, Lab, Membership, Program, Role, Target, User

Equipment = TypeVar("Equipment", Instrument, Calibration, Target)

_LOGO_PIXELS = 800


def require_settings(values: dict[str, object]) -> None:
    if unknown := values.keys() - vars(LabSettings()).keys():
        raise ValidationError({"analysis_settings": f"There is no lab setting {min(unknown)!r}."})
    try:
        load(values, LabSettings)
    except (msgspec.ValidationError, InputError) as error:
        raise ValidationError({"analysis_settings": str(error)}) from error


def save_lab(user: User, lab: Lab, new_logo: UploadedFile | None = None) -> Lab:
    require_administrator(user, lab)
    require_settings(lab.analysis_settings)
    if new_logo:
        lab.logo = files.store(printable(new_logo, new_logo.name or "The logo", _LOGO_PIXELS))
    return audit.save(user, lab)


@transaction.atomic
def save_account(user: User, account: User, new_password: str = "") -> User:
    require_administrator(user, account.lab)
    others = User.objects.select_for_update().filter(is_superuser=True, is_active=True).exclude(pk=account.pk)
    if not (account.is_superuser and account.is_active) and not list(others):
        raise Refused("The lab would be left without an administrator.")
    if User.objects.filter(username__iexact=account.username).exclude(pk=account.pk).exists():
        raise Refused(f"The username {account.username} is taken.")
    if not account.password:
        account.set_unusable_password()
    audit.save(user, account)
    if new_password:
        validate_password(new_password, account)
        account.set_password(new_password)
        account.save(update_fields=["password"])
        audit.log(user, "set the password of", account)
    return account


def save_profile(user: User) -> User:
    return audit.save(user, user)


@transaction.atomic
def save_program(user: User, program: Program) -> Program:
    """Whoever creates a program is its first manager."""
    if program.pk:
        require_managing(user, program)
        return audit.save(user, program)
    require_administrator(user, program.lab)
    # Each program counts its own reports, since a serial shared with others would tell of their tests.
    taken, usual = set(program.lab.programs.values_list("report_prefix", flat=True)), Program().report_prefix
    if program.report_prefix == usual in taken:
        program.report_prefix = next(prefix for n in count(2) if (prefix := f"{usual}{n}") not in taken)
    audit.save(user, program)
    audit.save(user, Membership(program=program, user=user, role=Role.MANAGER))
    return program


def save_membership(user: User, membership: Membership) -> Membership:
    require_managing(user, membership.program)
    return audit.save(user, membership)


def remove_membership(user: User, membership: Membership) -> None:
    require_managing(user, membership.program)
    audit.delete(user, membership)


def save_equipment(user: User, record: Equipment) -> Equipment:
    require(user, record, Role.ENGINEER)
    if isinstance(record, Target):
        return save_with_antenna(user, record, Target.ANTENNA)
    return audit.save(user, record)


def save_calibration(
    user: User, calibration: Calibration, new_certificate: UploadedFile | None = None, remove_certificate: bool = False
) -> Calibration:
    """A certificate that is replaced or removed stays in storage, under the hash that the audit trail has."""
    require(user, calibration, Role.ENGINEER)
    if new_certificate and remove_certificate:
        raise ValidationError("Either upload a new certificate or remove the current one, but not both.")
    stored = files.write(new_certificate) if new_certificate else None
    with transaction.atomic():
        if stored and new_certificate:
            files.keep(stored)
            calibration.certificate = stored
            calibration.certificate_name = files.plain_name(new_certificate.name or "certificate")
        elif remove_certificate:
            calibration.certificate, calibration.certificate_name = None, ""
        return audit.save(user, calibration)


def remove_equipment(user: User, record: Instrument | Calibration | Target) -> None:
    require(user, record, Role.ENGINEER)
    audit.delete(user, record)
