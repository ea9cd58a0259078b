import hashlib
import io
import json
import os
import subprocess
import sys
import zipfile

import pytest

from analysis import VERSION
from analysis.records.signatures import detached_signature
from analysis.records.verify import verify
from programs.models import Certificate
from tests.analysis.helpers import ROOT, command
from tests.lab import NEXT_DAY, body_of, day, run


def rewritten(bundle, path, changes):
    with zipfile.ZipFile(bundle) as old, zipfile.ZipFile(path, "w") as new:
        for name, data in ({name: old.read(name) for name in old.namelist()} | changes).items():
            if data is not None:
                new.writestr(name, data)
    return path


@pytest.fixture
def bundle(cast, fcw, tmp_path):
    cast.drop(fcw, day(run(1, "fcw-stopped"), run(2, "fcw-stopped", "lateral"), run(3, "fcw-slower", warn_ttc=1.9)))
    cast.drop(fcw, {"log.csv": b"Run,Test Type,Valid Run?,TTCW Sound (s)\n1,Decelerating POV,Y,2.5\n"}, NEXT_DAY)
    cast.decide(fcw, 2, "overrule", check="Lateral offset")
    cast.decide(fcw, 3, "onset", alert="sound", onset_s=7.5)
    report = cast.approved(fcw)
    (tmp_path / "bundle.zip").write_bytes(body_of(cast.client().get(f"/reports/{report.pk}/bundle.zip")))
    assert (
        hashlib.sha256(zipfile.ZipFile(tmp_path / "bundle.zip").read("report.pdf")).hexdigest() == report.final_pdf_id
    )
    return tmp_path / "bundle.zip"


@pytest.mark.slow
def test_a_bundle_verifies_without_a_database_and_one_changed_byte_in_any_file_is_found(bundle, tmp_path, capsys):
    environment = {"PATH": os.environ["PATH"], "HEADWAY_DATA_DIR": str(tmp_path / "unused")}
    done = subprocess.run(
        [sys.executable, ROOT / "manage.py", "verify", bundle], env=environment, capture_output=True, text=True
    )
    assert done.returncode == 0 and "all 4 runs" in done.stdout and not (tmp_path / "unused").exists()

    archive = zipfile.ZipFile(bundle)
    assert {"results.csv", "results.json", "settings.json", "decisions.json"} < set(archive.namelist())
    assert "Lateral offset" in archive.read("decisions.json").decode()
    for name in archive.namelist():
        data = bytearray(archive.read(name))
        data[len(data) // 2] ^= 1
        assert verify(rewritten(bundle, tmp_path / "changed.zip", {name: bytes(data)})).damage, name
    assert verify(rewritten(bundle, tmp_path / "more.zip", {"extra.txt": b""})).damage == [
        "extra.txt is not in SHA256SUMS."
    ]

    raw = bytearray(bundle.read_bytes())
    raw[archive.getinfo("report.pdf").header_offset + 500] ^= 1
    (tmp_path / "raw.zip").write_bytes(raw)
    status, out, _ = command(capsys, "verify", tmp_path / "raw.zip")
    assert status == 1 and "report.pdf has been altered" in out and "were computed again, and agree" in out


@pytest.mark.slow
def test_results_that_the_recordings_do_not_give_are_named_apart_from_the_hashes(bundle, tmp_path, capsys):
    archive = zipfile.ZipFile(bundle)
    snapshot, results = (json.loads(archive.read(name)) for name in ("snapshot.json", "results.json"))
    snapshot["evidence"]["analysis_version"] = "0"
    snapshot["results"]["Run 1"]["fcw_ttc_s"] = results["runs"][0]["metrics"]["fcw_ttc_s"] = 2.75
    forged = {name: archive.read(name) for name in archive.namelist() if not name.startswith("SHA256SUMS")}
    forged |= {"snapshot.json": json.dumps(snapshot).encode(), "results.json": json.dumps(results).encode()}
    sums = io.StringIO()
    sums.writelines(f"{hashlib.sha256(data).hexdigest()}  {name}\n" for name, data in forged.items())

    forged["SHA256SUMS"] = sums.getvalue().encode()
    assert verify(rewritten(bundle, tmp_path / "forged.zip", forged)).damage == [
        "The signature of SHA256SUMS is missing or does not match."
    ]

    forged["SHA256SUMS.p7s"] = detached_signature(forged["SHA256SUMS"], Certificate.objects.get().identity)
    status, out, _ = command(capsys, "verify", rewritten(bundle, tmp_path / "forged.zip", forged))
    assert status == 1 and "Hashes: all" in out and "Run 1: fcw_ttc_s is 2.75 in the report, and 2." in out
    assert f"Analysis version 0 made the report; this is version {VERSION}. The bundle is intact" in out


def test_a_file_that_is_no_bundle_is_refused(tmp_path, capsys):
    (tmp_path / "x.zip").write_bytes(b"nothing")
    status, _, err = command(capsys, "verify", tmp_path / "x.zip")
    assert status == 1 and "x.zip" in err and "not a bundle" in err
