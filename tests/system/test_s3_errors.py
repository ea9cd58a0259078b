"""S3's refusals, told apart from its outages. The server is the test's own, and answers as S3 does."""

import pytest
from django.core.files.storage import default_storage

from config import cli
from programs import files
from programs.errors import is_outage, store_refusal
from runs import jobs
from runs.models import Job
from tests.api.calls import Api
from tests.lab import DAY, as_uploads, day, run
from tests.receiver import receiver


@pytest.fixture
def s3(cast, settings):
    """`statuses` has the answer to each method. A request with a body is a PUT."""
    from botocore.config import Config

    statuses = {}

    def answer(path, headers, body):
        status, code = statuses["write" if body else "read"]
        error = f"<Error><Code>{code}</Code></Error>".encode() if code and body else b""
        return status, {"Content-Length": str(len(error))}, error

    with receiver(answer) as host:
        options = {"bucket_name": "headway", "endpoint_url": f"http://{host}", "region_name": "us-east-1"}
        options |= {"access_key": "a", "secret_key": "b", "client_config": Config(retries={"total_max_attempts": 1})}

        def switch(**answers):
            statuses.update(answers)
            settings.STORAGES = settings.STORAGES | {
                "default": {"BACKEND": "storages.backends.s3.S3Storage", "OPTIONS": options}
            }

        yield switch


def test_a_file_is_stored_although_s3_says_forbidden_of_one_that_is_missing(s3):
    s3(read=(403, ""), write=(200, ""))
    assert files.store(b"new").size == 3 and default_storage.bucket_name == "headway"


@pytest.mark.parametrize(
    ("status", "code", "passing"),
    [
        (403, "InvalidAccessKeyId", False),
        (404, "NoSuchBucket", False),
        (400, "ExpiredToken", False),
        (501, "NotImplemented", False),
        (500, "InternalError", True),
        (503, "SlowDown", True),
        (400, "RequestTimeout", True),
    ],
)
def test_wrong_settings_are_not_taken_for_an_outage(cast, fcw, s3, status, code, passing):
    s3(read=(404, ""), write=(status, code))
    with pytest.raises(Exception, match=code) as raised:
        files.store(b"new")
    assert (is_outage(raised.value), code in store_refusal(raised.value)) == (passing, not passing)
    Api(cast.engineer).upload("uploads/", 503 if passing else 500, test=fcw.pk, date=DAY, files=as_uploads({"a": b"x"}))


def test_a_job_that_s3_refuses_fails_with_the_cause(cast, fcw, s3):
    Api(cast.engineer).upload("uploads/", 202, test=fcw.pk, date=DAY, files=as_uploads(day(run(1, "fcw-stopped"))))
    s3(read=(403, ""))
    jobs.drain()
    assert (Job.objects.get().state, "check the S3 bucket" in Job.objects.get().error) == ("failed", True)


@pytest.mark.parametrize(("cause", "passing"), [("CERTIFICATE_VERIFY_FAILED", False), ("UNEXPECTED_EOF", True)])
def test_a_certificate_that_is_not_trusted_is_no_outage(cause, passing):
    from botocore.exceptions import SSLError

    error = SSLError(endpoint_url="https://s3.invalid", error=f"[SSL: {cause}]")
    assert (is_outage(error), "AWS_CA_BUNDLE" in store_refusal(error)) == (passing, not passing)


def test_a_command_says_that_s3_is_away(s3, monkeypatch, capsys):
    files.store(b"kept")
    s3(read=(503, ""))
    monkeypatch.setattr("django.db.connections.close_all", lambda: None)
    assert cli.main(["check-files"]) == 1 and "file store cannot be used" in capsys.readouterr().err
