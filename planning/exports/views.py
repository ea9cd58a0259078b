from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import FileResponse, HttpResponse
from django.shortcuts import redirect

from planning.exports import calendars, services
from planning.exports.comparison import comparison_file
from programs.errors import Refused
from programs.models import Program, Role
from programs.pages import Request, fetch


def status(request: Request, pk: int) -> FileResponse:
    return services.download_status(request.user, fetch(request, Program, pk, Role.SPONSOR))


def status_pdf(request: Request, pk: int) -> FileResponse | HttpResponse:
    program = fetch(request, Program, pk, Role.SPONSOR)
    try:
        return services.download_status_pdf(request.user, program, request.GET.get("month", ""))
    except ValidationError as error:
        messages.error(request, " ".join(error.messages))
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect(program)


def program_calendar(request: Request, pk: int) -> FileResponse:
    program = fetch(request, Program, pk, Role.SPONSOR)
    return calendars.program_calendar(request.user, program, request.build_absolute_uri)


def calendar(request: Request) -> FileResponse:
    return calendars.own_calendar(request.user, request.build_absolute_uri)


def comparison(request: Request, pk: int, extension: str) -> FileResponse:
    return comparison_file(request.user, fetch(request, Program, pk), extension)
