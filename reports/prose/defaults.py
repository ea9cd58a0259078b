"""The sections of a report that have prose, and Headway's own text for each."""

from django.template.loader import render_to_string

from analysis.judging.seen_walk import has_mannequins
from analysis.procedures import Procedure, Role
from analysis.rules.brake_checks import DriverForce
from analysis.rules.paperwork import LAB_RULE

# In the order printed. Each has its text in templates/report/prose.
SECTIONS = {
    "introduction": "Introduction",
    "procedures": "Test Procedures",
    "definitions": "Definitions",
    "scenarios": "Scenarios",
    "baseline": "The Limit for the Steel Trench Plate",
    "controller_timing": "Timing of the Brake Controller",
    "alert_detection": "Alert Detection",
    "validity": "General Validity",
    "periods": "Validity Periods",
    "static": "Static Calibration",
    "trials": "Number of Trials",
    "transmission": "Transmission",
    "pov": "Principal Other Vehicle",
    "characterization": "Brake Characterization and Brake Controller",
    "instrumentation": "Instrumentation",
}
_WITHOUT_DEFAULT = ("pov", "instrumentation")


def sections_of(procedure: Procedure) -> dict[str, str]:
    """The titles of the sections that this procedure's reports can have, by key."""
    applies = {
        "baseline": any(each.role is Role.BASELINE for each in procedure.scenarios.values()),
        "controller_timing": procedure.has_robot,
        "characterization": procedure.has_robot,
    }
    return {key: title for key, title in titles_of(procedure).items() if applies.get(key, True)}


def titles_of(procedure: Procedure) -> dict[str, str]:
    """The title of every section, including those that the procedure does not print."""
    return SECTIONS | ({"pov": "Pedestrian Test Mannequins"} if has_mannequins(procedure) else {})


def default_text(procedure: Procedure, section: str) -> str:
    """Markdown with a line for each paragraph. Every limit in it is a name, such as {wind_limit}."""
    if section in _WITHOUT_DEFAULT:
        return ""
    checks = (check for each in procedure.scenarios.values() for check in each.checks)
    context = {
        "procedure": procedure,
        "has_mannequin": has_mannequins(procedure),
        "is_ncap": procedure.paperwork.own == LAB_RULE,
        "pedal_may_move": any(isinstance(check, DriverForce) for check in checks),
        "has_static": any(each.role is Role.STATIC for each in procedure.scenarios.values()),
    }
    paragraphs = render_to_string(f"report/prose/{section}.md", context).split("\n\n")
    return "\n\n".join(" ".join(each.split()) for each in paragraphs if each.strip())
