"""Writes a small data folder as this release stores it: `python -m tests.released.make N`."""

import shutil
import sqlite3
import sys
import tempfile
from contextlib import closing
from pathlib import Path

from tests.system.servers import shell

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        data = Path(folder) / "data"
        shell(data, "from tests import lab, world; world.populate(lab.Cast())")
        (data / "secret-key").unlink()
        shutil.rmtree(data / "cache")
        with closing(sqlite3.connect(data / "headway.sqlite3")) as database:
            database.execute("VACUUM")
        print(shutil.make_archive(str(Path(__file__).parent / f"data-{int(sys.argv[1])}"), "xztar", data, owner="root"))
