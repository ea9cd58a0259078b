"""PostgreSQL, Redis and S3 of a test's own, on loopback. As a module, it runs a command against the first two."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

from tests.system.servers import free_port, wait_for


def listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class Process:
    """A server that can be killed and started again."""

    def __init__(self, command, port=None, **options):
        self.command, self.port, self.options, self.process = [str(word) for word in command], port, options, None

    def start(self):
        self.process = subprocess.Popen(self.command, start_new_session=True, **self.options)
        if self.port:
            wait_for(lambda: listens(self.port), what=f"the start of {self.command[0]}")
        return self

    def kill(self):
        if self.process.poll() is None:
            os.killpg(self.process.pid, 9)
        self.process.wait()

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        self.kill()


def redis():
    assert shutil.which("redis-server"), "These tests need Redis: sudo apt-get install redis-server"
    port = free_port()
    server = Process(
        ["redis-server", "--bind", "127.0.0.1", "--port", port, "--save", ""], port, stdout=subprocess.DEVNULL
    )
    server.url = f"redis://127.0.0.1:{port}/0"
    return server


class Postgres:
    def __init__(self, folder):
        tools = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb")) or [shutil.which("initdb")]
        assert tools[-1], "These tests need PostgreSQL: sudo apt-get install postgresql"
        self.tools, self.folder, self.port = Path(tools[-1]).parent, folder, free_port()
        self.url = f"postgresql://headway@127.0.0.1:{self.port}/postgres"
        # It will not run as root.
        self.user = "postgres" if os.geteuid() == 0 else None
        if self.user:
            shutil.chown(folder, self.user)
        self._run("initdb", "--username=headway", "--auth=trust", "--encoding=UTF8", "--no-sync")

    def _run(self, tool, *words):
        command = [self.tools / tool, f"--pgdata={self.folder}/data", *words]
        subprocess.run(command, user=self.user, cwd=self.folder, check=True, stdout=subprocess.DEVNULL)

    def start(self):
        options = f"-p {self.port} -c listen_addresses=127.0.0.1 -k {self.folder}"
        self._run("pg_ctl", "start", "--wait", f"--log={self.folder}/log", f"--options={options}")

    def crash(self):
        self._run("pg_ctl", "stop", "--mode=immediate")


@contextmanager
def postgres():
    with tempfile.TemporaryDirectory(prefix="headway-postgres-") as folder:
        server = Postgres(folder)
        server.start()
        try:
            yield server
        finally:
            server.crash()


@contextmanager
def s3():
    """Yields the variables that point Headway at it."""
    import boto3

    port = free_port()
    command = [sys.executable, "-m", "moto.server", "--host", "127.0.0.1", "--port", port]
    keys = {"AWS_ACCESS_KEY_ID": "test", "AWS_SECRET_ACCESS_KEY": "test", "AWS_DEFAULT_REGION": "us-east-1"}
    keys |= {"AWS_ENDPOINT_URL": f"http://127.0.0.1:{port}", "AWS_EC2_METADATA_DISABLED": "true"}
    with Process(command, port, env=os.environ | keys, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL):
        client = boto3.client("s3", "us-east-1", None, False, None, keys["AWS_ENDPOINT_URL"], "test", "test")
        client.create_bucket(Bucket="headway")
        yield keys | {"HEADWAY_S3_BUCKET": "headway"}


if __name__ == "__main__":
    with postgres() as database, redis() as broker:
        sys.exit(
            subprocess.run(
                sys.argv[1:], env=os.environ | {"DATABASE_URL": database.url, "REDIS_URL": broker.url}
            ).returncode
        )
