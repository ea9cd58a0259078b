"""Prints the table in docs/alerts.md: python -m tests.analysis.alerts.measure [TRACKS [FAMILY ...]]"""

import sys
from collections import Counter

import numpy as np

from tests.analysis.alerts.families import FAMILIES
from tests.analysis.alerts.tracks import doubted

# The tests use the seeds below this one.
FIRST_SEED = 5000


def row(name, count):
    outcomes, worst = Counter(), 0.0
    for seed in range(FIRST_SEED, FIRST_SEED + count):
        case = FAMILIES[name](np.random.default_rng(seed))
        alert = case.heard()
        outcomes[case.is_right(alert), doubted(alert)] += 1
        if case.onset and alert.onset and not doubted(alert):
            worst = max(worst, abs(alert.onset - case.onset))
    counts = " | ".join(str(outcomes[key]) for key in ((True, False), (True, True), (False, True), (False, False)))
    return f"| {name.replace('_', ' ')} | {counts} | {f'{1000 * worst:.1f}' if worst else ''} |"


if __name__ == "__main__":
    print(
        "| tracks | right | right, flagged | wrong, flagged | wrong | worst unflagged error, ms |\n" + "|---" * 6 + "|"
    )
    for name in sys.argv[2:] or FAMILIES:
        print(row(name, int(sys.argv[1]) if sys.argv[1:] else 100), flush=True)
