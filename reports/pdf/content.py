"""What the report's templates print, worked out from a snapshot."""

from collections.abc import Sequence
from typing import Any

from analysis.core.units import System
from analysis.procedures import Role, Scenario
from analysis.records.evidence import Evidence
from analysis.rules import describing
from analysis.rules.pass_rules import Rule, WithinBaseline
from analysis.scoring.characterization import characterization
from analysis.scoring.progress import statics_of
from analysis.scoring.run_log import NO_WARNING, LogRow, RunLog, run_log
from analysis.scoring.scores import Score
from analysis.scoring.sound_finding import sound_of_test, sounds_of_runs
from analysis.scoring.standard_summary import checklist_summary
from programs.wording import long_dates
from reports.appendices import appendix_letters, is_characterized
from reports.gathering import titles
from reports.pdf.method import method
from reports.pdf.plots import plot_content
from reports.prose.passages import printed
from reports.snapshot import Picture, Snapshot
from runs.filing.numbering import spans

_LOG_TERMS = {
    "Marginal": "Marginal means that a result or a validity check differs from its limit by no more than the "
    "accuracy of the instruments. The run is judged on the value as measured.",
    NO_WARNING: f"{NO_WARNING} means that no warning was found.",
    "Not counted": "Not counted means that the run was valid, but its series already had all the runs that count.",
    "Held for review": "Held for review means that the run's channels disagree. It decides no series until an engineer "
    "confirms it.",
}


def content(snapshot: Snapshot) -> dict[str, Any]:
    evidence = snapshot.evidence
    procedure, scored = evidence.rules, evidence.score()
    system, scenarios = procedure.paperwork.system, scored.scenarios
    characterized = is_characterized(scored)
    driven = {series.scenario.family for series in scored.series if series.counted}
    log = run_log(scored, system)
    tested = [each for each in scenarios if each.role in (Role.SCORED, Role.BASELINE)]
    tested.sort(key=lambda each: each.section or 0)
    return {
        **method(evidence, scored, tested, characterized),
        "prose": printed(snapshot),
        "appendix": appendix_letters(characterized),
        "snapshot": snapshot,
        # An older snapshot has no titles of its own.
        "text": titles(procedure) | snapshot.text,
        "procedure": procedure,
        "score": scored,
        "simulated": scored.simulated,
        "summary": _summary(scored, system),
        "sound": sound_of_test(scored),
        "sounds": sounds_of_runs(scored),
        "checklist": checklist_summary(snapshot.checklist) if snapshot.checklist else None,
        "toward_mannequin": any(each.target and each.target.mannequin for each in tested),
        "logged": [run.number for run in evidence.runs if run.log_row is not None],
        "recorded": [run for run in evidence.runs if run.log_row is None],
        "log_files": list(
            dict.fromkeys(file for run in evidence.runs if run.log_row is not None for file in run.files)
        ),
        "tested": tested,
        "filter_table": describing.filter_table(evidence.frequencies),
        "untested": [family.title for family in procedure.families if family.id not in driven],
        "log_headings": log.headings,
        "log_footnotes": _log_notes(log),
        "log_groups": _by_series(scored, log.rows),
        "characterization": characterization(scored, system) if characterized else None,
        "excerpt_pages": [
            (excerpt, page, _excerpt_caption(excerpt, page))
            for excerpt in snapshot.excerpts
            for page in range(excerpt.pdf_pages or 1)
        ],
        **plot_content(snapshot, scored),
        "instruments": [[*row[:-2], *map(long_dates, row[-2:])] for row in snapshot.instruments],
        "maps": _maps(evidence),
        "settings": evidence.lab.rows(procedure.settings, system),
    }


def _excerpt_caption(excerpt: Picture, page: int) -> str:
    if excerpt.pdf_pages > 1:
        return f"{excerpt.caption}, page {page + 1} of {excerpt.pdf_pages}"
    return excerpt.caption


def _maps(evidence: Evidence) -> list[tuple[str, str, str]]:
    """Each map's name and adjustments, with its runs."""
    used: dict[tuple[str, str], set[int]] = {}
    for run in evidence.runs:
        for rules in run.maps:
            used.setdefault((rules.name, "; ".join(rules.adjustments)), set()).add(run.number)
    return [(*key, spans(numbers)) for key, numbers in used.items()]


def _by_series(scored: Score, rows: Sequence[LogRow]) -> list[list[LogRow]]:
    """Series in the order driven. A static run stands with the series that it opens, or else with the run before it."""
    opens = {static.number: static.opens for static in statics_of(scored)}
    groups: dict[str, list[LogRow]] = {}
    series = ""
    for row in rows:
        if scored.procedure.role_of(row.run.scenario) is Role.STATIC:
            series = opens.get(row.run.number) or series
        else:
            series = row.run.scenario
        groups.setdefault(series, []).append(row)
    return list(groups.values())


def _log_notes(log: RunLog) -> list[str]:
    """What the columns mean, and each term that this log uses."""
    used = {text for row in log.rows for text in (*row.figures, *row.remarks.split(". "))}
    explained = [meaning for term, meaning in _LOG_TERMS.items() if term in used]
    return [*(column.footnote for column in log.columns if column.footnote), *explained]


def _summary(scored: Score, system: System) -> list[dict[str, Any]]:
    measures = describing.Measures(system)
    return [
        {
            "series": series,
            "sv_speed": measures.speed(series.scenario.sv_speed),
            "pov_speed": _pov_speed(series.scenario, measures),
            "criterion": _criterion(series.scenario.rule, scored, measures),
        }
        for series in sorted(scored.series, key=lambda series: series.scenario.section or 0)
        if series.scenario.rule
    ]


def _pov_speed(scenario: Scenario, measures: describing.Measures) -> str:
    target = scenario.target
    if not (target and target.solid):
        return "No POV"
    # A crossing mannequin has no speed along the path, but it does not stand still.
    speed = target.mannequin.speed if target.mannequin else target.speed
    return measures.speed(speed) if speed else "Stopped"


def _criterion(rule: Rule, scored: Score, measures: describing.Measures) -> str:
    """A limit that the baseline runs set is given as a number, once there are enough of them."""
    if isinstance(rule, WithinBaseline):
        baseline = [run.metrics for run in scored.runs if run.valid and run.scenario == rule.baseline]
        if limit := rule.judge({}, {rule.baseline: baseline}).limit:
            most = limit.bounds[0]
            return (
                f"{rule.metric.label} must be at most {most:.3f} g, which is {rule.factor:g} times the baseline mean "
                f"of {most / rule.factor:.3f} g"
            )
    return measures.rule(rule)
