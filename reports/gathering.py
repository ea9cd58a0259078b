"""Taking a snapshot of a test as it is now."""

from collections.abc import Iterator, Sequence
from datetime import UTC, datetime

from django.utils import timezone

from analysis.core.results import Verdict
from analysis.records.evidence import Evidence, FileEvidence, RunEvidence
from analysis.records.serialize import score_json
from analysis.records.verify import summary
from analysis.scoring.characterization import command_text
from analysis.scoring.scores import Score
from programs.facts import facts, names_in, sections
from programs.measures import MASS, both
from reports.models import Report
from reports.readiness import Finding, driven_days, findings
from reports.snapshot import Picture, Section, Signed, Snapshot
from runs.inputs import inputs_of, rulings_of
from runs.models import Amendment, Run, Test, TestDay
from runs.scores import computed_entry, runs_of, score_of
from vehicles.models import Vehicle
from vehicles.vin import masked


def gather(report: Report) -> tuple[Snapshot, list[Finding]]:
    test = report.test
    runs = runs_of(test)
    scored, days = score_of(test, runs), driven_days(test, runs)
    found, ours = findings(report, runs, scored), ["", test.procedure]
    vin = masked(test.vehicle.vin) if report.mask_vin else test.vehicle.vin
    snapshot = Snapshot(
        evidence=Evidence(
            test.procedure, test.lab_settings, tuple(map(_run, runs)), test.frequencies, plan=tuple(test.plan)
        ),
        results=summary(score_json(scored)),
        text=_text(report, scored, days) | {"vin": vin},
        vehicle=[
            (title, [(label, vin if label == "VIN" else text) for label, text in own])
            for title, own in sections(test.vehicle, Vehicle.SHEET)
        ],
        days={str(day.date): _day(test, day) for day in days},
        system=_system(test),
        instruments=list(_instruments(test, days)),
        photographs=[Picture(p.caption, p.printable_id) for p in test.vehicle.photographs.filter(procedure__in=ours)],
        excerpts=[
            Picture(excerpt.caption, excerpt.printable_id, excerpt.page_count * excerpt.is_pdf)
            for excerpt in test.vehicle.excerpts.filter(procedure__in=ours)
        ],
        decisions=list(_by_hand(test, runs)),
        waivers=[
            Signed("", each.message, each.waiver.reason, str(each.waiver.waived_by), moment(each.waiver.created_at))
            for each in found
            if each.waiver
        ],
    )
    return snapshot, found


def moment(time: datetime | None = None) -> str:
    """In UTC, so that a snapshot does not depend on where it is taken."""
    return f"{(time or timezone.now()).astimezone(UTC):%Y-%m-%d %H:%M} UTC"


def _by_hand(test: Test, runs: Sequence[Run]) -> Iterator[Signed]:
    for run in runs:
        for made in (decision for decision in run.decisions.all() if decision.in_force):
            yield Signed(str(run), str(made), made.ruling.reason, str(made.decided_by), moment(made.created_at))
    for each in Amendment.objects.filter(run__in=test.runs.all()).select_related("run", "made_by"):
        yield Signed(str(each.run), each.what, each.reason, str(each.made_by), moment(each.created_at))
    for upload in test.uploads.exclude(withdrawal="").order_by("pk"):
        what = f"{'Moved to another test' if upload.was_moved else 'Withdrawn'}. {upload.withdrawal}".removesuffix(".")
        yield Signed(str(upload), what, upload.withdrawn_because, str(upload.withdrawn_by), moment(upload.withdrawn_at))


def _run(run: Run) -> RunEvidence:
    entry, inputs, result = computed_entry(run), inputs_of(run), run.result
    own = [FileEvidence(name, sha256) for name, sha256 in inputs.files]
    if result and result.log:
        own = [FileEvidence(result.log.name, result.log.file_id)]
    return RunEvidence(
        number=run.number,
        scenario=entry.scenario,
        files=tuple(own),
        setup=inputs.setup,
        result=entry.result,
        error=entry.error,
        notes=entry.notes,
        rulings=tuple(rulings_of(run)),
        maps=inputs.maps,
        log_row=run.file_number if run.from_log else None,
        history=(entry.result and result and result.history_id) or "",
    )


def _text(report: Report, scored: Score, days: Sequence[TestDay]) -> dict[str, str]:
    test, program = report.test, report.test.vehicle.program
    return {name: getattr(report, name) for name in names_in(Report.TEXT) if name != "mask_vin"} | {
        "abstract": report.abstract or drafted_abstract(test, scored),
        "key_words": report.key_words or f"{test.rules.title}, {test.abbreviation}, crash avoidance, track test",
        "revision": str(report.revision),
        "reason_for_the_revision": report.reason,
        "report_number": test.report_number,
        "vehicle": str(test.vehicle),
        "test_dates": ", ".join(str(day.date) for day in days),
        "setting_tested": test.system_setting,
        "notes": test.notes,
        "credit": test.credit,
        "target": test.target.name if test.target else "",
        "target_description": test.target.description if test.target else "",
        "target_brake_actuator": test.target.brake_actuator if test.target else "",
        "robot_mode": test.brake_mode,
        "robot_command": command_text(test.command, test.rules.paperwork.system),
        "program": program.name,
        "contract_number": program.contract_number,
        "sponsor": program.sponsor,
        "sponsor_address": program.sponsor_address,
        "sponsor_code": program.sponsor_code,
        "disclaimer": program.disclaimer,
        "lab": program.lab.name,
        "lab_code": program.lab.code,
        "lab_address": program.lab.address,
        "lab_logo": program.lab.logo_id or "",
    }


def drafted_abstract(test: Test, scored: Score) -> str:
    def titles(verdict: Verdict) -> str:
        return "; ".join(series.scenario.title for series in scored.series if series.verdict is verdict)

    said = [f"The {test.rules.title} ({test.abbreviation}) system of a {test.vehicle} was tested on a track."]
    if scored.simulated:
        said = [f"This {test.rules.title} ({test.abbreviation}) test of a {test.vehicle} has SIMULATED runs."]
    verdicts = [series.verdict for series in scored.series if series.verdict]
    said.append(f"It passed {verdicts.count(Verdict.PASS)} of {len(verdicts)} series.")
    outcomes = {Verdict.FAIL: "It failed", Verdict.INCOMPLETE: "Not decided"}
    said += [f"{words}: {titles(verdict)}." for verdict, words in outcomes.items() if titles(verdict)]
    overall = scored.verdict if scored.verdict is Verdict.INCOMPLETE else f"a {scored.verdict}"
    return " ".join([*said, f"The overall result is {overall}.", test.rules.paperwork.scope]).strip()


def _day(test: Test, day: TestDay) -> list[Section]:
    weather, tires, (title, corners) = sections(day, TestDay.SHEET)
    confirmations = test.rules.paperwork.confirmations
    return [
        weather,
        (
            "Conditions",
            [(text, "Confirmed" if key in day.confirmed else "Not confirmed") for key, text in confirmations.items()],
        ),
        tires,
        (title, [*corners, ("Total", both(MASS, day.total_kg) if day.total_kg else "")]),
    ]


def _system(test: Test) -> list[Section]:
    system = test.system
    described = sections(system, system.sheet_for(test.rules.paperwork.brakes)) if system else []
    tested = facts(test, ["system_setting", *["brake_mode"] * test.rules.has_robot])
    return [*described[:1], ("In this test", tested), *described[1:]]


def _instruments(test: Test, days: Sequence[TestDay]) -> Iterator[list[str]]:
    """A row for each calibration that was in force on one of the test's days."""
    for each in test.instruments.prefetch_related("calibrations"):
        described = [each.type, each.output, each.range, each.accuracy, each.model, each.serial_number]
        in_force = dict.fromkeys(each.calibration_on(day.date) for day in days) if each.needs_calibration else {}
        for calibration in in_force or [None]:
            if calibration:
                yield [*described, calibration.calibrated_by, str(calibration.calibrated_on), str(calibration.due_on)]
            else:
                yield [*described, "Not calibrated" if each.needs_calibration else "Not needed", "", ""]
