"""Filing a run log, for a test that has no recordings."""

from collections.abc import Sequence

from analysis import VERSION
from analysis.scoring import Entry
from analysis.serialize import dump
from programs import audit
from runs.filing.numbering import Clash, Filed, number_runs, spans
from runs.inputs import key_of
from runs.models import Result, Run, Test, Upload, UploadedFile
from runs.scores import update
from runs.services.decisions import undo_all


def file_log(entries: Sequence[Entry], log: UploadedFile, test: Test, upload: Upload) -> Filed:
    inputs = key_of((log.file_id, VERSION))
    if test.runs.filter(result__inputs=inputs).exists():
        return Filed(messages=[f"{log.name} was imported already."])

    runs, filed = {run.number: run for run in test.runs.select_related("day", "result")}, Filed()
    numbers = number_runs(upload, [entry.number for entry in entries], runs, filed)
    taken = {entry.number: runs[numbers[entry.number]] for entry in entries if numbers[entry.number] in runs}
    if recorded := [run.number for run in taken.values() if not run.from_log]:
        raise Clash(f"The test has recordings for {spans(recorded)}, so the log can only be added as new runs.")
    differing = [run for entry in entries if (run := taken.get(entry.number)) and _differs(entry, run)]
    if upload.on_clash != Upload.OnClash.REPLACE and (judged := [run.number for run in differing if not run.error]):
        raise Clash(f"The test already has other results for {spans(judged)} of this day. Nothing was changed.")

    for entry in entries:
        new = Run(test=test, day=upload.day, number=numbers[entry.number], file_number=entry.number, from_log=True)
        run = taken.get(entry.number, new)
        run.scenario, run.notes = entry.scenario, entry.notes
        audit.save(upload.uploaded_by, run, reason=f"{upload}, {log.name}.")
        if run in differing:
            undo_all(upload.uploaded_by, run, "Its row of the run log was replaced.")
        found = {"data": dump(entry.result), "error": entry.error, "log": log}
        result, _ = Result.objects.get_or_create(run=run, inputs=inputs, defaults=found)
        update(run, result=result, error=entry.error, state=Run.State.ERROR if entry.error else Run.State.ANALYSED)
    filed.numbers = sorted(numbers.values())
    filed.messages.append(f"{log.name} was read as a run log. Its verdicts are computed from its figures.")
    return filed


def _differs(entry: Entry, run: Run) -> bool:
    return run.result is None or run.result.data != dump(entry.result)
