"""Slowing down guesses. The count is in the database, so that every web process shares it."""

import hashlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import timedelta

from django.conf import settings
from django.db import transaction
from django.http import HttpRequest
from django.utils import timezone

from programs.errors import Throttled
from programs.models import Attempt

WINDOW = timedelta(minutes=15)

# What is tried, and how many failures it may have in the window.
Limits = Mapping[str, int]


def address_of(request: HttpRequest) -> str:
    """Behind the proxy, the last address in its header is the one that the proxy itself saw."""
    forwarded = request.headers.get("X-Forwarded-For", "") if settings.SECURE_PROXY_SSL_HEADER else ""
    return forwarded.rpartition(",")[2].strip() or str(request.META.get("REMOTE_ADDR", ""))


def count(limits: Limits) -> list[Attempt]:
    """Note one more failure, or raise Throttled if there have been too many."""
    keys = {hashlib.sha256(what.encode(errors="replace")).hexdigest(): most for what, most in limits.items()}
    recent = Attempt.objects.filter(at__gt=timezone.now() - WINDOW)
    if any(recent.filter(key=key).count() >= most for key, most in keys.items()):
        raise Throttled(f"There have been too many failed attempts. Try again in {WINDOW.seconds // 60} minutes.")
    with transaction.atomic():
        Attempt.objects.filter(at__lte=timezone.now() - WINDOW).delete()
        return [Attempt.objects.create(key=key) for key in keys]


@contextmanager
def attempt(limits: Limits) -> Iterator[None]:
    """It counts as a failure unless the block ends well. Counting first also slows guesses made side by side."""
    noted = count(limits)
    yield
    Attempt.objects.filter(pk__in=[each.pk for each in noted]).delete()


def password_of(user_id: object) -> Limits:
    """For a person who is signed in and is asked for their password again."""
    return {f"password {user_id}": 8}
