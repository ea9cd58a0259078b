"""The detector on the random tracks of every family."""

import numpy as np
import pytest

from tests.analysis.alerts.families import FAMILIES
from tests.analysis.alerts.tracks import doubted

SEEDS = range(6)

# Tracks that may be beyond the detector, or on which it has reason to ask for a look.
HARD = (
    "faint_alert",
    "faint_first_beep",
    "quiet_first_of_short_beeps",
    "chime_beside_the_band",
    "chime_inside_the_band",
    "alert_during_talk",
    "haptic_faint",
    "haptic_over_engine_shake",
    "dim_lamp_in_bright_daylight",
    "lamp_after_a_shadow",
)
LOOK_ALIKES = ("talk_alone", "gliding_whine_alone", "haptic_ringing_bump_alone")
# Measured for the manual: it shows where detection ends.
UNTESTED = ("barely_audible_alert",)
ORDINARY = [name for name in FAMILIES if name not in (*HARD, *LOOK_ALIKES, *UNTESTED)]


def outcomes(family, seeds=SEEDS):
    for seed in seeds:
        case = FAMILIES[family](np.random.default_rng(seed))
        yield seed, case, case.heard()


@pytest.mark.parametrize("family", ORDINARY)
def test_an_ordinary_track_gives_its_onset_or_no_warning_without_a_flag(family):
    for seed, case, alert in outcomes(family):
        assert case.is_right(alert), f"seed {seed}: {alert.onset} for {case.onset}"
        assert alert.flags == (), f"seed {seed}"


@pytest.mark.parametrize("family", HARD)
def test_a_hard_track_is_mostly_timed_right_and_otherwise_flagged(family):
    results = [(seed, case.is_right(alert), doubted(alert)) for seed, case, alert in outcomes(family, range(12))]
    assert [seed for seed, right, flagged in results if not (right or flagged)] == []
    assert sum(right for _, right, _ in results) >= 9


@pytest.mark.parametrize("family", LOOK_ALIKES)
def test_what_only_resembles_an_alert_is_no_warning(family):
    assert [(seed, alert.onset) for seed, _, alert in outcomes(family, range(12)) if alert.onset is not None] == []
