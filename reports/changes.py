"""What differs between two snapshots, in a reader's words."""

from collections.abc import Iterator

from analysis.rules.range_source import range_source
from analysis.scoring.characterization import command_text
from analysis.scoring.run_log import run_log
from analysis.scoring.sound_finding import sound_of_test
from reports.former_wording import as_worded_now, label_now
from reports.gathering import gather
from reports.models import Report
from reports.prose.defaults import titles_of
from reports.readiness import Finding
from reports.snapshot import Snapshot
from runs.inputs import key_of

Change = tuple[str, str, str]


def shown_snapshot(report: Report) -> tuple[Snapshot, list[Finding]]:
    """What was approved, or else the data as it is now."""
    return (Snapshot.stored(report.snapshot_id), []) if report.is_final and report.snapshot_id else gather(report)


def since_submission(report: Report, shown: Snapshot) -> list[Change] | None:
    submitted = report.snapshot_id if report.state == Report.State.SUBMITTED else None
    return changes(Snapshot.stored(submitted), shown) if submitted else None


def since_revision(report: Report, shown: Snapshot) -> list[Change] | None:
    earlier = report.test.reports.filter(revision=report.revision - 1).first()
    return changes(Snapshot.stored(earlier.snapshot_id), shown) if earlier and earlier.snapshot_id else None


def changes(before: Snapshot, after: Snapshot) -> list[Change]:
    old, new = dict(_statements(before)), dict(_statements(after))
    return [(key, old.get(key, ""), new.get(key, "")) for key in new | old if old.get(key, "") != new.get(key, "")]


def _text_label(key: str) -> str:
    return key.replace("robot", "brake controller").replace("_", " ").capitalize()


def _statements(snapshot: Snapshot) -> Iterator[tuple[str, str]]:
    evidence = snapshot.evidence
    scored, conditions = evidence.score(), evidence.rules.paperwork.confirmations
    yield "Verdict", scored.verdict
    yield from ((series.scenario.title, f"{series.verdict or ''} {series.counted}".strip()) for series in scored.series)
    for row, run in zip(run_log(scored, evidence.rules.paperwork.system).rows, evidence.runs, strict=True):
        yield f"Run {run.number}", "; ".join(filter(None, [row.title, row.run.outcome, *row.figures, row.notes]))
        yield f"Run {run.number}, files", ", ".join(f"{file.name} ({file.sha256[:8]})" for file in run.files)
        yield f"Run {run.number}, stretch of the recording", run.stretch.text() if run.stretch else ""
        command, brakes_c = run.setup.command, run.setup.brake_temperature_c
        yield f"Run {run.number}, brake controller command", f"{command.mode or ''} {command_text(command)}".strip()
        yield f"Run {run.number}, brake temperature", "" if brakes_c is None else f"{brakes_c:g} °C"
        if run.result and run.result.positioning:
            yield f"Run {run.number}, range", range_source(run.result.positioning, run.setup.geometry)
    # A snapshot from before the sound and the checklist were reported has no checklist, and stated neither.
    if snapshot.checklist and (sound := sound_of_test(scored)):
        yield "Sound of the warning", sound.outcome_text
        yield from ((f"Sound of the warning, {each.label.lower()}", each.value_text) for each in sound.measures)
    for answer in snapshot.checklist or ():
        yield f"Checklist, {answer.paragraph}: {answer.text}", f"{answer.outcome.label}. {answer.note}".strip()
    used = {rules.name: key_of(rules)[:8] for run in evidence.runs for rules in run.maps}
    yield from ((f"Channel map {name}", key) for name, key in used.items())
    yield from ((f"{each.subject}: {each.what}", each.reason) for each in snapshot.decisions)
    yield from ((f"Waived: {as_worded_now(each.what, conditions)}", each.reason) for each in snapshot.waivers)
    yield from ((setting.meaning, setting.text) for setting in evidence.lab.rows(evidence.rules.settings))
    yield from (
        (f"{kind.label.capitalize()} alert frequency", f"{frequency.hz:g} Hz")
        for kind, frequency in evidence.frequencies.items()
    )
    yield "Analysis version", evidence.analysis_version
    yield from ((_text_label(key), text) for key, text in snapshot.text.items() if key != "revision")
    titles = titles_of(evidence.rules)
    for each in snapshot.own_text:
        yield f"{titles[each.section]}, the lab's text", each.text
        yield f"{titles[each.section]}, added paragraphs", each.added
    for sheet, sections in {"Vehicle": snapshot.vehicle, "System": snapshot.system, **snapshot.days}.items():
        yield from (
            (f"{sheet}: {label_now(label, conditions)}", text) for _, facts in sections for label, text in facts
        )
    yield from ((f"Instrument {n}", ", ".join(filter(None, row))) for n, row in enumerate(snapshot.instruments, 1))
    for name, pictures in (("Photograph", snapshot.photographs), ("Excerpt", snapshot.excerpts)):
        yield from ((f"{name} {n}", f"{each.caption} ({each.sha256[:8]})") for n, each in enumerate(pictures, 1))
    yield from ((f"Description of excerpt {n}", each.description) for n, each in enumerate(snapshot.excerpts, 1))
