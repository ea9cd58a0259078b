"""Why a change was not made."""

import errno

from django.db import InterfaceError, OperationalError

OUTAGE = "Nothing was stored. The disk is full, or the database or file store is not responding. Try again later."


class Refused(Exception):
    """The person may make such changes, but not this one now. The message is for them."""


class Throttled(Refused):
    """A password or a token has been guessed at too often."""


class Stale(Refused):
    """The change was made to data that someone else has changed since."""


class DamagedFile(OSError):
    @property
    def advice(self) -> str:
        return f"This cannot be shown, because {self}. Ask the administrator to restore it from a backup."


def is_outage(error: BaseException | None) -> bool:
    """Whether the disk is full, or the database or the file store is away: nobody's fault, and it will pass."""
    while error:
        full = isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT)
        if full or isinstance(error, OperationalError | InterfaceError) or type(error).__module__.startswith("boto"):
            return True
        error = error.__cause__
    return False
