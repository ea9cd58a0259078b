import json
import re

import pytest
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from programs import audit
from programs.models import AuditEntry
from tests.config.addresses import ROWS
from tests.lab import as_uploads, body_of, mp4, picture
from tests.world import INTERNAL, SECRETS, populate, token_of

PEOPLE = ["anonymous", "outsider", "sponsor", "viewer", "engineer", "manager"]
ALLOWED = {
    "public": PEOPLE,
    "anyone": PEOPLE[1:],
    "staff": ["outsider", "engineer", "manager"],
    "lab": ["outsider", *PEOPLE[3:]],
    "sponsor": PEOPLE[2:],
    "viewer": PEOPLE[3:],
    "engineer": PEOPLE[4:],
    "manager": PEOPLE[5:],
    "commenter": ["sponsor", "engineer", "manager"],
    "sponsor-only": ["sponsor"],
    "owner": ["engineer"],
    "admin": ["admin"],
    "off": [],
}
OF_A_PROGRAM = ("sponsor", "viewer", "engineer", "manager", "commenter", "sponsor-only")


def routes(patterns=None, prefix=""):
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        if isinstance(pattern, URLResolver):
            yield from routes(pattern.url_patterns, f"{pattern.namespace}:" if pattern.namespace else prefix)
        else:
            yield f"{prefix}{pattern.name}", pattern.callback


def test_every_address_and_every_method_of_the_api_has_a_row():
    assert {name for name, _ in routes()} == set(ROWS)
    for name, view in routes():
        if actions := getattr(view, "actions", None):
            assert {method.upper() for method in actions} - {"HEAD"} == set(ROWS[name][1]), name


def new_records(world, cast):
    """A valid body for each creation, so that nothing but the caller can be why it is refused."""
    ids = {name: record.pk for name, record in world.items()}
    attachment = {"vehicle": ids["vehicle"], "file": as_uploads({"a.jpg": picture()})[0]}
    return {
        "accounts": {"username": "new"},
        "calibrations": {
            "instrument": ids["instrument"],
            "calibrated_by": "x",
            "calibrated_on": "2026-01-01",
            "due_on": "2027-01-01",
        },
        "channel-maps": {"map": world["map"].data},
        "comments": {"report": ids["approved"], "text": "x"},
        "days": {"test": ids["test"], "date": "2026-05-05"},
        "decisions": {"run": ids["run"], "kind": "void", "reason": "x"},
        "examinations": {"vehicle": ids["vehicle"], "item": "fmvss127-symbol", "outcome": "meets"},
        "excerpts": attachment,
        "instruments": {"type": "x"},
        "memberships": {"program": ids["program"], "user": cast.outsider.pk, "role": "viewer"},
        "passages": {"program": ids["program"], "procedure": "fcw", "section": "pov", "text": "x"},
        "photographs": attachment,
        "programs": {"name": "x"},
        "reports": {"test": ids["test"]},
        "systems": {"vehicle": ids["vehicle"], "name": "x"},
        "certificates": {},
        "target-photographs": {"target": ids["target"], "file": attachment["file"]},
        "targets": {"name": "x"},
        "tests": {"vehicle": ids["vehicle"], "procedure": "fcw"},
        "uploads": {"test": ids["test"], "date": "2026-05-05", "files": as_uploads({"run-9.csv": b"x"})},
        "vehicles": {"program": ids["program"], "year": 2026, "make": "x", "model": "x"},
        "videos": {"run": ids["run"], "file": as_uploads({"a.mp4": mp4()})[0]},
        "waivers": {"report": ids["report"], "finding": "x", "reason": "x"},
        "webhooks": {
            "program": ids["program"],
            "url": "https://hooks.invalid/",
            "events": ["test.decided"],
            "active": False,
        },
    }


def ask(client, method, name, world, cast):
    path, _ = ROWS[name]
    url = reverse(name, args=[world[each].pk if each in world else each for each in path])
    if not name.startswith("v1:") or method == "GET":
        return client.generic(method, url)
    body = new_records(world, cast)[name[3:-5]] if name.endswith("-list") else {}
    if name == "v1:tests-reschedule":
        body = {"tests": [world["test"].pk], "shift_days": 1}
    if method == "PATCH":
        body = {"version": type(world[path[0]]).objects.get(pk=world[path[0]].pk).version if path else 1}
    if body.keys() & {"file", "files"}:
        return client.post(url, body)
    return client.generic(method, url, json.dumps(body), "application/json")


def problem(response, who, name, method, rule):
    status, is_api = response.status_code, name.startswith(("v1:", "api-"))
    to_sign_in = status == 401 if is_api else status == 302 and response.url.startswith("/accounts/login/?next=")
    if who in ALLOWED[rule]:
        good = (200, 503) if name == "healthz" else (200,) if method == "GET" else (200, 201, 202, 204, 302, 400, 409)
        return None if status in good and not to_sign_in else "is not let in"
    if who == "anonymous" and not (rule == "off" and not is_api):
        return None if to_sign_in else "is not sent to sign in"
    is_given = method == "POST" and not ROWS[name][0]
    hidden = b"does not exist" in body_of(response) if is_given else status == 404
    if who == "outsider" and rule in OF_A_PROGRAM:
        return None if hidden else "can tell that it exists"
    if who == "sponsor" and hidden:
        return None
    return None if status in ((404,) if rule in ("off", "owner") else (403,)) else "is not refused"


@pytest.mark.slow
def test_everyone_reaches_just_what_the_table_says_and_an_outsider_learns_nothing(cast):
    world, problems = populate(cast), []
    for who in [*PEOPLE, "admin"]:
        user = getattr(cast, who, None)
        caller = Client(headers={"Authorization": f"Bearer {token_of(user)}"} if user else {})
        for name, (_, rules) in ROWS.items():
            for method, rule in rules.items():
                if who == "admin" and rule != "admin":
                    continue
                with transaction.atomic():
                    client = caller if name.startswith(("v1:", "api-")) or not user else cast.client(user)
                    entries = AuditEntry.objects.count()
                    response = ask(client, method, name, world, cast)
                    found, body = problem(response, who, name, method, rule), body_of(response)
                    if who not in ALLOWED[rule] and AuditEntry.objects.count() != entries:
                        found = "changed something"
                    if who in PEOPLE[:2] and any(secret.encode() in body for secret in SECRETS):
                        found = "sees a secret"
                    if who == "sponsor" and any(each.encode() in body for each in (INTERNAL, "1M8GDM9AXKP04")):
                        found = "sees what the lab keeps to itself"
                    if response.get("Content-Type", "").startswith("text/html") and b"<script>alert" in body:
                        found = "gets people's text as markup"
                    transaction.set_rollback(True)
                if found:
                    problems.append(f"{who} {found}: {method} {name} gave {response.status_code}")
    assert problems == []


@pytest.mark.slow
def test_no_page_has_a_link_that_its_reader_may_not_follow_and_none_runs_without_its_policy(cast):
    populate(cast)
    for user in (cast.sponsor, cast.viewer, cast.engineer, cast.admin):
        client, seen, waiting = cast.client(user), {"/"}, [("/", "")]
        while waiting:
            url, origin = waiting.pop()
            response = client.get(url, follow=True)
            assert response.status_code == 200, f"{user}: {origin} links to {url}"
            if response["Content-Type"].startswith("text/html"):
                assert "default-src 'self'" in response["Content-Security-Policy"]
                links = set(re.findall(r'(?:href|src)="([^"#?]+)', response.content.decode()))
                assert all(link.startswith("/") and not link.startswith("//") for link in links), url
                waiting += [(link, url) for link in links - seen if not link.startswith("/static/")]
                seen |= links
        assert len(seen) > (10 if user == cast.sponsor else 15)


@pytest.mark.slow
def test_a_sponsors_lists_hold_only_what_was_delivered_or_is_their_own(cast):
    world, client = populate(cast), cast.client(cast.sponsor)
    lists = {name: client.get(reverse(name)).json().get("results") for name in ROWS if name.endswith("-list")}
    seen = {name[3:-5]: [each["id"] for each in found] for name, found in lists.items() if found}
    own = {
        "accounts": [cast.sponsor.pk],
        "audit": sorted(audit.history(cast.sponsor).values_list("pk", flat=True)),
        "memberships": [cast.sponsor.memberships.get().pk],
        "notices": [cast.sponsor.notices.get().pk],
    }
    delivered = {"reports": "approved", "comments": "remark", "transmittals": "transmittal", "programs": "program"}
    assert seen.pop("procedures")
    assert seen == own | {name: [world[record].pk] for name, record in delivered.items()}


@pytest.mark.slow
def test_searches_and_filters_show_an_outsider_nothing(cast):
    world, outsider = populate(cast), cast.client(cast.outsider)
    assert "Hush-1" in cast.page("/?q=roadrunner+1M8GDM") and "Hush-1" in cast.page("/?q=hush-1")
    assert "No tests match" in cast.page("/?q=roadrunner", cast.outsider)
    for query in (
        f"runs/?test={world['test'].pk}",
        "runs/?test=999",
        f"audit/?program={cast.program.pk}",
        "vehicles/?make=Acme",
    ):
        assert outsider.get(f"/api/v1/{query}").json() == {"next": None, "previous": None, "results": []}


def test_an_uploaded_file_is_never_served_as_active_content(cast, fcw):
    upload = cast.drop(fcw, {'page".html': b"<script>alert(1)</script>"})
    for url in (f"/uploaded-files/{upload.files.get().pk}/", f"/api/v1/uploaded-files/{upload.files.get().pk}/file/"):
        headers = cast.client().get(url).headers
        assert (headers["Content-Type"], headers["X-Content-Type-Options"]) == ("application/octet-stream", "nosniff")
        assert headers["Content-Disposition"] == 'attachment; filename="page_.html"'
