"""Decisions that an earlier release stored still apply."""

import pytest

from analysis.procedures import get_procedure, procedures
from analysis.scoring.decisions import Kind, Ruling, after_rulings, current_label, objection
from analysis.scoring.run_score import Entry
from tests.analysis.helpers import ideal

# Every label that release 1 could store in an overrule. The labels of the POV's time to reach a level vary with it.
RELEASED_LABELS = """Abort brake; TTC at the abort brake; Greatest brake pedal force; Least brake pedal force
Mean brake pedal force; Delay of the brake pedal; Overshoot; Overshoot left; Greatest pedal travel; Held pedal travel
Brake application rate; Time to the commanded force; Brake pad temperature; Mean SV acceleration; Peak SV acceleration
Brake pedal force; SV acceleration; GPS fix; Headway; Headway against the plan; Lateral offset; POV acceleration
Mean POV acceleration; POV acceleration after its first peak; The POV's time to reach 0.27 g; POV speed; POV yaw rate
Time of the POV's first peak above 0.375 g; Mean range; SV speed; SV yaw rate; Accelerator; Accelerator after L2.1
Accelerator at the plate"""
LANE_LABELS = ["SV to lane centre", "POV to lane centre"]  # codespell:ignore centre


def test_every_released_label_still_names_a_check():
    scenarios = [scenario for procedure in procedures().values() for scenario in procedure.scenarios.values()]
    labels = {check.title for scenario in scenarios for check in scenario.checks}
    released = [*RELEASED_LABELS.replace("\n", "; ").split("; "), *LANE_LABELS]
    assert [label for label in released if current_label(label) not in labels] == []


@pytest.mark.parametrize("label", [LANE_LABELS[1], "POV to lane center"])
def test_an_overrule_holds_under_a_checks_former_label_and_its_present_one(label):
    case = ideal("cib-slower-25-10").set("pov_lateral", 0.4)
    ruling = Ruling(Kind.OVERRULE, "The lane was surveyed wrongly.", label)
    assert (case.reasons, objection(ruling, case.scored, get_procedure("cib"), True)) == (["lateral"], "")
    assert after_rulings(Entry(1, "cib-slower-25-10", case.result), [ruling]).result.valid
