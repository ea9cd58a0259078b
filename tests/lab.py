"""A lab for tests to work in, through the product's own services."""

import datetime
import html
import io
import re
from functools import cache, cached_property
from pathlib import Path

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from PIL import Image

from analysis.scoring.decisions import Kind, Ruling
from analysis.simulator import simulate, usual_drive
from analysis.simulator.files import run_files
from demo import fiction
from programs.models import Membership, Program, Role, User
from programs.models.people import own_lab
from reports import services as reports
from reports.gathering import gather
from runs import jobs
from runs.models import Test
from runs.scores import score_of
from runs.services import decisions, tests, uploads
from vehicles.models import Vehicle
from vehicles.services import save_vehicle

PASSWORD = "a long password"
DAY = datetime.date(2026, 3, 2)
NEXT_DAY = datetime.date(2026, 3, 3)
PUBLISHED = Path(__file__).parents[1] / "demo" / "published"
LOGS = {"fcw": "fcw-2021-dodge-durango.csv", "cib": "cib-2021-ram-1500.csv", "dbs": "dbs-2021-ram-1500.csv"}
MARKUP = '<script>alert(1)</script><img src="file:///etc/hostname">{{ 7 }}'


@cache
def _simulated(scenario, seed, fault, changes):
    drive = usual_drive(scenario, seed=seed, **dict(changes))
    return simulate(drive.with_fault(fault) if fault else drive)


def run(number, scenario, fault="", seed=None, **changes):
    """A run for `day`."""
    return number, scenario, run_files(_simulated(scenario, seed or number, fault, tuple(changes.items())), number)


def day(*runs, sheet=True, columns="", cells=""):
    files = {name: data for _, _, own in runs for name, data in own.items()}
    rows = "".join(f"{number},{scenario}{cells}\n" for number, scenario, _ in runs)
    return files | ({"runs.csv": f"run,scenario{columns}\n{rows}".encode()} if sheet else {})


def as_uploads(files):
    return [SimpleUploadedFile(name, data) for name, data in files.items()]


def picture(size=(64, 48), color="red", **options):
    out = io.BytesIO()
    Image.new("RGB", size, color).save(out, options.pop("format", "JPEG"), **options)
    return out.getvalue()


def mp4(frames=b"frames"):
    """The boxes of an MP4, with nothing in them that would play."""
    boxes = {b"ftyp": b"isom", b"mdat": frames, b"moov": b""}
    return b"".join((8 + len(data)).to_bytes(4) + kind + data for kind, data in boxes.items())


def text_of(response):
    """What a person reads on a page."""
    visible = re.sub(r"<script.*?</script>|<[^>]+>", " ", response.content.decode(), flags=re.DOTALL)
    return " ".join(html.unescape(visible).split())


def body_of(response):
    return b"".join(response.streaming_content) if response.streaming else response.content


def fresh(record):
    return type(record).objects.get(pk=record.pk)


def outcomes(test):
    return {run.number: run.outcome for run in score_of(fresh(test)).runs}


class Cast:
    def __init__(self):
        self.lab = own_lab()
        self.admin = self.person("admin", is_superuser=True)
        self.program = Program.objects.create(lab=self.lab, name="Secret program")
        self.manager, self.engineer, self.viewer = (
            self.person(role.value, self.program, role) for role in (Role.MANAGER, Role.ENGINEER, Role.VIEWER)
        )
        self.other_program = Program.objects.create(lab=self.lab, name="Rival program")
        self.outsider = self.person("outsider", self.other_program, Role.MANAGER)

    def person(self, username, program=None, role=None, **fields):
        user = User.objects.create_user(username, f"{username}@lab.test", PASSWORD, lab=self.lab, **fields)
        if program:
            Membership.objects.create(program=program, user=user, role=role)
        return user

    @cached_property
    def sponsor(self):
        """Made on first use, since a program without one has its manager record the sponsor's answers."""
        return self.person("sponsor", self.program, Role.SPONSOR)

    def client(self, user=None):
        client = Client()
        client.force_login(user or self.engineer)
        return client

    def page(self, url, user=None):
        response = self.client(user).get(url if isinstance(url, str) else url.get_absolute_url())
        assert response.status_code == 200
        return text_of(response)

    def vehicle(self, **fields):
        fields = {"year": 2026, "make": "Acme", "model": "Roadrunner", "vin": "1M8GDM9AXKP042788"} | fields
        return save_vehicle(self.engineer, Vehicle(program=self.program, **fields))

    def test(self, vehicle, procedure, **fields):
        return tests.create_test(self.engineer, Test(vehicle=vehicle, procedure=procedure, **fields))

    def drop(self, test, files, date=DAY, **options):
        """Upload, and let the workers finish."""
        upload = uploads.upload(self.engineer, fresh(test), date, as_uploads(files), **options)
        jobs.drain()
        return fresh(upload)

    def import_log(self, test):
        return self.drop(test, {LOGS[test.procedure]: (PUBLISHED / LOGS[test.procedure]).read_bytes()})

    def decide(self, test, number, kind, reason="I saw it", **details):
        decision = decisions.decide(self.engineer, test.runs.get(number=number), Ruling(Kind(kind), reason, **details))
        jobs.drain()
        return decision

    def ready_test(self, procedure="fcw"):
        """From a published log, with nothing that blocks its report."""
        instruments, target = fiction.equipment(self.engineer, DAY)
        vehicle = fiction.vehicle(self.engineer, self.program, DAY)
        test = Test(vehicle=vehicle, procedure=procedure, system_setting="Far", target=target)
        tests.create_test(self.engineer, test, instruments)
        self.import_log(test)
        conditions = test.days.get()
        vars(conditions).update(fiction.DAY, confirmed=list(test.rules.paperwork.confirmations))
        tests.save_day(self.engineer, conditions)
        return fresh(test)

    def submitted(self, test):
        """With whatever blocks it waived, and its PDF rendered."""
        report = test.reports.first() or reports.start_report(self.engineer, test)
        for finding in gather(fresh(report))[1]:
            if finding.is_open:
                reports.waive(self.manager, report, finding.message, "Agreed with the sponsor")
        reports.submit(self.engineer, report)
        jobs.drain()
        return fresh(report)

    def approved(self, test):
        report = self.submitted(test)
        reports.approve(self.manager, report, PASSWORD, report.snapshot_id)
        jobs.drain()
        return fresh(report)
