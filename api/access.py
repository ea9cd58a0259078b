"""Who is calling, and how they are answered."""

from typing import Any

from rest_framework import authentication, exceptions, negotiation, permissions
from rest_framework.request import Request

from programs import throttle
from programs.models import Token, User
from programs.tokens import token_for

_MOST_BAD_TOKENS = 20


class TokenAuthentication(authentication.BaseAuthentication):
    """A good token always works, so that one logger with an old token cannot shut out the others at its address."""

    def authenticate(self, request: Request) -> tuple[User, Token] | None:
        if "Authorization" not in request.headers:
            return None
        scheme, _, secret = request.headers["Authorization"].partition(" ")
        token = token_for(secret.strip()) if scheme.lower() in ("bearer", "token") else None
        if token is None:
            throttle.count({f"token from {throttle.address_of(request)}": _MOST_BAD_TOKENS})
            raise exceptions.AuthenticationFailed("The token is unknown, expired or revoked.")
        return token.user, token

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class TokenAllows(permissions.BasePermission):
    message = "This token is read-only."

    def has_permission(self, request: Request, view: Any) -> bool:
        read_only = isinstance(request.auth, Token) and not request.auth.can_write
        return request.method in permissions.SAFE_METHODS or not read_only


class AlwaysJson(negotiation.DefaultContentNegotiation):
    """A client that asks for a PDF gets one, and an error as JSON, not a 406."""

    def select_renderer(self, request: Request, renderers: Any, format_suffix: str | None = None) -> Any:
        return renderers[0], renderers[0].media_type
