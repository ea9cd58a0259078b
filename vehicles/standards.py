"""The standards whose checklists a vehicle can have. The analysis declares them."""

from collections.abc import Iterable
from typing import Protocol

from analysis.procedures import procedures
from analysis.rules.standard import ChecklistItem, Standard
from analysis.scoring.standard_summary import ChecklistAnswer, answered


class Examined(Protocol):
    """A stored answer."""

    item: str
    outcome: str
    note: str


def standards() -> dict[str, Standard]:
    return {each.standard.id: each.standard for each in procedures().values() if each.standard}


def checklist_items() -> dict[str, ChecklistItem]:
    return {item.key: item for standard in standards().values() for item in standard.checklist}


def checklist_of(examinations: Iterable[Examined], standard: Standard) -> list[ChecklistAnswer]:
    return answered(standard, {each.item: (each.outcome, each.note) for each in examinations})
