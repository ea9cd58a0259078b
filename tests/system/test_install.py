"""The command as it is installed and started."""

import re
import subprocess
import sys
import sysconfig
import venv

from tests.system.servers import HEADWAY, ROOT, descendants, environment, is_alive, serving, wait_for


def test_a_wheel_serves_the_demo_from_any_folder_and_ctrl_c_stops_all_of_it(tmp_path):
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path / "dist", ROOT]
    subprocess.run(build, check=True, capture_output=True)
    venv.create(tmp_path / "env", symlinks=True)
    python, wheel = tmp_path / "env/bin/python", next((tmp_path / "dist").iterdir())
    subprocess.run([sys.executable, "-m", "pip", "--python", python, "install", "-q", "--no-deps", wheel], check=True)
    # Its dependencies are borrowed from this environment; the checkout itself is not on that path.
    (next(tmp_path.glob("env/lib/*/site-packages")) / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    (elsewhere := tmp_path / "elsewhere" / "config").mkdir(parents=True)
    (elsewhere / "__init__.py").write_text("raise SystemExit('the wrong config')")

    installed = {
        "command": [tmp_path / "env/bin/headway"],
        "cwd": elsewhere.parent,
        "HEADWAY_DEMO_PASSWORD": "for the demo",
    }
    with serving(tmp_path / "data", "--demo", **installed) as server:
        assert "engineer, manager, sponsor, viewer; password for the demo" in server.log.read_text()
        status, login = server.get("/accounts/login/")
        assets = [*re.findall(r'"(/static/[^"]+)"', login.decode()), "/static/plotly/plotly.min.js"]
        assets.append("/static/fonts/SourceSansPro-Regular.otf")
        assert status == 200 and len(assets) >= 5 and {server.get(asset)[0] for asset in assets} == {200}
        children = descendants(server.process.pid)
        assert len(children) >= 7 and not any(str(ROOT / "manage.py") in command for command in children.values())
        assert server.interrupt() == 0
        wait_for(lambda: not any(map(is_alive, children)), 5, "the end of its processes")

    key = (tmp_path / "data/secret-key").read_text()
    with serving(tmp_path / "data", "--demo", **installed) as server:
        assert (tmp_path / "data/secret-key").read_text() == key and len(key) >= 50
        assert (tmp_path / "data/secret-key").stat().st_mode & 0o077 == 0

        taken = [*HEADWAY, "serve", "--port", str(server.port)]
        second = subprocess.run(taken, env=environment(tmp_path / "other"), capture_output=True, text=True)
        assert second.returncode == 1 and "choose another PORT" in second.stderr


def test_an_unknown_command_is_a_wrong_call(tmp_path):
    done = subprocess.run([*HEADWAY, "anaylze"], env=environment(tmp_path), capture_output=True, text=True)
    assert done.returncode == 2 and "no command 'anaylze'" in done.stderr
