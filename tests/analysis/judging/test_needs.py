"""What is said from channels' names must agree with what the analysis then finds."""

from dataclasses import replace

import pytest

from analysis.core.geodesy import Point
from analysis.core.geometry import Geometry
from analysis.core.run_setup import BrakeMode
from analysis.judging.coverage import lacking
from analysis.judging.needs import needs_of
from analysis.procedures import get_scenario, procedures
from analysis.simulator import simulate, usual_drive


@pytest.mark.parametrize("procedure", procedures())
def test_a_channel_is_missing_exactly_where_the_analysis_would_lack_it(procedure):
    whole = simulate(usual_drive("dbs-decelerating-35")).recording
    alerts = [name for name in whole.channels if name.startswith("alert_")]
    for gone in [*([name] for name in whole.channels), alerts, ["lateral_offset", "sv_lateral"]]:
        left = replace(whole, channels={name: each for name, each in whole.channels.items() if name not in gone})
        for scenario in procedures()[procedure].scenarios.values():
            said = [need for need in needs_of([scenario], left.channels, brake_mode=BrakeMode.FORCE) if need.lacking]
            assert len(said) == len(lacking(left, scenario)), (gone, scenario.id)


def test_a_surveyed_point_stands_in_only_for_a_target_that_does_not_move():
    stopped, slower = map(get_scenario, ("fcw-stopped", "fcw-slower"))
    needs = needs_of([stopped, slower], ["sv_latitude", "sv_longitude"], Geometry(target_point=Point(40, -83)))
    assert next(need.lacking for need in needs if need.channels == ("range",)) == (slower,)
