"""Planning which series a test drives, for a procedure that leaves their conditions to the lab."""

from typing import Any

from django import forms
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.http import require_POST

from analysis.core.errors import InputError
from analysis.procedures import Family
from programs.forms import Form
from programs.models import Role
from programs.pages import Request, act_and_redirect, bound, fetch, form_page
from runs.models import Test
from runs.services.tests import plan_series, unplan_series


class SeriesForm(Form):
    def __init__(self, *args: Any, family: Family, **kwargs: Any) -> None:
        self.family = family
        super().__init__(*args, **kwargs)

    def prepare(self) -> None:
        for each in self.family.parameters:
            if each.is_switch:
                self.fields[each.name] = forms.BooleanField(label=each.label, required=False)
            elif each.choices:
                choices = [(word, word.capitalize()) for word in each.choices]
                self.fields[each.name] = forms.ChoiceField(label=each.label, choices=choices, initial=each.default)
            else:
                label = f"{each.label} ({each.unit})"
                self.fields[each.name] = forms.FloatField(
                    label=label, initial=each.default, help_text=f"{each.allowed}."
                )

    def clean(self) -> dict[str, Any]:
        if not self.errors:
            try:
                self.key = self.family.key(**self.cleaned_data)
            except InputError as error:
                raise forms.ValidationError(f"Not added: {error}.") from error
        return self.cleaned_data


def plan(request: Request, pk: int) -> HttpResponse:
    test = fetch(request, Test, pk)
    if not test.rules.families:
        raise Http404
    scenarios = [test.rules.scenarios[key] for key in test.plan]
    families = [(family, [each for each in scenarios if each.family == family.id]) for family in test.rules.families]
    return render(request, "runs/plan.html", {"test": test, "families": families})


def add_series(request: Request, pk: int, family: str) -> HttpResponse:
    test = fetch(request, Test, pk, Role.ENGINEER)
    if (chosen := next((each for each in test.rules.families if each.id == family), None)) is None:
        raise Http404

    def save(form: SeriesForm) -> str:
        plan_series(request.user, test, form.key)
        return reverse("test-plan", args=[pk])

    return form_page(
        request, bound(request, SeriesForm, family=chosen), save, f"Add a series: {chosen.title}", test, button="Add"
    )


@require_POST
def remove_series(request: Request, pk: int) -> HttpResponse:
    test, key = fetch(request, Test, pk, Role.ENGINEER), request.POST.get("series", "")
    return act_and_redirect(request, lambda: unplan_series(request.user, test, key), reverse("test-plan", args=[pk]))
