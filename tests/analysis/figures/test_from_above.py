"""Pictures of runs toward a mannequin: the view from above, and what the other plots show of the mannequin."""

import json
from dataclasses import replace
from functools import cache
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pypdfium2
import pytest

import headway
from analysis.core.units import FT, KPH
from analysis.figures.diagram import diagram
from analysis.figures.failures import failures
from analysis.figures.figure import Color
from analysis.figures.from_above import from_above
from analysis.figures.overlay import overlay
from analysis.figures.pdf import pdf_of
from analysis.figures.plotly import plotly_figure
from analysis.figures.raw import recording_figure
from analysis.figures.scene_pdf import equal_axes
from analysis.figures.scene_plotly import plotly_view
from analysis.figures.time_history import time_history
from analysis.judging.history import History
from analysis.procedures import get_scenario
from analysis.simulator import simulate, usual_drive
from analysis.simulator.whole_test import day_files, examples, write_day
from tests.analysis.figures.test_time_history import analyzed, panel


def series(family, speed=40, overlap=50):
    return f"paeb-{family}@sv_speed={speed},overlap={overlap},lighting=daylight"


RIGHT, LEFT, CHILD = series("right", overlap=25), series("left"), series("obstructed")
STANDING, ALONG = series("stationary", overlap=25), series("along", 65, 25)
SLOW = series("along", 10, 25)


@cache
def judged(key, fault="", **changes):
    drive = examples(get_scenario(key))[1] if fault == "contact" else usual_drive(key, **changes)
    scored, history = analyzed(drive.with_fault(fault) if fault not in ("", "contact") else drive)
    return drive.scenario, scored.run(1), history


def view_of(key, fault="", **changes):
    return from_above(*judged(key, fault, **changes), "si")


def history_of(key, fault="", **changes):
    return time_history(*judged(key, fault, **changes), "Car", "si")


def outline(view, label):
    (line,) = (each for each in view.overview.lines if each.label == label)
    return line


def with_result(run, **changes):
    return replace(run, result=replace(run.result, **changes))


@pytest.mark.parametrize("key", [RIGHT, LEFT, STANDING, ALONG, SLOW])
def test_the_gap_at_the_end_is_the_minimum_distance(key):
    view, run = view_of(key), judged(key)[1]
    gap = outline(view, "Mannequin").x.min() - outline(view, "SV").x.max()
    assert gap == pytest.approx(run.metrics["min_distance_m"], abs=0.05)
    assert np.ptp(outline(view, "SV").y) == pytest.approx(1.8)
    assert np.ptp(outline(view, "Mannequin").y) == pytest.approx(0.5)


@pytest.mark.parametrize(("key", "intended", "toward"), [(RIGHT, -0.45, 1), (LEFT, 0, -1), (STANDING, -0.45, 1)])
def test_the_predicted_point_is_the_stored_error_beyond_the_intended_one(key, intended, toward):
    scenario, run, history = judged(key)
    view = from_above(scenario, with_result(run, metrics=run.result.metrics | {"overlap_error_m": 0.4}), history, "si")
    for scene in (view.overview, view.close_ups[1]):
        assert [spot.y for spot in scene.spots] == pytest.approx([intended, intended + toward * 0.4])
        assert len({spot.symbol for spot in scene.spots}) == 2
    (band,) = view.close_ups[1].areas
    assert (band.y.min(), band.y.max()) == pytest.approx((intended - 0.15, intended + 0.15))


@pytest.mark.parametrize("key", [RIGHT, LEFT])
def test_the_predicted_point_is_where_the_mannequin_was_at_the_predicted_arrival(key):
    _, run, history = judged(key, "overlap")
    recorded = history.traces["ped_lateral"].at(run.result.instants["unbraked_arrival"])
    intended, predicted = view_of(key, "overlap").overview.spots
    assert predicted.y == pytest.approx(recorded, abs=0.03) and abs(predicted.y - intended.y) > 0.15


def test_a_mannequin_along_the_path_and_the_sv_each_move_at_their_own_speed():
    view, instants = view_of(ALONG), judged(ALONG)[1].result.instants
    sv, walker = ([tag.x for tag in view.overview.tags if tag.color is color] for color in (Color.SV, Color.POV))
    assert (walker[2] - walker[1]) / (instants["period_end"] - instants["system_braking"]) == pytest.approx(
        5 * KPH, 0.05
    )
    assert (sv[1] - sv[0]) / (instants["system_braking"] - instants["alert"]) == pytest.approx(65 * KPH, 0.03)


def test_an_arrival_long_after_the_period_is_drawn_where_and_when_it_would_have_been():
    scenario, run, history = judged(SLOW)
    later = run.result.instants["period_end"] + 2
    checks = [replace(each, worst_at_s=later) if each.code == "overlap" else each for each in run.result.checks]
    run = with_result(run, checks=tuple(checks))
    scene = from_above(scenario, run, history, "si").overview
    assert scene.spots[1].x == pytest.approx(2 * 5 * KPH, 0.05) and scene.spots[1].x < scene.x_range[1]
    assert panel(history_of(SLOW), "Lateral").points
    assert not panel(time_history(scenario, run, history, ""), "Lateral").points


def test_at_contact_the_outlines_touch():
    view = view_of(RIGHT, "contact")
    assert outline(view, "SV").x.max() == outline(view, "Mannequin").x.min()
    assert view.moments[-1].startswith("At the end (contact)") and "the range was 0.00 m" in view.moments[-1]


def test_a_mannequin_that_walked_clear_is_beside_the_sv_and_both_plots_say_so():
    view = view_of(RIGHT, walks_clear=True)
    assert outline(view, "Mannequin").y.min() == pytest.approx(outline(view, "SV").y.max(), abs=0.01)
    assert "(the mannequin walked clear)" in view.moments[-1]
    for changes, said in (({"walks_clear": True}, True), ({}, False)):
        notes = panel(history_of(RIGHT, **changes), "Range").notes
        assert any("walked clear" in note.label for note in notes) is said


def test_moments_are_numbered_in_the_order_of_time_and_a_missing_one_is_named():
    scenario, run, history = judged(STANDING)
    instants = run.result.instants
    late = with_result(run, instants=instants | {"alert": instants["system_braking"] + 0.1})
    assert from_above(scenario, late, history).moments[0].startswith("At braking onset")
    silent = with_result(run, instants={key: time for key, time in instants.items() if key != "alert"})
    view = from_above(scenario, silent, history)
    assert len(view.moments) == 2 and "There was no alert." in view.remarks
    assert {tag.text for tag in view.overview.tags} == {"1", "2"}


@pytest.mark.parametrize("key", [RIGHT, LEFT, STANDING, ALONG, SLOW])
def test_tags_stay_apart_and_in_the_frame_when_all_moments_coincide(key):
    scenario, run, history = judged(key, "contact")
    end = run.result.instants["period_end"]
    run = with_result(run, instants=run.result.instants | {"alert": end - 0.02, "system_braking": end - 0.01})
    scene = from_above(scenario, run, history, "si").overview
    frame = equal_axes(scene, (0, 472), (0, 114))
    places = [np.array([frame.x(tag.x) + tag.right, frame.y(tag.y) - tag.up]) for tag in scene.tags]
    assert len(places) == 6 and all(np.abs(a - b).max() > 10 for a, b in combinations(places, 2))
    assert all(4 < x < 468 and 4 < y < 110 for x, y in places)


def test_both_drawings_have_equal_axes():
    view = view_of(ALONG)
    for scene in view.scenes:
        x, y = equal_axes(scene, (0, 300), (0, 100)).placed(np.array([0.0, 1]), np.array([0.0, 1]))
        assert x[1] - x[0] == pytest.approx(y[0] - y[1])
    layout = plotly_view(view)["layout"]
    assert [layout[f"yaxis{n}"]["scaleanchor"] for n in ("", 2, 3)] == ["x", "x2", "x3"]


def test_the_length_is_the_vehicles_or_is_said_to_be_missing():
    scenario, run, history = judged(CHILD)
    assert "Its length was not given" in view_of(CHILD).description
    view = from_above(scenario, with_result(run, setup=replace(run.result.setup, sv_length_m=5.2)), history, "us")
    assert np.ptp(outline(view, "SV").x) == pytest.approx(5.2 / FT)
    assert "5.91 ft wide and 17.06 ft long" in view.description and "not given" not in view.description


def test_a_simulated_run_is_marked_in_every_form():
    view = view_of(RIGHT)
    with pypdfium2.PdfDocument(pdf_of([[view]])) as pdf:
        assert "SIMULATED" in pdf[0].get_textpage().get_text_bounded()
    assert "SIMULATED" in str(plotly_view(view, captioned=False)) and "simulated run 1" in view.description
    assert "SIMULATED" not in str(plotly_view(replace(view, simulated=False)))


def test_the_python_api_draws_the_view_with_its_sentences(tmp_path):
    write_day(day_files([usual_drive(RIGHT), usual_drive("static")]), tmp_path / "day")
    toward, static = headway.analyze(tmp_path / "day", sv_width=1.8).runs
    assert "The SV is 1.80 m wide" in toward.plot_from_above().layout.annotations[0].text.replace("<br>", " ")
    with pytest.raises(ValueError, match="no view from above"):
        static.plot_from_above()


def test_a_run_toward_a_vehicle_has_no_view():
    assert view_of("cib-stopped-25") is None


def test_each_tolerance_that_its_panel_hides_has_a_close_up():
    titles = {each.panel.title for each in history_of(LEFT).close_ups}
    assert titles >= {"SV lateral position", "Mannequin's starting position", "Mannequin speed", "Overlap error"}


@pytest.mark.parametrize(
    ("fault", "title"),
    [("ped_start", "Mannequin's starting position"), ("ped_speed", "Mannequin speed"), ("overlap", "Overlap error")],
)
def test_the_excerpt_of_a_failed_check_shows_its_trace(fault, title):
    scenario, run, _ = judged(LEFT, fault)
    figure = history_of(LEFT, fault)
    (shown,) = (each.panels[0] for each in failures(figure, scenario, run) if each.panels[0].title == title)
    (trace,) = shown.traces
    assert np.any((trace.y > shown.y_range[0]) & (trace.y < shown.y_range[1])) and trace.color is Color.POV
    assert "PED NG" in [note.text for each in figure.panels for note in each.notes]


def test_a_starting_position_from_before_the_history_is_not_drawn_from_later_samples():
    scenario, run, history = judged(LEFT)
    since = run.result.instants["mannequin_start"] + 0.5
    late = History({name: trace.samples(start=since) for name, trace in history.traces.items()})
    titles = [each.panel.title for each in time_history(scenario, run, late, "").close_ups]
    assert "Mannequin speed" in titles and "Mannequin's starting position" not in titles


def test_no_plot_speaks_of_a_pov_and_each_shows_the_mannequin():
    scenario, run, history = judged(ALONG)
    raw = recording_figure(simulate(usual_drive(ALONG)).recording, "Run 1")
    for figure in (history_of(ALONG), overlay(scenario, [(run, history)]), raw):
        text = json.dumps(plotly_figure(figure))
        assert "POV" not in text and "Mannequin speed" in text and "Mannequin lateral position" in text


@pytest.mark.parametrize(("key", "is_left"), [(LEFT, True), (RIGHT, False), (STANDING, False), (ALONG, False)])
def test_a_diagram_has_the_mannequin_on_its_side(key, is_left):
    markup = diagram(get_scenario(key))
    svg = ElementTree.fromstring(markup)
    lane = svg.find("rect")
    middle = float(lane.get("y")) + float(lane.get("height")) / 2
    assert (float(svg.find("circle").get("cy")) < middle) is is_left and "POV" not in markup
