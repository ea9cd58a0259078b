import json
from dataclasses import replace

import numpy as np
import pypdfium2
import pytest

from analysis.core.signals import Signal
from analysis.figures.figure import Color
from analysis.figures.pages import figure_of, pages_of
from analysis.figures.pdf import pdf_of
from analysis.figures.plotly import plotly_figure
from analysis.figures.time_history import time_history
from analysis.judging.engine import analyze_run
from analysis.judging.history import History, thinned
from analysis.procedures import procedures, procedures_with
from analysis.scoring.run_score import Entry
from analysis.scoring.scores import score
from analysis.simulator import simulate, usual_drive


def analyzed(drive):
    analysis = analyze_run(simulate(drive).recording, drive.scenario_id, drive.setup)
    scored = score(procedures_with(drive.scenario_id)[0], [Entry(1, drive.scenario_id, analysis.result)])
    return scored, History.from_bytes(analysis.history.to_bytes())


def drawn(scenario, fault="", system="us", vehicle="Car", **changes):
    drive = usual_drive(scenario, **changes)
    scored, history = analyzed(drive.with_fault(fault) if fault else drive)
    return time_history(drive.scenario, scored.run(1), history, vehicle, system)


def panel(figure, title):
    return next(each for each in figure.panels if each.title.startswith(title))


def bands(figure, title, color):
    areas = (area for area in panel(figure, title).areas if area.color is color)
    return [(area.x.min(), area.x.max(), area.y.min(), area.y.max()) for area in areas]


def notes(figure):
    return [note.marked for each in figure.panels for note in each.notes]


@pytest.mark.parametrize("scenario", sorted({id for each in procedures().values() for id in each.scenarios}))
def test_every_scenario_draws_in_both_forms_and_is_labeled_simulated(scenario):
    figure = drawn(scenario)
    assert all(each.traces for each in figure.panels)
    assert "SIMULATED" in json.dumps(plotly_figure(figure), allow_nan=False)
    assert "SIMULATED" in pypdfium2.PdfDocument(pdf_of([figure]))[0].get_textpage().get_text_bounded()


def test_panels_are_in_the_reports_order():
    assert [each.title.split()[0] for each in drawn("fcw-decelerating").panels] == [
        *("Warning", "TTC", "SV", "POV", "Yaw", "Lateral", "Acceleration", "Range")
    ]
    assert [each.title.split()[0] for each in drawn("dbs-stopped-25").panels] == [
        *("Warning", "Range", "Speed", "Yaw", "Lateral", "Acceleration", "Brake", "Brake")
    ]


def test_a_band_is_its_checks_limit_and_window_in_the_chosen_units():
    ((start, end, low, high),) = bands(drawn("fcw-stopped"), "SV speed", Color.STAY_INSIDE)
    assert (end - start, low, high) == pytest.approx((3, 44, 46))
    assert bands(drawn("fcw-stopped", system="si"), "SV speed", Color.STAY_INSIDE)[0][2] == pytest.approx(44 * 1.609344)


def test_each_kind_of_check_has_its_mark():
    assert bands(drawn("fcw-decelerating", system="si"), "Range", Color.INSIDE_AT_ENDS)[0][2:] == (27.5, 32.5)
    dbs = drawn("dbs-decelerating-35")
    assert bands(dbs, "Brake force", Color.MEAN_INSIDE)[0][2:] == pytest.approx((8.55, 10.45))
    (crossing,) = (line for line in panel(dbs, "Acceleration").lines if line.y[0] == pytest.approx(-0.27))
    assert not crossing.dashed and np.ptp(crossing.x) == pytest.approx(0.5)
    (fit,) = (line for line in panel(dbs, "Brake (in)").lines if line.width > 3)
    assert np.ptp(fit.y) / np.ptp(fit.x) == pytest.approx(10, abs=0.1)


def test_only_the_excess_is_shaded_red_and_it_gets_its_code():
    figure = drawn("cib-stopped-25", "sv_yaw")
    ((_, _, worst, edge),) = bands(figure, "Yaw", Color.EXCESS)
    assert edge == pytest.approx(-1) and worst < -1.5
    assert "✗ SV NG" in notes(figure)
    assert not bands(drawn("cib-stopped-25"), "Yaw", Color.EXCESS)


@pytest.mark.parametrize(
    ("scenario", "options", "code"),
    [
        ("fcw-stopped", {"warn_ttc": None}, "✗ No Wng"),
        ("cib-stopped-25", {"fault": "throttle"}, "✗ Thr"),
        ("cib-decelerating-35", {"fault": "pov_braking"}, "✗ ENV"),
        ("cib-slower-25-10", {"fault": "pov_speed"}, "✗ POV NG"),
        ("cib-plate-25", {"warn_ttc": 1.5}, "✗ FCW 1.50 s"),
    ],
)
def test_red_codes(scenario, options, code):
    assert code in notes(drawn(scenario, noise=0.2, **options))


def test_contact_is_a_bad_instant_and_the_least_range_a_good_one():
    (hit,) = panel(drawn("dbs-stopped-25", braking_g=0.2), "Range").points
    (miss,) = panel(drawn("dbs-stopped-25"), "Range").points
    assert (hit.good, miss.good) == (False, True)
    assert hit.y == pytest.approx(0, abs=0.05) and miss.y > 5


def test_the_gps_fix_is_bad_unless_rtk_fixed():
    assert drawn("fcw-slower").footer.marked == "✓ GPS fix: RTK fixed"
    assert drawn("fcw-slower", "gps_fix").footer.marked.startswith("✗ GPS fix: RTK float")


def test_a_gap_in_the_data_is_a_gap_in_the_line():
    assert np.isnan(panel(drawn("cib-stopped-25", "recording"), "Range").traces[0].y).sum() == 1


def test_a_vehicles_name_stays_text():
    figure = drawn("static", vehicle='<a href="x">%{y}</a> & \x01')
    assert "<a " not in plotly_figure(figure)["layout"]["title"]["text"]


def test_a_letter_that_the_printed_plots_lack_is_no_silent_gap():
    with pytest.raises(ValueError, match="has no '車'"):
        pdf_of([replace(drawn("static"), title="車")])


def test_thinning_keeps_the_peaks():
    values = np.zeros(100_000)
    values[[777, 55_555]] = 5, -3
    thin = thinned(Signal(np.arange(100_000.0), values), 500)
    assert len(thin) <= 502 and (thin.values.max(), thin.values.min()) == (5, -3)


def test_fcw_has_a_page_for_each_alert_judged_on_its_own_timing():
    scored, history = analyzed(usual_drive("fcw-stopped", warn_ttc=2.2, light_lag_s=0.2))
    figures = [figure_of(page, scored.procedure, history, "us") for page in pages_of(scored)]
    assert scored.run(1).verdict == "pass"
    assert [figure.title.split(", ")[-1] for figure in figures] == ["auditory alert: pass", "visual alert: fail"]
    assert "does not decide" in figures[1].subtitle
    assert [line.label for line in figures[1].panels[0].traces] == ["Visual alert"]
