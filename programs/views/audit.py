"""The whole audit trail, or one page's part of it."""

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render

from programs.access import visible_entries
from programs.pages import Request


def audit_trail(request: Request) -> HttpResponse:
    entries = visible_entries(request.user)
    if key := request.GET.get("of", "").replace("\0", ""):
        entries = entries.filter(page=key)
    return render(request, "programs/audit.html", {"page": Paginator(entries, 100).get_page(request.GET.get("page"))})
