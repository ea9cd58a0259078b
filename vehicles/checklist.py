"""The page on which the lab fills in a standard's checklist for one vehicle."""

from typing import Any

from django import forms
from django.http import Http404, HttpResponse

from analysis.rules.standard import ANSWERS, Conformity, Standard
from programs.audit import STALE
from programs.errors import Stale
from programs.forms import Form
from programs.models import Role
from programs.pages import Request, bound, fetch, form_page
from vehicles import services
from vehicles.models import Examination, Vehicle
from vehicles.standards import standards


class ChecklistForm(Form):
    """Each item carries the version that was opened, which is 0 while it has no answer."""

    def __init__(self, *args: Any, vehicle: Vehicle, standard: Standard, **kwargs: Any) -> None:
        stored = {each.item: each for each in vehicle.examinations.all()}
        self.items = standard.checklist
        self.examinations = [stored.get(each.key) or Examination(vehicle=vehicle, item=each.key) for each in self.items]
        super().__init__(*args, **kwargs)

    def prepare(self) -> None:
        choices = [(each.value, each.label) for each in ANSWERS]
        for each in self.examinations:
            self.fields[f"{each.item}-outcome"] = forms.ChoiceField(
                label="Finding", choices=choices, initial=each.outcome, widget=forms.RadioSelect
            )
            self.fields[f"{each.item}-note"] = forms.CharField(
                label="Note", max_length=1000, required=False, initial=each.note, widget=forms.Textarea
            )
            self.fields[f"{each.item}-version"] = forms.IntegerField(initial=_version(each), widget=forms.HiddenInput)

    def rows(self) -> list[tuple[Any, ...]]:
        return [(item, self[f"{item.key}-outcome"], self[f"{item.key}-note"]) for item in self.items]

    def answers(self) -> list[Examination]:
        """The examinations with what was entered, apart from the items that have never had an answer."""
        for each in self.examinations:
            if self.cleaned_data[f"{each.item}-version"] != _version(each):
                raise Stale(STALE)
            each.outcome, each.note = (self.cleaned_data[f"{each.item}-{name}"] for name in ("outcome", "note"))
        return [each for each in self.examinations if each.pk or each.note or each.outcome != Conformity.NOT_EXAMINED]


def _version(examination: Examination) -> int:
    return examination.version if examination.pk else 0


def edit_checklist(request: Request, pk: int, standard_id: str) -> HttpResponse:
    vehicle = fetch(request, Vehicle, pk, Role.ENGINEER)
    if (standard := standards().get(standard_id)) is None:
        raise Http404

    def save(form: ChecklistForm) -> str:
        services.save_examinations(request.user, form.answers())
        return f"{vehicle.get_absolute_url()}#{standard_id}"

    form = bound(request, ChecklistForm, vehicle=vehicle, standard=standard)
    return form_page(request, form, save, f"Checklist for {standard.title}", vehicle, "vehicles/checklist.html")
