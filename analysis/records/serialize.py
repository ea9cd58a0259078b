"""Results as JSON: the stored form, and the public one that commands print."""

from typing import Any, TypeVar

import msgspec

from analysis import VERSION
from analysis.core.units import System
from analysis.judging.continuous.events import Event
from analysis.procedures import procedures_with
from analysis.scoring.run_score import RunScore
from analysis.scoring.scores import Score, SeriesScore
from analysis.scoring.sound_finding import sound_of_run, sound_of_test

T = TypeVar("T")


def dump(value: object) -> Any:
    """A value as plain JSON data: dicts for dataclasses, lists for tuples and text for keys."""
    return msgspec.json.decode(msgspec.json.encode(value))


def load(data: Any, kind: type[T]) -> T:
    """The reverse of `dump`: JSON data as an object of the given type, validated."""
    return msgspec.convert(data, kind, str_keys=True)


def score_json(score: Score) -> dict[str, Any]:
    """A scored test as the JSON data that the commands print."""
    sound = sound_of_test(score)
    return {
        "procedure": score.procedure.id,
        "verdict": score.verdict.value,
        "series": [series_json(series) for series in score.series if series.runs],
        "not_driven": [series.scenario.id for series in score.series if not series.runs],
        "runs": [run_json(run, score.procedure.paperwork.system) for run in score.runs],
        "open_points": list(score.open_points),
        "simulated": score.simulated,
        "analysis_version": VERSION,
        **({"sound": dump(sound)} if sound else {}),
    }


def event_json(event: Event, run: int | None) -> dict[str, Any]:
    """Something found in a continuous recording, with the number of the run that it became, as JSON data."""
    found: dict[str, Any] = dump(event)
    return {"run": run} | found


def scenario_json(key: str) -> dict[str, Any]:
    """The scenario, conditions and series key, as JSON data. An unknown key is kept as it is; an empty one is null."""
    scenario = next((procedure.scenarios[key] for procedure in procedures_with(key)), None)
    if scenario is None:
        return {"scenario": key or None, "conditions": {}, "series": key or None}
    return {"scenario": scenario.family, "conditions": dict(scenario.conditions), "series": key}


def series_json(series: SeriesScore) -> dict[str, Any]:
    """One series as JSON data."""
    return {
        **scenario_json(series.scenario.id),
        "verdict": dump(series.verdict),
        "counted": series.counted,
        "passed": series.passed,
        "failed": series.failed,
        "means": series.means,
    }


def run_json(run: RunScore, system: System | None = None) -> dict[str, Any]:
    """One run as JSON data. `system` sets the units of its summary, and defaults to that of the run's procedure."""
    result = run.result
    system = system or next((each.paperwork.system for each in procedures_with(run.scenario)), "us")
    data: dict[str, object] = {
        "number": run.number,
        **scenario_json(run.scenario),
        "valid": run.valid,
        "invalid_reasons": run.invalid_reasons,
        "verdict": run.verdict,
        "metrics": run.metrics,
        "counted": run.counted,
        "summary": run.sentence(system),
        "limit": run.judgement.limit if run.judgement else None,
        "marginal": run.marginal,
        "needs_confirmation": run.needs_confirmation,
        "held": run.held,
        "flags": run.flags,
        "disagreements": run.disagreements,
        "notes": run.notes,
    }
    if run.recording_start_s is not None:
        data["recording_start_s"] = run.recording_start_s
    if result:
        data |= {"checks": result.checks, "instants": result.instants, "simulated": result.simulated}
        data |= {"contact_evidence": result.contact_evidence, "positioning": result.positioning}
        data |= {"setup": result.setup} if result.answers is None else {"logged": result.answers}
    if sound := sound_of_run(run):
        data["sound"] = sound
    public: dict[str, Any] = dump(data | ({"error": run.error} if run.error else {}))
    return public
