from collections.abc import Collection, Iterable
from typing import Any

from django import forms
from django.db.models import Q
from django.template.defaultfilters import pluralize
from django.utils import timezone
from django.utils.text import capfirst

from analysis.core.run_setup import AlertKind
from analysis.scoring.decisions import Kind, Ruling, overrulable
from analysis.scoring.run_score import RunScore
from programs.access import roles_from
from programs.facts import names_in
from programs.forms import Form, ManyFilesField, ReasonForm, RecordForm
from programs.models import Role, User
from programs.settings_form import LabSettingsForm
from runs.inputs import scenario_of
from runs.models import Run, Test, TestDay, Upload
from runs.services.schedules import assignable
from runs.services.tests import earlier_tests

_EARLIER_TESTS_OFFERED = 200


def scenario_choices(test: Test, also: Iterable[str] = ()) -> list[tuple[str, str]]:
    """Those that are planned or were driven."""
    keys = [*test.series.values_list("key", flat=True), *also]
    return [(scenario.id, scenario.title) for scenario in test.rules.scenarios_with(keys)]


def _offer_modes(form: Form, test: Test) -> None:
    field: Any = form.fields["brake_mode"]
    field.choices = [("", "Choose…"), *((mode.value, mode.title()) for mode in test.rules.brake_modes)]


class _TestField(forms.ModelChoiceField):
    def label_from_instance(self, obj: Any) -> str:
        return f"{obj.vehicle}, {obj} ({obj.vehicle.program})"


def offer_earlier_tests(form: Form) -> None:
    """Add the field `copy_from`, if there is a test to copy from."""
    # Imported plans can hold hundreds of tests with nothing to copy, so those with equipment are offered first.
    tests = earlier_tests(form.user)
    equipped = tests.filter(Q(instruments__isnull=False) | Q(target__isnull=False)).distinct()
    recent = [pk for each in (equipped, tests) for pk in each.values_list("pk", flat=True)[:_EARLIER_TESTS_OFFERED]]
    if offered := list(dict.fromkeys(recent))[:_EARLIER_TESTS_OFFERED]:
        form.fields["copy_from"] = _TestField(
            tests.filter(pk__in=offered).select_related("vehicle__program"),
            label="Copy the setup of an earlier test",
            required=False,
            empty_label="Do not copy",
            help_text="This copies its instruments, target and lab settings. Retired equipment is left out.",
        )


def offer_schedule(form: Form, test: Test) -> None:
    """Narrow the field `assignee` to the program's people, and say what a blank `report_due` means."""
    fields, program = dict[str, Any](form.fields), test.vehicle.program
    # Someone who has left the program stays on the test until another person is chosen.
    people = Q(pk__in=assignable(program)) | Q(pk=test.assignee_id or 0)
    fields["assignee"].queryset, fields["assignee"].empty_label = User.objects.filter(people), "Not assigned"
    if (days := program.report_days) is not None:
        fields["report_due"].help_text = f"If blank, it is {days} day{pluralize(days)} after the last test day."


class TestForm(RecordForm):
    __test__ = False
    SECTIONS = {
        "Schedule": Test.SCHEDULE,
        "Equipment": ["copy_from", "target", "instruments"],
        "Notes for the report": ["notes", "credit"],
    }

    class Meta:
        model = Test
        fields = [
            *("procedure", "report_number", "system", "system_setting", "target", "instruments", "notes", "credit"),
            *Test.SCHEDULE,
        ]
        widgets = {"instruments": forms.CheckboxSelectMultiple}

    def prepare(self) -> None:
        test, fields = self.instance, dict[str, Any](self.fields)
        lab = test.vehicle.program.lab
        offered = Q(retired=False) | Q(tests=test.pk or 0)
        fields["system"].queryset = test.vehicle.systems.all()
        fields["target"].queryset = lab.targets.filter(offered).distinct()
        fields["instruments"].queryset = lab.instruments.filter(offered).distinct()
        offer_schedule(self, test)
        if test.pk:
            del self.fields["procedure"]
        else:
            offer_earlier_tests(self)
            fields["report_number"].help_text = "Leave this blank to use the next number in the program."
        for name in ("system", "target", "instruments"):
            if not fields[name].queryset.exists():
                del self.fields[name]

    def clean(self) -> None:
        """The test that was chosen to copy outranks the equipment that the form only suggested."""
        super().clean()
        if self.cleaned_data.get("copy_from"):
            for name, nothing in {"target": None, "instruments": ()}.items():
                if name not in self.changed_data:
                    self.cleaned_data[name] = nothing


class DayForm(RecordForm):
    SECTIONS = TestDay.SHEET | {
        "Weather": [*TestDay.SHEET["Weather"], *TestDay.ILLUMINATION.values()],
        "Conditions": ["confirmed", "all_confirmed"],
    }

    all_confirmed = forms.BooleanField(label="All of the conditions above were met all day", required=False)

    class Meta:
        model = TestDay
        fields = [*names_in(TestDay.SHEET), *TestDay.ILLUMINATION.values(), "confirmed"]

    def prepare(self) -> None:
        for name in set(TestDay.ILLUMINATION.values()) - set(names_in(self.instance.sheet_for(self.instance.test))):
            del self.fields[name]
        self.fields["confirmed"] = forms.MultipleChoiceField(
            label="Check each condition that was met all day",
            choices=list(self.instance.test.rules.paperwork.confirmations.items()),
            widget=forms.CheckboxSelectMultiple,
            required=False,
        )

    def clean(self) -> None:
        super().clean()
        if self.cleaned_data.get("all_confirmed"):
            self.cleaned_data["confirmed"] = list(self.instance.test.rules.paperwork.confirmations)


class LaneForm(RecordForm):
    SECTIONS = TestDay.LANE

    class Meta:
        model = TestDay
        fields = names_in(TestDay.LANE)


class UploadForm(Form):
    date = forms.DateField(label="Test day", initial=timezone.localdate)
    uploads = ManyFilesField(label="Files", allow_empty_file=True, max_length=255)
    key = forms.CharField(max_length=64, required=False)
    continuous = forms.BooleanField(label="One continuous recording", required=False)


class WithdrawalForm(ReasonForm):
    def prepare(self) -> None:
        self.fields["reason"].help_text = "The reason appears in the report with your name."


class MoveForm(ReasonForm):
    field_order = ["test", "reason"]

    def __init__(self, *args: Any, upload: Upload, **kwargs: Any) -> None:
        self.upload = upload
        super().__init__(*args, **kwargs)
        self.order_fields(self.field_order)

    def prepare(self) -> None:
        programs = self.user.memberships.filter(role__in=roles_from(Role.ENGINEER)).values("program")
        tests = Test.objects.filter(vehicle__program__in=programs, is_frozen=False).exclude(pk=self.upload.test_id)
        self.fields["test"] = _TestField(
            tests.select_related("vehicle__program"),
            label="Destination test",
            widget=forms.RadioSelect,
            help_text="These are the tests that you can change. If the right one is missing, create it first.",
        )
        self.fields["reason"].help_text = "Members of both programs can read the reason, and it appears in the report."


class ReleaseForm(ReasonForm):
    whole_test = forms.BooleanField(label="Also release every other file of this type in the test", required=False)


class FrequencyForm(RecordForm):
    class Meta:
        model = Test
        fields = ["sound_hz", "haptic_hz"]


class SettingsForm(LabSettingsForm):
    class Meta:
        model = Test
        fields: list[str] = []

    def offered(self) -> Collection[str]:
        return tuple(self.instance.rules.settings)


class CommandForm(RecordForm):
    from_run = forms.IntegerField(
        label="Also apply to uploaded runs, starting with run",
        min_value=0,
        required=False,
        help_text="If you leave this blank, the command applies only to future runs and runs with no command.",
    )

    class Meta:
        model = Test
        fields = Test.COMMAND

    def prepare(self) -> None:
        _offer_modes(self, self.instance)


class RunForm(RecordForm):
    reason = forms.CharField(
        max_length=1000,
        required=False,
        help_text="Required if you change the run number or override an error in the run sheet.",
    )

    class Meta:
        model = Run
        fields = ["number", "day", "scenario", *Run.COMMAND, "brake_temperature_c", "notes"]

    def prepare(self) -> None:
        run, days = self.instance, dict[str, Any](self.fields)["day"]
        days.queryset, days.empty_label = run.test.days.all(), None
        _offer_modes(self, run.test)
        scenario = run.test.rules.scenarios.get(scenario_of(run))
        if scenario or run.from_log:
            del self.fields["scenario"]
        else:
            self.fields["scenario"] = forms.ChoiceField(choices=[("", "Choose…"), *scenario_choices(run.test)])
        if run.from_log or not (scenario.robot if scenario else run.test.rules.has_robot):
            for name in (*Run.COMMAND, "brake_temperature_c"):
                del self.fields[name]


class DecisionForm(ReasonForm):
    field_order = ["check", "scenario", "alert", "onset_s", "reason"]

    result = forms.IntegerField(widget=forms.HiddenInput, required=False)

    def __init__(self, *args: Any, kind: Kind, test: Test, run: RunScore, **kwargs: Any) -> None:
        self.kind, self.test, self.run = kind, test, run
        super().__init__(*args, **kwargs)
        self.order_fields(self.field_order)

    def prepare(self) -> None:
        if self.kind is Kind.OVERRULE:
            checks = overrulable(self.run.result) if self.run.result else []
            failed = [(check.label, check.sentence(self.user.system)) for check in checks]
            self.fields["check"] = forms.ChoiceField(
                choices=failed, widget=forms.RadioSelect, initial=failed and failed[0][0]
            )
        elif self.kind is Kind.MOVE:
            others = [choice for choice in scenario_choices(self.test) if choice[0] != self.run.scenario]
            self.fields["scenario"] = forms.ChoiceField(label="New series", choices=others)
        elif self.kind is Kind.ONSET:
            kinds = [(kind.value, capfirst(kind.label)) for kind in AlertKind]
            self.fields["alert"] = forms.TypedChoiceField(choices=kinds, coerce=AlertKind)
            self.fields["onset_s"] = forms.FloatField(
                label="Onset (s)",
                min_value=0,
                required=False,
                help_text="Read the time from the plot's time axis. Leave this blank if there was no such alert.",
            )

    def ruling(self) -> Ruling:
        return Ruling(self.kind, **{name: value for name, value in self.cleaned_data.items() if name != "result"})
