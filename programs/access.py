"""Who may see and change what. To an outsider, a program and all in it do not exist."""

from typing import TypeVar

from django.core.exceptions import PermissionDenied
from django.db.models import Count, Exists, Model, OuterRef, Q, QuerySet

from programs.models import AuditEntry, Lab, Membership, Program, Record, Role, User

M = TypeVar("M", bound=Model)
R = TypeVar("R", bound=Record)


def roles_from(least: Role) -> list[Role]:
    return [each for each in Role if each.includes(least)]


def role_in(user: User, program: Program) -> Role | None:
    role = Membership.objects.filter(user=user, program=program).values_list("role", flat=True).first()
    return Role(role) if role and user.is_active else None


def may(user: User, record: Record, role: Role) -> bool:
    """The lab's own records are kept by its administrators and by anyone with the role in some program."""
    owner = record.owner
    if isinstance(owner, Lab):
        if role is Role.VIEWER:
            entitled = not user.is_only_sponsor
        else:
            entitled = user.is_lab_administrator or user.memberships.filter(role__in=roles_from(role)).exists()
        return user.is_active and user.lab_id == owner.pk and entitled
    held = role_in(user, owner)
    return held is not None and held.includes(role)


def require(user: User, record: Record, role: Role) -> None:
    if not may(user, record, role):
        raise PermissionDenied(f"You need the {role.label.lower()} role to do this.")


def require_administrator(user: User, lab: Lab | None = None) -> None:
    if not (user.is_active and user.is_lab_administrator and (lab is None or lab.pk == user.lab_id)):
        raise PermissionDenied("Only a lab administrator can do this.")


def may_manage(user: User, program: Program) -> bool:
    """Its details and members."""
    return (user.is_lab_administrator and user.lab_id == program.lab_id) or may(user, program, Role.MANAGER)


def require_managing(user: User, program: Program) -> None:
    if not may_manage(user, program):
        raise PermissionDenied("Only a program manager or a lab administrator can do this.")


def is_member(user: User, program: str, least: Role = Role.VIEWER) -> Exists:
    """Asked row by row, so that a list stops at its page's end. Given the programs, SQLite sorts all their rows."""
    return Exists(Membership.objects.filter(user=user, program=OuterRef(program), role__in=roles_from(least)))


def visible(model: type[R], user: User) -> QuerySet[R]:
    records, path = model._default_manager.all(), model.OWNER or "pk"
    if model is Lab or path.endswith("lab"):
        return records.none() if user.is_only_sponsor else records.filter(**{path: user.lab_id})
    if (delivered := model.for_sponsors()) is None:
        return records.filter(is_member(user, path))
    return records.filter(is_member(user, path) | (is_member(user, path, Role.SPONSOR) & delivered))


def _few_programs(user: User) -> list[int] | None:
    """The user's programs, or None if they hold half of all tests or more."""
    counted = Program.objects.order_by().annotate(tests=Count("vehicles__tests"))
    programs = list(counted.values_list("pk", "tests", is_member(user, "pk", Role.SPONSOR)))
    own = {pk: tests for pk, tests, is_own in programs if is_own}
    return list(own) if 2 * sum(own.values()) < sum(tests for _, tests, _ in programs) else None


def for_listing(records: QuerySet[M], user: User) -> QuerySet[M]:
    """The same visible records, found more quickly for someone who sees few of them.

    `is_member` would go through everyone else's rows to fill a page. Named programs lead straight to their own.
    """
    path = getattr(records.model, "OWNER", "")
    if path.endswith("vehicle__program") and (few := _few_programs(user)) is not None:
        return records.filter(**{f"{path}__in": few})
    # A lab administrator also sees some entries of other people's programs.
    if records.model is AuditEntry and not user.is_lab_administrator and (few := _few_programs(user)) is not None:
        return records.filter(Q(program_id=None) | Q(program_id__in=few))
    return records


def known_programs(user: User) -> QuerySet[Program]:
    """A lab administrator knows of every program, though not of what is in it."""
    return Program.objects.filter(lab=user.lab_id) if user.is_lab_administrator else visible(Program, user)


def known_people(user: User) -> QuerySet[User]:
    """Whoever can add members must be able to find them."""
    if user.is_lab_administrator or user.memberships.filter(role=Role.MANAGER).exists():
        return visible(User, user)
    return User.objects.filter(Q(pk=user.pk) | Q(pk__in=visible(Membership, user).values("user")))


def visible_entries(user: User) -> QuerySet[AuditEntry]:
    """Of the lab's own entries, those about an account are for its holder and the administrators."""
    if user.is_only_sponsor:
        return AuditEntry.objects.filter(page=f"user:{user.pk}")
    of_the_lab = Q(program_id=None, is_demo=user.lab.is_demo)
    if user.is_lab_administrator:
        of_the_lab |= Q(object_type__in=["program", "membership", "webhook"], is_demo=False)
    else:
        of_the_lab &= ~Q(page__startswith="user:") | Q(page=f"user:{user.pk}")
    return AuditEntry.objects.filter(of_the_lab | is_member(user, "program_id"))
