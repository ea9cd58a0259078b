"""The commands of docker-compose.yml as plain processes, on real PostgreSQL and Redis and a local S3 server."""

import subprocess
import sys
from contextlib import ExitStack
from types import SimpleNamespace

import pytest
import requests
import yaml

from tests.lab import mp4
from tests.system import stack
from tests.system.clients import Logger
from tests.system.servers import HEADWAY, ROOT, environment, free_port, headway, wait_for

COMPOSE = ROOT / "docker-compose.yml"
SERVICES = {
    name: service for name, service in yaml.safe_load(COMPOSE.read_text())["services"].items() if "build" in service
}


def test_the_compose_file_fits_the_compose_schema_and_has_no_default_secret():
    subprocess.run(
        [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec", COMPOSE], check=True
    )
    secrets = [line for line in COMPOSE.read_text().splitlines() if "SECRET" in line or "PASSWORD" in line]
    assert len(secrets) == 3 and all(":?" in line for line in secrets)


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """Each service has a data folder of its own, as on a machine of its own."""
    folder, port = tmp_path_factory.mktemp("deployment"), free_port()
    with ExitStack() as running:
        database, broker = running.enter_context(stack.postgres()), running.enter_context(stack.redis())
        variables = {"DATABASE_URL": database.url, "REDIS_URL": broker.url, "HEADWAY_SECRET_KEY": "k" * 50}
        variables |= running.enter_context(stack.s3())
        logger = Logger(folder / "logger", **variables)
        assert "up to date" in headway(folder / "setup", *SERVICES["setup"]["command"], **variables)
        for name in SERVICES.keys() - {"setup"}:
            words = [{"8000": port, "0.0.0.0": "127.0.0.1"}.get(word, word) for word in SERVICES[name]["command"]]
            running.enter_context(stack.Process([*HEADWAY, *words], env=environment(folder / name, **variables)))
        logger.url = f"http://127.0.0.1:{port}"
        site = SimpleNamespace(database=database, broker=broker, logger=logger, folder=folder, variables=variables)
        wait_for(lambda: stack.listens(port) and health(site) == 200, 120)
        yield site


def health(site):
    return requests.get(f"{site.logger.url}/healthz", timeout=30).status_code


def test_machines_share_files_through_s3_and_pass_their_health_checks(site):
    logger = site.logger
    assert logger.upload([1, 2, 3]) == 202
    logger.expect_one_result_each()
    report = logger.call("POST", "reports/", json={"test": logger.test}).json()["id"]
    logger.call("POST", f"reports/{report}/render/")
    logger.expect_one_result_each()
    assert logger.call("GET", f"reports/{report}/pdf/").content.startswith(b"%PDF")
    assert not list(site.folder.glob("*/files"))
    for name in ("analysis", "sweeper"):
        headway(site.folder / name, *SERVICES[name]["healthcheck"]["test"][2:], **site.variables)


def test_a_video_on_s3_is_read_by_range(site):
    logger, film = site.logger, mp4(bytes(range(256)) * 4096)
    assert logger.upload([5]) == 202
    logger.expect_one_result_each()
    video = logger.call("POST", "videos/", data={"run": logger.rows("runs/")[0]["id"]}, files={"file": ("a.mp4", film)})
    path = f"videos/{video.json()['id']}/file/"
    part = logger.call("GET", path, headers={"Range": "bytes=700001-700300"})
    assert (part.status_code, part.content) == (206, film[700001:700301])
    assert logger.call("GET", path).content == film


def test_the_broker_is_killed_and_wiped_and_an_upload_comes_while_it_is_down(site):
    assert site.logger.upload(list(range(10, 25))) == 202
    site.broker.kill()
    assert (health(site), site.logger.upload([30])) == (503, 202)
    site.broker.start()
    site.logger.expect_one_result_each()
    wait_for(lambda: health(site) == 200)


def test_the_database_crashes_and_comes_back(site):
    assert site.logger.upload(list(range(40, 70))) == 202
    site.logger.wait_for_job("survey_run")
    site.database.crash()
    assert (health(site), site.logger.upload([80])) == (503, 503)
    site.database.start()
    site.logger.expect_one_result_each()
