from math import inf, sqrt

import numpy as np
import pytest

from analysis.core.kinematics import time_to_collision


@pytest.mark.parametrize(
    ("distance", "sv", "pov", "braking", "ttc"),
    [
        pytest.param(40, 20, 0, 0, 2, id="stopped"),
        pytest.param(30, 20, 10, 0, 3, id="slower"),
        pytest.param(30, 20, 20, 3, sqrt(20), id="braking from the same speed"),
        pytest.param(14, 20, 16, 3, 2, id="braking and slower"),
        pytest.param(4, 20, 21, 3, 2, id="braking but still faster"),
        pytest.param(30, 12, 6, 3, 3, id="stops first"),
        pytest.param(30, 20, 10, -2, 3, id="speeding up counts as steady"),
        pytest.param(30, 20, 10, 1e-15, 3, id="hardly braking"),
        pytest.param(30, 10, 20, 0, inf, id="pulling away"),
        pytest.param(30, 0, 6, 3, inf, id="the SV stands"),
    ],
)
def test_ttc(distance, sv, pov, braking, ttc):
    assert time_to_collision(*np.array([[distance], [sv], [pov], [braking]], dtype=float)) == pytest.approx([ttc])
