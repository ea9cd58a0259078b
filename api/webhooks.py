"""Telling other systems what has happened."""

import hashlib
import hmac
import http.client
import json
import socket
import threading
import time
from concurrent.futures import Future
from contextlib import closing, suppress
from datetime import timedelta
from importlib.metadata import version
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone

from api.models import Delivery, Event, Webhook, destination
from programs import audit
from programs.access import require_administrator
from programs.models import User
from reports.models import Comment, Notice, Reminder, Report, Transmittal
from runs import jobs
from runs.models import Run, Test
from runs.scores import update

# The waits before the second and each later try.
BACK_OFF = [timedelta(seconds=15 * 4**step) for step in range(7)]
_TIMEOUT_S = 10
_EVENT_OF_ANSWER: dict[str, Event] = {
    "": Event.REPORT_DELIVERED,
    Transmittal.Answer.ACCEPTED: Event.REPORT_ACCEPTED,
    Transmittal.Answer.REVISION_REQUESTED: Event.REPORT_REVISION_REQUESTED,
}


def save_webhook(user: User, webhook: Webhook) -> Webhook:
    require_administrator(user, webhook.program.lab)
    return audit.save(user, webhook)


def remove_webhook(user: User, webhook: Webhook) -> None:
    require_administrator(user, webhook.program.lab)
    audit.delete(user, webhook)


def on_run_analysed(run: Run, **_: Any) -> None:
    outcome = {"valid": run.valid, "invalid_reasons": run.invalid_reasons, "verdict": run.verdict or None}
    _announce(Event.RUN_ANALYSED, run.test, run=run.pk, number=run.number, error=run.any_error or None, **outcome)


def on_test_decided(test: Test, **_: Any) -> None:
    _announce(Event.TEST_DECIDED, test, verdict=test.verdict)


def on_report_approved(report: Report, **_: Any) -> None:
    _announce(
        Event.REPORT_APPROVED, report.test, report=report.pk, revision=report.revision, pdf_sha256=report.final_pdf_id
    )


def on_test_scheduled(test: Test, changed: list[str], **_: Any) -> None:
    if "assignee" in changed:
        _announce(Event.TEST_ASSIGNED, test, assignee=test.assignee_id)
    if changed != ["assignee"]:
        dates = {"planned_start": test.planned_start, "report_due": test.report_due}
        _announce(Event.TEST_RESCHEDULED, test, **{name: date and date.isoformat() for name, date in dates.items()})


def on_report_falling_due(reminder: Reminder, **_: Any) -> None:
    event = Event.REPORT_OVERDUE if reminder.kind == Notice.Kind.OVERDUE else Event.REPORT_DUE_SOON
    _announce(event, reminder.test, due_on=reminder.due_on.isoformat())


def on_comment_added(comment: Comment, **_: Any) -> None:
    about = {"report": comment.report_id, "run": comment.run_id, "answer_to": comment.answer_to_id}
    _announce(Event.COMMENT_ADDED, comment.test, comment=comment.pk, **about)


def on_transmittal(transmittal: Transmittal, **_: Any) -> None:
    """A report was delivered, or its delivery was answered."""
    report, event = transmittal.report, _EVENT_OF_ANSWER[transmittal.answer]
    _announce(event, report.test, report=report.pk, revision=report.revision, transmittal=transmittal.pk)


def _announce(event: Event, test: Test, **details: object) -> None:
    for webhook in Webhook.objects.filter(program__vehicles=test.vehicle_id, active=True):
        if event in webhook.events:
            about = {"program": webhook.program_id, "test": test.pk, "simulated": test.simulated}
            payload = {"event": event.value, "at": timezone.now().isoformat(), **about, **details}
            jobs.enqueue(
                "deliver", [Delivery.objects.create(webhook=webhook, event=event, payload=payload).pk], test.pk
            )


def signature(secret: str, timestamp: str, body: bytes) -> str:
    """The time is signed too, so that a receiver can refuse a replay."""
    return "sha256=" + hmac.new(secret.encode(), f"{timestamp}.".encode() + body, hashlib.sha256).hexdigest()


def deliver(delivery_id: int) -> None:
    delivery = Delivery.objects.filter(pk=delivery_id, state=Delivery.State.WAITING).select_related("webhook").first()
    if delivery is None:
        return
    taken, outcome = _post(delivery) if delivery.webhook.active else (False, "The webhook is disabled.")
    waits = BACK_OFF[len(delivery.attempts) :] if delivery.webhook.active else []
    state = Delivery.State.DONE if taken else Delivery.State.WAITING if waits else Delivery.State.FAILED
    with transaction.atomic():
        if Delivery.objects.filter(pk=delivery_id).exists():
            update(
                delivery,
                state=state,
                attempts=[*delivery.attempts, {"at": timezone.now().isoformat(), "outcome": outcome}],
            )
            if state == Delivery.State.WAITING:
                jobs.enqueue("deliver", [delivery.pk], delivery.payload["test"], after=waits[0])


def _post(delivery: Delivery) -> tuple[bool, str]:
    """http.client follows no redirect and uses no proxy, so it reaches just the host that was checked."""
    try:
        secure, host, port, path = destination(delivery.webhook.url)
    except ValidationError as error:
        return False, error.messages[0]
    body, timestamp = json.dumps({"id": delivery.pk, **delivery.payload}).encode(), str(int(time.time()))
    headers = {
        "Content-Type": "application/json",
        "User-Agent": f"Headway/{version('headway')}",
        "Headway-Event": delivery.event,
        "Headway-Delivery": str(delivery.pk),
        "Headway-Timestamp": timestamp,
        "Headway-Signature": signature(delivery.webhook.secret, timestamp, body),
    }
    connection = (http.client.HTTPSConnection if secure else http.client.HTTPConnection)(host, port, timeout=_TIMEOUT_S)
    # The connection's own timeout is for each address, the handshake and each read, and none covers the name's
    # look-up. So the exchange has a thread of its own, which the worker need not wait for.
    too_late, outcome = threading.Event(), Future[tuple[bool, str]]()

    def exchange() -> None:
        try:
            with closing(connection):
                connection.connect()
                if too_late.is_set():
                    return
                connection.request("POST", path, body, headers)
                status = connection.getresponse().status
            outcome.set_result((200 <= status < 300, f"HTTP {status}"))
        except Exception as error:
            outcome.set_exception(error)

    threading.Thread(target=exchange, daemon=True).start()
    try:
        return outcome.result(_TIMEOUT_S)
    except TimeoutError:
        too_late.set()
        if connected := connection.sock:
            with suppress(OSError):  # It may have just closed.
                socket.socket.shutdown(connected, socket.SHUT_RDWR)  # TLS's own would turn the encryption off first.
        return False, f"No response within {_TIMEOUT_S:g} s"
    except (OSError, http.client.HTTPException) as error:
        return False, f"No response: {getattr(error, 'strerror', None) or type(error).__name__}"
