"""API tokens."""

import hashlib
import secrets
from datetime import timedelta

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone

from programs import audit
from programs.errors import Refused
from programs.models import Token, User

PREFIX = "hw_"
LONGEST = timedelta(days=731)
_NOTE_USE_EVERY = timedelta(minutes=1)


def _hashed(secret: str) -> str:
    """A plain hash is enough: unlike a password, the secret is far too long to guess."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


@transaction.atomic
def create_token(user: User, token: Token, on_the_server: bool = False) -> str:
    """Returns the secret, which cannot be had again. One that is issued `on_the_server` is not its user's doing."""
    if not timezone.localdate() <= token.expires_on <= timezone.localdate() + LONGEST:
        raise Refused("The expiration date must be between today and two years from now.")
    secret = PREFIX + secrets.token_urlsafe(32)
    token.user, token.sha256 = user, _hashed(secret)
    token.save()
    terms: audit.Changes = {"May change": [None, token.can_write], "Valid until": [None, token.expires_on]}
    audit.log(None if on_the_server else user, "created", token, terms)
    return secret


@transaction.atomic
def revoke_token(user: User, token: Token) -> None:
    if not (token.user == user or (user.is_lab_administrator and token.user.lab_id == user.lab_id)):
        raise PermissionDenied
    if Token.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=timezone.now()):
        audit.log(user, "revoked", token)


def token_for(secret: str) -> Token | None:
    token = Token.objects.select_related("user__lab").filter(sha256=_hashed(secret), user__is_active=True).first()
    if token is None or token.standing != "valid":
        return None
    # Not at every request, which would make each read a write.
    if token.last_used_at is None or token.last_used_at < timezone.now() - _NOTE_USE_EVERY:
        Token.objects.filter(pk=token.pk).update(last_used_at=timezone.now())
    return token
