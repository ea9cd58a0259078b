import io

import pikepdf
import pytest
from PIL import Image

from programs import files
from tests.forms import fill, form_at
from tests.lab import as_uploads, body_of, fresh, picture, text_of
from vehicles.vin import masked, vin_warning


@pytest.mark.parametrize(
    ("vin", "warning"),
    [
        ("1M8GDM9AXKP042788", ""),
        ("11111111111111111", ""),
        ("1M8GDM9A1KP042788", "check digit is 1, but its other characters give X"),
        ("1M8GDM9AXKP04XXXX", ""),
        ("1M8GDM9AXKP04****", ""),
        ("1M8GDM9AXKP04278", "16 characters"),
        ("1M8GDM9AXKPO42788", "cannot contain O"),
    ],
)
def test_vin_warnings(vin, warning):
    assert warning in vin_warning(vin) if warning else vin_warning(vin) == ""


def test_masking_hides_the_last_four():
    assert masked("1M8GDM9AXKP042788") == "1M8GDM9AXKP04xxxx"


def test_a_wrong_check_digit_warns_and_is_saved(cast, vehicle):
    fill(cast.client(), f"/vehicles/{vehicle.pk}/edit/", vin="1m8gdm9a1kp042788")
    assert fresh(vehicle).vin == "1M8GDM9A1KP042788" and "check digit" in cast.page(vehicle)


def test_a_measure_is_entered_in_either_unit_and_shown_in_the_persons(cast, vehicle):
    client, url = cast.client(), f"/vehicles/{vehicle.pk}/edit/"
    fill(client, url, front_pressure_pa="250", front_pressure_pa_unit="si", rear_pressure_pa="36", odometer_m="100")
    saved = fresh(vehicle)
    assert (saved.front_pressure_pa, saved.rear_pressure_pa, saved.odometer_m) == pytest.approx(
        (250e3, 248211, 160934.4), abs=0.5
    )
    assert "36 psi" in cast.page(vehicle) and "100 mi" in cast.page(vehicle)

    fill(client, url, color="Red")
    assert fresh(vehicle).front_pressure_pa == 250e3, "shown in psi and saved again, it must not drift"
    fill(client, "/accounts/profile/", units="si")
    assert "250 kPa" in cast.page(vehicle) and form_at(client, url)["front_pressure_pa"] == ["250"]


@pytest.mark.parametrize(
    ("typed", "message"), [("250", "must be from"), ("nan", "Enter a number"), ("-1", "must be from")]
)
def test_an_unbelievable_measure_is_refused(cast, vehicle, typed, message):
    response = fill(cast.client(), f"/vehicles/{vehicle.pk}/edit/", front_pressure_pa=typed)
    assert message in text_of(response) and fresh(vehicle).front_pressure_pa is None


def add(cast, vehicle, kind, uploads, **fields):
    return fill(cast.client(), f"/vehicles/{vehicle.pk}/{kind}/new/", uploads=as_uploads(uploads), **fields)


def test_a_phones_photograph_is_turned_upright_resized_and_its_original_kept(cast, vehicle):
    exif = Image.Exif()
    exif[0x0112] = 6
    original = picture((4000, 3000), exif=exif)
    add(cast, vehicle, "photographs", {"IMG_1.jpg": original}, subject="sv_front")
    photograph = vehicle.photographs.get()
    shown = Image.open(io.BytesIO(body_of(cast.client().get(f"/photographs/{photograph.pk}/"))))
    assert shown.size == (1350, 1800) and not shown.getexif()
    assert body_of(cast.client().get(f"/photographs/{photograph.pk}/original/")) == original
    assert photograph.caption == "Front of the subject vehicle"
    assert "✓ Front of the subject vehicle" in cast.page(vehicle) and "○ Window sticker" in cast.page(vehicle)


@pytest.mark.slow
def test_a_file_that_is_no_picture_is_named_and_the_others_are_added(cast, vehicle):
    uploads = {"a.jpg": picture(), "b.svg": b"<svg onload='x'/>", "c.jpg": picture((900, 900))[:700]}
    response = add(cast, vehicle, "photographs", uploads)
    shown = text_of(response.client.get(response.url))
    assert "b.svg is not a readable image" in shown and "c.jpg is damaged" in shown
    assert [each.caption for each in vehicle.photographs.all()] == ["a"]


def test_photographs_can_be_put_in_order(cast, vehicle):
    add(cast, vehicle, "photographs", {f"{name}.jpg": picture(color=name) for name in ("red", "green", "blue")})
    cast.client().post(f"/photographs/{vehicle.photographs.last().pk}/move/", {"earlier": ""})
    assert [each.caption for each in vehicle.photographs.all()] == ["red", "blue", "green"]


def test_an_excerpt_keeps_its_pages_and_loses_its_scripts(cast, vehicle):
    manual, out = pikepdf.new(), io.BytesIO()
    for _ in range(2):
        manual.add_blank_page().AA = pikepdf.Dictionary(O=pikepdf.Dictionary(S=pikepdf.Name.JavaScript, JS="x"))
    manual.save(out)
    add(cast, vehicle, "excerpts", {"manual.pdf": out.getvalue()})
    excerpt = vehicle.excerpts.get()
    with pikepdf.open(io.BytesIO(files.read(excerpt.printable_id))) as kept:
        assert excerpt.page_count == len(kept.pages) == 2 and "/AA" not in kept.pages[0]
    assert "damaged PDF" in text_of(add(cast, vehicle, "excerpts", {"broken.pdf": b"%PDF-1.7 nothing"}))


def test_a_vehicle_with_a_test_cannot_be_removed(cast, vehicle, fcw):
    assert "because a test uses it" in text_of(fill(cast.client(), f"/vehicles/{vehicle.pk}/remove/"))
