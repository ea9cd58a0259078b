"""Filing a run log, for a test that has no recordings."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from analysis import VERSION
from analysis.core.results import VOIDED
from analysis.records.serialize import dump
from analysis.scoring.decisions import Kind, Ruling
from analysis.scoring.run_score import Entry
from analysis.scoring.scores import Score, score
from programs import audit
from runs.filing.numbering import Clash, Filed, number_runs, spans
from runs.inputs import key_of
from runs.models import Result, Run, Test, Upload, UploadedFile
from runs.scores import log_rows, score_of, update
from runs.services.amendments import amend
from runs.services.decisions import decide, undo_all


def file_log(entries: Sequence[Entry], log: UploadedFile, test: Test, upload: Upload) -> Filed:
    # With the upload's id, the same log can come again after a withdrawal and be told apart from the first.
    inputs = key_of((log.file_id, VERSION, upload.pk))
    imported = (run.result for run in test.runs.filter(result__log__file=log.file_id).select_related("result"))
    if any(result and result.computed and result.computed.analysis_version == VERSION for result in imported):
        return Filed(messages=[f"{log.name} has already been imported."])

    if upload.on_clash != Upload.OnClash.RENUMBER:
        _require_new_figures(entries, test, upload)
    runs, filed = {run.number: run for run in test.runs.select_related("day", "result")}, Filed()
    numbers = number_runs(upload, [entry.number for entry in entries], runs, filed)
    taken = {entry.number: runs[numbers[entry.number]] for entry in entries if numbers[entry.number] in runs}
    if recorded := [run.number for run in taken.values() if not run.from_log]:
        raise Clash(f"The test has recordings for {spans(recorded)}, so the log can only be added as new runs.")
    differing = [run for entry in entries if (run := taken.get(entry.number)) and _differs(entry, run)]
    if upload.on_clash != Upload.OnClash.REPLACE and (judged := [run.number for run in differing if not run.error]):
        raise Clash(f"The test already has other results for {spans(judged)} on this test day. Nothing was changed.")
    left_out = _left_out(taken.values(), runs.values())
    if left_out and not upload.on_clash:
        gone = spans(run.number for run in left_out)
        raise Clash(f"This log resembles an earlier one but is missing {gone}. Replacing it voids the missing runs.")

    for entry in entries:
        new = Run(test=test, day=upload.day, number=numbers[entry.number], file_number=entry.number, from_log=True)
        run = taken.get(entry.number, new)
        run.scenario, run.notes = entry.scenario, entry.notes
        audit.save(upload.uploaded_by, run, reason=f"{upload}, {log.name}.")
        if run in differing:
            amend(upload.uploaded_by, run, "Its row of the run log was replaced", f"{upload}, {log.name}.")
            undo_all(upload.uploaded_by, run, "Its row of the run log was replaced.")
        found = {"data": dump(entry.result), "error": entry.error, "log": log}
        result, _ = Result.objects.get_or_create(run=run, inputs=inputs, defaults=found)
        update(run, result=result, error=entry.error, state=Run.State.ERROR if entry.error else Run.State.ANALYSED)
    if left_out and upload.on_clash == Upload.OnClash.REPLACE:
        for run in left_out:
            decide(upload.uploaded_by, run, Ruling(Kind.VOID, f"The corrected log, {log.name}, no longer has it."))
        filed.messages.append(f"Voided, since the log no longer has them: {spans(run.number for run in left_out)}.")
    filed.numbers = sorted(numbers.values())
    filed.messages.append(f"{log.name} was read as a run log. Its verdicts are computed from its figures.")
    return filed


def _require_new_figures(entries: Sequence[Entry], test: Test, upload: Upload) -> None:
    """A log that was saved again is another file, and under another date its runs would count twice."""

    def figures(scored: Score) -> dict[int, tuple[str, str]]:
        rows = log_rows(scored)
        return {run.number: (run.scenario, rows[str(run.number)]["figures"]) for run in scored.runs if run.verdict}

    of_other_days = set(test.runs.exclude(day=upload.day).values_list("number", flat=True))
    known = {row for number, row in figures(score_of(test)).items() if number in of_other_days}
    incoming = figures(score(test.rules, entries))
    repeated = [number for number, row in incoming.items() if row in known]
    if len(repeated) > len(incoming) / 2:
        raise Clash(
            f"The log has the same values for {spans(repeated)} as runs from another day. "
            "To correct those, import it under their date."
        )


def _left_out(taken: Collection[Run], runs: Iterable[Run]) -> list[Run]:
    """The other runs of the log that this one repeats. A few rows sent by themselves are no new version of it."""
    logs = {run.result.log_id for run in taken if run.result}
    others = [run for run in runs if run not in taken and run.result and run.result.log_id in logs]
    return [run for run in others if VOIDED not in run.invalid_reasons] if len(others) < len(taken) else []


def _differs(entry: Entry, run: Run) -> bool:
    """The version that read a row is no part of its figures."""
    if run.result is None:
        return True
    stored = run.result.computed
    return bool(dump(stored and replace(stored, analysis_version=VERSION)) != dump(entry.result))
