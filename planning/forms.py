from typing import Any

from django import forms

from programs.forms import Form, RecordForm
from programs.models import Program
from runs.forms import offer_schedule
from runs.models import Test
from runs.services.schedules import LONGEST_SHIFT_DAYS, assignable


class ScheduleForm(RecordForm):
    class Meta:
        model = Test
        fields = Test.SCHEDULE

    def prepare(self) -> None:
        offer_schedule(self, self.instance)


class _TestsField(forms.ModelMultipleChoiceField):
    widget = forms.MultipleHiddenInput

    def clean(self, value: Any) -> Any:
        try:
            return super().clean(value)
        except (forms.ValidationError, OverflowError) as error:
            raise forms.ValidationError("One of them no longer exists. Go back to the board, and reload it.") from error


class RescheduleForm(Form):
    """For several tests at once. A field that is left blank changes nothing."""

    tests = _TestsField(Test.objects.none(), required=False)
    assignee = forms.ChoiceField(label="Assign to", required=False)
    planned_start = forms.DateField(required=False)
    report_due = forms.DateField(required=False)
    shift_days = forms.IntegerField(
        label="Move dates by (days)", required=False, min_value=-LONGEST_SHIFT_DAYS, max_value=LONGEST_SHIFT_DAYS
    )

    def __init__(self, *args: Any, program: Program, **kwargs: Any) -> None:
        self.program, self.people = program, {str(person.pk): person for person in assignable(program)}
        super().__init__(*args, **kwargs)

    def prepare(self) -> None:
        fields = dict[str, Any](self.fields)
        fields["tests"].queryset = Test.objects.filter(vehicle__program=self.program).select_related("vehicle")
        fields["assignee"].choices = [("", "No change"), ("none", "No one"), *self.people.items()]

    def clean(self) -> None:
        if self.errors:
            return
        if not self.cleaned_data["tests"]:
            raise forms.ValidationError("No test is selected. Go back to the board, and check the tests to change.")
        if not self.changes():
            raise forms.ValidationError("Choose an assignee, enter a date, or enter a number of days.")

    def changes(self) -> dict[str, Any]:
        changes = {name: value for name, value in self.cleaned_data.items() if value and name != "tests"}
        return changes | ({"assignee": self.people.get(changes["assignee"])} if "assignee" in changes else {})
