"""The lab administrator's pages for webhooks."""

from typing import Any

from django import forms
from django.conf import settings
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render

from api import webhooks
from api.models import Event, Webhook
from programs.access import known_programs, require_administrator
from programs.forms import RecordForm
from programs.pages import Request, bound, form_page, removal_page


class WebhookForm(RecordForm):
    events = forms.MultipleChoiceField(choices=Event.choices, widget=forms.CheckboxSelectMultiple)

    class Meta:
        model = Webhook
        fields = ["program", "url", "events", "active"]

    def prepare(self) -> None:
        program: Any = self.fields["program"]
        program.queryset, program.disabled = known_programs(self.user), bool(self.instance.pk)


def _known(request: Request) -> Any:
    require_administrator(request.user)
    return Webhook.objects.filter(program__lab=request.user.lab).select_related("program")


def webhook_list(request: Request) -> HttpResponse:
    return render(request, "api/webhooks.html", {"webhooks": _known(request), "hosts": settings.WEBHOOK_HOSTS})


def webhook(request: Request, pk: int) -> HttpResponse:
    found = get_object_or_404(_known(request), pk=pk)
    page = Paginator(found.deliveries.all(), 50).get_page(request.GET.get("page"))
    return render(request, "api/webhook.html", {"webhook": found, "page": page})


def edit_webhook(request: Request, pk: int | None = None) -> HttpResponse:
    known = _known(request)
    return form_page(
        request,
        bound(request, WebhookForm, instance=get_object_or_404(known, pk=pk) if pk else Webhook()),
        lambda form: webhooks.save_webhook(request.user, form.instance).get_absolute_url(),
        "Edit webhook" if pk else "New webhook",
        back="webhooks",
    )


def remove_webhook(request: Request, pk: int) -> HttpResponse:
    return removal_page(request, get_object_or_404(_known(request), pk=pk), webhooks.remove_webhook, "webhooks")
