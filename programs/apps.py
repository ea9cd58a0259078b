from typing import Any

from django.apps import AppConfig
from django.contrib.auth import signals


def _record(action: str, request: Any, user: Any) -> None:
    from programs import audit, throttle

    if user:
        audit.log(user, action, user, reason=f"From {throttle.address_of(request)}.")


def _signed_in(request: Any, user: Any, **_: Any) -> None:
    _record("signed in as", request, user)


def _signed_out(request: Any, user: Any, **_: Any) -> None:
    _record("signed out as", request, user)


class ProgramsConfig(AppConfig):
    name = "programs"

    def ready(self) -> None:
        signals.user_logged_in.connect(_signed_in)
        signals.user_logged_out.connect(_signed_out)
