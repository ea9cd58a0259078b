"""The demo's accounts, one for each role."""

import os

from django.conf import settings

from config.environment import kept_secret
from programs.models import Membership, Program, Role, User

_PASSWORD_BYTES = 9


def password() -> str:
    return os.environ.get("HEADWAY_DEMO_PASSWORD") or kept_secret(settings.DATA_DIR / "demo-password", _PASSWORD_BYTES)


def account(role: Role) -> User:
    return User.objects.get(lab__is_demo=True, username=role.value)


def create_accounts(program: Program) -> None:
    for role in Role:
        user = User.objects.create_user(
            role.value,
            password=password(),
            lab=program.lab,
            first_name="Demo",
            last_name=role.title(),
            title=role.label,
        )
        Membership.objects.create(program=program, user=user, role=role)


def demo_sign_in() -> str:
    """How to sign in, for printing. It is made true first, since the password may have been changed."""
    users = list(User.objects.filter(lab__is_demo=True).order_by("username"))
    for user in users:
        if not user.check_password(password()):
            user.set_password(password())
            user.save(update_fields=["password"])
    return f"Demo accounts: {', '.join(user.username for user in users)}; password {password()}" if users else ""
