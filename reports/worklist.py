"""Filtering and sorting tests, alike on the home page and on a program's board. The choices live in the address."""

from typing import Any

from django import forms
from django.db.models import Case, F, Q, QuerySet, When
from django.http import QueryDict

from analysis.procedures import procedures
from programs.forms import Form
from programs.models import User
from reports.stages import ACTIVE, Stage

_ORDERS: dict[str, tuple[str, list[Any]]] = {
    "urgency": (
        "Most urgent first",
        ["urgency", F("due_on").asc(nulls_last=True), F("planned_start").asc(nulls_last=True)],
    ),
    "vehicle": ("Vehicle", ["-vehicle__year", "vehicle__make", "vehicle__model", "vehicle"]),
    "stage": ("Stage", ["stage_number"]),
    "start": ("Planned start", [F("planned_start").asc(nulls_last=True)]),
    "due": ("Report due", [F("due_on").asc(nulls_last=True)]),
    "newest": ("Newest first", ["-pk"]),
}
_VEHICLE_NAMES = ("vehicle__make", "vehicle__model", "vehicle__trim", "vehicle__year")


def search(tests: QuerySet[Any], query: str, with_vin: bool = True) -> QuerySet[Any]:
    """Every word must be in the vehicle's name, its VIN or the report number."""
    names = (*_VEHICLE_NAMES, "report_number", *(["vehicle__vin"] if with_vin else []))
    for word in query.replace("\0", "").split()[:10]:
        tests = tests.filter(Q(*((f"{name}__icontains", word) for name in names), _connector=Q.OR))
    return tests


class WorklistForm(Form):
    """A value that is not among the choices is shown as an error and left out, and the other filters still apply."""

    q = forms.CharField(label="Search", required=False, max_length=200, widget=forms.SearchInput)
    stage = forms.ChoiceField(required=False, choices=[("", "Any"), ("active", "Under way"), *Stage.choices])
    procedure = forms.ChoiceField(required=False)
    assignee = forms.ChoiceField(required=False)
    sort = forms.ChoiceField(label="Sort by", required=False, choices=[(k, v[0]) for k, v in _ORDERS.items()])
    overdue = forms.BooleanField(label="Overdue only", required=False)

    def __init__(self, query: QueryDict, *, user: User, people: QuerySet[User], sort: str, for_sponsor: bool = False):
        self.people, self.usual_sort, self.for_sponsor = people, sort, for_sponsor
        super().__init__({"sort": sort} | query.dict(), user=user, auto_id="filter_%s")
        self.is_valid()

    def prepare(self) -> None:
        fields = dict[str, Any](self.fields)
        fields["procedure"].choices = [("", "Any"), *((each.id, each.abbreviation) for each in procedures().values())]
        if self.for_sponsor:
            del self.fields["assignee"]
        else:
            others = ((str(person.pk), str(person)) for person in self.people)
            fields["assignee"].choices = [("", "Anyone"), ("me", "Me"), ("none", "No one"), *others]

    @property
    def chosen(self) -> dict[str, Any]:
        """The filters that are in use."""
        return {name: value for name, value in self.cleaned_data.items() if value and name != "sort"}

    @property
    def sorted_by(self) -> str:
        return str(self.cleaned_data.get("sort") or self.usual_sort)

    def apply(self, tests: QuerySet[Any]) -> QuerySet[Any]:
        """Filter and sort tests that went through `with_stage`."""
        chosen = self.chosen
        tests = search(tests, chosen.get("q", ""), with_vin=not self.for_sponsor)
        tests = tests.filter(**{name: chosen[name] for name in ("procedure", "overdue") if name in chosen})
        if stage := chosen.get("stage"):
            tests = tests.filter(stage__in=ACTIVE if stage == "active" else [stage])
        if assignee := chosen.get("assignee"):
            tests = tests.filter(assignee={"me": self.user, "none": None}.get(assignee, assignee))
        return ordered(tests, self.sorted_by)


def ordered(tests: QuerySet[Any], order: str) -> QuerySet[Any]:
    urgency = Case(
        When(overdue=True, then=0), When(stage__in=ACTIVE, then=1), When(stage=Stage.PLANNED, then=2), default=3
    )
    stage_number = Case(*(When(stage=stage, then=number) for number, stage in enumerate(Stage)))
    tests = tests.alias(urgency=urgency, stage_number=stage_number)
    return tests.order_by(*_ORDERS[order][1], "pk")
