"""One of everything, in a program whose names an outsider must never see."""

import datetime
import io

import pikepdf
from django.utils import timezone

from analysis.readers.maps import ChannelMap, ColumnMap
from api.models import Delivery, Webhook
from programs import audit, files
from programs.models import Token
from programs.tokens import create_token
from reports import services as reports
from reports.models import Comment, Passage
from reports.review.comments import add_comment
from reports.review.delivery import deliver
from runs import jobs
from runs.models import Job, Reanalysis, StaticCalibration, Video
from runs.services.maps import save_map
from runs.services.schedules import reschedule
from runs.services.tests import save_test
from runs.services.videos import add_video
from tests.analysis.track_day import TrackDay, abandoned
from tests.analysis.track_day import run as track_run
from tests.lab import DAY, MARKUP, NEXT_DAY, as_uploads, day, fresh, mp4, picture, run
from vehicles import services as vehicles
from vehicles.models import Examination, Excerpt, Photograph, System, TargetPhotograph

SECRETS = ("Roadrunner", "1M8GDM9AXKP04", "Secret program", "Hush")
# Only in what the lab keeps from its sponsor.
INTERNAL = "Between us"
COMMAND = {
    "columns": ",brake_mode,brake_stroke [in],brake_force [lbf],notes",
    "cells": f',hybrid,3,9.5,"Hush {MARKUP.replace(chr(34), chr(34) * 2)}"',
}


def token_of(user, can_write=True):
    return create_token(
        user, Token(name=MARKUP, can_write=can_write, expires_on=timezone.localdate() + datetime.timedelta(1))
    )


def populate(cast):
    """By the name that the table of addresses uses for each."""
    lab, engineer = cast.lab, cast.engineer
    vehicle = cast.vehicle(trim=MARKUP, color=MARKUP)
    system = vehicles.save_system(engineer, System(vehicle=vehicle, name=f"Hush {MARKUP}", notes=MARKUP))
    (image,) = as_uploads({"hush.jpg": picture()})
    photograph = vehicles.add_photograph(engineer, Photograph(vehicle=vehicle, caption=MARKUP), image)
    target = cast.lab.targets.create(name=MARKUP, description=MARKUP)
    (image,) = as_uploads({"pov.jpg": picture()})
    pov_photo = vehicles.add_photograph(engineer, TargetPhotograph(target=target, caption=MARKUP), image)
    manual, pdf = pikepdf.new(), io.BytesIO()
    manual.add_blank_page()
    manual.save(pdf)
    excerpt = vehicles.add_excerpt(
        engineer, Excerpt(vehicle=vehicle, caption=MARKUP), *as_uploads({"m.pdf": pdf.getvalue()})
    )
    lab.logo = files.store(picture())
    lab.save()
    instrument = lab.instruments.create(type=MARKUP)
    webhook = Webhook.objects.create(
        program=cast.program, url="https://hooks.invalid/", events=["test.decided"], active=False
    )

    own_text = Passage(program=cast.program, procedure="dbs", section="pov", added=MARKUP.partition("{")[0])
    passage = reports.save_passage(cast.manager, own_text)
    test = cast.test(vehicle, "dbs", notes=MARKUP, report_number="Hush-1")
    runs = run(1, "static"), run(2, "dbs-stopped-25", "lateral"), run(3, "dbs-brake-initial")
    upload = cast.drop(test, day(*runs, **COMMAND))
    decision = cast.decide(test, 2, "overrule", MARKUP, check="Lateral offset")
    changed = fresh(test)
    changed.sound_hz = 2120
    save_test(engineer, changed)
    jobs.drain()
    approved = cast.approved(fresh(test))
    assert cast.sponsor
    transmittal = deliver(cast.manager, approved, MARKUP, MARKUP, with_evidence=True)
    remark = add_comment(cast.sponsor, Comment(report=approved, page_number=3, text=MARKUP), run_number=2)
    comment = add_comment(cast.manager, Comment(report=approved, text=f"{INTERNAL} {MARKUP}"))
    add_comment(cast.manager, Comment(run=test.runs.get(number=2), text=f"{INTERNAL} {MARKUP}"))
    reschedule(cast.manager, [test], assignee=engineer, planned_start=DAY, report_due=NEXT_DAY)
    reports.start_report(engineer, test, f"{INTERNAL} {MARKUP}")
    held = cast.drop(test, day(run(1, "static", seed=9)))
    report = cast.submitted(fresh(test))
    second = test.runs.get(number=2)
    video = add_video(engineer, Video(run=second), *as_uploads({"Hush <script>alert(1).mp4": mp4()}))
    continuous = {"Hush <script>alert(1).csv": TrackDay(abandoned(20.1), track_run("fcw-stopped")).table()}
    timeline = cast.drop(cast.test(vehicle, "fcw"), continuous, continuous=True).timeline
    token_of(engineer)
    return {
        "account": engineer,
        "approved": approved,
        "calibration": instrument.calibrations.create(
            certificate=files.store(b"x"),
            certificate_name="c.pdf",
            calibrated_by=MARKUP,
            calibrated_on=NEXT_DAY,
            due_on=NEXT_DAY.replace(year=2030),
        ),
        "certificate": approved.certificate,
        "comment": comment,
        "day": second.day,
        "decision": decision,
        "delivery": Delivery.objects.create(webhook=webhook, event="test.decided", payload={}, state="done"),
        "entry": audit.history(vehicle).first(),
        "examination": vehicles.save_examination(
            engineer, Examination(vehicle=vehicle, item="fmvss127-color", outcome="meets", note=f"Hush {MARKUP}")
        ),
        "excerpt": excerpt,
        "file": upload.files.first(),
        "held": held,
        "instrument": instrument,
        "job": Job.objects.create(
            test=test, task="render_report", subject=report.pk, queue="reports", state="failed", error="Hush"
        ),
        "lab": lab,
        "map": save_map(engineer, ChannelMap(MARKUP, "0" * 16, {"range": ColumnMap(MARKUP)})),
        "member": cast.viewer.memberships.get(),
        "notice": engineer.notices.first(),
        "passage": passage,
        "photograph": photograph,
        "planned": cast.test(vehicle, "fmvss127"),
        "pov_photo": pov_photo,
        "program": cast.program,
        "reanalysis": Reanalysis.objects.first(),
        "recording": second.recordings.first(),
        "remark": remark,
        "report": report,
        "result": second.result,
        "run": second,
        "series": second.series,
        "static": StaticCalibration.objects.get(),
        "stretch": timeline.runs.get(),
        "system": system,
        "target": target,
        "test": test,
        "timeline": timeline,
        "token": engineer.tokens.first(),
        "transmittal": transmittal,
        "upload": upload,
        "vehicle": vehicle,
        "video": video,
        "waiver": report.waivers.first(),
        "webhook": webhook,
    }
