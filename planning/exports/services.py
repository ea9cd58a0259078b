"""Handing out a program's status, with the permission and the audit entry that pages and the API share."""

import hashlib
import io

from django.http import FileResponse
from django.utils import timezone

from planning.exports.labels import file_name
from planning.exports.status import status_of
from planning.exports.status_pdf import month_of, status_pdf
from planning.exports.status_workbook import workbook
from programs import audit
from programs.access import may, require
from programs.downloads import attachment
from programs.models import Program, Role, User


def download_status(user: User, program: Program) -> FileResponse:
    require(user, program, Role.SPONSOR)
    data = workbook(status_of(program, for_sponsor=not may(user, program, Role.VIEWER)))
    return _logged(user, program, data, f"status-{timezone.localdate()}", "xlsx")


def download_status_pdf(user: User, program: Program, month: str = "") -> FileResponse:
    require(user, program, Role.SPONSOR)
    first_day = month_of(month)
    return _logged(user, program, status_pdf(program, first_day), f"status-{first_day:%Y-%m}", "pdf")


def _logged(user: User, program: Program, data: bytes, what: str, extension: str) -> FileResponse:
    name = file_name(program, what)
    changes = {"File": [None, f"{name}.{extension}"], "SHA-256": [None, hashlib.sha256(data).hexdigest()]}
    audit.log(user, f"downloaded the status {extension.upper()} of", program, changes)
    return attachment(io.BytesIO(data), name, extension)
