"""What the driver's foot says about a tone."""

from analysis.core.run_setup import AlertKind
from analysis.judging.engine import survey_run
from tests.analysis.helpers import recorded


def tone(case):
    (found,) = survey_run(case.without("alert_light").recording, "cib-stopped-25").tones[AlertKind.SOUND]
    return found


def test_a_tone_at_which_the_driver_lifts_is_confirmed():
    assert tone(recorded("cib-stopped-25")).confirmed


def test_a_tone_after_which_the_driver_never_lifts_is_contradicted():
    assert tone(recorded("cib-stopped-25").set("accelerator", 0.18)).contradicted


def test_an_accelerator_that_is_never_pressed_says_nothing():
    assert tone(recorded("cib-stopped-25").set("accelerator", 0)).lift is None
