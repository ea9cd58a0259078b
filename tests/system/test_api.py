"""The API of a running server: its guide, its reference and its schema."""

import hashlib
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
import requests
from playwright.sync_api import expect
from urllib3 import encode_multipart_formdata

from tests.lab import PASSWORD
from tests.reports.pdfs import pages_of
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


def test_the_guide_leads_from_an_empty_installation_to_an_approved_report(tmp_path):
    blocks = dict(re.findall(r"```(sh|python)\n(.*?)```", (ROOT / "docs/api.md").read_text(), re.DOTALL))
    (tmp_path / "guide.py").write_text(blocks["python"])
    script = f"{blocks['sh']}\npython guide.py\nheadway verify bundle.zip"
    with serving(tmp_path / "data") as empty:
        path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
        given = empty.environment | {"PATH": path, "PYTHONPATH": str(ROOT), "HEADWAY": empty.url, "PASSWORD": PASSWORD}
        command = ["bash", "-euo", "pipefail", "-c", script]
        printed = subprocess.check_output(command, cwd=tmp_path, env=given, text=True, timeout=300)
    assert '"pass"\n' in printed and "is invalid: sv_speed" in printed
    assert "Final Report" in " ".join(pages_of((tmp_path / "report.pdf").read_bytes()).values())


def test_a_client_that_streams_can_send_json_and_files_of_any_size(server):
    def send(path, body, kind):
        chunks = (body[at : at + 50_000] for at in range(0, len(body), 50_000))
        headers = {"Authorization": f"Bearer {server.engineer_token}", "Content-Type": kind}
        response = requests.post(f"{server.url}/api/v1/{path}", chunks, headers=headers, timeout=60)
        assert response.request.headers["Transfer-Encoding"] == "chunked"
        return response

    test = send("tests/", b'{"vehicle": 1, "procedure": "fcw"}', "application/json").json()["id"]
    for size in (1000, 6_000_000):
        fields = {"test": str(test), "date": "2026-03-02", "files": ("notes.bin", data := os.urandom(size))}
        response = send("uploads/", *encode_multipart_formdata(fields))
        assert response.status_code == 202, response.text
        upload = response.json()["id"]
        headers = {"Authorization": f"Bearer {server.engineer_token}"}
        (stored,) = requests.get(f"{server.url}/api/v1/uploaded-files/?upload={upload}", headers=headers).json()[
            "results"
        ]
        assert stored["sha256"] == hashlib.sha256(data).hexdigest()
    assert send("tests/", b'{"notes": "' + b"x" * 3_000_000 + b'"}', "application/json").status_code == 413


def test_a_second_server_on_one_data_folder_warns(server, tmp_path):
    (link := tmp_path / "same").symlink_to(server.data)
    with serving(link) as second:
        assert "another `headway serve` is using" in second.log.read_text()
    assert "another `headway serve`" not in server.log.read_text()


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
