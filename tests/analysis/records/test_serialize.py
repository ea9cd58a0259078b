import json

import pytest

from analysis.core.results import RunResult
from analysis.records.serialize import dump, load
from tests.analysis.helpers import HITS, ideal, recorded


@pytest.mark.parametrize(
    "make",
    [
        lambda: recorded("fcw-decelerating", haptic_hz=60),
        lambda: recorded("cib-stopped-25", **HITS),
        lambda: recorded("cib-stopped-25", range_dropout_s=0.4),
        lambda: ideal("dbs-plate-25", robot_fires=False).unfiltered(),
        lambda: ideal("dbs-brake-initial").given(brake_temperature_c=80),
        lambda: ideal("static"),
    ],
)
def test_a_result_comes_back_from_json_as_it_was(make):
    result = make().result
    back = load(json.loads(json.dumps(dump(result), allow_nan=False)), RunResult)
    assert back == result
    assert list(map(type, back.metrics.values())) == list(map(type, result.metrics.values()))
