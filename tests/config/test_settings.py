import os
import subprocess
import sys

from tests.analysis.helpers import ROOT


def headway(tmp_path, *words, **variables):
    environment = {"PATH": os.environ["PATH"], "HEADWAY_DATA_DIR": str(tmp_path), **variables}
    return subprocess.run([sys.executable, ROOT / "manage.py", *words], env=environment, capture_output=True, text=True)


def test_the_deployment_check_is_clean_in_production_settings(tmp_path):
    done = headway(tmp_path, "check", "--deploy", "--fail-level", "WARNING", HEADWAY_HTTPS="1")
    assert (done.returncode, done.stdout.strip()) == (0, "System check identified no issues (0 silenced)."), done.stderr


def test_a_setting_that_is_half_made_is_named(tmp_path):
    done = headway(tmp_path, "check", HEADWAY_OIDC_CLIENT_ID="headway")
    assert done.returncode == 1 and "HEADWAY_OIDC_CLIENT_SECRET must also be set" in done.stderr
