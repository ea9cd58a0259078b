from dataclasses import replace

import pytest

from programs.wording import long_dates
from reports.changes import changes
from reports.former_wording import FORMER_LABELS, label_now, waiver_key
from reports.gathering import gather
from reports.models import Report


@pytest.mark.parametrize(
    ("stored", "printed"),
    [
        ("2026-04-08", "April 8, 2026"),
        ("2026-04-08, 2026-04-09", "April 8, 2026 and April 9, 2026"),
        ("2026-04-08 14:05 UTC", "April 8, 2026, at 14:05 UTC"),
        ("1234-56-78", "1234-56-78"),
        ("Build 2026-04-08", "Build 2026-04-08"),
    ],
)
def test_the_report_writes_dates_out(stored, printed):
    assert long_dates(stored) == printed


@pytest.mark.parametrize(
    ("stored", "now"),
    [
        (
            "Decelerating POV, 35 has a bad static calibration, run 3.",
            "Decelerating POV, 35 mph has an invalid static calibration (run 3).",
        ),
        (
            "Run 1 is a doubtful fail that no engineer has confirmed.",
            "Run 1 has a doubtful fail result that an engineer has not confirmed.",
        ),
        ("Run 1 is in error: the run has no recording.", "Run 1 could not be judged: the run has no recording."),
        ("Upload 1 has not been filed yet.", "Upload 1 has not been processed yet."),
    ],
)
def test_a_reworded_finding_is_the_same_finding(stored, now):
    assert waiver_key(stored, {}) == waiver_key(now, {}) != waiver_key(now.replace("1", "2").replace("3", "4"), {})


def test_a_reworded_condition_is_the_same_condition():
    conditions = {"sun": "The sun was not low ahead."}
    old = "No run was driven within 25° of toward or away from a sun under 15° high (S6.1.3(a)(2))."
    assert label_now(old, conditions) == conditions["sun"]
    stored, now = (f"Not confirmed for 2026-03-02: {text}" for text in (old, conditions["sun"]))
    assert waiver_key(stored, conditions) == waiver_key(now, conditions)


def test_a_reworded_label_is_not_a_change_between_revisions(cast):
    now = gather(Report(test=cast.ready_test()))[0]
    former = {new: old for old, new in FORMER_LABELS.items()}
    system = [(title, [(former.get(label, label), text) for label, text in facts]) for title, facts in now.system]
    assert system != now.system
    assert changes(replace(now, system=system), now) == []
