"""Programs and their members."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse

from analysis.procedures import procedures
from programs import services
from programs.access import known_programs, may_manage, require, require_administrator, require_managing, role_in
from programs.facts import facts
from programs.forms import RecordForm
from programs.models import Lab, Membership, Program, Role, User
from programs.pages import Request, bound, form_page, removal_page


class ProgramForm(RecordForm):
    SECTIONS = {
        "Sponsor": ["contract_number", "sponsor", "sponsor_code", "sponsor_address"],
        "Reports": ["report_prefix", "report_days", "disclaimer", "allows_self_approval"],
        "Titles and citations": Program.TITLES,
    }

    class Meta:
        model = Program
        fields = [
            "name",
            "contract_number",
            "sponsor",
            "sponsor_address",
            "sponsor_code",
            "report_prefix",
            "report_days",
            "disclaimer",
            "allows_self_approval",
            *Program.TITLES,
        ]

    def prepare(self) -> None:
        for procedure in procedures().values():
            paperwork = procedure.paperwork
            for part, default in (("title", paperwork.report_title), ("citation", paperwork.citation)):
                if field := self.fields.get(f"{procedure.id}_{part}"):
                    field.help_text = f"Leave this blank for “{default}.”"


class MembershipForm(RecordForm):
    class Meta:
        model = Membership
        fields = ["user", "role"]
        help_texts = {
            "role": "Sponsors see only the program's status and its delivered reports. Viewers can read everything. "
            "Engineers can also upload runs, make decisions and submit reports. "
            "Program managers can also approve and deliver reports."
        }

    def prepare(self) -> None:
        if self.instance.pk:
            del self.fields["user"]
        else:
            program = self.instance.program
            people: Any = self.fields["user"]
            people.queryset = User.objects.filter(lab=program.lab, is_active=True).exclude(memberships__program=program)
            people.label_from_instance = lambda user: f"{user} ({user.username})" if user.get_full_name() else user


def programs(request: Request) -> HttpResponse:
    roles = {each.program_id: each.get_role_display() for each in request.user.memberships.all()}
    context = {
        "programs": [(program, roles.get(program.pk)) for program in known_programs(request.user)],
        "has_demo": Lab.objects.filter(is_demo=True).exists(),
    }
    return render(request, "programs/programs.html", context)


def program(request: Request, pk: int) -> HttpResponse:
    """Its members and contract."""
    program = get_object_or_404(known_programs(request.user), pk=pk)
    if not may_manage(request.user, program):
        require(request.user, program, Role.VIEWER)
    shown = ["contract_number", "sponsor", "sponsor_address", "report_days", "allows_self_approval"]
    context = {
        "program": program,
        "facts": facts(program, shown),
        "memberships": program.memberships.select_related("user"),
        "role": role_in(request.user, program),
        "may_manage": may_manage(request.user, program),
    }
    return render(request, "programs/program.html", context)


def _managed(request: Request, pk: int) -> Program:
    program = get_object_or_404(known_programs(request.user), pk=pk)
    require_managing(request.user, program)
    return program


def edit_program(request: Request, pk: int | None = None) -> HttpResponse:
    if pk is None:
        require_administrator(request.user)
    program = _managed(request, pk) if pk else Program(lab=request.user.lab)
    return form_page(
        request,
        bound(request, ProgramForm, instance=program),
        lambda form: services.save_program(request.user, program),
        "Edit program" if pk else "New program",
        program if pk else None,
        back="programs",
    )


def _membership(request: Request, pk: int) -> Membership:
    membership = get_object_or_404(Membership, pk=pk, program__in=known_programs(request.user))
    require_managing(request.user, membership.program)
    return membership


def edit_membership(request: Request, pk: int | None = None, program_pk: int = 0) -> HttpResponse:
    membership = _membership(request, pk) if pk else Membership(program=_managed(request, program_pk))

    def save(form: MembershipForm) -> str:
        services.save_membership(request.user, membership)
        return _after_change(request, membership)

    return form_page(
        request,
        bound(request, MembershipForm, instance=membership),
        save,
        f"Role of {membership.user}" if pk else "Add a member",
        membership.program,
    )


def remove_membership(request: Request, pk: int) -> HttpResponse:
    membership = _membership(request, pk)
    return removal_page(request, membership, services.remove_membership, _after_change(request, membership))


def _after_change(request: Request, membership: Membership) -> str:
    """Whoever changes their own membership may no longer be able to see the members."""
    return "programs" if membership.user == request.user else reverse("program-details", args=[membership.program_id])
