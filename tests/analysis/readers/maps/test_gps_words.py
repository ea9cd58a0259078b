"""What loggers write for the GPS fix."""

import pytest

from analysis.core.signals import Signal
from tests.analysis.helpers import ideal

FIXED = ["RTK Fixed (4)", "4 - RTK fixed", "NARROW_INT", "INS_RTKFIXED", "RTK Integer", "Fixed RTK", "3D/DGNSS/FIXED"]
WORSE = ["not RTK fixed", "RTK float", "5 - RTK Float", "NARROW_FLOAT", "No fix", "RTK fix lost", "DGPS", "GPS fix"]
WORSE += ["not fixed (4)", "not fixed (RTK fixed)", "NotFixed", "3D fix", "FIXEDPOS", "SINGLE"]
UNKNOWN = ["RTK", "good", "mode 4", "RTK fixed = 0", "!RTK fixed", "RTK fix pending", "4"]


def check(*labels):
    case = ideal("cib-stopped-25")
    times = case.recording["gps_fix"].times
    return case.with_channel("gps_fix", Signal(times, (times > 4) * (len(labels) - 1.0), labels)).check("gps_fix")


@pytest.mark.parametrize(("labels", "status"), [(FIXED, "pass"), (WORSE, "fail"), (UNKNOWN, "not_recorded")])
def test_a_fix_is_fixed_worse_or_unknown(labels, status):
    assert {label: check(label).status for label in labels} == dict.fromkeys(labels, status)


@pytest.mark.parametrize(
    ("labels", "status"),
    [
        (("NARROW_INT", "RTK fixed"), "pass"),
        (("good", "GOOD"), "not_recorded"),
        (("mode 4", "mode 5"), "fail"),
        (("RTK fixed", "degraded"), "fail"),
        (("4", "good"), "fail"),
    ],
)
def test_an_unknown_state_fails_only_if_it_changes(labels, status):
    assert check(*labels).status == status
