from dataclasses import replace

import numpy as np
import pypdfium2
import pytest

from analysis.core.results import Mark, Status
from analysis.core.signals import Signal
from analysis.figures.figure import Color
from analysis.figures.pages import figure_of, pages_of
from analysis.figures.pdf import pdf_of
from analysis.figures.plotly import plotly_figure
from analysis.figures.time_history import time_history, trace_label
from analysis.judging.engine import analyze_run
from analysis.judging.history import History
from analysis.procedures import procedures
from analysis.scoring.run_score import Entry
from analysis.scoring.scores import score
from analysis.simulator import simulate, usual_drive
from tests.analysis.figures.test_time_history import analyzed, bands, drawn, panel

BAND_COLORS = {Mark.THROUGHOUT: Color.STAY_INSIDE, Mark.AT_ENDS: Color.INSIDE_AT_ENDS, Mark.MEAN: Color.MEAN_INSIDE}
# One scenario for each family and set of checks: the rest differ only in their speeds.
KINDS = {
    (each.family, len(each.checks)): each.id
    for procedure in procedures().values()
    for each in procedure.scenarios.values()
}


def close_up(figure, title):
    (found,) = (each for each in figure.close_ups if each.panel.title == title)
    return found


def printed(figure):
    return pypdfium2.PdfDocument(pdf_of([figure]))[0].get_textpage().get_text_bounded()


def assert_nothing_leaves_a_green_band(figure):
    for each in (*figure.panels, *(one.panel for one in figure.close_ups)):
        for band in (area for area in each.areas if area.color is Color.STAY_INSIDE):
            for line in each.traces:
                y = line.y[(line.x >= band.x.min()) & (line.x <= band.x.max())].clip(*each.y_range)
                assert not np.any((y < band.y.min() - 1e-4) | (y > band.y.max() + 1e-4)), (each.title, line.label)


@pytest.mark.parametrize("scenario", sorted(KINDS.values()))
def test_a_valid_run_leaves_no_green_band_and_each_of_its_bands_can_be_read(scenario):
    drive = usual_drive(scenario)
    scored, history = analyzed(drive)
    run = scored.run(1)
    figure = time_history(drive.scenario, run, history, "")
    assert run.valid
    assert_nothing_leaves_a_green_band(figure)

    for check in (each for each in run.result.checks if each.mark in BAND_COLORS and each.status is Status.PASS):
        label, color = trace_label(check.channel), BAND_COLORS[check.mark]
        places = [each.panel for each in figure.close_ups if each.panel.title.startswith(check.label)]
        places += [each for each in figure.panels if any((g.label, g.color) == (label, color) for g in each.governed)]
        shares = [
            np.ptp(area.y) / np.ptp(each.y_range)
            for each in places
            for area in each.areas
            if area.color is color and area.x.max() == pytest.approx(check.end_s)
        ]
        assert max(shares, default=0) >= 0.4, check.label


def test_the_page_of_a_late_alert_does_not_blame_a_valid_run_for_the_drivers_escape():
    scored, history = analyzed(usual_drive("fcw-stopped", light_lag_s=1.0))
    _, late = pages_of(scored)
    assert scored.run(1).valid and not scored.run(1).result.by_alert[late.alert].valid
    figure = figure_of(late, scored.procedure, history, "us")
    assert_nothing_leaves_a_green_band(figure)
    assert figure.subtitle.endswith("The bands are those of the alert that does.")


def test_a_close_up_has_one_trace_over_the_checks_window_with_its_limit_and_worst_value():
    figure = drawn("cib-slower-25-10", "pov_speed")
    speed = close_up(figure, "POV speed")
    assert [line.label for line in speed.panel.traces] == ["POV speed"] and speed.levels == (9, 11)
    assert (speed.panel.notes[0].label, speed.panel.notes[0].marked) == ("10 ± 1 mph", "✗ 8.4 mph")
    assert Color.EXCESS in {area.color for area in speed.panel.areas}
    assert speed.panel.traces[0].x[[0, -1]] == pytest.approx(speed.x_range)
    assert "10 ± 1 mph" in printed(figure)

    drawing = plotly_figure(figure)
    (trace,) = (each for each in drawing["data"] if each.get("name") == "POV speed" and "xaxis" in each)
    assert drawing["layout"][trace["xaxis"].replace("x", "xaxis")]["range"] == speed.x_range
    assert drawing["layout"][trace["yaxis"].replace("y", "yaxis")]["domain"][1] < drawing["layout"]["meta"]["floor"]


def test_a_panel_says_which_trace_its_band_governs_and_when():
    figure = drawn("cib-stopped-25")
    (band,) = panel(figure, "Yaw").governed
    assert band.label == "SV yaw rate" and band.span == bands(figure, "Yaw", Color.STAY_INSIDE)[0][:2]
    assert f"SV yaw rate {band.text}" in printed(figure)


def test_a_band_that_another_trace_would_cross_moves_to_a_close_up():
    figure = drawn("dbs-stopped-25")
    assert not bands(figure, "Brake (in)", Color.STAY_INSIDE)
    assert close_up(figure, "Accelerator").levels == (2,)


def test_noise_that_a_check_smooths_away_does_not_leave_its_band():
    drive = usual_drive("fmvss127-decelerating@sv_speed=50,headway=14,pov_decel=0.5,manual_brake=no")
    scored, history = analyzed(drive)
    times = history.traces["range"].times
    on_the_limit = Signal(times, 12 + 0.1 * (-1.0) ** np.arange(len(times)))
    figure = time_history(drive.scenario, scored.run(1), History({**history.traces, "range": on_the_limit}), "", "si")
    assert close_up(figure, "Headway, smoothed").levels == (12, 40)
    assert_nothing_leaves_a_green_band(figure)


@pytest.mark.parametrize(("fault", "good"), [("", True), ("pov_braking", False)])
def test_the_moment_the_pov_reaches_027_g_is_marked(fault, good):
    figure = drawn("cib-decelerating-35", fault)
    acceleration = panel(figure, "Acceleration")
    (point,), pov = acceleration.points, acceleration.traces[1]
    assert point.good is good
    assert (point.y, np.interp(point.x, pov.x, pov.y)) == pytest.approx((-0.27, -0.27), abs=0.002)
    assert close_up(figure, "The POV's time to reach 0.27 g").panel.points == (point,)


@pytest.mark.parametrize("scenario", ["dbs-brake-initial", "dbs-brake-25", "fmvss127-brake-80"])
def test_a_characterization_plot_prints_the_gps_fix(scenario):
    assert "GPS fix: RTK fixed" in printed(drawn(scenario))


@pytest.mark.parametrize(("label", "shown"), [("RTK float", "RTK float at"), ("固定解", "'???', whose meaning")])
def test_a_poor_fix_is_red_but_leaves_a_characterization_run_valid(label, shown):
    drive = usual_drive("dbs-brake-25")
    recording = simulate(drive).recording
    poor = replace(recording["gps_fix"], labels=(label,) * len(recording["gps_fix"].labels))
    analysis = analyze_run(
        replace(recording, channels={**recording.channels, "gps_fix": poor}), "dbs-brake-25", drive.setup
    )
    run = score(procedures()["dbs"], [Entry(1, "dbs-brake-25", analysis.result)]).run(1)
    figure = time_history(drive.scenario, run, History.from_bytes(analysis.history.to_bytes()), "")
    assert run.valid and figure.footer.good is False and shown in printed(figure)


def test_histories_of_earlier_versions_still_plot():
    def earlier(scenario, without=""):
        drive = usual_drive(scenario)
        scored, history = analyzed(drive)
        end = scored.run(1).result.instants["period_end"] + 0.5
        kept = {name: trace.samples(end=end) for name, trace in history.traces.items() if name != without}
        return printed(time_history(drive.scenario, scored.run(1), History.from_bytes(History(kept).to_bytes()), ""))

    assert "GPS fix: not stored" in earlier("dbs-brake-25")
    text = earlier("cib-decelerating-35", without="brake_force")
    assert "Mean POV acceleration" in text and "Brake pedal force" not in text
