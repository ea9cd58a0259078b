"""Why a change was not made."""

import errno
from collections.abc import Iterator

from django.conf import settings
from django.core.exceptions import RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.db import InterfaceError, OperationalError

OUTAGE = "Nothing was stored. The disk is full, or the database or file store is not responding. Try again later."
NO_MEMORY = "The server ran out of memory, so nothing was stored. Try again with less at a time."

_PASSING_S3_ERRORS = ("RequestTimeout", "SlowDown", "OperationAborted", "IncompleteBody")
_S3_SETTINGS_ERRORS = (
    "InvalidConfigError",
    "InvalidRegionError",
    "NoCredentialsError",
    "NoRegionError",
    "ParamValidationError",
    "PartialCredentialsError",
    "ProfileNotFound",
)


class Refused(Exception):
    """The person may make such changes, but not this one now. The message is for them."""


class Throttled(Refused):
    """A password or a token has been guessed at too often."""


class Stale(Refused):
    """The change was made to data that someone else has changed since."""


class NotReady(Refused):
    """What was asked for is still being made."""


class DamagedFile(OSError):
    @property
    def advice(self) -> str:
        return (
            f"This cannot be shown, because {self}. Ask the administrator to restore it from a backup or the original."
        )


class MissingFile(DamagedFile, FileNotFoundError):
    pass


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    while error:
        yield error
        error = error.__cause__


def _is_from_s3(error: BaseException) -> bool:
    """By its module's name, since boto3 is installed only where S3 is used."""
    return type(error).__module__.startswith("boto")


def store_refusal(error: BaseException | None) -> str:
    """What is wrong with the file store's settings, if that is what the error shows. Waiting will not cure it."""
    for each in filter(_is_from_s3, _causes(error)):
        response = getattr(each, "response", None) or {}
        status, code = (
            response.get("ResponseMetadata", {}).get("HTTPStatusCode", 0),
            response.get("Error", {}).get("Code"),
        )
        if "CERTIFICATE_VERIFY_FAILED" in str(each):
            return "The file store's TLS certificate is not trusted. Ask the administrator to check AWS_CA_BUNDLE."
        # 501 is how another maker's store says that it lacks a feature.
        is_refused = 300 <= status <= 501 and status not in (408, 429, 500) and code not in _PASSING_S3_ERRORS
        if is_refused or type(each).__name__ in _S3_SETTINGS_ERRORS:
            return (
                f"The file store refused Headway's request ({code or type(each).__name__}). Ask the administrator to "
                "check the S3 bucket, its credentials and its policy."
            )
    return ""


def is_outage(error: BaseException | None) -> bool:
    """Whether the disk is full, or the database or the file store is away: nobody's fault, and it will pass."""
    return not store_refusal(error) and any(
        (isinstance(each, OSError) and each.errno in (errno.ENOSPC, errno.EDQUOT))
        or isinstance(each, OperationalError | InterfaceError)
        or _is_from_s3(each)
        for each in _causes(error)
    )


def too_large(error: BaseException | None) -> str:
    """The limits on a request in plain words, if the error is that one was exceeded."""
    if isinstance(error, TooManyFilesSent):
        return f"An upload cannot have more than {settings.DATA_UPLOAD_MAX_NUMBER_FILES:,} files. Send them as a zip."
    if isinstance(error, TooManyFieldsSent):
        return f"A request cannot have more than {settings.DATA_UPLOAD_MAX_NUMBER_FIELDS:,} fields."
    if isinstance(error, RequestDataTooBig):
        files, rest = settings.LARGEST_UPLOAD_BYTES / 2**30, settings.DATA_UPLOAD_MAX_MEMORY_SIZE / 2**20
        return f"The request is too large. It can have {files:g} GB of files, and {rest:g} MB of anything else."
    return ""
