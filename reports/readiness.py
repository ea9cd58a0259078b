"""The audit of a test before its report is submitted."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from urllib.parse import urlsplit

from django.db.models import Model
from django.urls import reverse

from analysis.core.results import Status, Verdict
from analysis.core.units import ILLUMINATION, TEMPERATURE
from analysis.judging.seen_walk import has_mannequins
from analysis.procedures import Role
from analysis.readers.days.pairing import identical_files
from analysis.rules.paperwork import PHOTOGRAPHS
from analysis.rules.standard import Conformity
from analysis.scoring.characterization import command_text
from analysis.scoring.progress import standings
from analysis.scoring.scores import Score
from analysis.scoring.sound_finding import sound_of_test
from programs.errors import Refused
from programs.facts import label_of, names_in
from programs.measures import WIND
from reports.former_wording import waiver_key
from reports.models import Report, Waiver
from reports.prose.defaults import SECTIONS
from reports.prose.markdown import typed_measures
from reports.prose.passages import passages_of, require_known_names
from runs.filing.numbering import spans
from runs.inputs import inputs_of, rulings_of
from runs.models import Amendment, Run, Test, TestDay, Upload
from runs.reuse import flagged_copies, shares_run_log
from runs.timelines import items_of, standing_timelines, unsearched
from vehicles.models import System, Vehicle
from vehicles.photographs import caption_warnings, photographs_for
from vehicles.standards import checklist_of


@dataclass(frozen=True)
class Finding:
    """`url` is where it is fixed."""

    blocks: bool
    message: str
    url: str
    waiver: Waiver | None = None

    def url_from(self, test: Test) -> str:
        """`url`, for a page that then returns to this test's findings."""
        return urlsplit(self.url)._replace(query=f"findings={test.pk}").geturl()

    @property
    def is_open(self) -> bool:
        return self.blocks and self.waiver is None


def findings(report: Report, runs: Sequence[Run], scored: Score) -> list[Finding]:
    """Blockers first."""
    test, conditions = report.test, report.test.rules.paperwork.confirmations
    waivers = {waiver_key(waiver.finding, conditions): waiver for waiver in report.waivers.all()} if report.pk else {}
    days = driven_days(test, runs)
    found = [
        *_series(test, {run.number: run.day_id for run in runs}, scored),
        *_runs(test, runs, scored),
        *_files(test, runs),
        *_timelines(test, runs),
        *_origins(test, runs),
        *_command(test, runs, scored),
        *_days(test, days),
        *_illumination(test, runs),
        *_instruments(test, days),
        *_sheets(test),
        *_standard(test, scored),
        *_photographs(test),
        *_cover(test),
        *_own_text(report),
    ]
    if report.abstract and report.abstract_of != verdicts_of(scored):
        stale = "The verdicts have changed since the abstract was written. Read it, and save it again."
        found.append(Finding(True, stale, reverse("report-edit", args=[report.pk])))
    found = [replace(each, waiver=waivers.get(waiver_key(each.message, conditions))) for each in found]
    return sorted(found, key=lambda each: not each.blocks)


def verdicts_of(scored: Score) -> str:
    return "; ".join(f"{each.scenario.id} {each.verdict} {each.passed}/{each.failed}" for each in scored.series)


def driven_days(test: Test, runs: Sequence[Run]) -> list[TestDay]:
    """Not one that only an upload with a wrong date left behind."""
    return list(test.days.filter(pk__in={run.day_id for run in runs}))


def _series(test: Test, day_of: Mapping[int, int], scored: Score) -> Iterator[Finding]:
    url, wanted = test.get_absolute_url(), scored.series_wanted
    if not any(series.verdict for series in scored.series):
        yield Finding(True, "The test has no series to judge.", url)
    for standing in standings(scored):
        series, title = standing.series, standing.series.scenario.title
        if series.verdict is Verdict.INCOMPLETE:
            yield Finding(True, f"{title} is undecided, with {series.passed} passed and {series.failed} failed.", url)
        elif series.verdict and len(series.counted) < wanted:
            yield Finding(False, f"{title} is decided with {len(series.counted)} valid runs instead of {wanted}.", url)
        for block in standing.blocks:
            for static, side, number in ((block.opening, "before", block.first), (block.closing, "after", block.last)):
                if static is None:
                    yield Finding(True, f"{title} has no static calibration {side} run {number}.", url)
            numbers = [block.first, block.last, *(each.number for each in (block.opening, block.closing) if each)]
            if len({day_of[number] for number in numbers}) > 1:
                across = (
                    f"{title}: runs {min(numbers)} to {max(numbers)}, including the static runs, span several days."
                )
                yield Finding(False, across, url)
        # A bad zero is put right by recording a good one and driving the runs again.
        last = standing.blocks[-1] if standing.blocks else None
        for static in filter(None, (last.opening, last.closing) if last else ()):
            if not static.valid:
                yield Finding(True, f"{title} has an invalid static calibration (run {static.number}).", url)


def _runs(test: Test, runs: Sequence[Run], scored: Score) -> Iterator[Finding]:
    urls = {run.number: run.get_absolute_url() for run in runs}
    for run in scored.runs:
        if run.error:
            yield Finding(True, f"Run {run.number} could not be judged: {run.error}.", urls[run.number])
        if run.held:
            yield Finding(True, f"Run {run.number} is held until an engineer confirms or voids it.", urls[run.number])
        elif run.needs_confirmation:
            unconfirmed = f"Run {run.number} has a doubtful {run.verdict} result that an engineer has not confirmed."
            yield Finding(True, unconfirmed, urls[run.number])

    def group(blocks: bool, words: str, numbers: Iterable[int]) -> Iterator[Finding]:
        if listed := sorted(numbers):
            url = urls[listed[0]] if len(listed) == 1 else f"{test.get_absolute_url()}#log"
            yield Finding(blocks, f"{words}: {spans(listed)}.", url)

    amended = set(Amendment.objects.filter(run__test=test).values_list("run", flat=True))
    yield from group(True, "Still waiting to be analyzed", (r.number for r in scored.runs if r.outcome == "waiting"))
    yield from group(False, "Within instrument accuracy of a limit", (r.number for r in scored.runs if r.marginal))
    yield from group(
        False, "Affected by a manual decision", (run.number for run in runs if rulings_of(run) or run.pk in amended)
    )
    yield from group(
        False, "Result differs from the imported run log", (r.number for r in scored.runs if r.disagreements)
    )
    doubted = (r.number for r in scored.runs if r.verdict is Verdict.PASS and r.result and r.result.alert_in_doubt)
    yield from group(False, "Passed, but the alert onset is in doubt", doubted)
    yield from group(False, "SIMULATED", (r.number for r in scored.runs if r.result and r.result.simulated))
    unrecorded: dict[str, list[int]] = {}
    for run in scored.runs:
        if run.result and run.valid and scored.procedure.role_of(run.scenario) is not Role.STATIC:
            for check in (check for check in run.result.checks if check.status is Status.NOT_RECORDED):
                unrecorded.setdefault(check.label, []).append(run.number)
    for label, numbers in unrecorded.items():
        yield from group(False, f"{label} was not recorded, so it was not checked", numbers)


def _files(test: Test, runs: Sequence[Run]) -> Iterator[Finding]:
    url = test.get_absolute_url()
    for upload in test.uploads.filter(Upload.UNSETTLED).order_by("pk"):
        standing = "could not be used" if upload.state == Upload.State.REFUSED else "has not been processed yet"
        yield Finding(True, f"{upload} {standing}.", url)

    recordings = [(run, each) for run in runs for each in run.current_recordings]
    counted = {
        (run.number, each.name): f"{each.file_id} {run.stretch}"
        for run, each in recordings
        if run.counted and each.kind == "table"
    }
    yield from (Finding(True, f"{twice} Both count.", url) for twice in identical_files(counted))
    adjusted: dict[str, set[int]] = {}
    for run, each in recordings:
        if (rules := each.rules) and rules.adjustments:
            adjusted.setdefault(", ".join(rules.adjustments), set()).add(run.number)
    for adjustments, numbers in adjusted.items():
        yield Finding(False, f"Read with a channel map that applies {adjustments}: {spans(numbers)}.", reverse("maps"))


def _timelines(test: Test, runs: Sequence[Run]) -> Iterator[Finding]:
    pending = [] if test.is_frozen else unsearched(runs)
    for timeline in standing_timelines(test):
        name, url = timeline.name, timeline.get_absolute_url()
        if timeline in pending:
            yield Finding(True, f"{name} is still being searched for approaches.", url)
        elif timeline.error:
            yield Finding(True, f"{name} could not be searched for approaches: {timeline.error}.", url)
        if timeline.sheet_error:
            yield Finding(False, f"The run sheet of {name} does not fit the recording, and was not used.", url)
        for item in items_of(timeline, runs):
            if item.event and item.is_open:
                yield Finding(True, f"{name} has a {item.event.text()} that is not a run and was not dismissed.", url)
            elif item.event and item.event.is_run and not (item.run or item.dismissal):
                yield Finding(False, f"{name} has a {item.event.text()} that is not a run.", url)


def _origins(test: Test, runs: Sequence[Run]) -> Iterator[Finding]:
    """No finding names another test, since a waiver prints its words for anyone who can read the report."""
    url, copied = reverse("test-uploads", args=[test.pk]), flagged_copies(test, runs)
    if numbers := [run.number for run in runs if run.pk in copied]:
        yield Finding(True, f"Another test also uses recordings of {spans(numbers)}.", url)
    if shares_run_log(test):
        yield Finding(False, "Another test has imported the same run log.", url)
    for upload in test.uploads.order_by("pk"):
        if upload.withdrawal:
            yield Finding(False, f"{upload} was withdrawn. {upload.withdrawal}", url)
        elif upload.left_out and upload.state == Upload.State.DONE:
            yield Finding(True, f"{upload} has unused files that Headway has not checked for recordings yet.", url)


def _command(test: Test, runs: Sequence[Run], scored: Score) -> Iterator[Finding]:
    if not scored.needs_command:
        return
    url = reverse("test-brakes", args=[test.pk])
    if test.command_accepted_by_id is None:
        yield Finding(True, "No brake characterization has been accepted.", url)
        return

    def is_accepted(run: Run) -> bool:
        return (run.brake_mode, command_text(run.command)) == (test.brake_mode, command_text(test.command))

    commanded = [run for run in runs if run.valid and not run.from_log and inputs_of(run).setup.command.mode]
    tries = [run for run in commanded if scored.procedure.role_of(run.series_key) is Role.CHARACTERIZATION]
    if commanded and not any(map(is_accepted, tries)):
        yield Finding(False, "No valid determination run was driven with the accepted command.", url)
    if others := [run.number for run in commanded if run.counted and run not in tries and not is_accepted(run)]:
        yield Finding(False, f"Driven with a command other than the accepted one: {spans(others)}.", url)


def _empty(record: Model, names: Iterable[str]) -> list[str]:
    return [label_of(record, name) for name in names if getattr(record, name) in (None, "")]


def _lacks(what: str, labels: Sequence[str], url: str, blocks: bool = True) -> Iterator[Finding]:
    if labels:
        yield Finding(blocks, f"{what}: {'; '.join(label.rstrip('?') for label in labels)}.", url)


def _days(test: Test, days: Sequence[TestDay]) -> Iterator[Finding]:
    paperwork = test.rules.paperwork
    for day in days:
        url = reverse("day-edit", args=[day.pk])
        yield from _lacks(f"Data sheet 3 for {day.date} is missing", _empty(day, names_in(TestDay.SHEET)), url)
        weather = (
            ("wind speed", day.wind_speed_mps, paperwork.wind, WIND),
            ("air temperature", day.air_temperature_c, paperwork.air_temperature, TEMPERATURE),
        )
        for name, value, limit, quantity in weather:
            if value is not None and limit and not limit.holds(value):
                was, allowed = quantity.text(value, "si", limit.bounds), limit.text(quantity, "si", value)
                yield Finding(True, f"The {name} on {day.date} was {was}; it must be {allowed}.", url)
        unconfirmed = [text.rstrip(".") for key, text in paperwork.confirmations.items() if key not in day.confirmed]
        yield from _lacks(f"Not confirmed for {day.date}", unconfirmed, url)


def _illumination(test: Test, runs: Sequence[Run]) -> Iterator[Finding]:
    scenarios = test.rules.scenarios
    driven = ((run.day, scenarios[run.series_key].light) for run in runs if run.valid and run.series_key in scenarios)
    for day, light in dict.fromkeys(driven):
        if light is None:
            continue
        name, url = TestDay.ILLUMINATION[light], reverse("day-edit", args=[day.pk])
        value, limit = getattr(day, name), test.rules.paperwork.illumination[light]
        if value is None:
            yield from _lacks(f"Data sheet 3 for {day.date} is missing", [label_of(day, name)], url)
        elif not limit.holds(value):
            was, allowed = ILLUMINATION.text(value, "si", limit.bounds), limit.text(ILLUMINATION, "si", value)
            yield Finding(True, f"The illumination in {light} on {day.date} was {was}; it must be {allowed}.", url)


def _instruments(test: Test, days: Sequence[TestDay]) -> Iterator[Finding]:
    instruments = list(test.instruments.prefetch_related("calibrations"))
    if not instruments:
        yield Finding(False, "No instruments are listed.", reverse("test-edit", args=[test.pk]))
    for instrument in instruments:
        if dates := [str(day.date) for day in days if not instrument.is_calibrated_on(day.date)]:
            yield Finding(
                True, f"{instrument} was out of calibration on {', '.join(dates)}.", instrument.get_absolute_url()
            )


def _sheets(test: Test) -> Iterator[Finding]:
    vehicle, system = test.vehicle, test.system
    edit_test, edit_vehicle = reverse("test-edit", args=[test.pk]), reverse("vehicle-edit", args=[vehicle.pk])
    yield from _lacks("Data sheet 1 is missing", _empty(test, ["report_number", "system_setting"]), edit_test)
    yield from _lacks(
        "Data sheet 2 is missing", _empty(vehicle, (n for n in names_in(Vehicle.SHEET) if n != "trim")), edit_vehicle
    )
    if has_mannequins(test.rules):
        yield from _lacks("Data sheet 2 is missing", _empty(vehicle, ["width_m"]), edit_vehicle)
    if vehicle.vin_warning:
        yield Finding(False, vehicle.vin_warning, edit_vehicle)
    if system is None:
        url = edit_test if vehicle.systems.exists() else reverse("system-new", args=[vehicle.pk])
        yield Finding(True, "Data sheet 4 is empty because no system is selected for the test.", url)
    else:
        yield from _lacks(
            "Data sheet 4 is missing", _unanswered(system, test), reverse("system-edit", args=[system.pk])
        )


def _standard(test: Test, scored: Score) -> Iterator[Finding]:
    """The report states these as they are, so they warn and do not block."""
    if (standard := test.rules.standard) is None:
        return
    if sound := sound_of_test(scored):
        url = reverse("test-alert", args=[test.pk]) + "#sound"
        if any(each.outcome is Conformity.NOT_MEASURED for each in sound.measures):
            yield Finding(False, "The sound of the warning could not be measured in full.", url)
        if sound.runs_disagree:
            yield Finding(False, "The runs disagree about the sound of the warning.", url)
    answers = checklist_of(test.vehicle.examinations.all(), standard)
    if any(each.outcome is Conformity.NOT_EXAMINED for each in answers):
        url = reverse("vehicle-checklist", args=[test.vehicle_id, standard.id])
        yield Finding(False, f"The checklist for {standard.title} has items that were not examined.", url)


def _photographs(test: Test) -> Iterator[Finding]:
    vehicle, photographs = test.vehicle, photographs_for(test.vehicle, test.rules, test.target)
    for warning, each in {warning: each for each, warning in caption_warnings(photographs)}.items():
        yield Finding(False, warning, reverse(f"{each.PAGE}-captions", args=[each.page.pk]))
    taken = {each.subject for each in photographs}
    missing = [PHOTOGRAPHS[subject] for subject in test.rules.paperwork.photographs if subject not in taken]
    yield from _lacks(
        "Standard photographs are missing", missing, f"{vehicle.get_absolute_url()}#photographs", blocks=False
    )


def _unanswered(system: System, test: Test) -> list[str]:
    asked = names_in(system.sheet_for(test.rules.paperwork.brakes))
    optional = {"software_version", "highest_speed_mps", "notes"}
    optional |= {description for question, description in System.DESCRIPTIONS.items() if not getattr(system, question)}
    unanswered = _empty(system, (name for name in asked if name not in optional))
    if not (system.warns_by or system.warns_otherwise):
        unanswered.append("Alert types")
    return unanswered


def _cover(test: Test) -> Iterator[Finding]:
    program = test.vehicle.program
    names = ["contract_number", "sponsor", "sponsor_address"]
    yield from _lacks(
        "The cover is missing this program information",
        _empty(program, names),
        reverse("program-details", args=[program.pk]),
        blocks=False,
    )
    yield from _lacks(
        "The cover is missing this lab information", _empty(program.lab, ["address"]), reverse("lab"), blocks=False
    )


def _own_text(report: Report) -> Iterator[Finding]:
    for section, passage in passages_of(report).items():
        subject = f"The lab's text for {SECTIONS[section]}"
        url = reverse("report-passage", args=[report.pk, section]) if report.pk else report.owner.get_absolute_url()
        try:
            require_known_names(passage, report.test.rules)
        except Refused as refusal:  # It may name a series that has since been taken out of the plan.
            yield Finding(True, f"{subject} cannot be printed. {refusal}", url)
        typed = typed_measures(f"{passage.text}\n{passage.added}")
        yield from _lacks(f"{subject} has typed values, which do not follow the analysis", typed, url, blocks=False)
