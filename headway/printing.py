"""Scores and findings as plain text, for a terminal."""

from collections.abc import Iterator, Sequence

from analysis.core.units import System
from analysis.judging.continuous.events import Event
from analysis.procedures import Role
from analysis.readers.inspection import Inspection
from analysis.records.signatures import Signature
from analysis.records.verify import TOLERANCES, Verification
from analysis.scoring.run_log import run_log
from analysis.scoring.scores import Score, SeriesScore
from analysis.scoring.sound_finding import SoundFinding, sound_of_test, sounds_of_runs


def log_rows(score: Score) -> list[tuple[str, ...]]:
    """The run log as cells of text, with its headings first."""
    log = run_log(score, score.procedure.paperwork.system)
    rows = [
        (str(row.run.number), row.title, row.valid, *row.figures, row.verdict, " ".join(row.notes.split()))
        for row in log.rows
    ]
    return [("Run", "Test Type", "Valid", *log.headings, "Pass/Fail", "Notes"), *rows]


def score_text(score: Score, timeline: Sequence[tuple[Event, int | None]] = ()) -> str:
    """The timeline of a continuous recording, the run log, the series, the sound, the flags and the verdict."""
    system, simulated = score.procedure.paperwork.system, " (SIMULATED)" if score.simulated else ""
    parts = [
        f"{score.procedure.title}{simulated}",
        _timeline_text(timeline, system) if timeline else "",
        _table(log_rows(score)),
        _table([(series.scenario.title, series.verdict or "", _progress(series, system)) for series in score.series]),
        _sound_text(score),
        "\n".join([*_frequencies(score), *_flags(score), *score.open_points]),
        f"Verdict: {score.verdict}{simulated}",
    ]
    return "\n\n".join(filter(None, parts))


def sound_rows(finding: SoundFinding) -> list[tuple[str, ...]]:
    """The measures of the warning's sound as cells of text, with their headings first."""
    rows = [(m.label, m.value_text, f"{m.limit_text} [{m.paragraph}]", m.outcome_text) for m in finding.measures]
    return [("Measure", "Value", "Limit", "Finding"), *rows]


def _sound_text(score: Score) -> str:
    if (finding := sound_of_test(score)) is None:
        return ""
    heading = f"Sound of the warning, which changes no verdict: {finding.outcome_text.lower()}"
    runs = [
        (str(number), *(m.value_text for m in own.measures), own.outcome_text, " ".join(own.explanations))
        for number, own in sounds_of_runs(score).items()
    ]
    by_run = ["", _table([("Run", *(m.label for m in finding.measures), "Finding", "Notes"), *runs])] if runs else []
    return "\n".join([heading, _table(sound_rows(finding)), *finding.explanations, *by_run])


def _timeline_text(timeline: Sequence[tuple[Event, int | None]], system: System) -> str:
    rows = [
        (str(number or ""), f"{e.span.start_s:.1f}", f"{e.span.end_s:.1f}", e.kind.label, e.speeds(system), e.reason)
        for e, number in timeline
    ]
    return _table([("Run", "From (s)", "To (s)", "Found", "Speeds", "Why"), *rows])


def inspection_text(found: Inspection) -> str:
    """A table of a file's channels."""
    rows = [
        (
            channel.name,
            channel.unit,
            str(channel.samples),
            *("" if value is None else f"{value:z.8g}" for value in (channel.rate_hz, channel.min, channel.max)),
            ", ".join(channel.labels[:6]) + (", ..." if len(channel.labels) > 6 else ""),
        )
        for channel in found.channels
    ]
    table = _table([("Channel", "Unit", "Samples", "Rate (Hz)", "Min", "Max", "Values"), *rows])
    return f"Format: {found.format}\nSignature: {found.signature}\n\n{table}"


def verification_text(found: Verification) -> str:
    """Whether a bundle's hashes hold and its results agree, with whatever does not."""
    lines = [f"Bundle SHA-256  {found.sha256}", f"Report SHA-256  {found.report_sha256}", ""]
    lines.append("Hashes: DAMAGED" if found.damage else f"Hashes: all {found.files} files are as they were approved.")
    lines += [f"  {problem}" for problem in found.damage]
    lines += _signature_lines(found.signature)
    if found.differences is None:
        return "\n".join([*lines, "Results: not computed."])
    agreed = f"Results: all {found.runs} runs, the series and the verdict were computed again, and agree."
    lines += ["Results: DIFFERENT" if found.differences else agreed, *(f"  {each}" for each in found.differences)]
    tolerances = ", ".join(f"{size:g} in *{ending}" for ending, size in TOLERANCES.items())
    versions = f"Analysis version {found.bundle_version} made the report; this is version {found.analysis_version}."
    if found.differences and not found.damage and found.bundle_version != found.analysis_version:
        versions += " The bundle is intact, so the differences may come from changes to the analysis."
    return "\n".join([*lines, versions, f"Tolerances: {tolerances}, and 0.1 % in any other number."])


def _signature_lines(signature: Signature | None) -> list[str]:
    if signature is None:
        return ["Signature: none. This bundle is not signed, so nothing shows who made it."]
    if not signature.intact:
        return ["Signature: NOT VALID"]
    return [
        f"Signature: valid. Signed by {signature.signer}, for the approval by {signature.approver}.",
        f"  Fingerprint {signature.fingerprint}",
        "  Compare this fingerprint with the one that the lab gave you.",
    ]


def _progress(series: SeriesScore, system: System) -> str:
    if series.scenario.role is Role.SCORED:
        return f"{series.passed} passed, {series.failed} failed" if series.runs else "not driven"
    means = [
        f"mean {m.label.lower()} {m.text(series.means[m.key], system)}"
        for m in series.scenario.averages
        if series.counted
    ]
    return ", ".join([f"{len(series.counted)} valid", *means])


def _frequencies(score: Score) -> Iterator[str]:
    setup = next((run.result.setup for run in score.runs if run.result), None)
    for kind, frequency in setup.frequencies.items() if setup else ():
        yield f"The {kind} alert is at {frequency.hz:.0f} Hz ({'identified' if frequency.identified else 'given'})."


def _flags(score: Score) -> Iterator[str]:
    return (f"Run {run.number}: {flag.message}" for run in score.runs for flag in run.flags)


def _table(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
