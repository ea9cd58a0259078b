import fcntl
import ipaddress
import os
import socket
import tempfile
import threading
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, call_command

from config import processes
from config.management.options import add_address
from demo.accounts import demo_sign_in
from demo.loading import start_demo
from programs.errors import Refused
from programs.first_start import first_administrator
from reports.libraries import require_pdf_libraries
from runs import jobs
from runs.pipeline import catch_up

_TICK_S = 0.25
_START_TICKS = 480


class Command(BaseCommand):
    help = "Start the web server, the workers and, unless REDIS_URL is set, the embedded broker."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--demo", action="store_true", help="load the demo program, the first time only")
        add_address(parser)

    def handle(self, *args: Any, demo: bool, host: str, port: int, **options: Any) -> None:
        require_pdf_libraries()
        if not _is_loopback(_free_address(host, port)):
            # A laptop at the track is reached by whatever address it was given that day.
            os.environ.setdefault("HEADWAY_ALLOWED_HOSTS", "*")
        elif ":" not in host:
            os.environ.setdefault("HEADWAY_ALLOWED_HOSTS", host)
        if not settings.BROKER_URL and not _claim_data_folder():
            self.stderr.write(
                f"Warning: another `headway serve` is using {settings.DATA_DIR}. Each has a broker of its own, so "
                "jobs may start late and Status shows only some of the workers. Stop one, or give both a REDIS_URL."
            )
        call_command("migrate", verbosity=0)
        catch_up()
        sign_ins = [first_administrator()]
        if demo:
            try:
                start_demo(once=True)
            except Refused as refusal:
                self.stderr.write(f"The demo was not loaded. {refusal}")
        sign_ins.append(demo_sign_in())

        stopping = processes.stop_signal()
        # Not in the data folder: a socket's path may have only about 100 characters.
        with tempfile.TemporaryDirectory(prefix="headway-") as folder:
            supervisor = processes.Supervisor(_commands(host, port, Path(folder) / "broker.sock"))
            try:
                if _started(supervisor, host, port, stopping):
                    self._announce(host, port, sign_ins)
                while not stopping.is_set():
                    supervisor.keep_running()
                    jobs.sweep_safely()
                    stopping.wait(jobs.SWEEP_EVERY_S)
            finally:
                supervisor.stop()
        self.stdout.write("Headway has stopped.")

    def _announce(self, host: str, port: int, sign_ins: list[str]) -> None:
        name = socket.gethostname() if host in ("0.0.0.0", "::") else f"[{host}]" if ":" in host else host
        lines = [*filter(None, sign_ins), f"Data folder: {settings.DATA_DIR}", "Press Ctrl-C to stop."]
        self.stdout.write("\n  ".join([f"Headway is running at http://{name}:{port}/", *lines]))
        self.stdout.flush()


def _claim_data_folder() -> bool:
    """Whether no other `serve` has it. The lock lasts as long as this process, however that ends."""
    try:
        fcntl.flock(os.open(settings.DATA_DIR, os.O_RDONLY), fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:  # Some file systems have no locks, which is no sign of another server.
        return not isinstance(error, BlockingIOError)
    return True


def _free_address(host: str, port: int) -> str:
    try:
        with socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET) as server:
            return str(server.getsockname()[0])
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno and error.errno > 0 else "no such host"
        raise CommandError(f"cannot listen on {host}:{port} ({cause}); choose another PORT or HOST") from error


def _is_loopback(address: str) -> bool:
    return ipaddress.ip_address(address).is_loopback


def _commands(host: str, port: int, broker_socket: Path) -> dict[str, list[str]]:
    commands = {}
    if not settings.BROKER_URL:
        settings.BROKER_URL = os.environ["REDIS_URL"] = f"redis+socket://{broker_socket}"
        commands["broker"] = processes.broker(broker_socket)
    return commands | {
        "web server": processes.web(host, port),
        "analysis worker": processes.worker([jobs.Queue.ANALYSIS], min(os.cpu_count() or 1, 4)),
        "report worker": processes.worker([jobs.Queue.REPORTS, jobs.Queue.MESSAGES], 2),
    }


def _started(supervisor: processes.Supervisor, host: str, port: int, stopping: threading.Event) -> bool:
    for _ in range(_START_TICKS):
        if stopped := supervisor.keep_running():
            raise CommandError(f"the {stopped[0]} could not start; see above")
        try:
            socket.create_connection((host, port), timeout=1).close()
        except OSError:
            if stopping.wait(_TICK_S):
                return False
        else:
            return True
    raise CommandError("the web server did not start within two minutes")
