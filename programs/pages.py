"""The few moves that every page makes."""

import re
from collections.abc import Callable
from typing import Any, TypeVar

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from programs.access import require, visible
from programs.errors import Refused
from programs.forms import Form
from programs.models import Record, Role, User

R = TypeVar("R", bound=Record)
F = TypeVar("F", bound=Form)


class Request(HttpRequest):
    """Past the sign-in, the user is always one of ours."""

    user: User


def fetch(request: Request, model: type[R], pk: int, role: Role = Role.VIEWER) -> R:
    """404 for an outsider, 403 for a member without the role."""
    record = get_object_or_404(visible(model, request.user), pk=pk)
    # Whoever can see a record is at least a viewer, unless sponsors can see its kind too.
    if role is not Role.VIEWER or model.for_sponsors() is not None:
        require(request.user, record, role)
    return record


def bound(request: Request, form_class: type[F], **options: Any) -> F:
    data = (request.POST, request.FILES) if request.method == "POST" else ()
    return form_class(*data, user=request.user, **options)


def submitted(form: F, save: Callable[[F], Any]) -> HttpResponse | None:
    """A redirect to what `save` returns, a record or an address. None when the form must be shown, with any errors."""
    if not form.is_valid():
        return None
    try:
        done = save(form)
    except Refused as refusal:
        form.add_error(None, str(refusal))
    except ValidationError as error:
        for name, problems in getattr(error, "message_dict", {"": error.messages}).items():
            form.add_error(name if name in form.fields else None, problems)
    else:
        return redirect(done.page if isinstance(done, Record) else done)
    return None


def findings_url(request: HttpRequest) -> str:
    """The findings that someone came from to fix one of them, or "" if they came from elsewhere."""
    test = request.GET.get("findings", "")
    return f"{reverse('test-report', args=[test])}#findings" if re.fullmatch("[0-9]{1,18}", test) else ""


def form_page(
    request: Request,
    form: F,
    save: Callable[[F], Any],
    title: str,
    parent: Record | None = None,
    template: str = "form_page.html",
    **context: Any,
) -> HttpResponse:
    """`context` may have `intro`, `button`, `danger`, and `back` where there is no parent to go back to."""
    context = {"form": form, "title": title, "parent": parent, **context}
    if (saved := submitted(form, save)) is None:
        return render(request, template, context)
    return redirect(back) if (back := findings_url(request)) else saved


def removal_page(request: Request, record: Record, remove: Callable[[User, Any], None], then: Any) -> HttpResponse:
    def save(form: Form) -> Any:
        name = str(record)
        remove(request.user, record)
        messages.success(request, f"{name} was removed.")
        return then

    title = f"Remove {record}?"
    return form_page(request, bound(request, Form), save, title, record.page, button="Remove", danger=True)


def act_and_redirect(request: Request, act: Callable[[], Any], then: Any) -> HttpResponse:
    """Run a button's action and redirect to `then`. A refusal is shown as a message, since there is no form."""
    try:
        act()
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect(then)
