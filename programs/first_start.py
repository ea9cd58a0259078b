"""The account with which a new installation is entered, and what its administrator does first."""

import secrets
from dataclasses import dataclass

from django.db import transaction

from programs import audit
from programs.models import Lab, User
from programs.models.people import own_lab

USERNAME = "admin"


@transaction.atomic
def first_administrator() -> str:
    """How to sign in, for printing. The password is kept nowhere, so each start makes a new one until it is used."""
    lab = own_lab()
    administrators = list(User.objects.filter(is_superuser=True))
    if not administrators:
        account = User.objects.filter(username=USERNAME).first() or User(username=USERNAME, lab=lab)
        if account.pk:
            return "There is no lab administrator. Create one with: headway createsuperuser"
        account.is_superuser = True
    elif len(administrators) == 1 and administrators[0].last_login is None and _was_generated(administrators[0]):
        account = administrators[0]
    else:
        return ""
    password = secrets.token_urlsafe(12)
    account.set_password(password)
    account.save()
    audit.log(None, "generated a password for", account)
    return f"Lab administrator: {account.username}, password {password} (shown until its first use)"


def _was_generated(account: User) -> bool:
    return audit.history(account).filter(action="generated a password for").exists()


@dataclass(frozen=True)
class Step:
    text: str
    route: str
    is_done: bool


def first_steps(user: User) -> list[Step]:
    """The checklist for a lab administrator. It is empty once every step is done."""
    if not user.is_lab_administrator:
        return []
    lab = user.lab
    steps = [
        Step("Enter the lab's name and address", "lab-edit", lab.name != Lab().name and bool(lab.address)),
        Step("Create an account for each person", "account-new", lab.people.count() > 1),
        Step("Create a program", "program-new", lab.programs.exists()),
        Step("Add the instruments and their calibrations", "instrument-new", lab.instruments.exists()),
    ]
    return [] if all(step.is_done for step in steps) else steps
