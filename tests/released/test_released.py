"""What a release stored opens, whole, in this one. Its runs are SIMULATED."""

import json
import shutil
from pathlib import Path

import pytest

from analysis import VERSION
from tests.system.servers import headway, shell

FOLDERS = sorted(Path(__file__).parent.glob("data-*.tar.xz"))
_OPEN = """
import json
from django.test import Client
from programs.models import AuditEntry
from reports.gathering import gather
from reports.models import Report
from reports.snapshot import Snapshot
from runs.models import Test
from runs.scores import score_of
from tests.lab import PASSWORD, body_of

client = Client(SERVER_NAME="localhost")
client.post("/accounts/login/", {"username": "manager", "password": PASSWORD})
test, approved = Test.objects.get(procedure="dbs"), Report.objects.get(state="approved")
pages = [each.get_absolute_url() for each in (test, test.vehicle, *test.runs.all(), *test.reports.all())]
pages += [f"/api/v1/{name}/" for name in ("results", "decisions", "channel-maps", "audit", "photographs")]
open(BUNDLE, "wb").write(body_of(client.get(f"/reports/{approved.pk}/bundle.zip")))
print(json.dumps({
    "pages": sorted({client.get(page).status_code for page in pages}),
    "runs": {run.number: run.outcome for run in score_of(test).runs},
    "approved": Snapshot.stored(approved.snapshot_id).results["Run 2"]["verdict"],
    "findings": bool(gather(test.reports.first())[1]),
    "pdf": body_of(client.get(f"/reports/{approved.pk}/report.pdf"))[:5].decode(),
    "audit": AuditEntry.objects.count() > 40,
}))
"""
_UPGRADE = """
import json
from programs.models import AuditEntry
from reports.models import Report
from runs import jobs
from runs.models import Job, Run
from runs.pipeline import catch_up

def approved():
    rows = Report.objects.filter(state="approved"), Run.objects.filter(test__is_frozen=True)
    return [list(each.values()) for each in rows]

before = approved()
catch_up()
jobs.drain()
done = Job.objects.count()
catch_up()
recorded = Run.objects.filter(test__is_frozen=False, from_log=False)
print(json.dumps({
    "versions": sorted({run.result.computed.analysis_version for run in recorded if run.state != "needs_scenario"}),
    "approved_as_it_was": approved() == before,
    "queued_again": Job.objects.count() - done,
}))
"""


def test_there_is_a_folder_to_open():
    assert FOLDERS


@pytest.mark.parametrize("archive", FOLDERS, ids=lambda path: path.name)
@pytest.mark.slow
def test_it_migrates_and_opens(archive, tmp_path):
    data, bundle = tmp_path / "data", tmp_path / "bundle.zip"
    shutil.unpack_archive(archive, data)
    assert json.loads(shell(data, f"BUNDLE = {str(bundle)!r}{_OPEN}")) == {
        "pages": [200],
        "runs": {"1": "valid", "2": "pass", "3": "valid"},
        "approved": "pass",
        "findings": True,
        "pdf": "%PDF-",
        "audit": True,
    }
    assert "are intact" in headway(data, "check-files")
    verified = headway(data, "verify", bundle)
    assert "and agree" in verified and ("Signature: none" in verified) == (archive.name == "data-1.tar.xz")


@pytest.mark.parametrize("archive", FOLDERS, ids=lambda path: path.name)
@pytest.mark.slow
def test_a_start_brings_its_open_tests_up_to_this_version_and_leaves_approved_reports_alone(archive, tmp_path):
    shutil.unpack_archive(archive, tmp_path)
    found = json.loads(shell(tmp_path, _UPGRADE))
    assert found == {"versions": [VERSION], "approved_as_it_was": True, "queued_again": 0}
