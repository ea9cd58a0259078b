"""What a report's prose can insert by name. Each limit comes from the declaration that judges the runs."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from django.utils.text import slugify

from analysis.core.settings import LabSettings
from analysis.core.units import ILLUMINATION, TEMPERATURE
from analysis.procedures import Procedure, Role, Scenario, get_procedure
from analysis.rules.describing import Measures, describe
from programs.measures import WIND, both
from reports.appendices import appendix_letters, is_characterized
from reports.snapshot import Snapshot


@dataclass(frozen=True)
class Value:
    """`group` and `meaning` are for the list of names on the page where the text is written."""

    name: str
    text: str
    group: str
    meaning: str


def values_of(procedure: Procedure, lab: LabSettings, text: Mapping[str, str], characterized: bool) -> list[Value]:
    """`text` is a snapshot's. The default plan's series are always there, since a program's text may name them."""
    usual, record = get_procedure(procedure.id, lab), appendix_letters(characterized)["record"]
    scenarios = {**usual.scenarios, **procedure.scenarios}.values()
    return [
        *(Value(name, words, "The report", meaning) for name, words, meaning in _of_report(usual, text, record)),
        *(Value(name, words, "The procedure", meaning) for name, words, meaning in _of_procedure(usual)),
        *(
            Value(row.key, row.text, "Lab settings", row.meaning)
            for row in lab.rows(procedure.settings, procedure.paperwork.system)
        ),
        *(
            Value(f"{each.id}.{name}", words, each.title, meaning)
            for each in scenarios
            for name, words, meaning in _of_scenario(each, procedure)
        ),
    ]


def snapshot_values(snapshot: Snapshot) -> list[Value]:
    evidence = snapshot.evidence
    # An older snapshot does not say which procedure it cites.
    text = {"procedure_cited": evidence.rules.paperwork.citation} | snapshot.text
    return values_of(evidence.rules, evidence.lab, text, is_characterized(evidence.score()))


def by_name(values: list[Value]) -> dict[str, str]:
    return {value.name: value.text for value in values}


def _of_report(procedure: Procedure, text: Mapping[str, str], record: str) -> Iterator[tuple[str, str, str]]:
    yield "vehicle", text["vehicle"], "The vehicle's year, make and model"
    yield "report_number", text["report_number"], "Report number"
    yield "lab", text["lab"], "The lab's name"
    yield "program", text["program"], "The program's name"
    yield "sponsor", text["sponsor"], "Sponsor"
    yield "contract_number", text["contract_number"], "Contract number"
    sponsor = f" for {text['sponsor']}" if text["sponsor"] else ""
    contract = f", under contract {text['contract_number']}" if text["contract_number"] else ""
    yield (
        "who_tested",
        text["credit"] or f"{text['lab']} conducted the test{sponsor}{contract}.",
        "Who did the test",
    )
    yield "procedure_cited", text["procedure_cited"], "The procedure's title and docket"
    yield "lab_rule", f"[{procedure.paperwork.own}]", "The mark on a rule that is not NHTSA's"
    yield "record_appendix", f"Appendix {record}", "The appendix with the settings and decisions"


def _of_procedure(procedure: Procedure) -> Iterator[tuple[str, str, str]]:
    paperwork, scenarios = procedure.paperwork, procedure.scenarios.values()
    yield "series_rule", procedure.series_rule.text(), "How runs decide a series"
    yield "alert_rule", next((each.alert.text() for each in scenarios if each.alert), ""), "Which alert counts"
    yield "wind_limit", both(WIND, paperwork.wind.bounds[0]), "Maximum wind speed"
    if paperwork.air_temperature:
        limit = Measures(paperwork.system).limit(TEMPERATURE, paperwork.air_temperature)
        yield "air_temperature_limit", limit, "Ambient temperature"
    for light, lux in paperwork.illumination.items():
        # Such a limit is a round number, and reads badly with a reading's decimals.
        limit = re.sub(r"[\d.]+", lambda number: f"{float(number[0]):,g}", lux.text(ILLUMINATION, paperwork.system))
        yield f"{light}_illumination_limit", limit, f"Ambient illumination in {light}"
    for static in (each for each in scenarios if each.role is Role.STATIC):
        _, limit, _ = describe(static, paperwork.system, dual=True).checks[0]
        yield "static_tolerance", limit, "Tolerance on the range in a static run"
    if procedure.has_robot:
        yield "controller_modes", paperwork.robot, "What the brake controller does"
        yield "controller_marks", paperwork.marks, "How the points of a run are found"
        yield "characterization_method", paperwork.characterization, "How the brake command is found"


def _of_scenario(scenario: Scenario, procedure: Procedure) -> Iterator[tuple[str, str, str]]:
    if scenario.role is Role.STATIC:
        return
    system = procedure.paperwork.system
    measures = Measures(system)
    yield "nominal_speed", measures.speed(scenario.sv_speed), "Nominal SV speed"
    if scenario.rule:
        yield "criterion", measures.rule(scenario.rule), "Pass criterion"
    names: list[str] = []
    for check, (label, limit, when) in zip(scenario.checks, describe(scenario, system, dual=True).checks, strict=True):
        names.append(name := slugify(f"{check.title} {check.mode or ''}").replace("-", "_"))
        repeats = names.count(name)
        yield name if repeats == 1 else f"{name}_{repeats}", limit, f"{label}. {when}"
