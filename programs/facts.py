"""A record's fields as labeled text, for pages, data sheets and the audit trail."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.db import models
from django.utils.text import capfirst

from analysis.core.units import System
from programs.measures import Measure, both

Fact = tuple[str, str]
Sections = Mapping[str, Iterable[str]]


def label_of(record: models.Model, name: str) -> str:
    field: Any = record._meta.get_field(name)
    return str(capfirst(field.verbose_name))


def text_of(record: models.Model, name: str, system: System | None = None) -> str:
    """Without a system, a measure is given in both."""
    field, value = record._meta.get_field(name), getattr(record, name)
    if value is None or value == "":
        return ""
    if isinstance(field, Measure):
        return field.quantity.text(value, system) if system else both(field.quantity, value)
    if isinstance(value, bool):
        return "Yes" if value else "No"
    display = getattr(record, f"get_{name}_display", None)
    return str(display() if display else value)


def facts(record: models.Model, names: Iterable[str], system: System | None = None) -> list[Fact]:
    return [(label_of(record, name), text_of(record, name, system)) for name in names]


def sections(record: models.Model, layout: Sections, system: System | None = None) -> list[tuple[str, list[Fact]]]:
    return [(title, facts(record, names, system)) for title, names in layout.items()]


def names_in(layout: Sections) -> list[str]:
    return [name for names in layout.values() for name in names]
