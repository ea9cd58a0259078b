"""The pages for photographs and excerpts. Each belongs to a vehicle or a target, which is its `page`."""

from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.http import FileResponse, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from programs import files
from programs.errors import Refused
from programs.forms import Form
from programs.models import Role, Target
from programs.pages import Request, act_and_redirect, bound, fetch, findings_url, form_page
from vehicles import forms, services
from vehicles.models import Captioned, Excerpt, Photograph, TargetPhotograph, Vehicle
from vehicles.photographs import AnyPhotograph, caption_warnings

_FORMS: dict[type[Captioned], type[forms.ExcerptForm | forms.PhotographForm]] = {
    Photograph: forms.PhotographForm,
    TargetPhotograph: forms.TargetPhotographForm,
    Excerpt: forms.ExcerptForm,
}


def _holder(request: Request, pk: int, model: type[Captioned]) -> Vehicle | Target:
    if model is TargetPhotograph:
        return fetch(request, Target, pk, Role.ENGINEER)
    return fetch(request, Vehicle, pk, Role.ENGINEER)


def _place(holder: Vehicle | Target, model: type[Captioned]) -> str:
    return f"{holder.get_absolute_url()}#{'excerpts' if model is Excerpt else 'photographs'}"


def _add(
    request: Request, pk: int, form_class: type[Form], model: type[Captioned], add: Callable[..., Any]
) -> HttpResponse:
    holder = _holder(request, pk, model)

    def save(form: Form) -> str:
        details = dict(form.cleaned_data)
        uploads, refusals = details.pop("uploads"), []
        for file in uploads:
            try:
                add(request.user, model(**{model.PAGE: holder}, **details), file)
            except Refused as refusal:
                refusals.append(str(refusal))
        if len(refusals) == len(uploads):
            raise Refused(" ".join(refusals))
        for message in refusals:
            messages.error(request, f"{message} The other files were added.")
        if model is not Excerpt and len(uploads) > 1:
            return reverse(f"{model.PAGE}-captions", args=[pk])
        return _place(holder, model)

    form = bound(request, form_class, initial={"subject": request.GET.get("subject")})
    return form_page(request, form, save, f"Add {model._meta.verbose_name_plural}", holder, button="Add")


def add_photographs(request: Request, pk: int) -> HttpResponse:
    return _add(request, pk, forms.NewPhotographsForm, Photograph, services.add_photograph)


def add_target_photographs(request: Request, pk: int) -> HttpResponse:
    return _add(request, pk, forms.NewTargetPhotographsForm, TargetPhotograph, services.add_photograph)


def add_excerpts(request: Request, pk: int) -> HttpResponse:
    return _add(request, pk, forms.NewExcerptsForm, Excerpt, services.add_excerpt)


def edit_attachment(request: Request, pk: int, model: type[Captioned]) -> HttpResponse:
    attachment = fetch(request, model, pk, Role.ENGINEER)

    def save(form: Form) -> str:
        return _place(services.save_attachment(request.user, attachment).page, model)

    form = bound(request, _FORMS[model], instance=attachment)
    return form_page(request, form, save, f"Edit {model._meta.verbose_name}", attachment.page)


def edit_captions(request: Request, pk: int, model: type[AnyPhotograph]) -> HttpResponse:
    """All the photographs of one vehicle or target, on one page."""
    holder, problem = _holder(request, pk, model), ""
    photographs: list[AnyPhotograph] = list(holder.photographs.all())
    warnings = dict(caption_warnings(photographs))
    if request.method == "POST":  # One that someone has added meanwhile was not on the page.
        photographs = [each for each in photographs if f"{each.pk}-version" in request.POST]
    rows = [bound(request, _FORMS[model], instance=each, prefix=str(each.pk)) for each in photographs]
    if request.method == "POST" and all(form.is_valid() for form in rows):
        try:
            services.save_attachments(request.user, photographs)
        except Refused as refusal:
            problem = str(refusal)
        else:
            return redirect(findings_url(request) or _place(holder, model))
    context = {"parent": holder, "rows": [(form, warnings.get(form.instance)) for form in rows], "problem": problem}
    return render(request, "vehicles/captions.html", context | {"name": model.ROUTE})


@require_POST
def move_attachment(request: Request, pk: int, model: type[Captioned]) -> HttpResponse:
    attachment, places = fetch(request, model, pk, Role.ENGINEER), -1 if "earlier" in request.POST else 1
    then = _place(attachment.page, model)
    return act_and_redirect(request, lambda: services.move_attachment(request.user, attachment, places), then)


def original(request: Request, pk: int, model: type[Captioned]) -> FileResponse:
    attachment = fetch(request, model, pk)
    return files.download(attachment.original_id, attachment.file_name)


def picture(request: Request, pk: int, small: bool = False, model: type[AnyPhotograph] = Photograph) -> FileResponse:
    photograph: Any = fetch(request, model, pk)
    return files.download(photograph.thumbnail_id if small else photograph.printable_id, "photograph.jpg", "image/jpeg")
