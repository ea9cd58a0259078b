import json
import subprocess
import threading
import zipfile

from tests.system import stack
from tests.system.clients import Logger
from tests.system.servers import HEADWAY, environment, headway, serving, shell

_POPULATE = "from tests import lab, world; world.populate(lab.Cast())"
_EVERYTHING = """
import hashlib, json
from django.apps import apps
from programs.models import StoredFile
ours = [model for model in apps.get_models(True) if model._meta.app_label not in ("auth", "contenttypes", "sessions")]
rows = {model._meta.label: list(model.objects.order_by("pk").values()) for model in ours}
rows["hashes"] = [hashlib.sha256(file.open().read()).hexdigest() for file in StoredFile.objects.order_by("pk")]
print(json.dumps(rows, default=str))
"""
_GO_ON = """
from tests import lab
from reports import services
from reports.models import Report
report, manager = Report.objects.get(state="submitted"), lab.User.objects.get(username="manager")
print(services.approve(manager, report, lab.PASSWORD, report.snapshot_id).state)
"""


def refusal(data, *words):
    done = subprocess.run([*HEADWAY, *words], env=environment(data), capture_output=True, text=True)
    assert done.returncode == 1
    return done.stdout + done.stderr


def test_everything_goes_from_sqlite_to_postgresql_and_s3_and_back(tmp_path):
    old, backup, again = tmp_path / "old", tmp_path / "backup.zip", tmp_path / "again.zip"
    before = json.loads(shell(old, _POPULATE + _EVERYTHING))
    assert len(before["hashes"]) > 20 and before["hashes"] == [row["sha256"] for row in before["programs.StoredFile"]]
    headway(old, "backup", backup)
    with stack.postgres() as database, stack.s3() as bucket:
        new = {"DATABASE_URL": database.url, **bucket}
        headway(tmp_path / "new", "restore", backup, **new)
        assert json.loads(shell(tmp_path / "new", _EVERYTHING, **new)) == before
        headway(tmp_path / "new", "backup", again, **new)
        assert shell(tmp_path / "new", _GO_ON, **new).strip() == "approved"
    headway(tmp_path / "back", "restore", again)
    assert json.loads(shell(tmp_path / "back", _EVERYTHING)) == before

    assert "not empty" in refusal(old, "restore", backup) and "already exists" in refusal(old, "backup", backup)
    with zipfile.ZipFile(backup) as whole, zipfile.ZipFile(tmp_path / "bad.zip", "w") as bad:
        for name in whole.namelist():
            bad.writestr(name, whole.read(name).replace(b"Roadrunner", b"Roadrunnex"))
    assert "has been altered" in refusal(tmp_path / "never", "restore", tmp_path / "bad.zip")
    assert not (tmp_path / "never/files").exists()

    lost, changed = (old / "files" / row["file_id"][:2] / row["file_id"] for row in before["runs.Recording"][:2])
    lost.unlink()
    changed.write_bytes(b"rot")
    report = refusal(old, "check-files")
    assert (
        f"missing  {lost.parent.name}/{lost.name}" in report
        and f"altered  {changed.parent.name}/{changed.name}" in report
    )
    assert "recording run-001.csv at /runs/1/" in report


def test_a_backup_made_while_uploads_come_in_is_whole(tmp_path):
    logger, stop, statuses = Logger(tmp_path / "live"), threading.Event(), []

    def keep_uploading():
        while not stop.wait(0.2):
            statuses.append(logger.upload([len(statuses) + 1]))

    with serving(tmp_path / "live") as server:
        logger.url = server.url
        assert logger.upload([1000]) == 202
        uploader = threading.Thread(target=keep_uploading)
        uploader.start()
        try:
            headway(tmp_path / "live", "backup", tmp_path / "backup.zip")
        finally:
            stop.set()
            uploader.join()
    assert set(statuses) == {202}

    headway(tmp_path / "restored", "restore", tmp_path / "backup.zip")
    assert "are intact" in headway(tmp_path / "restored", "check-files")
    with serving(tmp_path / "restored") as server:
        logger.url = server.url
        uploads = len(logger.rows("uploads/?limit=1000"))
        logger.acknowledged = logger.acknowledged[:uploads]
        assert uploads > 1
        logger.expect_one_result_each()
