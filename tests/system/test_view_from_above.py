"""The view from above in Chromium."""

import pytest

from tests.analysis.figures.test_from_above import ALONG, RIGHT
from tests.system.servers import serving, shell
from tests.system.test_browser import sign_in
from tests.system.test_timeline import fits

_SET_UP = f"""
from analysis.simulator import usual_drive
from analysis.simulator.whole_test import day_files
from tests import lab
cast = lab.Cast()
cast.drop(cast.test(cast.vehicle(width_m=1.8), "paeb"), day_files([usual_drive({RIGHT!r}), usual_drive({ALONG!r})]))
"""
_SCALES = """() => {
  const layout = document.querySelector("#above .js-plotly-plot")._fullLayout;
  const scale = (axis) => axis._length / (axis.range[1] - axis.range[0]);
  return ["", 2, 3].map((n) => scale(layout[`xaxis${n}`]) / scale(layout[`yaxis${n}`]));
}"""


def test_the_axes_stay_equal_as_the_window_changes(page, tmp_path):
    shell(tmp_path / "data", _SET_UP)
    with serving(tmp_path / "data") as server:
        sign_in(page, server, "engineer")
        page.goto(f"{server.url}/tests/1/")
        fits(page, "pedestrian-scoreboard")
        for number in (1, 2):
            page.goto(f"{server.url}/runs/{number}/")
            fits(page, f"above-{number}")
            for width in (390, 1366, 1000):
                page.set_viewport_size({"width": width, "height": 800})
                page.wait_for_function(
                    """() => { const figure = document.querySelector("#above figure");
                    return figure.lastElementChild._fullLayout.width === figure.clientWidth; }"""
                )
                assert page.evaluate(_SCALES) == pytest.approx([1, 1, 1], rel=0.01)
