import os
import runpy
import subprocess
import sys

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.core.management import CommandError, call_command

from config import cli, environment
from tests.analysis.helpers import ROOT


def headway(tmp_path, *words, **variables):
    environment = {"PATH": os.environ["PATH"], "HEADWAY_DATA_DIR": str(tmp_path), **variables}
    return subprocess.run([sys.executable, ROOT / "manage.py", *words], env=environment, capture_output=True, text=True)


@pytest.mark.slow
def test_the_deployment_check_is_clean_in_production_settings(tmp_path):
    done = headway(tmp_path, "check", "--deploy", "--fail-level", "WARNING", HEADWAY_HTTPS="1")
    assert (done.returncode, done.stdout.strip()) == (0, "System check identified no issues (0 silenced)."), done.stderr


def test_a_setting_that_is_half_made_is_named(tmp_path):
    done = headway(tmp_path, "check", HEADWAY_OIDC_CLIENT_ID="headway")
    assert done.returncode == 1 and "HEADWAY_OIDC_CLIENT_SECRET must also be set" in done.stderr


@pytest.mark.parametrize("words", [["token", "admin"], ["mend", "."], ["prune"], ["check_files"]])
def test_a_command_in_the_wrong_data_folder_says_so(db, monkeypatch, words):
    monkeypatch.setattr("config.management.database.MigrationExecutor.migration_plan", lambda *_: ["all"])
    with pytest.raises(CommandError, match="check HEADWAY_DATA_DIR"):
        call_command(*words)


def test_s3_without_its_packages_says_what_to_install(monkeypatch):
    monkeypatch.setattr(environment, "find_spec", lambda name: None)
    monkeypatch.setenv("HEADWAY_S3_BUCKET", "headway")
    with pytest.raises(ImproperlyConfigured, match=r"HEADWAY_S3_BUCKET needs .*\[server\]"):
        runpy.run_path(str(ROOT / "config/settings.py"))


@pytest.mark.parametrize("command", ["setup", "demo", "restore", "check-files"])
def test_on_windows_every_server_command_says_what_it_needs(monkeypatch, capsys, command):
    monkeypatch.setattr("platform.system", lambda: "Windows")
    assert cli.main([command]) == 1 and "WSL or Docker" in capsys.readouterr().err
