"""A program's board, and the pages that change its schedule."""

from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.template.defaultfilters import pluralize

from planning import forms
from planning.board import columns_of, rows_of, tests_of, totals_of
from planning.lapses import lapses_of
from planning.timeline import timeline_of
from programs.access import known_programs, role_in
from programs.models import Program, Role, User
from programs.pages import Request, bound, fetch, form_page
from programs.views import programs
from reports.stages import standings_of
from reports.worklist import WorklistForm
from runs.models import Test
from runs.services import schedules

_VEHICLES_A_PAGE = 100


def board(request: Request, pk: int) -> HttpResponse:
    user, program = request.user, get_object_or_404(known_programs(request.user), pk=pk)
    if (role := role_in(user, program)) is None:  # A lab administrator, who may see its members only.
        return programs.program(request, pk)
    for_sponsor, tests = role is Role.SPONSOR, tests_of(program)
    people = User.objects.filter(pk__in=tests.values("assignee"))
    form = WorklistForm(request.GET, user=user, people=people, sort="urgency", for_sponsor=for_sponsor)
    standings, columns = standings_of(form.apply(tests), for_sponsor), columns_of(program, form)
    lapses = [] if for_sponsor else lapses_of(program, standings)
    rows = rows_of(program, standings, columns, form)
    context: dict[str, Any] = {
        "program": program,
        "for_sponsor": for_sponsor,
        "filter": form,
        "totals": totals_of(program),
        "columns": columns,
        "page": Paginator(rows, _VEHICLES_A_PAGE).get_page(request.GET.get("page")),
        "lapses": lapses,
        "timeline": timeline_of(standings, lapses),
        "bulk": role.includes(Role.ENGINEER) and forms.RescheduleForm(user=user, program=program),
    }
    return render(request, "planning/board.html", context)


def reschedule(request: Request, pk: int) -> HttpResponse:
    program = fetch(request, Program, pk, Role.ENGINEER)

    def save(form: forms.RescheduleForm) -> str:
        chosen, changes = form.cleaned_data["tests"], form.changes()
        versions = {test: test.version for test in chosen}
        tests = schedules.reschedule(request.user, chosen, **changes)
        if count := sum(test.version != versions[test] for test in tests):
            messages.success(request, f"{count} test{pluralize(count, ' was,s were')} updated.")
        if same := len(tests) - count:
            why = "had no dates to move" if changes.keys() == {"shift_days"} else "needed no change"
            messages.warning(request, f"{same} test{pluralize(same)} {why}.")
        return f"{program.get_absolute_url()}?{request.GET.urlencode()}".removesuffix("?")  # With the board's filter.

    return form_page(
        request,
        bound(request, forms.RescheduleForm, program=program),
        save,
        "Assign or reschedule the selected tests",
        program,
        intro="A field that you leave blank is not changed.",
    )


def edit_schedule(request: Request, pk: int) -> HttpResponse:
    test = fetch(request, Test, pk, Role.ENGINEER)
    return form_page(
        request,
        bound(request, forms.ScheduleForm, instance=test),
        lambda form: schedules.save_schedule(request.user, test),
        "Edit the schedule",
        test,
        intro="These are not part of the report, so you can change them after it is approved.",
    )
