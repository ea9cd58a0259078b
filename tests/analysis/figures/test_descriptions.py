import re
from xml.etree import ElementTree

import pytest

from analysis.figures.diagram import diagram
from analysis.figures.key import panel_key
from analysis.figures.pages import example_sentences, pages_of, sentence_of
from analysis.procedures import get_procedure, get_scenario, procedures
from analysis.simulator import usual_drive
from tests.analysis.figures.test_time_history import analyzed


def sentences(scenario, **changes):
    scored, _ = analyzed(usual_drive(scenario, **changes))
    return [sentence_of(page, scored.procedure, "us") for page in pages_of(scored)]


def test_a_plots_sentence_has_the_outcome_and_the_values_in_its_margin():
    (sentence,) = sentences("dbs-decelerating-35")
    assert sentence.startswith(
        "Time history of simulated run 1 (Decelerating POV, 35 mph). The run passes. No contact;"
    )
    assert "TTC at the alert: 1.90 s" in sentence and sentence.lower().count("minimum distance") == 1
    (sentence,) = sentences("dbs-brake-25")
    assert "The run is valid. Mean deceleration: 0.40 g" in sentence


def test_each_fcw_alert_has_its_own_sentence():
    first, second = sentences("fcw-stopped", warn_ttc=2.2, light_lag_s=0.2)
    assert "The auditory alert passes." in first and "The visual alert fails." in second
    assert second.endswith("This alert does not decide the run, which is a pass.")


def test_the_examples_sentences_say_that_they_are_simulated():
    passing, failing, invalid = example_sentences(get_procedure("cib"), "us")
    assert all(each.startswith("Time history of a simulated example") for each in (passing, failing, invalid))
    assert "The run passes." in passing and "The run fails." in failing and "is invalid. SV yaw rate was" in invalid


@pytest.mark.parametrize("procedure", procedures())
def test_the_key_describes_each_panel(procedure):
    scenarios = get_procedure(procedure).scenarios.values()
    key = dict(panel_key(scenarios))
    assert set(key) == {panel.title for each in scenarios for panel in each.panels} | {"Tolerances in close-up"}
    assert all(len(text.split()) > 5 for text in key.values())


def test_the_key_takes_its_reference_levels_from_the_procedure():
    assert dict(panel_key([get_scenario("cib-stopped-25")]))["Acceleration"].endswith("A dashed line marks -0.15 g.")


def test_a_diagrams_title_describes_the_scenario():
    assert ElementTree.fromstring(diagram(get_scenario("fcw-slower")))[0].text == (
        "Overhead view of the scenario. The SV drives at 45 mph toward a POV that drives at 20 mph."
    )


@pytest.mark.parametrize("procedure", procedures())
def test_no_vehicle_overlaps_the_range_dimension(procedure):
    for scenario in (each for each in get_procedure(procedure).scenarios.values() if each.target):
        svg = ElementTree.fromstring(diagram(scenario))
        lowest = max(float(each.get("y")) + float(each.get("height")) for each in svg.iter("rect"))
        (top,) = (found[1] for each in svg.iter("path") if (found := re.match(r"M\d+ (\d+)v8m", each.get("d"))))
        assert svg[0].tag == "title" and lowest < float(top) < float(svg.get("viewBox").split()[3]) - 8
