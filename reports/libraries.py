"""The system libraries that PDFs need. Run as a module, it says whether they are there."""

import ctypes
import sys
from ctypes.util import find_library

from django.core.management import CommandError

INSTALL = "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core"
_NEEDED = {"pango-1.0": "libpango-1.0.so.0", "pangoft2-1.0": "libpangoft2-1.0.so.0"}


def require_pdf_libraries() -> None:
    """At the start, not at the end of a day's work, when the first report is rendered."""
    for name, file in _NEEDED.items():
        try:
            ctypes.CDLL(file if sys.platform == "linux" else find_library(name) or file)
        except OSError as error:
            message = f"PDF reports need Pango, but {file} is missing. On Debian or Ubuntu:\n  {INSTALL}"
            raise CommandError(message) from error


if __name__ == "__main__":
    try:
        require_pdf_libraries()
    except CommandError as error:
        sys.exit(str(error))
