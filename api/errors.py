"""The one shape of every error."""

import logging
from typing import Any

from django.core import exceptions as django
from django.http import Http404
from rest_framework import exceptions
from rest_framework.response import Response

from programs import throttle
from programs.errors import (
    NO_MEMORY,
    OUTAGE,
    DamagedFile,
    NotReady,
    Refused,
    Stale,
    Throttled,
    is_outage,
    store_refusal,
    too_large,
)

logger = logging.getLogger(__name__)


def error_response(status: int, code: str, message: object, fields: dict[str, list[str]] | None = None) -> Response:
    response = Response({"error": {"code": code, "message": str(message), "fields": fields or {}}}, status)
    if status == 401:
        response["WWW-Authenticate"] = "Bearer"
    if status == 429:
        response["Retry-After"] = str(throttle.WINDOW.seconds)
    if code == "not_ready":
        response["Retry-After"] = "2"
    return response


def _messages(detail: Any) -> list[str]:
    if isinstance(detail, dict):
        return [f"{key}: {message}" for key, value in detail.items() for message in _messages(value)]
    return [message for each in detail for message in _messages(each)] if isinstance(detail, list) else [str(detail)]


def _invalid(detail: Any) -> Response:
    fields = {str(name): _messages(value) for name, value in detail.items()} if isinstance(detail, dict) else {}
    general = [] if fields else _messages(detail)
    general += fields.pop("__all__", []) + fields.pop("non_field_errors", [])
    return error_response(400, "invalid", " ".join(general + _messages(fields)), fields)


def handle(error: Exception, context: dict[str, Any]) -> Response:
    if limits := too_large(error):
        return error_response(413, "too_large", limits)
    if refusal := store_refusal(error):
        logger.error("The file store's settings are wrong: %s", error)
        return error_response(500, "storage_settings", refusal)
    match error:
        case MemoryError():
            return error_response(503, "unavailable", NO_MEMORY)
        case NotReady():
            return error_response(409, "not_ready", error)
        case exceptions.ValidationError():
            return _invalid(error.detail)
        case django.ValidationError():
            return _invalid(getattr(error, "message_dict", error.messages))
        case Throttled():
            return error_response(429, "throttled", error)
        case Refused():
            return error_response(409, "stale" if isinstance(error, Stale) else "refused", error)
        case DamagedFile():
            return error_response(500, "damaged_file", error.advice)
        case Http404():
            return error_response(
                404, "not_found", "The record does not exist, or it belongs to a program that you are not a member of."
            )
        case django.PermissionDenied():
            return error_response(403, "permission_denied", str(error) or "Your role does not allow this.")
        case django.SuspiciousOperation():
            return error_response(400, "invalid", error)
        case exceptions.APIException():
            return error_response(error.status_code, error.default_code, error.detail)
    if is_outage(error):
        logger.warning("A request was turned away: %s", error)
        return error_response(503, "unavailable", OUTAGE)
    logger.error("The API failed.", exc_info=error)
    return error_response(
        500, "server_error", "Headway could not complete the request. See the server log for the cause."
    )
