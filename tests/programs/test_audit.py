import datetime

import pytest
from django.db import DatabaseError, transaction

from programs import audit, files
from programs.models import AuditEntry, Calibration, Instrument
from tests.forms import fill, form_at
from tests.lab import fresh, text_of


def test_an_edit_is_recorded_with_who_and_from_what_to_what(cast, vehicle):
    fill(cast.client(), f"/vehicles/{vehicle.pk}/edit/", color="Green", make="Apex")
    entry = audit.history(vehicle).first()
    assert (entry.username, entry.action) == ("engineer", "changed")
    assert entry.changes == {"Make": ["Acme", "Apex"], "Color": ["", "Green"]}
    assert "Make: Acme → Apex" in cast.page(vehicle, cast.viewer)


def test_saving_without_a_change_records_nothing(cast, vehicle):
    fill(cast.client(), f"/vehicles/{vehicle.pk}/edit/")
    assert audit.history(vehicle).count() == 1 and fresh(vehicle).version == 1


def test_the_second_of_two_editors_is_refused_and_keeps_their_typing(cast, vehicle):
    url = f"/vehicles/{vehicle.pk}/edit/"
    opened = form_at(cast.client(cast.manager), url)
    fill(cast.client(), url, color="Green")
    response = cast.client(cast.manager).post(url, opened | {"trim": "Sport"})
    assert "Someone else changed this" in text_of(response) and b"Sport" in response.content
    assert (fresh(vehicle).color, fresh(vehicle).trim) == ("Green", "")


@pytest.mark.parametrize(
    "change", [lambda entries: entries.update(username="nobody"), lambda entries: entries.delete()]
)
def test_the_database_refuses_to_alter_the_trail(cast, vehicle, change):
    with pytest.raises(DatabaseError, match="append-only"), transaction.atomic():
        change(AuditEntry.objects.all())
    assert audit.history(vehicle).get().username == "engineer"


def test_the_trail_shows_nothing_of_another_program_or_of_other_accounts(cast, vehicle):
    fill(cast.client(), "/accounts/profile/", title="Chief of secrets")
    assert "Roadrunner" in cast.page("/audit/", cast.viewer)
    for url in ("/audit/", f"/audit/?of=vehicle:{vehicle.pk}"):
        assert "Roadrunner" not in cast.page(url, cast.outsider) + cast.page(url, cast.admin)
    assert "Chief of secrets" not in cast.page("/audit/", cast.viewer)


def test_a_stored_file_that_was_altered_is_refused_and_mended_by_storing_it_again(cast, settings):
    stored = files.store(b"evidence")
    (settings.MEDIA_ROOT / stored.path).write_bytes(b"evidencf")
    with pytest.raises(files.DamagedFile):
        files.read(stored.sha256)
    assert files.read(files.store(b"evidence").sha256) == b"evidence"


def test_the_calibration_in_force_is_the_last_one_made_by_that_day(cast):
    gauge, date = Instrument.objects.create(lab=cast.lab, type="Gauge"), datetime.date
    for year in (2024, 2026):
        Calibration.objects.create(instrument=gauge, calibrated_on=date(year, 1, 10), due_on=date(year + 1, 1, 10))
    assert gauge.calibration_on(date(2026, 1, 9)).calibrated_on.year == 2024
    days = [date(2024, 1, 9), date(2024, 1, 10), date(2025, 1, 10), date(2025, 1, 11), date(2026, 1, 10)]
    assert [gauge.is_calibrated_on(day) for day in days] == [False, True, True, False, True]
