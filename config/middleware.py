"""What holds for every page."""

from collections.abc import Callable
from typing import Any

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.http import HttpRequest, HttpResponse
from django.utils.cache import patch_cache_control
from django_htmx.http import HttpResponseClientRefresh

# Plotly writes its own styles, and makes its PNG downloads from blobs.
_POLICY = (
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
    "object-src 'none'; base-uri 'none'; frame-ancestors 'self'"
)

Handler = Callable[[HttpRequest], HttpResponse]


def private_pages(handle: Handler) -> Handler:
    """Nothing loads from another host, and no shared cache keeps a result."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = handle(request)
        if response.get("Content-Type") != "application/pdf":  # Browsers' PDF viewers do not start under it.
            response.setdefault("Content-Security-Policy", _POLICY)
        if not response.has_header("Cache-Control"):
            patch_cache_control(response, private=True, no_cache=True)
        return response

    return middleware


class SignInRequired(LoginRequiredMiddleware):
    def handle_no_permission(self, request: HttpRequest, view_func: Callable[..., Any]) -> Any:
        # The sign-in page must not be swapped into a corner of a page that was polling.
        if request.headers.get("HX-Request"):
            return HttpResponseClientRefresh()
        return super().handle_no_permission(request, view_func)
