"""The keys under which a release stored a day's confirmations still mean something."""

import pytest

from analysis.procedures import get_procedure

CONFIRMATIONS = {
    "fcw": [
        "dry",
        "daylight",
        "sun",
        "fluids",
        "tires",
        "belts",
        "transmission",
        "centred",
        "steering",
        "brake_lights",
        "earliest_setting",
    ],
    "cib": [
        "dry",
        "daylight",
        "sun",
        "fluids",
        "tires",
        "belts",
        "transmission",
        "centred",
        "steering",
        "brake_lights",
        "ignition",
    ],
    "dbs": [
        "dry",
        "daylight",
        "sun",
        "fluids",
        "tires",
        "belts",
        "transmission",
        "centred",
        "steering",
        "brake_lights",
        "ignition",
    ],
    "fmvss127": [
        "daylight",
        "sun",
        "dry",
        "surface",
        "friction",
        "markings",
        "obstructions",
        "sensors",
        "tires",
        "brakes",
        "fluids",
        "load",
        "initialized",
        "devices",
        "centred",
        "steering",
        "robot",
    ],
}


@pytest.mark.parametrize("procedure", CONFIRMATIONS)
def test_a_days_confirmations_keep_their_keys(procedure):
    assert set(CONFIRMATIONS[procedure]) <= get_procedure(procedure).paperwork.confirmations.keys()
