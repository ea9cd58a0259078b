"""Mending stored files, pruning drafts, and the limits of memory."""

import io
import zipfile

import pytest
from django.core.management import CommandError, call_command
from PIL import Image

from programs import files
from programs.errors import Refused
from programs.images import printable
from programs.mending import damaged_files
from reports import services as reports
from runs import jobs
from tests.lab import LOGS, PUBLISHED, fresh, picture


def test_files_of_an_approved_test_are_mended_from_a_backup_or_the_original(cast, settings, tmp_path):
    report = cast.approved(cast.ready_test())
    pdf, log = report.final_pdf, report.test.uploads.get().files.get().file
    with zipfile.ZipFile(backup := tmp_path / "backup.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(f"files/{log.sha256}", b"x" * log.size)  # The right name and size prove nothing.
        archive.writestr(f"files/{pdf.sha256}", files.read(pdf.sha256))
    (settings.MEDIA_ROOT / pdf.path).write_bytes(b"altered")
    (settings.MEDIA_ROOT / log.path).unlink()

    with pytest.raises(CommandError, match="no copy was found of 1 of the 2"):
        call_command("mend", backup)
    assert damaged_files() == [log]
    call_command("mend", PUBLISHED / LOGS["fcw"])
    assert damaged_files() == [] and fresh(report).updated_at == report.updated_at


def test_only_drafts_that_were_replaced_are_pruned(cast, fcw, django_capture_on_commit_callbacks):
    report, drafts = reports.start_report(cast.engineer, fcw), []
    for authors in ("A", "B"):
        report = fresh(report)
        report.authors = authors
        reports.render(cast.engineer, reports.save_text(cast.engineer, report))
        jobs.drain()
        drafts.append(fresh(report).draft_pdf)
    with django_capture_on_commit_callbacks(execute=True):
        call_command("prune")
        call_command("prune", "--days", "0", "--dry-run")
    assert [files.is_intact(each) for each in drafts] == [True, True]
    with django_capture_on_commit_callbacks(execute=True):
        call_command("prune", "--days", "0")
    assert [files.is_intact(each) for each in drafts] == [False, True] and damaged_files() == []


def test_a_small_file_of_very_many_pixels_is_refused_before_it_is_decoded():
    Image.new("1", (10_900, 10_900)).save(png := io.BytesIO(), "PNG")
    with pytest.raises(Refused, match="more than 50 megapixels"):
        printable(png, "plan.png")


def test_a_large_picture_with_transparency_is_shrunk_whole_onto_white():
    image = Image.new("RGBA", (1501, 4003), (255, 0, 0, 255))
    image.paste((0, 0, 0, 0), (0, 3000, 1501, 4003))
    image.save(png := io.BytesIO(), "PNG")
    small = Image.open(io.BytesIO(printable(png, "tall.png")))
    assert small.height == 1800 and small.getpixel((300, 1790)) == pytest.approx((255, 255, 255), abs=3)
    assert all(small.getpixel((300, row)) == pytest.approx((255, 0, 0), abs=3) for row in range(0, 1300, 7))
    assert Image.open(io.BytesIO(printable(io.BytesIO(picture()), "small.jpg"))).size == (64, 48)


def test_running_out_of_memory_gives_a_message(cast, monkeypatch, capsys):
    from config.cli import main

    def exhausted(*args, **kwargs):
        raise MemoryError

    monkeypatch.setattr("headway.functions.score", exhausted)
    assert main(["score", str(PUBLISHED / LOGS["fcw"]), "--procedure", "fcw"]) == 1
    assert "not enough memory" in capsys.readouterr().err
    monkeypatch.setattr("programs.views.programs.known_programs", exhausted)
    assert b"ran out of memory" in cast.client().get("/programs/").content
