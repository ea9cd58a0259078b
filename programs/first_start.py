"""The account with which a new installation is entered."""

import secrets

from django.db import transaction

from programs import audit
from programs.models import User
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
