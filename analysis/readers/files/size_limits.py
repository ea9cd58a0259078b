"""The most that is read. Each is far above real use, and is checked before the memory is spent."""

from analysis.core.errors import InputError

MB, GB = 2**20, 2**30

LARGEST_FILE_BYTES = 2 * GB
LARGEST_ZIP_UNPACKED_BYTES = 8 * GB
MOST_ZIP_MEMBERS = 20_000
# For a member larger than a workbook may be. Recordings shrink about tenfold at best.
MOST_COMPRESSION = 200
LARGEST_WORKBOOK_BYTES = 256 * MB
# Two hours at 250 Hz are 130 MB.
LARGEST_NCOM_BYTES = 256 * MB
MOST_WORKBOOK_CELLS = 10_000_000
# A run sheet, a run log or a channel map.
LARGEST_DOCUMENT_BYTES = 8 * MB
LONGEST_LINE_BYTES = 4 * MB
MOST_LINES = 10_000_000
MOST_CHANNELS = 10_000
# Of one channel, and of a file's mapped channels together.
MOST_SAMPLES = 200_000_000
LONGEST_RECORDING_S = 2 * 3600


def require_size(size: int, limit: int, file: str, what: str = "it is") -> None:
    """Raise InputError if a size in bytes is over its limit. `what` starts the message."""
    if size > limit:
        shown = f"{limit // GB} GB" if limit >= GB else f"{limit // MB} MB"
        raise InputError(f"{what} more than the limit of {shown}", file, "size")


def require_count(count: int, limit: int, things: str, file: str) -> None:
    """Raise InputError if a file has more than `limit` of the `things` that were counted."""
    if count > limit:
        raise InputError(f"the file has more than the limit of {limit:,} {things}", file, "size")


def require_duration(seconds: float, file: str) -> None:
    """Raise InputError if a recording is too long, which usually means a wrong unit of time."""
    if not seconds <= LONGEST_RECORDING_S:
        cause = f"the recording lasts {seconds:,.0f} s, more than the limit of {LONGEST_RECORDING_S // 3600} hours"
        raise InputError(f"{cause}; check the unit of time", file, "time")
