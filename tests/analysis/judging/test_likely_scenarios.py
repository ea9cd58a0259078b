import pytest

from analysis.judging.likely_scenarios import suggest_scenarios
from analysis.procedures import get_procedure
from analysis.simulator import simulate, usual_drive
from tests.analysis.helpers import BRAKE, DRIVEN, HITS


def suggested(scenario, procedure="", **changes):
    recording = simulate(usual_drive(scenario, **changes)).recording
    return suggest_scenarios(recording, get_procedure(procedure or scenario[:3]))


@pytest.mark.parametrize("scenario", DRIVEN + BRAKE)
def test_the_scenario_that_was_driven_comes_first(scenario):
    assert suggested(scenario, seed=3, speed_error=0.6)[0] == scenario


@pytest.mark.parametrize("scenario", ["cib-stopped-25", "cib-slower-45-20", "dbs-decelerating-35"])
def test_contact_does_not_change_the_suggestion(scenario):
    assert suggested(scenario, **HITS)[0] == scenario


def test_standing_still_is_a_static_run():
    assert suggested("static", "cib") == ("static",)


def test_look_alikes_are_offered_too():
    assert "dbs-baseline-45" in suggested("dbs-plate-45")


def test_a_run_of_another_procedure_fits_nothing():
    assert suggested("cib-slower-25-10", "fcw") == ()
