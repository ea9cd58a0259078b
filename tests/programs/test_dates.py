import datetime

import pytest
from django.core.exceptions import ValidationError

from programs.dates import read_date, read_month


@pytest.mark.parametrize(
    "typed",
    [
        *("2026-10-05", "2026/10/5", "10/5/26", "10/05/2026", "10-5-26", "Oct 5 2026", "October 5th, 2026"),
        *("5-Oct-26", "05OCT2026", "Mon, Oct. 5, 2026", "2026-10-05 00:00:00", "10/5/2026 12:00 AM", "2026.10.05"),
    ],
)
def test_a_date_is_read_as_it_is_typed_in_the_us(typed):
    assert read_date(typed) == datetime.date(2026, 10, 5)


@pytest.mark.parametrize(
    "typed", ["25/10/2026", "5.10.2026", "10/5", "Oct 2026", "2/30/26", "46300", "10/5/202", "10/5/6", "10/5/2206", "?"]
)
def test_a_doubtful_or_partial_date_is_refused(typed):
    with pytest.raises(ValidationError):
        read_date(typed)


@pytest.mark.parametrize("typed", ["10/26", "10/2026", "2026-10", "Oct-26", "October 2026", "2026-10-01", "2026-10-26"])
def test_a_month_is_read_as_on_a_label(typed):
    assert read_month(typed) == "2026-10"


@pytest.mark.parametrize("typed", ["2026-03-25", "25-Mar", "26/10", "13/26", "2026", "10/5", "0/26"])
def test_a_month_that_a_spreadsheet_may_have_changed_is_refused(typed):
    with pytest.raises(ValidationError):
        read_month(typed)
