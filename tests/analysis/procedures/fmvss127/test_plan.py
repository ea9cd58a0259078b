"""Conditions, the keys of series, the plan, and the verdicts of series."""

import math
import re

import pytest

from analysis.core.errors import InputError
from analysis.core.results import CheckResult, RunResult, Status
from analysis.core.settings import LabSettings
from analysis.procedures import family_of, get_procedure, get_scenario
from analysis.records.evidence import Evidence
from analysis.records.serialize import dump, load, scenario_json, score_json
from analysis.records.verify import summary
from analysis.scoring.decisions import Kind, Ruling, after_rulings
from analysis.scoring.progress import standings
from analysis.scoring.run_score import Entry
from analysis.scoring.scores import score
from tests.analysis.procedures.fmvss127.series import DECELERATING, PLATE, SLOWER, STOPPED, cruising, manual

BRAKING = {"sv_speed": 50, "headway": 20, "pov_decel": 0.4}


@pytest.mark.parametrize(
    ("family", "others", "name", "low", "high", "paragraph"),
    [
        ("stopped", {}, "sv_speed", 10, 80, "S7.3.1(a)"),
        ("stopped", {"manual_brake": True}, "sv_speed", 70, 100, "S7.3.1(b)"),
        ("slower", {}, "sv_speed", 40, 80, "S7.4.1(a)"),
        ("slower", {"manual_brake": True}, "sv_speed", 70, 100, "S7.4.1(b)"),
        ("decelerating", BRAKING, "sv_speed", 50, 50, "S7.5.1(a)"),
        ("decelerating", BRAKING, "sv_speed", 80, 80, "S7.5.1(a)"),
        ("decelerating", BRAKING, "headway", 12, 40, "S7.5.2(b)(2)"),
        ("decelerating", BRAKING, "pov_decel", 0.3, 0.5, "S7.5.3(a)"),
        ("plate", {}, "sv_speed", 80, 80, "S9.2.1(c)"),
        ("pass-through", {}, "sv_speed", 80, 80, "S9.3.1(c)"),
    ],
)
def test_a_condition_outside_its_range_is_refused_with_its_paragraph(family, others, name, low, high, paragraph):
    key = family_of(f"fmvss127-{family}").key
    for value in (low, (low + high) / 2, high):
        assert f"{name}={value:g}," in get_scenario(key(**others | {name: value})).id
    for value in (low - 0.0001, high + 0.0001, math.nan):
        with pytest.raises(InputError, match=f"{high:g} .*{re.escape(paragraph)}"):
            key(**others | {name: value})


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({}, r"needs SV speed \(sv_speed\)"),
        ({"sv_speed": 40, "headway": 20}, "has no headway"),
        ({"manual_brake": "no"}, "yes or no"),
    ],
)
def test_conditions_are_never_guessed(values, cause):
    with pytest.raises(InputError, match=cause):
        family_of(STOPPED).key(**values)


@pytest.mark.parametrize(
    "key",
    ["fmvss127-plate", STOPPED.replace("80", "80.0"), STOPPED.replace("80", "90"), STOPPED.replace("80", "x"), "@"],
)
def test_a_series_has_one_key(key):
    assert key not in get_procedure("fmvss127").scenarios
    with pytest.raises(InputError):
        get_procedure("fmvss127", plan=(key,))


def test_public_json_splits_a_key():
    conditions = {
        "sv_speed_kph": 80,
        "headway_m": 20,
        "pov_decel_g": 0.4,
        "manual_brake": False,
        "adaptive_cruise": True,
    }
    key = cruising(DECELERATING)
    assert scenario_json(key) == {"scenario": "fmvss127-decelerating", "conditions": conditions, "series": key}
    assert scenario_json("cib-plate-25") == {"scenario": "cib-plate-25", "conditions": {}, "series": "cib-plate-25"}
    assert [scenario_json(key)["scenario"] for key in ("no@such", "")] == ["no@such", None]


def test_the_default_matrix_has_each_scenario_with_and_without_manual_braking():
    procedure = get_procedure("fmvss127")
    planned = [procedure.scenarios[key] for key in procedure.plan]
    assert len({(each.family, each.conditions["manual_brake"]) for each in planned}) == 10
    assert len({each.title for each in planned}) == 21
    assert (get_procedure("cib").plan, get_procedure("cib").families) == ((), ())


def entry(number: int, key: str, letter: str) -> Entry:
    """P passes, F fails and N is invalid."""
    metrics = {"fcw_ttc_s": 2.0, "contact": letter == "F", "min_distance_m": float(letter != "F")}
    checks = (CheckResult("sv_speed", "SV speed", Status.FAIL),) * (letter == "N")
    return Entry(number, key, RunResult(key, checks, metrics))


def scored(letters: str, *more: Entry):
    entries = [entry(number, STOPPED, letter) for number, letter in enumerate(letters, 1)]
    return score(get_procedure("fmvss127", plan=(STOPPED,)), [*entries, *more])


@pytest.mark.parametrize(
    ("letters", "verdict", "slots", "step"),
    [
        ("", "incomplete", [None], "1 valid run"),
        ("N", "incomplete", [None], "1 valid run"),
        ("NP", "pass", [2], "decided: 1 pass"),
        ("FP", "fail", [1, 2], "decided: 1 fail"),
        ("PPPPPPPF", "fail", [1, 2, 3, 4, 5, 6, 7, 8], "decided: 1 fail"),
    ],
)
def test_one_valid_run_is_enough_and_any_valid_fail_fails(letters, verdict, slots, step):
    test = scored(letters)
    (standing,) = standings(test)
    assert (test.verdict, [run and run.number for run in standing.slots], standing.steps) == (verdict, slots, (step,))
    assert test.open_points == ()


def test_a_run_outside_the_plan_counts_as_a_series_until_it_is_voided():
    test = scored("P", entry(2, SLOWER, "F"))
    assert (test.verdict, [each.series.scenario.id for each in standings(test)]) == ("fail", [STOPPED, SLOWER])
    assert scored("P", after_rulings(entry(2, SLOWER, "F"), [Ruling(Kind.VOID, "rain")])).verdict == "pass"


def test_an_empty_plan_does_not_pass():
    assert score(get_procedure("fmvss127", plan=()), []).verdict == "incomplete"


def test_a_bad_static_run_voids_though_none_is_needed():
    bad = Entry(2, "static", RunResult("static", (CheckResult("static_zero", "Mean range", Status.FAIL),)))
    assert scored("P", bad).run(1).invalid_reasons == ["static_zero"]


def test_a_command_is_needed_only_with_manual_braking():
    assert [scored("P", *more).needs_command for more in ([], [entry(2, manual(STOPPED), "P")])] == [False, True]
    assert [score(get_procedure(id), []).needs_command for id in ("cib", "dbs", "fmvss127")] == [False, True, True]


def test_evidence_keeps_its_plan():
    assert load(dump(Evidence("fmvss127", LabSettings(), (), plan=(PLATE,))), Evidence).rules.plan == (PLATE,)


def test_a_bundle_is_verified_series_by_series_within_one_scenario():
    other = STOPPED.replace("80", "40")
    stated = summary(score_json(scored("P", entry(2, other, "F"))))
    assert [stated[f"Series {key}"]["verdict"] for key in (STOPPED, other)] == ["pass", "fail"]
