"""Programs read an exported run log, so its test types stay as they were released."""

import pytest

from analysis.procedures import get_procedure
from analysis.records.export import log_cells
from analysis.scoring.run_score import Entry
from analysis.scoring.scores import score


@pytest.mark.parametrize(
    ("id", "test_type"),
    [
        ("dbs-slower-45-20", "Slower POV, 45 vs 20"),
        ("dbs-decelerating-35", "Decelerating POV, 35"),
        ("dbs-baseline-25", "Baseline, 25"),
        ("dbs-plate-45", "STP False Positive, 45"),
        ("dbs-brake-35", "Brake Characterization, 35"),
        ("cib-slower-25-10", "Slower POV, 25 vs 10"),
        ("cib-plate-25", "STP False Positive, 25"),
    ],
)
def test_a_title_has_its_unit_but_the_exported_test_type_is_as_released(id, test_type):
    procedure = get_procedure(id.partition("-")[0])
    scenario = procedure.scenarios[id]
    assert (scenario.title, scenario.also_called) == (f"{test_type} mph", (test_type,))
    assert log_cells(score(procedure, [Entry(1, id)]))[1][1] == test_type
