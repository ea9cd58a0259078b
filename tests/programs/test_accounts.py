import re

import pytest
from django.core.management import call_command
from django.test import Client

from programs.first_start import first_administrator
from programs.models import Membership, Program, User
from tests.forms import fill
from tests.lab import PASSWORD, text_of


def signs_in(username, password):
    return Client().post("/accounts/login/", {"username": username, "password": password}).status_code == 302


def generated():
    return re.search(r"password (\S+)", first_administrator())[1]


@pytest.mark.django_db
def test_the_first_password_is_made_anew_until_it_is_used():
    first, second = generated(), generated()
    assert not signs_in("admin", first)
    assert signs_in("admin", second)
    assert first_administrator() == ""
    assert signs_in("admin", second) and User.objects.get().is_lab_administrator


@pytest.mark.django_db
def test_a_password_that_an_operator_chose_is_left_alone(monkeypatch):
    monkeypatch.setenv("DJANGO_SUPERUSER_PASSWORD", PASSWORD)
    call_command("createsuperuser", username="root", email="", interactive=False, verbosity=0)
    assert first_administrator() == ""
    assert signs_in("root", PASSWORD)


def test_an_administrator_makes_an_account_a_program_and_a_member(cast):
    client = cast.client(cast.admin)
    assert fill(client, "/accounts/new/", username="ada", new_password="quite long enough").status_code == 302
    assert fill(client, "/programs/new/", name="NCAP 2026").status_code == 302
    program, ada = Program.objects.get(name="NCAP 2026"), User.objects.get(username="ada")
    fill(client, f"/programs/{program.pk}/members/new/", user=ada.pk, role="viewer")
    assert dict(program.memberships.values_list("user__username", "role")) == {"admin": "manager", "ada": "viewer"}
    assert signs_in("ada", "quite long enough")


def test_a_weak_password_makes_no_account(cast):
    response = fill(cast.client(cast.admin), "/accounts/new/", username="ada", new_password="short")
    assert "too short" in text_of(response)
    assert not User.objects.filter(username="ada").exists()


def test_the_last_administrator_cannot_step_down(cast):
    response = fill(cast.client(cast.admin), f"/accounts/{cast.admin.pk}/", is_superuser=[])
    assert "without an administrator" in text_of(response)
    assert User.objects.get(pk=cast.admin.pk).is_superuser


def test_an_account_that_is_switched_off_is_signed_out(cast):
    client = cast.client(cast.viewer)
    fill(cast.client(cast.admin), f"/accounts/{cast.viewer.pk}/", is_active=[])
    assert client.get("/").status_code == 302 and not signs_in("viewer", PASSWORD)


def test_an_administrator_sees_a_programs_results_only_as_a_member(cast, fcw):
    assert "Roadrunner" not in cast.page(cast.program, cast.admin) + cast.page("/", cast.admin)
    assert cast.client(cast.admin).get(fcw.get_absolute_url()).status_code == 404
    Membership.objects.create(program=cast.program, user=cast.admin, role="viewer")
    assert "Roadrunner" in cast.page(fcw, cast.admin)


def test_a_profile_cannot_make_its_holder_an_administrator(cast):
    fill(cast.client(), "/accounts/profile/", units="si", is_superuser="on")
    engineer = User.objects.get(pk=cast.engineer.pk)
    assert (engineer.units, engineer.is_superuser) == ("si", False)
