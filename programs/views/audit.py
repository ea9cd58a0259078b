"""The whole audit trail, or one program's or one page's part of it."""

import re

from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import render

from programs.access import for_listing, known_programs, visible_entries
from programs.audit_export import audit_file
from programs.models import AuditEntry
from programs.pages import Request


def audit_trail(request: Request) -> HttpResponse:
    context = {
        "page": Paginator(_chosen(request), 100).get_page(request.GET.get("page")),
        "programs": () if request.user.is_only_sponsor else known_programs(request.user),
    }
    return render(request, "programs/audit.html", context)


def export(request: Request, extension: str) -> FileResponse:
    return audit_file(request.user, _chosen(request), extension)


def _chosen(request: Request) -> QuerySet[AuditEntry]:
    entries = for_listing(visible_entries(request.user), request.user)
    if key := request.GET.get("of", "").replace("\0", ""):
        entries = entries.filter(page=key)
    if program := request.GET.get("program"):
        if not re.fullmatch("[0-9]{1,18}", program):
            raise Http404
        entries = entries.filter(program_id=int(program))
    return entries
