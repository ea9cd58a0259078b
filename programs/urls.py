from django.contrib.auth import views as auth
from django.urls import path

from programs import single_sign_on
from programs.views import accounts, audit, lab, programs, sign_in, tokens

urlpatterns = [
    path("accounts/login/", sign_in.SignIn.as_view(), name="login"),
    path("accounts/logout/", auth.LogoutView.as_view(), name="logout"),
    path("accounts/password/", sign_in.ChangePassword.as_view(), name="password"),
    path("accounts/reset/", sign_in.AskForReset.as_view(), name="password-reset"),
    path("accounts/reset/<uidb64>/<token>/", sign_in.Reset.as_view(), name="password-new"),
    path("accounts/oidc/", single_sign_on.start, name="oidc_authentication_init"),
    path("accounts/oidc/callback/", single_sign_on.callback, name="oidc_authentication_callback"),
    path("accounts/tokens/", tokens.tokens, name="tokens"),
    path("accounts/tokens/<int:pk>/revoke/", tokens.revoke, name="token-revoke"),
    path("accounts/profile/", accounts.profile, name="profile"),
    path("accounts/", accounts.accounts, name="accounts"),
    path("accounts/new/", accounts.edit_account, name="account-new"),
    path("accounts/<int:pk>/", accounts.edit_account, name="account-edit"),
    path("audit/", audit.audit_trail, name="audit"),
    path("programs/", programs.programs, name="programs"),
    path("programs/new/", programs.edit_program, name="program-new"),
    path("programs/<int:pk>/", programs.program, name="program"),
    path("programs/<int:pk>/edit/", programs.edit_program, name="program-edit"),
    path("programs/<int:program_pk>/members/new/", programs.edit_membership, name="member-new"),
    path("members/<int:pk>/edit/", programs.edit_membership, name="member-edit"),
    path("members/<int:pk>/remove/", programs.remove_membership, name="member-remove"),
    path("lab/", lab.lab, name="lab"),
    path("lab/edit/", lab.edit_lab, name="lab-edit"),
    path("lab/certificate/", lab.replace_certificate, name="lab-certificate"),
    path("lab/logo/", lab.logo, name="lab-logo"),
    path("lab/settings/", lab.edit_settings, name="lab-settings"),
    path("instruments/new/", lab.edit_instrument, name="instrument-new"),
    path("instruments/<int:pk>/", lab.instrument, name="instrument"),
    path("instruments/<int:pk>/edit/", lab.edit_instrument, name="instrument-edit"),
    path("instruments/<int:instrument_pk>/calibrations/new/", lab.edit_calibration, name="calibration-new"),
    path("calibrations/<int:pk>/edit/", lab.edit_calibration, name="calibration-edit"),
    path("calibrations/<int:pk>/remove/", lab.remove_calibration, name="calibration-remove"),
    path("targets/new/", lab.edit_target, name="target-new"),
    path("targets/<int:pk>/", lab.target, name="target"),
    path("targets/<int:pk>/edit/", lab.edit_target, name="target-edit"),
]
