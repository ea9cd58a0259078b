"""The API of a running server: its guide, its reference and its schema."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.system.servers import ROOT, serving, shell

_SET_UP = """
from tests import lab, world
cast = lab.Cast()
world.populate(cast)
cast.program.memberships.create(user=cast.admin, role="manager")
print(world.token_of(cast.engineer), world.token_of(cast.admin))
"""


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    data = tmp_path_factory.mktemp("api") / "data"
    tokens = shell(data, _SET_UP).split()[-2:]
    with serving(data) as server:
        server.engineer_token, server.admin_token = tokens
        yield server


def test_the_guide_leads_from_upload_to_pdf(server, tmp_path):
    blocks = dict(re.findall(r"```(sh|python)\n(.*?)```", (ROOT / "docs/api.md").read_text(), re.DOTALL))
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    given = {"cwd": tmp_path, "text": True, "timeout": 300}
    given["env"] = {"PATH": path, "HEADWAY": server.url, "TOKEN": server.engineer_token}
    assert subprocess.check_output(["bash", "-euo", "pipefail", "-c", blocks["sh"]], **given).endswith('"pass"\n')
    assert "is invalid: sv_speed" in subprocess.check_output([sys.executable, "-c", blocks["python"]], **given)
    assert (tmp_path / "draft.pdf").read_bytes().startswith(b"%PDF")


def test_the_reference_is_browsable_with_nothing_from_another_host(server, page):
    page.goto(f"{server.url}/api/v1/docs/")
    page.get_by_role("link", name="static-calibrations", exact=True).click()
    expect(page.get_by_text("/api/v1/static-calibrations/{id}/").first).to_be_visible()


def test_generated_requests_find_no_server_error_and_nothing_outside_the_schema(server, tmp_path):
    checks = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"
    command = [
        Path(sys.executable).with_name("schemathesis"),
        "run",
        f"{server.url}/api/v1/schema/",
        "--checks",
        checks,
    ]
    command += ["--header", f"Authorization: Bearer {server.admin_token}", "--seed", "1", "--max-examples", "10"]
    # Switching off the caller's own account would turn the rest of the run into 401s.
    command += ["--phases", "coverage,fuzzing", "--exclude-operation-id", "accounts_partial_update"]
    command += ["--generation-database", "none", "--suppress-health-check", "all", "--no-color", "--warnings", "off"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-8000:]
    assert "ERROR" not in server.log.read_text()
