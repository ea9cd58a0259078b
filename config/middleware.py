"""What holds for every page."""

import logging
from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.cache import patch_cache_control
from django.utils.deprecation import MiddlewareMixin
from django.views import defaults
from django_htmx.http import HttpResponseClientRefresh

from programs.errors import NO_MEMORY, OUTAGE, DamagedFile, NotReady, is_outage, store_refusal, too_large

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


def upload_limit(handle: Handler) -> Handler:
    """Refused by its stated length, before any of it is written to disk."""

    def middleware(request: HttpRequest) -> HttpResponse:
        length = request.headers.get("Content-Length", "")
        if not (length.isdecimal() and int(length) > settings.LARGEST_UPLOAD_BYTES):
            return handle(request)
        largest_gb = settings.LARGEST_UPLOAD_BYTES // 2**30
        message = f"An upload cannot be larger than {largest_gb} GB. Upload the files in smaller batches."
        return JsonResponse({"error": {"code": "too_large", "message": message, "fields": {}}}, status=413)

    return middleware


class Outages(MiddlewareMixin):
    """Says plainly what is wrong with the installation, where a bare server error would leave that in doubt."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, DamagedFile):
            return HttpResponse(error.advice, "text/plain", 500)
        if isinstance(error, NotReady):
            return _told(request, 409, "not_ready", str(error))
        if refusal := store_refusal(error):
            logging.getLogger(__name__).error("The file store's settings are wrong: %s", error)
            return _told(request, 500, "storage_settings", refusal)
        if not (isinstance(error, MemoryError) or is_outage(error)):
            return None
        logging.getLogger(__name__).warning("A request was turned away: %r", error)
        return _told(request, 503, "unavailable", NO_MEMORY if isinstance(error, MemoryError) else OUTAGE)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if limits := too_large(exception):
        return _told(request, 413, "too_large", limits)
    return defaults.bad_request(request, exception)


def _told(request: HttpRequest, status: int, code: str, message: str) -> HttpResponse:
    if request.headers.get("Accept") == "application/json" or request.path.startswith("/api/"):
        return JsonResponse({"error": {"code": code, "message": message, "fields": {}}}, status=status)
    return HttpResponse(message, "text/plain; charset=utf-8", status)


class SignInRequired(LoginRequiredMiddleware):
    def handle_no_permission(self, request: HttpRequest, view_func: Callable[..., Any]) -> Any:
        # The sign-in page must not be swapped into a corner of a page that was polling.
        if request.headers.get("HX-Request"):
            return HttpResponseClientRefresh()
        return super().handle_no_permission(request, view_func)
