"""The words with which every export says where a result comes from and how far it can be relied on."""

from django.utils.text import slugify

from programs.models import Program
from runs.models import Test

DEMO = "Demo (fictional schedule)"
DEMO_NOTE = "This is Headway's demo. The lab and its schedule are fictional."
SIMULATED_NOTE = "A test marked SIMULATED contains simulated runs, and its results describe no real vehicle."


def origin(program: Program, test: Test | None = None, simulated: bool = False) -> str:
    """Empty for the lab's own work on a track."""
    labels = []
    if simulated or (test and test.simulated):
        labels.append("SIMULATED")
    if test and test.credit:
        labels.append("Published elsewhere")
    if program.lab.is_demo:
        labels.append(DEMO)
    return "; ".join(labels)


def verdict_word(outcome: str) -> str:
    return "Being analyzed" if outcome == "waiting" else outcome.capitalize()


def approval(test: Test) -> str:
    """A test is frozen from its report's approval until a new revision is started."""
    return "Approved" if test.is_frozen else "Not approved"


def file_name(program: Program, what: str) -> str:
    return f"{slugify(program.name)[:80] or 'program'}-{what}"
