from typing import Any

from django.http import HttpResponse
from django.shortcuts import render

from planning.losses import plots, services
from planning.losses.counting import Losses
from programs.models import Program
from programs.pages import Request, fetch


def program_losses(request: Request, pk: int) -> HttpResponse:
    program = fetch(request, Program, pk)
    losses = services.program_losses(request.user, program, _all_tests(request))
    return render(request, "losses/program.html", {"program": program, **_context(losses)})


def lab_losses(request: Request) -> HttpResponse:
    return render(request, "losses/lab.html", _context(services.lab_losses(request.user, _all_tests(request))))


def _all_tests(request: Request) -> bool | None:
    return {"true": True, "false": False}.get(request.GET.get("all_tests", ""))


def _context(losses: Losses) -> dict[str, Any]:
    return {"losses": losses, "figures": plots.figures(losses), "most_bars": plots.MOST_BARS}
