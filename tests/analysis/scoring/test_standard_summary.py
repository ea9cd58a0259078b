"""A vehicle's tests, summed up by requirement."""

import pytest

from analysis.core.results import RunResult
from analysis.procedures import get_procedure
from analysis.scoring.run_score import Entry
from analysis.scoring.scores import score
from analysis.scoring.standard_summary import ScoredTest, answered, summarize

WHOLE = get_procedure("fmvss127")
LEAD = [key for key in WHOLE.plan if "plate" not in key and "pass-through" not in key]
AVOIDED = {"contact": False, "min_distance_m": 2.0, "alert_time_s": 3.0, "warning_lead_s": 1.0, "warned_first": True}


def one_test(keys, procedure=WHOLE, hit=(), id=1, **state):
    results = [
        RunResult(key, metrics=AVOIDED | ({"contact": True, "min_distance_m": 0.0} if key in hit else {}))
        for key in keys
    ]
    entries = [Entry(number, result.scenario, result) for number, result in enumerate(results, 1)]
    return ScoredTest(id, score(procedure, entries), approved=False, **state)


def summary(*tests):
    return summarize(WHOLE.standard, tests, answered(WHOLE.standard, {}))


@pytest.mark.parametrize(
    ("test", "outcome"),
    [
        (one_test(LEAD), "meets"),
        (one_test(LEAD[1:]), "incomplete"),
        (one_test(LEAD, unsettled=True), "incomplete"),
        (one_test(LEAD[:2], hit=LEAD[:1]), "does_not_meet"),
        (one_test(LEAD[:2], get_procedure("fmvss127", plan=LEAD[:2])), "incomplete"),
    ],
    ids=["every series", "one not driven", "a run is waiting", "contact", "a plan without the other scenarios"],
)
def test_a_requirement_is_met_only_when_all_of_its_scenarios_passed(test, outcome):
    lead, false_activation, pedestrians, *_ = summary(test).requirements
    assert (lead.outcome, false_activation.outcome, pedestrians.outcome) == (outcome, "not_examined", "not_examined")


def test_a_later_test_does_not_hide_an_earlier_failure():
    rows = summary(one_test(LEAD, hit=LEAD[:1]), one_test(LEAD, id=2)).requirements
    assert [(row.test, row.outcome) for row in rows[:2]] == [(1, "does_not_meet"), (2, "meets")]


def test_scenarios_that_were_not_driven_are_named():
    assert summary(one_test(LEAD[:2])).not_examined[0] == (
        "Lead vehicle (S5.1.3): the vehicle has no valid run of the following: Slower Lead Vehicle; "
        "Decelerating Lead Vehicle."
    )
