import hashlib
import io

import pytest
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

from programs import audit, files, services
from programs.models import Calibration, StoredFile
from reports.gathering import gather
from tests.api.calls import Api
from tests.forms import fill
from tests.lab import as_uploads, body_of, fresh

DATES = {"calibrated_by": "Metrology Inc.", "calibrated_on": "2026-01-05", "due_on": "2027-01-05"}
PAGE = b"<script>alert(1)</script>"


def upload(data, name="certificate.pdf"):
    return as_uploads({name: data})[0]


def sha256(data):
    return hashlib.sha256(data).hexdigest()


@pytest.fixture
def instrument(cast):
    return cast.lab.instruments.create(type="Load cell")


def test_a_certificate_is_added_kept_replaced_and_removed_on_the_form(cast, instrument):
    client = cast.client()
    fill(client, f"/instruments/{instrument.pk}/calibrations/new/", **DATES, new_certificate=upload(PAGE, "a.html"))
    address = f"/calibrations/{instrument.calibrations.get().pk}"
    assert fill(client, f"{address}/edit/", calibrated_by="Someone else").status_code == 302
    response = cast.client(cast.viewer).get(f"{address}/certificate/")
    assert (body_of(response), response["Content-Type"]) == (PAGE, "application/octet-stream")
    assert response["Content-Disposition"] == 'attachment; filename="a.html"'
    assert f"{address}/certificate/" in client.get(instrument.get_absolute_url()).text

    fill(client, f"{address}/edit/", new_certificate=upload(b"new"))
    assert [sha256(PAGE), sha256(b"new")] in audit.history(instrument).first().changes.values()
    assert files.read(sha256(PAGE)) == PAGE and body_of(client.get(f"{address}/certificate/")) == b"new"

    both = fill(client, f"{address}/edit/", new_certificate=upload(b"x"), remove_certificate="on")
    assert "but not both" in both.text
    fill(client, f"{address}/edit/", remove_certificate="on")
    assert client.get(f"{address}/certificate/").status_code == 404
    assert [sha256(b"new"), None] in audit.history(instrument).first().changes.values()


def test_the_api_takes_a_certificate_and_refuses_a_stale_or_unentitled_one(cast, instrument):
    api = Api(cast.engineer)
    made = api.upload("calibrations/", 201, instrument=instrument.pk, **DATES, certificate=upload(b"one"))
    assert (made["certificate_name"], made["certificate_sha256"]) == ("certificate.pdf", sha256(b"one"))
    path = f"/api/v1/calibrations/{made['id']}/"

    def replace(caller, data, version):
        body = encode_multipart(BOUNDARY, {"version": version, "certificate": upload(data)})
        return caller.client.patch(path, body, MULTIPART_CONTENT).status_code

    assert [replace(Api(cast.viewer), b"no", 1), replace(api, b"two", 1), replace(api, b"late", 1)] == [403, 200, 409]
    assert replace(api, b"", 2) == 400
    assert body_of(api.client.get(f"{path}certificate/")) == b"two"
    assert set(StoredFile.objects.values_list("pk", flat=True)) == {sha256(b"one"), sha256(b"two")}


def test_a_certificate_changes_no_report_and_is_checked_with_the_other_files(cast):
    test = cast.ready_test()
    report = cast.submitted(test)
    calibration = Calibration.objects.filter(instrument__tests=test).first()
    services.save_calibration(cast.engineer, calibration, upload(b"scan"))
    assert gather(fresh(report))[0].sha256 == report.snapshot_id

    default_storage.delete(calibration.certificate.path)
    with pytest.raises(CommandError, match="1 of"):
        call_command("check_files", stdout=(out := io.StringIO()))
    assert calibration.instrument.get_absolute_url() in out.getvalue()
