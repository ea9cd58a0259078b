"""Signing in, and passwords."""

from contextlib import suppress
from typing import Any
from urllib.parse import urlsplit

from django import forms
from django.conf import settings
from django.contrib import messages
from django.contrib.auth import forms as auth_forms
from django.contrib.auth import views as auth_views
from django.http import HttpResponse, HttpResponseRedirect
from django.urls import reverse_lazy

from programs import audit, throttle
from programs.errors import Throttled
from programs.models import User


class SignInForm(auth_forms.AuthenticationForm):
    def clean(self) -> dict[str, Any]:
        name, address = self.cleaned_data.get("username", ""), throttle.address_of(self.request)  # type: ignore[arg-type]
        # A guesser's own address runs out long before the account does, so that they cannot lock its holder out.
        limits = {f"sign-in {name.casefold()} {address}": 8, f"sign-in {name.casefold()}": 100, f"from {address}": 60}
        try:
            with throttle.attempt(limits):
                return super().clean()
        except Throttled as refusal:
            raise forms.ValidationError(str(refusal), "throttled") from refusal
        except forms.ValidationError:
            # What was typed is not recorded: it may be a password.
            for user in User.objects.filter(username=name):
                audit.log(None, "refused a sign-in as", user, reason=f"From {address}.")
            raise


class SignIn(auth_views.LoginView):
    form_class = SignInForm
    template_name = "programs/login.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {"single_sign_on": bool(settings.OIDC_RP_CLIENT_ID)}

    def form_invalid(self, form: Any) -> HttpResponse:
        response = super().form_invalid(form)
        response.status_code = 429 if form.has_error("__all__", "throttled") else 200
        return response


class ChangePasswordForm(auth_forms.PasswordChangeForm):
    def clean_old_password(self) -> str:
        try:
            with throttle.attempt(throttle.password_of(self.user.pk)):
                return super().clean_old_password()
        except Throttled as refusal:
            raise forms.ValidationError(str(refusal)) from refusal


class ChangePassword(auth_views.PasswordChangeView):
    form_class = ChangePasswordForm
    template_name = "form_page.html"
    success_url = reverse_lazy("profile")
    extra_context = {"title": "Change your password", "back": "profile"}

    def form_valid(self, form: Any) -> HttpResponse:
        response = super().form_valid(form)
        audit.log(form.user, "changed the password of", form.user)
        messages.success(self.request, "Your password was changed.")
        return response


def can_reset() -> bool:
    """The link must carry the installation's own address, never one that a request claims."""
    return bool(settings.EMAIL_HOST and settings.SITE_URL)


class AskForReset(auth_views.PasswordResetView):
    template_name = "programs/reset.html"
    success_url = reverse_lazy("login")

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {"can_reset": can_reset()}

    def form_valid(self, form: Any) -> HttpResponse:
        site, address = urlsplit(settings.SITE_URL), form.cleaned_data["email"].casefold()
        with suppress(Throttled):
            if can_reset():
                throttle.count({f"reset {address}": 3, f"reset from {throttle.address_of(self.request)}": 10})
                form.save(
                    domain_override=site.netloc,
                    use_https=site.scheme == "https",
                    subject_template_name="programs/reset_subject.txt",
                    email_template_name="programs/reset_email.txt",
                )
                messages.success(self.request, "If an account has that address, a link is on its way to it.")
        return HttpResponseRedirect(self.get_success_url())


class Reset(auth_views.PasswordResetConfirmView):
    template_name = "programs/new_password.html"
    success_url = reverse_lazy("login")

    def form_valid(self, form: Any) -> HttpResponse:
        response = super().form_valid(form)
        audit.log(form.user, "reset the password of", form.user)
        messages.success(self.request, "Your password was changed. Sign in with it.")
        return response
