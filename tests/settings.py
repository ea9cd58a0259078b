"""The product's settings, on a data folder of their own. DATABASE_URL runs the same tests on PostgreSQL."""

import atexit
import os
import shutil
import tempfile

_folder = os.environ["HEADWAY_DATA_DIR"] = tempfile.mkdtemp(prefix="headway-tests-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
for _name in [name for name in os.environ if name.startswith("HEADWAY_") and name != "HEADWAY_DATA_DIR"]:
    del os.environ[_name]

from config.settings import *  # noqa: E402, F403
from config.settings import DATABASES  # noqa: E402

if "sqlite" in DATABASES["default"]["ENGINE"]:
    # A file, not memory, so that threads meet the same locks as in service.
    DATABASES["default"]["TEST"] = {"NAME": f"{_folder}/test.sqlite3"}
BROKER_URL = ""
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
