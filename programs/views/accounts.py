"""A person's own account, and the lab administrator's list of them."""

from django import forms
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.http import HttpResponse
from django.shortcuts import render

from programs import services
from programs.access import require_administrator, visible
from programs.forms import RecordForm
from programs.models import User
from programs.pages import Request, bound, fetch, form_page


class ProfileForm(RecordForm):
    class Meta:
        model = User
        fields = [
            "first_name",
            "last_name",
            "title",
            "units",
        ]  # The address can sign a person in, so an administrator sets it.


class AccountForm(RecordForm):
    new_password = forms.CharField(strip=False, widget=forms.PasswordInput({"autocomplete": "new-password"}))

    class Meta:
        model = User
        fields = ["username", "first_name", "last_name", "title", "email", "is_superuser", "is_active"]
        labels = {"is_superuser": "Lab administrator"}
        help_texts = {
            "username": "",
            "title": "Printed under their name in reports.",
            "is_superuser": "Manages accounts and programs.",
            "is_active": "Accounts are disabled instead of deleted so that their work stays on record.",
        }

    def prepare(self) -> None:
        password = self.fields["new_password"]
        password.required = not self.instance.pk
        password.help_text = "Use at least 10 characters."
        if self.instance.pk:
            password.help_text += " Leave this blank to keep the current password."


def profile(request: Request) -> HttpResponse:
    def save(form: ProfileForm) -> str:
        services.save_profile(form.instance)
        messages.success(request, "Your profile was saved.")
        return "profile"

    form = bound(request, ProfileForm, instance=User.objects.get(pk=request.user.pk))
    return form_page(request, form, save, "Your profile", template="programs/profile.html")


def accounts(request: Request) -> HttpResponse:
    require_administrator(request.user)
    people = visible(User, request.user).prefetch_related("memberships__program")
    return render(request, "programs/accounts.html", {"people": people})


def edit_account(request: Request, pk: int | None = None) -> HttpResponse:
    require_administrator(request.user)
    account = fetch(request, User, pk) if pk else User(lab=request.user.lab)

    def save(form: AccountForm) -> str:
        services.save_account(request.user, account, form.cleaned_data["new_password"])
        if account.pk == request.user.pk:
            update_session_auth_hash(request, account)
        return "accounts"

    title, form = str(account) if pk else "New account", bound(request, AccountForm, instance=account)
    return form_page(request, form, save, title, back="accounts", history_of=account if pk else None)
