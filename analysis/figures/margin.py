"""The values and red codes in the margin of a time history."""

from collections.abc import Iterator, Sequence

from analysis.core.results import CheckResult, RunResult, Status, Verdict
from analysis.core.units import System
from analysis.figures.figure import Note
from analysis.judging.history import History
from analysis.procedures import Role, Scenario
from analysis.rules.gps import RTK_FIXED
from analysis.rules.metrics import FCW_TTC, SPEED_REDUCTION, Metric
from analysis.rules.panels import PanelLayout
from analysis.scoring.run_log import NO_WARNING
from analysis.scoring.run_score import RunScore

CODES = {
    "NG": "out of bounds",
    NO_WARNING: "no warning",
    "SV, POV": "which vehicle",
    "Thr": "throttle",
    "ENV": "POV braking",
    "FCW": "a warning in a false positive run",
    "SR": "speed reduction",
}
MANNEQUIN_CODES = {
    "NG": CODES["NG"],
    NO_WARNING: CODES[NO_WARNING],
    "SV, PED": "whether the SV or the pedestrian mannequin was out of bounds",
    "Thr": CODES["Thr"],
}
_CODE_OF_CHECK = {"throttle": "Thr", "pov_braking": "ENV"}


def margin_notes(
    layout: PanelLayout, scenario: Scenario, run: RunScore, checks: Sequence[CheckResult], system: System
) -> Iterator[Note]:
    """The notes beside one panel: its metrics, then the codes of its failed and overruled checks."""
    metrics = {metric.key: metric for metric in scenario.metrics}
    for key in layout.values:
        if key in metrics and (note := _value(metrics[key], scenario, run, system)):
            yield note
    for status, label in ((Status.FAIL, ""), (Status.OVERRULED, "Overruled")):
        if codes := dict.fromkeys(_code(check) for check in checks if check.status is status):
            yield Note(", ".join(codes), label, good=False)


def gps_note(result: RunResult) -> Note | None:
    """The footer that states the GPS fix, or None if the run has no such check."""
    check = next((check for check in result.checks if check.code == "gps_fix"), None)
    return Note(f"GPS fix: {check.detail}", good=check.status is Status.PASS) if check else None


def footer_note(scenario: Scenario, result: RunResult, history: History) -> Note | None:
    """The GPS fix, also for a characterization run, whose validity does not depend on it."""
    if scenario.role is not Role.CHARACTERIZATION or not result.instants:
        return gps_note(result)
    if not history.gps_fix:
        return Note("GPS fix: not stored by the version that analyzed this run")
    if history.gps_fix == RTK_FIXED:
        return Note(f"GPS fix: {RTK_FIXED}", good=True)
    return Note(f"GPS fix: {history.gps_fix} (not required in this run)", good=False)


def _value(metric: Metric, scenario: Scenario, run: RunScore, system: System) -> Note | None:
    value, judgement = run.metrics.get(metric.key), run.judgement
    if metric.key == FCW_TTC.key and scenario.target and run.result and run.result.instants:
        warned = "alert" in run.result.instants
        if scenario.target.solid and not warned:
            return Note(NO_WARNING, good=False if scenario.alert and scenario.alert.required else None)
        if warned and not scenario.target.solid:
            return Note(f"FCW {metric.text(value, system)}", metric.label, good=False)
    if value is None or value is False:
        return None
    label = "SR" if metric.key == SPEED_REDUCTION.key else metric.label
    if judgement and judgement.limit and judgement.metric.key == metric.key:
        return Note(run.text_of(metric, system), label, run.verdict is Verdict.PASS)
    return Note(metric.text(value, system), label)


def _code(check: CheckResult) -> str:
    vehicle = check.channel.partition("_")[0].upper()
    return _CODE_OF_CHECK.get(check.code) or (f"{vehicle} NG" if vehicle in ("SV", "POV", "PED") else "NG")
