"""Mending stored files, pruning drafts, and the limits of memory."""

import errno
import io
import subprocess
import sys
import zipfile

import pytest
from django.core.management import CommandError, call_command
from PIL import Image

from config.processes import child_environment
from programs import files, images
from programs.errors import DamagedFile, Refused
from programs.images import printable
from programs.mending import damaged_files
from reports import services as reports
from runs import jobs
from tests.analysis.helpers import ROOT
from tests.lab import LOGS, PUBLISHED, fresh, picture


@pytest.mark.slow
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


def test_a_bad_spot_on_the_disk_is_mended_and_an_unreadable_copy_is_passed_over(cast, monkeypatch, tmp_path, capsys):
    stored, copies = files.store(b"kept"), tmp_path / "copies"
    copies.mkdir()
    with zipfile.ZipFile(copies / "a.zip", "w", zipfile.ZIP_BZIP2) as archive:
        archive.writestr("kept", b"kept")
    (copies / "a.zip").write_bytes((copies / "a.zip").read_bytes().replace(b"BZh", b"xxx"))
    with zipfile.ZipFile(copies / "b.zip", "w") as archive:
        archive.writestr("day/kept", b"kept")

    def unreadable(*args):
        raise OSError(errno.EIO, "Input/output error")

    with monkeypatch.context() as patch:
        patch.setattr("programs.files.DurableStorage._open", unreadable)
        assert damaged_files() == [stored]
        call_command("mend", copies)
    assert "b.zip: day/kept" in capsys.readouterr().out and files.read(stored.sha256) == b"kept"


def test_a_file_that_is_lost_is_named_as_the_cause(cast):
    with pytest.raises(DamagedFile, match="is missing"):
        files.read("0" * 64)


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


@pytest.mark.slow
def test_pruning_leaves_an_approved_report_as_it_was(cast, django_capture_on_commit_callbacks):
    report = cast.approved(cast.ready_test())
    # Another record may have the very bytes of a draft that was replaced.
    for file in (report.final_pdf, report.bundle, replaced := files.store(b"an earlier draft")):
        report.drafts.create(file=file)
    with django_capture_on_commit_callbacks(execute=True):
        call_command("prune", "--days", "0")
    assert not files.is_intact(replaced) and damaged_files() == []
    assert files.is_intact(report.final_pdf) and files.is_intact(report.bundle)


def test_a_small_file_of_very_many_pixels_is_refused_before_it_is_decoded():
    Image.new("1", (10_900, 10_900)).save(png := io.BytesIO(), "PNG")
    with pytest.raises(Refused, match="more than 50 megapixels"):
        printable(png, "plan.png")


def test_a_webp_has_a_lower_limit_and_a_jpeg_panorama_the_higher_one():
    Image.new("L", (5100, 5000)).save(webp := io.BytesIO(), "WEBP", lossless=True, method=0, quality=0)
    with pytest.raises(Refused, match="more than 25 megapixels"):
        printable(webp, "plan.webp")
    Image.new("L", (18_000, 3000)).save(jpeg := io.BytesIO(), "JPEG")
    assert Image.open(io.BytesIO(printable(jpeg, "track.jpg"))).size == (1800, 300)


def test_pictures_are_converted_one_at_a_time_and_in_small_strips(monkeypatch):
    Image.new("1", (60_000, 200)).save(png := io.BytesIO(), "PNG")
    strips, crop = [], Image.Image.crop

    def noted(image, box):
        strips.append((box[2] * (box[3] - box[1]), images._DECODING.locked()))
        return crop(image, box)

    monkeypatch.setattr(Image.Image, "crop", noted)
    printable(png, "wide.png")
    assert strips and all(pixels <= 2_000_000 and alone for pixels, alone in strips)


_IN_FOUR_THREADS = """
import pathlib, sys, threading
from programs.images import printable

def peak_mb():
    return int(pathlib.Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) // 1024

def convert():
    printable(open(sys.argv[1], "rb"), "")
    finished.wait()

before, finished = peak_mb(), threading.Barrier(5)
for _ in range(4):
    threading.Thread(target=convert).start()
finished.wait()
print(peak_mb() - before)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
@pytest.mark.slow
def test_threads_do_not_each_keep_the_memory_of_a_picture(tmp_path):
    Image.new("RGBA", (7000, 7000)).save(png := tmp_path / "plan.png", compress_level=1)
    command = [sys.executable, "-c", _IN_FOUR_THREADS, png]
    assert int(subprocess.check_output(command, cwd=ROOT, env=child_environment(), timeout=120)) < 450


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
