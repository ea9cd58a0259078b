"""Sentences that are assembled from parts read as if a person wrote them."""

import re

import pytest

from analysis.core.channels import CHANNELS
from analysis.core.units import FT
from analysis.procedures import get_scenario, procedures
from analysis.rules.describing import describe
from analysis.rules.pass_rules import NoContact


@pytest.mark.parametrize(
    ("id", "end"),
    [
        ("cib-slower-25-10", "contact, or 1 s after the SV slows to the POV's speed, whichever comes first"),
        ("cib-stopped-25", "contact or the moment the SV stops, whichever comes first"),
        ("dbs-plate-25", "the moment the SV stops or the abort brake fires, whichever comes first"),
    ],
)
def test_the_end_of_a_validity_period_is_named_in_ordinary_words(id, end):
    assert get_scenario(id).period.end.name == end


def test_a_run_without_contact_states_its_minimum_distance():
    judgement = NoContact().judge({"contact": False, "min_distance_m": 9.23 * FT}, {})
    assert judgement.sentence() == "No contact; minimum distance 9.23 ft"


def test_the_brake_controllers_force_is_stated_as_a_requirement():
    limits = [limit for _, limit, _ in describe(get_scenario("dbs-stopped-25")).checks]
    assert "The brake controller must apply at least 2.5 lbf (11.1 N)" in limits


@pytest.mark.parametrize("procedure", procedures().values(), ids=lambda each: each.id)
def test_no_description_shows_a_channels_key_or_calls_the_brake_controller_a_robot(procedure):
    unwanted = {"robot", *(name for name in CHANNELS if "_" in name)}
    for about in map(describe, procedure.scenarios.values()):
        text = " ".join([about.driving, about.criterion, *(cell for row in about.checks for cell in row)])
        assert unwanted.isdisjoint(re.findall(r"\w+", text.lower()))
