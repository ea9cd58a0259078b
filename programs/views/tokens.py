"""Making and revoking API tokens."""

from datetime import timedelta

from django import forms
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from programs.access import visible
from programs.errors import Refused
from programs.forms import Form
from programs.models import Token
from programs.pages import Request, bound
from programs.tokens import create_token, revoke_token

_USUAL_LIFE = timedelta(days=90)


class TokenForm(Form, forms.ModelForm):
    class Meta:
        model = Token
        fields = ["name", "expires_on", "can_write"]


@never_cache
def tokens(request: Request) -> HttpResponse:
    user, initial, secret = request.user, {"expires_on": timezone.localdate() + _USUAL_LIFE}, ""
    form = bound(request, TokenForm, initial=initial)
    if form.is_valid():
        try:
            secret, form = create_token(user, form.instance), TokenForm(user=user, initial=initial)
        except Refused as refusal:
            form.add_error("expires_on", str(refusal))
    listed = visible(Token, user) if user.is_lab_administrator else user.tokens.all()
    return render(
        request, "programs/tokens.html", {"form": form, "secret": secret, "tokens": listed.select_related("user")}
    )


@require_POST
def revoke(request: Request, pk: int) -> HttpResponse:
    user = request.user
    revoke_token(
        user, get_object_or_404(visible(Token, user) if user.is_lab_administrator else user.tokens.all(), pk=pk)
    )
    return redirect("tokens")
