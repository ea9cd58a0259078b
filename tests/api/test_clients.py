"""What other systems' clients send that a browser never does."""

import io
import json

import pytest
from django.core.exceptions import RequestDataTooBig
from django.core.handlers.wsgi import WSGIRequest
from django.core.management import call_command
from django.http.multipartparser import MultiPartParserError
from django.test import Client
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart
from gunicorn.http.errors import InvalidChunkSize

from config.whole_uploads import whole_uploads_only
from programs.models import AuditEntry
from reports import services as reports
from runs import jobs
from runs.models import Test
from tests.api.calls import Api
from tests.lab import DAY, as_uploads
from vehicles.models import Vehicle


@pytest.mark.parametrize("depth", [51, 900, 100_000])
def test_deeply_nested_json_is_refused(cast, depth):
    body = '{"map": ' + "[" * depth + "]" * depth + "}"
    response = Api(cast.engineer).client.post("/api/v1/channel-maps/", body, "application/json")
    assert response.status_code == 400 and "nested more than 50" in response.json()["error"]["message"]


@pytest.mark.parametrize(("since", "count"), [("0001-01-01T00:00:00%2B01:00", 1), ("9999-12-31T23:59:59-01:00", 0)])
def test_changed_since_takes_the_first_and_last_dates(cast, vehicle, since, count):
    assert len(Api(cast.viewer).get(f"vehicles/?changed_since={since}")["results"]) == count


def test_a_misspelled_filter_is_named_in_a_header(cast, fcw):
    client = Api(cast.viewer).client
    response = client.get("/api/v1/tests/?verdikt=fail&a%0D%0Ab=1&procedure=fcw&limit=5&ordering=id")
    assert response["Headway-Ignored-Parameters"] == "a%0D%0Ab, verdikt" and len(response.json()["results"]) == 1
    assert "Headway-Ignored-Parameters" not in client.get("/api/v1/tests/?overdue=false&offset=0")


def test_oversize_requests_get_413_in_plain_words(cast, fcw, settings):
    settings.DATA_UPLOAD_MAX_NUMBER_FILES = 2
    api, long = Api(cast.engineer), "x" * 3_000_000
    files = as_uploads(dict.fromkeys("abc", b"x"))
    errors = [
        api.send("PATCH", f"tests/{fcw.pk}/", 413, version=1, notes=long)["error"],
        api.upload("uploads/", 413, test=fcw.pk, date=DAY, files=files)["error"],
    ]
    assert all(error["code"] == "too_large" and "settings" not in error["message"] for error in errors)
    page = cast.client().post(f"/tests/{fcw.pk}/edit/", {"notes": long})
    assert page.status_code == 413 and b"2.5 MB" in page.content


class _Broken(io.BytesIO):
    def read(self, size):
        if not (data := super().read(size)):
            raise OSError("No more data")
        return data


@pytest.mark.parametrize(("stream", "error"), [(io.BytesIO, RequestDataTooBig), (_Broken, MultiPartParserError)])
def test_a_streamed_upload_that_is_too_large_or_cut_off_is_refused_whole(settings, stream, error):
    settings.DATA_UPLOAD_MAX_MEMORY_SIZE, settings.LARGEST_UPLOAD_BYTES = 1000, 200_000
    body = encode_multipart(BOUNDARY, {"files": as_uploads({"a": b"a" * 100_000, "b": b"b" * 150_000})})
    environ = {"REQUEST_METHOD": "POST", "CONTENT_TYPE": MULTIPART_CONTENT, "HTTP_TRANSFER_ENCODING": "chunked"}
    environ["wsgi.input"] = stream(body if stream is io.BytesIO else body[:150_000])
    with pytest.raises(error):
        whole_uploads_only(lambda environ, _: WSGIRequest(environ).FILES)(environ, None)


class _Garbled(io.BytesIO):
    def read(self, size):
        if len(data := super().read(size)) < size:
            raise InvalidChunkSize(b"zz")
        return data


def _chunked(stream):
    headers = {"CONTENT_TYPE": MULTIPART_CONTENT, "HTTP_TRANSFER_ENCODING": "chunked"}
    environ = {"REQUEST_METHOD": "POST", "wsgi.input": stream, **headers}
    return whole_uploads_only(lambda environ, _: list(WSGIRequest(environ).FILES))(environ, lambda *_: None)


@pytest.mark.parametrize("stream", [io.BytesIO, _Garbled])
def test_chunks_that_end_before_the_last_file_does_store_none_of_the_files(settings, stream):
    first, second = as_uploads({"a": b"a" * 100_000, "b": b"b" * 150_000})
    body = encode_multipart(BOUNDARY, {"a": first, "b": second})
    (answer,) = _chunked(stream(body[:150_000]))
    assert json.loads(answer)["error"]["code"] == "parse_error"
    assert _chunked(io.BytesIO(body)) == ["a", "b"]
    # The last size splits the closing boundary between two reads.
    for settings.DATA_UPLOAD_MAX_MEMORY_SIZE in (1000, len(body) - 10):
        assert _chunked(io.BytesIO(body)) == ["a", "b"]
    settings.DATA_UPLOAD_MAX_MEMORY_SIZE = 1000
    with pytest.raises(MultiPartParserError):
        _chunked(stream(body[:150_000]))


@pytest.mark.slow
def test_a_file_that_is_being_made_is_told_apart_from_one_that_does_not_exist(cast, fcw):
    report, client = reports.start_report(cast.engineer, fcw), Api(cast.viewer).client
    pdf, bundle = (f"/api/v1/reports/{report.pk}/{kind}/" for kind in ("pdf", "bundle"))
    assert "has not been rendered" in client.get(pdf).json()["error"]["message"]
    reports.render(cast.engineer, report)
    waiting = client.get(pdf)
    assert (waiting.status_code, waiting.json()["error"]["code"], waiting["Retry-After"]) == (409, "not_ready", "2")
    assert cast.client().get(f"/reports/{report.pk}/report.pdf").status_code == 409
    assert client.get(bundle).status_code == 404
    jobs.drain()
    assert client.get(pdf).status_code == 200


def test_a_command_issues_a_read_only_token_unless_told_otherwise(cast, capsys):
    call_command("token", "engineer")
    client = Client(headers={"Authorization": f"Bearer {capsys.readouterr().out.strip()}"})
    assert client.get("/api/v1/accounts/me/").json()["username"] == "engineer"
    assert client.post("/api/v1/instruments/", {"type": "x"}, "application/json").status_code == 403
    assert (AuditEntry.objects.first().username, AuditEntry.objects.first().object_type) == ("", "token")


def test_a_member_who_sees_few_tests_gets_the_same_lists_as_one_who_sees_most(cast, fcw):
    cast.import_log(fcw)
    api, lists = Api(cast.viewer), ("runs/", "results/", "tests/", "series/", "audit/")
    before = [api.get(path) for path in lists]
    rival = Vehicle.objects.create(program=cast.other_program, year=2026, make="Rival", model="One")
    Test.objects.bulk_create(Test(vehicle=rival, procedure="fcw") for _ in range(3))
    assert [api.get(path) for path in lists] == before and all(each["results"] for each in before)
