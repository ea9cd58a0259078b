"""What the report's templates print, worked out from a snapshot."""

from collections.abc import Sequence
from typing import Any

from django.utils.safestring import mark_safe

from analysis.core.units import TEMPERATURE, System
from analysis.figures.diagram import diagram
from analysis.figures.key import MARKS
from analysis.figures.margin import CODES
from analysis.procedures import Role
from analysis.records.evidence import Evidence
from analysis.rules import describing
from analysis.scoring.characterization import characterization
from analysis.scoring.progress import statics_of
from analysis.scoring.run_log import LogRow, run_log
from analysis.scoring.scores import Score
from programs.measures import WIND, both
from programs.wording import long_dates
from reports.pdf.plots import plot_content
from reports.snapshot import Picture, Snapshot
from runs.filing.numbering import spans


def content(snapshot: Snapshot) -> dict[str, Any]:
    evidence = snapshot.evidence
    procedure, scored = evidence.rules, evidence.score()
    system, scenarios = procedure.paperwork.system, scored.scenarios
    modes = {run.setup.command.mode for run in evidence.runs if run.setup.command.mode}
    characterized = any(series.scenario.role is Role.CHARACTERIZATION for series in scored.series)
    driven = {series.scenario.family for series in scored.series if series.counted}
    log = run_log(scored, system)
    tested = [each for each in scenarios if each.role in (Role.SCORED, Role.BASELINE)]
    tested.sort(key=lambda each: each.section or 0)
    return {
        "snapshot": snapshot,
        "text": snapshot.text,
        "procedure": procedure,
        "score": scored,
        "simulated": scored.simulated,
        "summary": _summary(scored, system),
        "logged": [run.number for run in evidence.runs if run.log_row is not None],
        "recorded": [run for run in evidence.runs if run.log_row is None],
        "log_files": list(
            dict.fromkeys(file for run in evidence.runs if run.log_row is not None for file in run.files)
        ),
        "tested": tested,
        "tests": [_illustrated(each, system) for each in describing.describe_all(tested, system, modes)],
        "static": [describing.describe(each, system) for each in scenarios if each.role is Role.STATIC],
        "brake_runs": [describing.describe(each, system) for each in scenarios if each.role is Role.CHARACTERIZATION],
        "robot_table": describing.robot_table(procedure, system, (series.scenario.id for series in scored.series)),
        "filter_table": describing.filter_table(evidence.frequencies),
        "alert_rule": next((each.alert.text() for each in tested if each.alert), ""),
        "lab": evidence.lab,
        "threshold_percent": f"{evidence.lab.alert_threshold * 100:g}",
        "wind_limit": both(WIND, procedure.paperwork.wind.bounds[0]),
        "air_limit": (air := procedure.paperwork.air_temperature) and air.text(TEMPERATURE, system),
        "untested": [family.title for family in procedure.families if family.id not in driven],
        "log_headings": log.headings,
        "log_footnotes": [column.footnote for column in log.columns if column.footnote],
        "log_groups": _by_series(scored, log.rows),
        "characterization": characterization(scored, system) if characterized or scored.needs_command else None,
        "excerpt_pages": [
            (excerpt, page, _excerpt_caption(excerpt, page))
            for excerpt in snapshot.excerpts
            for page in range(excerpt.pdf_pages or 1)
        ],
        **plot_content(snapshot, scored),
        "instruments": [[*row[:-2], *map(long_dates, row[-2:])] for row in snapshot.instruments],
        "codes": CODES,
        "marks": MARKS,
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
    """A static run stands with the series that it opens, or else with the one that it closes."""
    beside = {static.number: static.opens or static.closes for static in statics_of(scored)}
    groups: dict[str, list[LogRow]] = {scenario.id: [] for scenario in scored.scenarios}
    for row in rows:
        groups.setdefault(beside.get(row.run.number) or row.run.scenario, []).append(row)
    return [group for group in groups.values() if group]


def _illustrated(about: describing.Description, system: System) -> dict[str, Any]:
    # The diagram is drawn from the declaration alone, and escapes its own text.
    return {"about": about, "diagram": mark_safe(diagram(about.scenario, system))}


def _summary(scored: Score, system: System) -> list[dict[str, Any]]:
    return [
        {"series": series, "criterion": series.scenario.rule.text(system)}
        for series in sorted(scored.series, key=lambda series: series.scenario.section or 0)
        if series.scenario.rule
    ]
