"""axe-core finds no serious violation on any page, for the lab's people or for a sponsor."""

import json
import os
from pathlib import Path

from axe_playwright_python.sync_playwright import Axe

from tests.system.servers import serving, shell
from tests.system.test_browser import sign_in

_SET_UP = """
import json
from django.urls import reverse
from programs.models import Membership
from tests.config.addresses import ROWS
from tests.lab import Cast
from tests.world import populate

cast = Cast()
world = populate(cast)
Membership.objects.create(program=cast.program, user=cast.admin, role="manager")
pages = {}
for user in (cast.admin, cast.sponsor):
    client, found = cast.client(user), pages.setdefault(user.username, {})
    urls = {
        name: reverse(name, args=[world[each].pk if each in world else each for each in path])
        for name, (path, rules) in ROWS.items()
        if "GET" in rules and not name.startswith(("v1:", "api-"))
    }
    for name, url in (urls | {"approved": world["approved"].get_absolute_url()}).items():
        response = client.get(url, headers={"Host": "localhost"})
        if response.status_code == 200 and response["Content-Type"].startswith("text/html"):
            found[name] = url
print(json.dumps(pages))
"""


def serious_violations(page, **options):
    found = Axe().run(page, options={"resultTypes": ["violations"], **options}).response["violations"]
    serious = (each for each in found if each["impact"] in ("serious", "critical"))
    return [f"{page.url}: {each['id']}: {each['nodes'][0]['html'][:150]}" for each in serious]


def test_no_page_has_a_serious_violation(page, tmp_path):
    pages, found = json.loads(shell(tmp_path / "data", _SET_UP).splitlines()[-1]), []
    assert len(pages["admin"]) > 90 and {"home", "program", "approved", "report-accept"} <= pages["sponsor"].keys()
    with serving(tmp_path / "data") as server:
        page.goto(f"{server.url}/accounts/login/")
        found += serious_violations(page)
        for username, urls in pages.items():
            sign_in(page, server, username)
            for name, url in urls.items():
                page.goto(server.url + url)
                page.evaluate("document.querySelectorAll('details').forEach((each) => (each.open = true))")
                assert page.url == server.url + url
                page.set_viewport_size({"width": 390, "height": 800})  # More scrolls sideways on a phone.
                found += serious_violations(page, runOnly=["scrollable-region-focusable"])
                page.set_viewport_size({"width": 1366, "height": 800})
                found += serious_violations(page)
                if folder := os.environ.get("PICTURES"):
                    page.screenshot(path=Path(folder) / f"{username}-{name}.png", full_page=True)
    assert not found, "\n".join(dict.fromkeys(found))
