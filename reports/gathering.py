"""Taking a snapshot of a test as it is now."""

import re
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime

from django.utils import timezone
from msgspec import UNSET

from analysis.core.results import Verdict
from analysis.records.evidence import Evidence, FileEvidence, RunEvidence
from analysis.records.serialize import score_json
from analysis.records.verify import summary
from analysis.rules.procedure import Procedure
from analysis.rules.standard import Conformity
from analysis.scoring.characterization import command_text
from analysis.scoring.scores import Score
from analysis.scoring.sound_finding import sound_of_test
from programs.facts import facts, names_in, sections
from programs.measures import MASS, WIND, both
from programs.models import Program
from programs.wording import listed
from reports.models import Report
from reports.pdf.series_tables import is_tabulated
from reports.prose.passages import own_text
from reports.readiness import Finding, driven_days, findings
from reports.snapshot import Picture, Section, Signed, Snapshot
from runs.inputs import inputs_of, rulings_of
from runs.models import Amendment, Run, Test, TestDay
from runs.scores import computed_entry, runs_of, score_of
from runs.timelines import items_of, standing_timelines
from vehicles.models import Vehicle
from vehicles.photographs import photographs_for
from vehicles.standards import checklist_of
from vehicles.vin import masked


def gather(report: Report) -> tuple[Snapshot, list[Finding]]:
    test = report.test
    runs = runs_of(test)
    scored, days = score_of(test, runs), driven_days(test, runs)
    found, ours = findings(report, runs, scored), ["", test.procedure]
    vin = masked(test.vehicle.vin) if report.mask_vin else test.vehicle.vin
    standard, recorded = test.rules.standard, tuple(map(_run, runs))
    snapshot = Snapshot(
        evidence=Evidence(test.procedure, test.lab_settings, recorded, test.frequencies, plan=tuple(test.plan)),
        results=summary(score_json(scored)),
        text=_text(report, scored, days) | {"vin": vin},
        vehicle=[
            (title, [(label, vin if label == "VIN" else text) for label, text in own])
            for title, own in sections(test.vehicle, _vehicle_sheet(recorded))
        ],
        days={str(day.date): _day(test, day) for day in days},
        system=_system(test),
        instruments=list(_instruments(test, days)),
        photographs=[
            Picture(each.caption, each.printable_id) for each in photographs_for(test.vehicle, test.rules, test.target)
        ],
        excerpts=[
            Picture(
                excerpt.caption, excerpt.printable_id, excerpt.page_count if excerpt.is_pdf else 0, excerpt.description
            )
            for excerpt in test.vehicle.excerpts.filter(procedure__in=ours)
        ],
        decisions=list(_by_hand(test, runs)),
        waivers=[
            Signed("", each.message, each.waiver.reason, str(each.waiver.waived_by), moment(each.waiver.created_at))
            for each in found
            if each.waiver
        ],
        own_text=own_text(report),
        checklist=checklist_of(test.vehicle.examinations.all(), standard) if standard else UNSET,
    )
    return snapshot, found


def _vehicle_sheet(runs: Sequence[RunEvidence]) -> dict[str, list[str]]:
    """With the sizes that its results rest on."""
    setups = [run.setup for run in runs]
    used = {"width_m": any(each.sv_width_m for each in setups), "length_m": any(each.sv_length_m for each in setups)}
    return Vehicle.SHEET | {"Vehicle": [*Vehicle.SHEET["Vehicle"], *(name for name in Vehicle.SIZE if used[name])]}


def moment(time: datetime | None = None) -> str:
    """In UTC, so that a snapshot does not depend on where it is taken."""
    return f"{(time or timezone.now()).astimezone(UTC):%Y-%m-%d %H:%M} UTC"


def _by_hand(test: Test, runs: Sequence[Run]) -> Iterator[Signed]:
    for run in runs:
        for made in (decision for decision in run.decisions.all() if decision.in_force):
            yield Signed(str(run), str(made), made.ruling.reason, str(made.decided_by), moment(made.created_at))
    for each in Amendment.objects.filter(run__in=test.runs.all()).select_related("run", "made_by"):
        yield Signed(str(each.run), each.what, each.reason, str(each.made_by), moment(each.created_at))
    for timeline in standing_timelines(test):
        for item in items_of(timeline, runs):
            if (left := item.dismissal) and not item.run:
                yield Signed(timeline.name, left.what, left.reason, str(left.dismissed_by), moment(left.created_at))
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
        stretch=inputs.stretch,
        log_row=run.file_number if run.from_log else None,
        history=(entry.result and result and result.history_id) or "",
    )


def _text(report: Report, scored: Score, days: Sequence[TestDay]) -> dict[str, str]:
    test, program = report.test, report.test.vehicle.program
    # The default is left out, so that a report submitted before there was a choice keeps its hash.
    unsaid = ["mask_vin", *(["plot_examples"] if report.plot_examples == Report.PlotExamples.SIMULATED else [])]
    return {name: getattr(report, name) for name in names_in(Report.TEXT) if name not in unsaid} | {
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
        **program_text(program, test.rules),
    }


def program_text(program: Program, procedure: Procedure) -> dict[str, str]:
    """What all of a program's reports of one procedure have in common."""
    return {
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
        **titles(procedure, program),
    }


def titles(procedure: Procedure, program: Program | None = None) -> dict[str, str]:
    """The cover's heading and title and the procedure cited, in the program's words where it has its own."""
    paperwork = procedure.paperwork
    title, citation, docket = (
        getattr(program, f"{procedure.id}_{part}", "") for part in ("title", "citation", "docket")
    )
    citation = (citation or paperwork.citation or procedure.basis).removesuffix(".")
    return {
        "cover_heading": paperwork.heading,
        "report_title": title or paperwork.report_title or f"{procedure.title} Test",
        "procedure_cited": f"{citation} (docket {docket})" if docket else citation,
    }


def drafted_abstract(test: Test, scored: Score) -> str:
    procedure = f"{test.rules.title} ({test.abbreviation})"
    if scored.simulated:
        opening = f"This {procedure} test of a {test.vehicle} contains SIMULATED runs."
    else:
        opening = f"The {procedure} system of a {test.vehicle} was tested on a track."
    return " ".join(filter(None, [opening, _outcome(scored), _sound(scored), test.rules.paperwork.scope]))


def _sound(scored: Score) -> str:
    if (found := sound_of_test(scored)) is None:
        return ""
    if found.outcome is Conformity.NOT_MEASURED:
        return "The sound of the warning could not be measured in full."
    unmet = [each.label.lower() for each in found.measures if each.outcome is Conformity.DOES_NOT_MEET]
    stated = f"did not meet the limits on its {listed(unmet)}" if unmet else "met the limits that were measured"
    marginal = " That finding is marginal." if found.marginal else ""
    disagree = " The runs disagree about the sound." if found.runs_disagree else ""
    return f"The sound of the warning {stated}.{marginal}{disagree}"


def _outcome(scored: Score) -> str:
    """The test's verdict and the series that caused it, in whole sentences."""
    passed, failed, undecided = (
        [_in_a_sentence(series.scenario.title) for series in scored.series if series.verdict is verdict]
        for verdict in (Verdict.PASS, Verdict.FAIL, Verdict.INCOMPLETE)
    )
    if scored.verdict is Verdict.PASS:
        return "The vehicle met the requirements in every scenario, and therefore passed the test."
    remaining = f" No verdict has been reached for {listed(undecided)}." if undecided else ""
    if len(undecided) > 3 and is_tabulated(scored.procedure):
        remaining = f" No verdict has been reached for {len(undecided)} series."
    if scored.verdict is not Verdict.FAIL:
        total = len(passed) + len(failed) + len(undecided)
        progress = f" So far, the vehicle has met the requirements in {len(passed)} of {total} series." if total else ""
        failures = f" It did not meet them for {listed(failed)}." if failed else ""
        return f"The test is incomplete.{progress}{failures}{remaining}"
    if passed and not undecided:
        found = f"met the requirements in every scenario except {listed(failed)}"
    else:
        found = f"did not meet the requirements for {listed(failed)}"
    return f"The vehicle {found}, and therefore failed the test.{remaining}"


def _in_a_sentence(title: str) -> str:
    """For example, "the decelerating POV at 35 mph" for the series "Decelerating POV, 35 mph"."""
    name, _, conditions = title.partition(", ")
    name = " ".join(word if word.isupper() else word.lower() for word in name.split())
    if re.fullmatch(r"[\d./]+( vs\.? [\d.]+)? (mph|km/h)", conditions):
        return f"the {name} at {conditions}"
    return f"the {name} ({conditions})" if conditions else f"the {name}"


def _day(test: Test, day: TestDay) -> list[Section]:
    sheet = day.sheet_for(test)
    # A day with no run in darkness has no such reading, and that is not a missing value.
    unused = [name for name in TestDay.ILLUMINATION.values() if getattr(day, name) is None]
    sheet["Weather"] = [name for name in sheet["Weather"] if name not in unused]
    weather, tires, (title, corners) = sections(day, sheet)
    paperwork = test.rules.paperwork
    calm = f"The wind speed did not exceed {both(WIND, paperwork.wind.bounds[0])}."
    conditions = {calm: paperwork.wind.holds(day.wind_speed_mps)}
    conditions |= {text: key in day.confirmed for key, text in paperwork.confirmations.items()}
    return [
        weather,
        ("Conditions", [(text, "Confirmed" if met else "Not confirmed") for text, met in conditions.items()]),
        tires,
        (title, [*corners, ("Total", both(MASS, day.total_kg) if day.total_kg else "")]),
    ]


def _system(test: Test) -> list[Section]:
    system = test.system
    described = sections(system, system.sheet_for(test.rules.paperwork.brakes)) if system else []
    tested = facts(test, ["system_setting", "brake_mode"] if test.rules.has_robot else ["system_setting"])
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
