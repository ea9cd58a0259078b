"""Changes to vehicles and what is kept with them."""

import io
from collections.abc import Sequence
from pathlib import PurePath
from typing import TypeVar

import pikepdf
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.db.models import Max, QuerySet
from django.dispatch import Signal

from analysis.rules.paperwork import PHOTOGRAPHS
from programs import audit, files
from programs.access import require
from programs.antennas import save_with_antenna
from programs.errors import Refused
from programs.images import printable
from programs.models import Role, User
from vehicles.models import Captioned, Examination, Excerpt, Photograph, System, TargetPhotograph, Vehicle
from vehicles.pdf_layers import keep_layers

A = TypeVar("A", bound=Captioned)
P = TypeVar("P", Photograph, TargetPhotograph)

MOST_EXCERPT_PAGES = 100
LARGEST_ATTACHMENT_BYTES = 200 * 2**20
_THUMBNAIL_PIXELS = 480

# Sent with `system` and `user`. How a vehicle warns bears on how its runs are judged.
system_saved = Signal()


def save_vehicle(user: User, vehicle: Vehicle) -> Vehicle:
    require(user, vehicle, Role.ENGINEER)
    return save_with_antenna(user, vehicle, [*Vehicle.ANTENNA, *Vehicle.SIZE])


@transaction.atomic
def save_system(user: User, system: System) -> System:
    require(user, system, Role.ENGINEER)
    audit.save(user, system)
    system_saved.send(System, system=system, user=user)
    return system


def save_examination(user: User, examination: Examination) -> Examination:
    require(user, examination, Role.ENGINEER)
    return audit.save(user, examination)


@transaction.atomic
def save_examinations(user: User, examinations: Sequence[Examination]) -> None:
    """All or none."""
    for examination in examinations:
        save_examination(user, examination)


def remove(user: User, record: Vehicle | System | Captioned) -> None:
    require(user, record, Role.ENGINEER)
    audit.delete(user, record)


def add_photograph(user: User, photograph: P, file: UploadedFile) -> P:
    require(user, photograph, Role.ENGINEER)
    picture = printable(file, _checked_name(file))
    photograph.thumbnail = files.store(printable(io.BytesIO(picture), "", _THUMBNAIL_PIXELS))
    photograph.caption = photograph.caption or PHOTOGRAPHS.get(photograph.subject, "")
    return _attach(user, photograph, file, picture)


def add_excerpt(user: User, excerpt: Excerpt, file: UploadedFile) -> Excerpt:
    require(user, excerpt, Role.ENGINEER)
    name = _checked_name(file)
    file.seek(0)
    excerpt.is_pdf = b"%PDF-" in file.read(1024)
    if not excerpt.is_pdf:
        return _attach(user, excerpt, file, printable(file, name))
    file.seek(0)
    pages, excerpt.page_count = _pages_alone(file.read(), name)
    return _attach(user, excerpt, file, pages)


def save_attachment(user: User, attachment: A) -> A:
    require(user, attachment, Role.ENGINEER)
    return audit.save(user, attachment)


@transaction.atomic
def save_attachments(user: User, attachments: Sequence[Captioned]) -> None:
    """All or none."""
    for attachment in attachments:
        save_attachment(user, attachment)


@transaction.atomic
def move_attachment(user: User, attachment: Captioned, places: int) -> None:
    require(user, attachment, Role.ENGINEER)
    ordered: list[Captioned] = list(_siblings(attachment).select_for_update())
    index = ordered.index(attachment)
    ordered.insert(max(index + places, 0), ordered.pop(index))
    for position, each in enumerate(ordered, 1):
        each.position = position
        audit.save(user, each)


def _siblings(attachment: A) -> QuerySet[A]:
    return type(attachment)._default_manager.filter(**{attachment.PAGE: attachment.page})


def _checked_name(file: UploadedFile) -> str:
    if (file.size or 0) > LARGEST_ATTACHMENT_BYTES:
        raise Refused(f"{file.name} is larger than {LARGEST_ATTACHMENT_BYTES // 2**20} MB.")
    return file.name or "upload"


def _attach(user: User, attachment: A, file: UploadedFile, for_print: bytes) -> A:
    attachment.file_name = file.name or "upload"
    attachment.original, attachment.printable = files.store(file), files.store(for_print)
    attachment.caption = attachment.caption or PurePath(attachment.file_name).stem
    attachment.position = _siblings(attachment).aggregate(last=Max("position", default=0))["last"] + 1
    return audit.save(user, attachment)


def _pages_alone(data: bytes, name: str) -> tuple[bytes, int]:
    """The pages as they look, without the links, scripts and attachments that a PDF can carry."""
    try:
        with pikepdf.open(io.BytesIO(data)) as manual, pikepdf.new() as pages:
            if not 0 < len(manual.pages) <= MOST_EXCERPT_PAGES:
                raise Refused(f"{name} has {len(manual.pages)} pages; an excerpt must have 1 to {MOST_EXCERPT_PAGES}.")
            manual.flatten_annotations("print")
            for page in manual.pages:
                pikepdf.parse_content_stream(page)
                for key in {"/Annots", "/AA"} & page.obj.keys():
                    del page.obj[key]
            pages.pages.extend(manual.pages)
            keep_layers(pages, manual)
            out = io.BytesIO()
            pages.save(out, deterministic_id=True)
            return out.getvalue(), len(pages.pages)
    except pikepdf.PasswordError as error:
        raise Refused(f"{name} is password-protected. Save a copy without the password.") from error
    except pikepdf.PdfError as error:
        raise Refused(f"{name} is a damaged PDF.") from error
