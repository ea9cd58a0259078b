import hashlib
import hmac
import json
import socket
import threading
import time
from contextlib import suppress
from datetime import timedelta

import pytest
from django.core.exceptions import ValidationError
from django.utils import timezone

from api.models import Delivery, Event, Webhook, destination
from runs import jobs
from runs.models import Job
from tests.forms import fill
from tests.lab import day, run, text_of
from tests.receiver import receiver


@pytest.fixture
def hook(cast, settings):
    """A webhook to a receiver of the test's own, which gives the statuses in `answers` and then 200."""
    heard, answers = [], []

    def answer(path, headers, body):
        heard.append((path, headers, body))
        return (answers.pop(0) if answers else 200), {"Location": "/elsewhere"}, b""

    with receiver(answer) as host:
        settings.WEBHOOK_HOSTS = [host]
        fill(
            cast.client(cast.admin),
            "/webhooks/new/",
            program=cast.program.pk,
            url=f"http://{host}/in?a=1",
            events=Event.values,
        )
        yield Webhook.objects.get(), heard, answers


def wait_out_the_back_off():
    job = Job.objects.get(task="deliver", state="queued")
    waited = job.due_at - job.created_at
    Job.objects.update(due_at=timezone.now())
    jobs.drain()
    return round(waited / timedelta(seconds=1))


@pytest.mark.slow
def test_each_event_is_sent_once_and_signed(cast, hook):
    webhook, heard, _ = hook
    test = cast.ready_test()
    cast.decide(test, 17, "void")
    report = cast.approved(test)
    payloads = [json.loads(body) for _, _, body in heard]
    assert [each["event"] for each in payloads] == ["run.analysed"] * test.runs.count() + [
        "test.decided",
        "report.approved",
    ]
    assert (payloads[0]["verdict"], payloads[-2]["verdict"], payloads[-1]["pdf_sha256"]) == (
        "fail",
        "fail",
        report.final_pdf_id,
    )
    for path, headers, body in heard:
        signed = hmac.new(webhook.secret.encode(), headers["Headway-Timestamp"].encode() + b"." + body, hashlib.sha256)
        assert (path, headers["Headway-Signature"]) == ("/in?a=1", f"sha256={signed.hexdigest()}")


def test_a_failure_is_tried_again_later_each_time_and_a_redirect_is_not_followed(cast, hook, fcw):
    webhook, heard, answers = hook
    answers += [500, 307]
    cast.drop(fcw, day(run(1, "fcw-stopped")))
    assert len(heard) == 1 and [wait_out_the_back_off(), wait_out_the_back_off()] == [15, 60]
    assert {path for path, _, _ in heard} == {"/in?a=1"} and Delivery.objects.get().state == "done"
    assert "HTTP 307" in cast.page(webhook, cast.admin)


def test_it_is_given_up_after_eight_tries(cast, hook, fcw):
    _, heard, answers = hook
    answers += [503] * 20
    cast.drop(fcw, day(run(1, "fcw-stopped")))
    for _ in range(7):
        wait_out_the_back_off()
    assert (len(heard), Delivery.objects.get().state) == (8, "failed") and not Job.objects.filter(
        state="queued"
    ).exists()


def test_a_host_that_is_no_longer_allowed_is_not_reached(cast, hook, fcw, settings):
    webhook, heard, _ = hook
    settings.WEBHOOK_HOSTS = []
    cast.drop(fcw, day(run(1, "fcw-stopped")))
    assert heard == [] and "does not allow" in Delivery.objects.get().attempts[0]["outcome"]
    assert "does not allow" in text_of(fill(cast.client(cast.admin), f"/webhooks/{webhook.pk}/edit/"))


def test_a_webhook_hears_nothing_of_another_program(cast, hook, fcw):
    Webhook.objects.update(program=cast.other_program)
    cast.import_log(fcw)
    assert hook[1] == []


@pytest.mark.parametrize(
    "url",
    [
        "https://other.invalid/",
        "https://lab.invalid:8443/",
        "https://lab.invalid.other.invalid/",
        "https://lab.invalid@other.invalid/",
        "https://user@lab.invalid/",
        "ftp://lab.invalid/",
        "https://lab.invalid/a\r\nX: y",
        "https://lab.invalid:port/",
    ],
)
def test_only_an_allowed_host_and_port_can_be_named(settings, url):
    settings.WEBHOOK_HOSTS = ["lab.invalid"]
    assert destination("https://LAB.invalid/in") == (True, "lab.invalid", 443, "/in")
    with pytest.raises(ValidationError):
        destination(url)


def test_a_receiver_that_answers_a_byte_at_a_time_is_given_up_on(cast, fcw, settings, monkeypatch):
    monkeypatch.setattr("api.webhooks._TIMEOUT_S", 0.3)
    heard = []

    def drip(server):
        with server.accept()[0] as connection, suppress(OSError):
            heard.append(connection.recv(9999))
            for letter in b"HTTP/1.1 200 OK\r\nA-Long-Header: " + b"x" * 20 + b"\r\n\r\n":
                connection.send(bytes([letter]))
                time.sleep(0.05)

    with socket.create_server(("127.0.0.1", 0)) as server:
        settings.WEBHOOK_HOSTS = [host := f"127.0.0.1:{server.getsockname()[1]}"]
        Webhook.objects.create(program=cast.program, url=f"http://{host}/", events=["run.analysed"])
        threading.Thread(target=drip, args=[server], daemon=True).start()
        cast.drop(fcw, day(run(1, "fcw-stopped")))
    assert [each["outcome"] for each in Delivery.objects.get().attempts] == ["No response within 0.3 s"]
    assert b"User-Agent: Headway/" in heard[0]


def test_the_time_that_it_takes_to_connect_counts_too(cast, fcw, settings, monkeypatch):
    monkeypatch.setattr("api.webhooks._TIMEOUT_S", 0.1)
    released, waited = threading.Event(), []
    monkeypatch.setattr("http.client.HTTPConnection.connect", lambda self: waited.append(released.wait(20)))
    settings.WEBHOOK_HOSTS = ["lab.invalid"]
    Webhook.objects.create(program=cast.program, url="http://lab.invalid/", events=["run.analysed"])
    cast.drop(fcw, day(run(1, "fcw-stopped")))
    assert waited == [] and Delivery.objects.get().attempts[0]["outcome"] == "No response within 0.1 s"
    released.set()
