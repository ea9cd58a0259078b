"""Optional sign-in by OpenID Connect. It finds an account by its e-mail address, and never makes one."""

import logging
from typing import Any

import jwt
import requests
from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.core.cache import cache
from django.core.exceptions import SuspiciousOperation
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from mozilla_django_oidc import views
from mozilla_django_oidc.auth import OIDCAuthenticationBackend

from programs.models import User

logger = logging.getLogger(__name__)

# How far the provider's clock may be from ours, in seconds.
_LEEWAY_S = 60
_DISCOVERED_FOR_S = 3600
_YES = (True, "true", "1")
# The library raises KeyError for a token or a key set that lacks a field.
_FAILURES = (KeyError, SuspiciousOperation, jwt.PyJWTError, requests.RequestException)
_FAILED = "Single sign-on failed, or no account here has your verified e-mail address."
_IN_DISCOVERY = {
    "AUTHORIZATION": "authorization_endpoint",
    "TOKEN": "token_endpoint",
    "USER": "userinfo_endpoint",
    "JWKS": "jwks_uri",
}


def _endpoint(name: str) -> str:
    """As the settings give it, or else as the issuer's discovery document does."""
    if given := getattr(settings, f"OIDC_OP_{name}_ENDPOINT"):
        return str(given)
    url = f"{settings.OIDC_ISSUER.rstrip('/')}/.well-known/openid-configuration"
    document = cache.get_or_set(url, lambda: _discovered(url), _DISCOVERED_FOR_S)
    if not (document and isinstance(found := document.get(_IN_DISCOVERY[name]), str)):
        raise SuspiciousOperation(f"{url} has no {_IN_DISCOVERY[name]}.")
    return found


def _discovered(url: str) -> dict[str, Any]:
    response = requests.get(url, timeout=settings.OIDC_TIMEOUT)
    response.raise_for_status()
    if not isinstance(document := response.json(), dict) or document.get("issuer") != settings.OIDC_ISSUER:
        raise SuspiciousOperation(f"The issuer in {url} is not exactly HEADWAY_OIDC_ISSUER.")
    return document


class Backend(OIDCAuthenticationBackend):  # type: ignore[misc]
    def authenticate(self, request: HttpRequest | None, **kwargs: Any) -> Any:
        if "nonce" not in kwargs:  # A sign-in by password must not wait for the provider.
            return None
        for name in ("TOKEN", "USER", "JWKS"):
            setattr(self, f"OIDC_OP_{name}_ENDPOINT", _endpoint(name))
        return super().authenticate(request, **kwargs)

    def get_payload_data(self, token: str, key: Any) -> Any:
        """The library allows the two clocks no difference at all. `verify_token` checks the audience."""
        return jwt.decode(token, key, [self.OIDC_RP_SIGN_ALGO], {"verify_aud": False}, leeway=_LEEWAY_S)

    def verify_token(self, token: str, **kwargs: Any) -> Any:
        """The library checks the signature and the nonce, but not whom the token is for or from."""
        payload = super().verify_token(token, **kwargs)
        audience = payload.get("aud") if isinstance(payload.get("aud"), list) else [payload.get("aud")]
        if settings.OIDC_RP_CLIENT_ID not in audience or payload.get("iss") != settings.OIDC_ISSUER:
            raise SuspiciousOperation("The ID token is for another client, or from another issuer.")
        return payload

    def get_userinfo(self, access_token: str, id_token: str, payload: dict[str, Any]) -> Any:
        """The claims that hold an address together with the word that it is verified.

        Microsoft Entra ID has no `email_verified`. Its ID token can have `xms_edov`, which says that the owner of the
        address's domain vouches for it. Without that, anyone with a tenant of their own could claim any address.
        """
        if payload.get("email") and "email_verified" not in payload and payload.get("xms_edov") in _YES:
            return {"email": payload["email"], "email_verified": True}
        claims = super().get_userinfo(access_token, id_token, payload)
        if claims.get("sub") != payload.get("sub"):
            raise SuspiciousOperation("The provider's user information is about someone other than the ID token's.")
        return claims if "email_verified" in claims else payload

    def verify_claims(self, claims: dict[str, Any]) -> bool:
        if not (verified := bool(claims.get("email")) and claims.get("email_verified") in _YES):
            logger.warning("Single sign-on gave no e-mail address with email_verified or xms_edov.")
        return verified

    def filter_users_by_claims(self, claims: dict[str, Any]) -> Any:
        alike = super().filter_users_by_claims(claims).filter(is_active=True, lab__is_demo=False)
        # PostgreSQL compares in uppercase, where a dotless "ı" in someone else's domain becomes an "I".
        found = [user for user in alike if user.email.lower() == claims["email"].lower()]
        if not found:
            logger.warning("Single sign-on found no active account for %r.", claims.get("email"))
        return found

    def get_user(self, user_id: int) -> User | None:
        return User.objects.filter(pk=user_id, is_active=True).first()


class _Callback(views.OIDCAuthenticationCallbackView):  # type: ignore[misc]
    def get(self, request: HttpRequest) -> Any:
        if refusal := request.GET.get("error"):
            reason = request.GET.get("error_description", "")
            logger.warning("Single sign-on was refused by the provider: %.100r %.500r", refusal, reason)
        elif "oidc_states" not in request.session:
            logger.warning("Single sign-on came back without its session. Was it started under another host name?")
        try:
            return super().get(request)
        except _FAILURES as error:
            logger.warning("Single sign-on failed: %r", error)
            return self.login_failure()

    def login_failure(self) -> Any:
        messages.error(self.request, _FAILED)
        return super().login_failure()


class _Start(views.OIDCAuthenticationRequestView):  # type: ignore[misc]
    def get(self, request: HttpRequest) -> Any:
        try:
            self.OIDC_OP_AUTH_ENDPOINT = _endpoint("AUTHORIZATION")
        except _FAILURES as error:
            logger.warning("Single sign-on failed: %r", error)
            messages.error(request, "The single sign-on provider is not responding, or is not set up correctly.")
            return redirect("login")
        return super().get(request)


def _if_set_up(view: Any, request: HttpRequest) -> HttpResponse:
    if not settings.OIDC_RP_CLIENT_ID:
        raise Http404
    response: HttpResponse = view.as_view()(request)
    return response


@login_not_required
def start(request: HttpRequest) -> HttpResponse:
    return _if_set_up(_Start, request)


@login_not_required
def callback(request: HttpRequest) -> HttpResponse:
    return _if_set_up(_Callback, request)
