import json
import re
import time
from datetime import timedelta
from urllib.parse import parse_qs, urlsplit

import jwt
import pytest
from cryptography.hazmat.primitives.asymmetric import rsa
from django.core import mail
from django.test import Client
from django.utils import timezone

from programs import audit
from programs.models import Attempt, User
from tests.forms import fill
from tests.lab import PASSWORD, text_of
from tests.receiver import receiver

NEW = "another long password"
DISCOVERED = {
    "authorization_endpoint": "ask",
    "token_endpoint": "token",
    "userinfo_endpoint": "user",
    "jwks_uri": "keys",
}


def sign_in(password, username="engineer", **request):
    return Client().post("/accounts/login/", {"username": username, "password": password}, **request).status_code


def test_guessing_is_throttled_for_a_while_without_locking_the_holder_out_elsewhere(cast):
    assert [sign_in("guess") for _ in range(9)] == [200] * 8 + [429]
    assert sign_in(PASSWORD) == 429 and sign_in(PASSWORD, HTTP_X_FORWARDED_FOR="192.0.2.9") == 429
    assert sign_in(PASSWORD, REMOTE_ADDR="192.0.2.1") == 302 and sign_in(PASSWORD, "viewer") == 302
    Attempt.objects.update(at=timezone.now() - timedelta(minutes=16))
    assert sign_in(PASSWORD) == 302


def test_good_sign_ins_are_never_throttled_and_all_are_on_record(cast):
    assert {sign_in(PASSWORD) for _ in range(12)} == {302} and sign_in("guess") == 200
    assert [entry.action for entry in audit.history(cast.engineer)[:2]] == ["refused a sign-in as", "signed in as"]


def test_changing_the_password_ends_other_sessions(cast):
    here, elsewhere = cast.client(), cast.client()
    assert (
        fill(here, "/accounts/password/", old_password=PASSWORD, new_password1=NEW, new_password2=NEW).status_code
        == 302
    )
    assert (here.get("/").status_code, elsewhere.get("/").status_code, sign_in(NEW)) == (200, 302, 302)


def test_a_reset_link_has_the_installations_address_and_works_once(cast, settings):
    assert "is not set up to send email" in text_of(Client().get("/accounts/reset/"))
    settings.EMAIL_HOST, settings.SITE_URL, settings.ALLOWED_HOSTS = "mail.lab.test", "https://headway.lab.test", ["*"]
    for _ in range(5):
        Client().post("/accounts/reset/", {"email": "engineer@lab.test"}, HTTP_HOST="elsewhere.test")
    assert len(mail.outbox) == 3
    link, client = re.search(r"https://headway\.lab\.test(\S+)", mail.outbox[0].body)[1], Client()
    fill(client, client.get(link).url, new_password1=NEW, new_password2=NEW)
    assert sign_in(NEW) == 302 and "has already been used" in text_of(Client().get(link))


@pytest.fixture
def provider(cast, settings):
    """An OpenID provider on loopback. The test edits what it will claim."""
    key = rsa.generate_private_key(65537, 2048)
    claims = {"iss": "https://id.lab.test", "aud": "headway", "sub": "1", "exp": time.time() + 600}
    claims |= {"email": "Engineer@lab.test", "email_verified": True}

    def answer(path, headers, body):
        documents = {
            "/token": {"access_token": "a", "id_token": jwt.encode(claims, key, "RS256", {"kid": "k"})},
            "/keys": {"keys": [jwt.algorithms.RSAAlgorithm.to_jwk(key.public_key(), as_dict=True) | {"kid": "k"}]},
            "/user": {name: value for name, value in claims.items() if name != "xms_edov"},
            "/.well-known/openid-configuration": {"issuer": claims["iss"]}
            | {name: f"http://{host}/{path}" for name, path in DISCOVERED.items()},
        }
        return 200, {"Content-Type": "application/json"}, json.dumps(documents[path]).encode()

    with receiver(answer) as host:
        settings.OIDC_RP_CLIENT_ID, settings.OIDC_RP_CLIENT_SECRET, settings.OIDC_ISSUER = "headway", "s", claims["iss"]
        for name, path in {"AUTHORIZATION": "ask", "TOKEN": "token", "USER": "user", "JWKS": "keys"}.items():
            setattr(settings, f"OIDC_OP_{name}_ENDPOINT", f"http://{host}/{path}")
        settings.AUTHENTICATION_BACKENDS = [*settings.AUTHENTICATION_BACKENDS, "programs.single_sign_on.Backend"]
        yield claims


def through(claims, **changes):
    client = Client()
    asked = parse_qs(urlsplit(client.get("/accounts/oidc/").url).query)
    claims.update({"nonce": asked["nonce"][0]} | changes)
    client.get("/accounts/oidc/callback/", {"code": "c", "state": asked["state"][0]})
    return client


def test_single_sign_on_finds_the_account_and_ends_when_it_is_switched_off(cast, provider):
    assert "Use single sign-on" in text_of(Client().get("/accounts/login/"))
    client = through(provider)
    assert client.get("/").context["user"] == cast.engineer
    User.objects.update(is_active=False)
    assert client.get("/").status_code == 302


@pytest.mark.parametrize(
    "wrong",
    [
        {"email": "new@lab.test"},
        {"email": "engıneer@lab.test"},
        {"email_verified": False},
        {"aud": "other"},
        {"iss": "other"},
        {"nonce": "old"},
        {"exp": 1},
        {"iat": time.time() + 86_400},
        {"email_verified": False, "xms_edov": True},
    ],
)
def test_single_sign_on_refuses_a_token_that_is_not_quite_right(provider, wrong, caplog):
    assert "Single sign-on failed" in text_of(through(provider, **wrong).get("/", follow=True))
    assert User.objects.count() == 5 and "Single sign-on" in caplog.text


@pytest.mark.parametrize(("vouched", "status"), [({"xms_edov": True}, 200), ({"xms_edov": False}, 302), ({}, 302)])
def test_entra_id_is_found_by_discovery_and_believed_only_with_xms_edov(provider, settings, vouched, status):
    settings.OIDC_ISSUER = provider["iss"] = settings.OIDC_OP_TOKEN_ENDPOINT.removesuffix("/token")
    for name in ("AUTHORIZATION", "TOKEN", "USER", "JWKS"):
        setattr(settings, f"OIDC_OP_{name}_ENDPOINT", "")
    del provider["email_verified"]
    ahead = time.time() + 20
    assert through(provider, iat=ahead, nbf=ahead, **vouched).get("/").status_code == status


def test_a_discovery_document_of_another_issuer_is_not_used_and_passwords_still_work(provider, settings):
    settings.OIDC_ISSUER = settings.OIDC_OP_TOKEN_ENDPOINT.removesuffix("/token")
    settings.OIDC_OP_AUTHORIZATION_ENDPOINT = settings.OIDC_OP_TOKEN_ENDPOINT = ""
    assert "not set up correctly" in text_of(Client().get("/accounts/oidc/", follow=True))
    assert (sign_in("guess"), sign_in(PASSWORD)) == (200, 302)


def test_the_log_says_why_a_sign_in_came_back_unfinished(provider, caplog):
    Client().get("/accounts/oidc/callback/", {"error": "access_denied", "error_description": "AADSTS50105\nx"})
    Client().get("/accounts/oidc/callback/", {"code": "c", "state": "s"})
    assert r"'access_denied' 'AADSTS50105\nx'" in caplog.text and "without its session" in caplog.text
