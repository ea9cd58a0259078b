"""Why a change was not made."""


class Refused(Exception):
    """The person may make such changes, but not this one now. The message is for them."""


class Stale(Refused):
    """The change was made to data that someone else has changed since."""
