"""Optional sign-in by OpenID Connect. It finds an account by its e-mail address, and never makes one."""

from typing import Any

import jwt
import requests
from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import SuspiciousOperation
from django.http import Http404, HttpRequest, HttpResponse
from mozilla_django_oidc import views
from mozilla_django_oidc.auth import OIDCAuthenticationBackend

from programs.models import User


class Backend(OIDCAuthenticationBackend):  # type: ignore[misc]
    def verify_token(self, token: str, **kwargs: Any) -> Any:
        """The library checks the signature and the nonce, but not whom the token is for or from."""
        payload = super().verify_token(token, **kwargs)
        audience = payload.get("aud") if isinstance(payload.get("aud"), list) else [payload.get("aud")]
        if settings.OIDC_RP_CLIENT_ID not in audience or payload.get("iss") != settings.OIDC_ISSUER:
            raise SuspiciousOperation("The ID token is for another client, or from another issuer.")
        return payload

    def verify_claims(self, claims: dict[str, Any]) -> bool:
        return bool(claims.get("email")) and claims.get("email_verified") in (True, "true")

    def filter_users_by_claims(self, claims: dict[str, Any]) -> Any:
        return super().filter_users_by_claims(claims).filter(is_active=True, lab__is_demo=False)

    def get_user(self, user_id: int) -> User | None:
        return User.objects.filter(pk=user_id, is_active=True).first()


class _Callback(views.OIDCAuthenticationCallbackView):  # type: ignore[misc]
    def get(self, request: HttpRequest) -> Any:
        try:
            return super().get(request)
        except (SuspiciousOperation, jwt.PyJWTError, requests.RequestException):
            return self.login_failure()

    def login_failure(self) -> Any:
        messages.error(self.request, "Single sign-on failed, or no account here has your verified e-mail address.")
        return super().login_failure()


def _if_set_up(view: Any, request: HttpRequest) -> HttpResponse:
    if not settings.OIDC_RP_CLIENT_ID:
        raise Http404
    response: HttpResponse = view.as_view()(request)
    return response


@login_not_required
def start(request: HttpRequest) -> HttpResponse:
    return _if_set_up(views.OIDCAuthenticationRequestView, request)


@login_not_required
def callback(request: HttpRequest) -> HttpResponse:
    return _if_set_up(_Callback, request)
