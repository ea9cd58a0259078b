import io

import pytest
from PIL import Image

from programs import files
from reports import services as reports
from reports.gathering import gather
from tests.forms import fill
from tests.lab import as_uploads, fresh, picture, text_of
from vehicles.models import Photograph, TargetPhotograph
from vehicles.photographs import caption_warnings
from vehicles.services import add_photograph


def added(cast, photograph, color="red", name="a.jpg"):
    return add_photograph(cast.engineer, photograph, *as_uploads({name: picture(color=color)}))


def add_from_a_phone(cast, vehicle):
    uploads = as_uploads({"IMG_0001.HEIC": picture(format="HEIF"), "IMG_0002.jpg": picture(color="blue")})
    return cast.client().post(f"/vehicles/{vehicle.pk}/photographs/new/", {"uploads": uploads}, follow=True)


def test_a_heic_photograph_is_printed_as_a_jpeg(cast, vehicle):
    add_from_a_phone(cast, vehicle)
    printed = Image.open(io.BytesIO(files.read(vehicle.photographs.first().printable_id)))
    assert (printed.format, printed.size) == ("JPEG", (64, 48))
    assert printed.getpixel((32, 24)) == pytest.approx((255, 0, 0), abs=5)


def test_a_heic_photograph_that_is_cut_short_is_refused_by_name(cast, vehicle):
    uploads = as_uploads({"IMG_0001.HEIC": picture(format="HEIF")[:-20]})
    response = cast.client().post(f"/vehicles/{vehicle.pk}/photographs/new/", {"uploads": uploads})
    assert "IMG_0001.HEIC is " in text_of(response) and not vehicle.photographs.exists()


def test_several_photographs_are_captioned_on_the_page_that_follows(cast, vehicle):
    assert "The caption “IMG_0002” is a camera's file name." in text_of(add_from_a_phone(cast, vehicle))
    first, second = vehicle.photographs.all()
    changes = {f"{first.pk}-subject": "sv_front", f"{second.pk}-caption": "Radar behind the grille"}
    fill(cast.client(), f"/vehicles/{vehicle.pk}/captions/", **changes)
    assert [each.caption for each in vehicle.photographs.all()] == [
        "Front of the subject vehicle",
        "Radar behind the grille",
    ]
    assert "camera's file name" not in cast.page(vehicle)


def test_no_caption_is_saved_while_one_is_blank(cast, vehicle):
    add_from_a_phone(cast, vehicle)
    first, second = vehicle.photographs.all()
    changes = {f"{first.pk}-caption": "Radar", f"{second.pk}-caption": ""}
    response = fill(cast.client(), f"/vehicles/{vehicle.pk}/captions/", **changes)
    assert "Enter a caption, or choose a subject." in text_of(response) and fresh(first).caption == "IMG_0001"


@pytest.mark.parametrize(
    ("caption", "warned"),
    [
        *((name, True) for name in ("IMG_0002", "DSC01234", "PXL_20260302_101500123", "20260302_101500 (1)")),
        *((words, False) for words in ("2026 Acme Roadrunner", "Photo of the radar", "Setting 3")),
    ],
)
def test_a_cameras_file_name_is_no_caption(caption, warned):
    assert bool(caption_warnings([Photograph(caption=caption, original_id="a")])) is warned


def test_duplicates_are_warned_of_only_within_one_report(cast, vehicle, fcw):
    added(cast, Photograph(vehicle=vehicle, caption="Menu", procedure="fcw"), "red", "menu.jpg")
    added(cast, Photograph(vehicle=vehicle, caption="Menu", procedure="cib"), "blue")
    report = reports.start_report(cast.engineer, fcw)

    def warnings():
        return [each.message for each in gather(fresh(report))[1] if "captions" in each.url]

    assert warnings() == []
    added(cast, Photograph(vehicle=vehicle, caption="menu"), "green")
    assert "More than one photograph has the caption “Menu”." in warnings()
    added(cast, Photograph(vehicle=vehicle, caption="Again"), "red", "menu.jpg")
    assert "The picture menu.jpg was added more than once." in warnings()


def test_a_targets_photographs_are_in_each_report_that_needs_them(cast, vehicle):
    target = cast.lab.targets.create(name="SSV")
    added(cast, TargetPhotograph(target=target, subject="pov", caption="The SSV"), "red")
    added(cast, TargetPhotograph(target=target, subject="plate", caption="The plate"), "green")
    added(cast, Photograph(vehicle=vehicle, subject="sv_front", caption="Front"), "blue")
    added(cast, Photograph(vehicle=vehicle, subject="visual_alert", caption="Alert"), "white")
    fcw, cib = (reports.start_report(cast.engineer, cast.test(vehicle, each, target=target)) for each in ("fcw", "cib"))

    def captions(report):
        return [each.caption for each in gather(fresh(report))[0].photographs]

    assert captions(fcw) == ["Front", "The SSV", "Alert"]
    assert captions(cib) == ["Front", "The SSV", "The plate", "Alert"]
    added(cast, Photograph(vehicle=vehicle, subject="pov", caption="Today's POV"), "black")
    assert captions(fcw) == ["Front", "Alert", "Today's POV"]
