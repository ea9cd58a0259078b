from typing import Any

from django import forms

from analysis.procedures import procedures
from analysis.rules.paperwork import PHOTOGRAPHS
from programs.facts import names_in
from programs.forms import Form, ManyFilesField, RecordForm
from vehicles.models import Excerpt, Photograph, System, Vehicle


def report_field() -> forms.ChoiceField:
    choices = [
        ("", "All of this vehicle's reports"),
        *((p.id, f"{p.abbreviation} only") for p in procedures().values()),
    ]
    return forms.ChoiceField(label="Include in", choices=choices, required=False)


def subject_field() -> forms.ChoiceField:
    return forms.ChoiceField(label="Subject", choices=[("", "Something else"), *PHOTOGRAPHS.items()], required=False)


class VehicleForm(RecordForm):
    SECTIONS = Vehicle.SHEET

    class Meta:
        model = Vehicle
        fields = names_in(Vehicle.SHEET)


class SystemForm(RecordForm):
    SECTIONS = System.SHEET

    class Meta:
        model = System
        fields = names_in(System.SHEET)

    def prepare(self) -> None:
        for field in self.fields.values():
            widget: Any = field.widget
            if isinstance(widget, forms.NullBooleanSelect):
                widget.choices = [("unknown", "Not answered"), ("true", "Yes"), ("false", "No")]


class NewExcerptsForm(Form):
    uploads = ManyFilesField(label="Files", help_text="Upload PDF pages or images.")
    caption = forms.CharField(
        max_length=300, required=False, help_text="If you leave this blank, the file name is used."
    )
    procedure = report_field()


class NewPhotographsForm(NewExcerptsForm):
    field_order = ["uploads", "subject"]
    uploads = ManyFilesField(
        label="Files", widget=ManyFilesField.widget({"accept": "image/*"}), help_text="JPEG or PNG."
    )
    subject = subject_field()
    caption = forms.CharField(max_length=300, required=False, help_text="If you leave this blank, the subject is used.")


class PhotographForm(RecordForm):
    subject = subject_field()
    procedure = report_field()

    class Meta:
        model = Photograph
        fields = ["caption", "subject", "procedure"]


class ExcerptForm(RecordForm):
    procedure = report_field()

    class Meta:
        model = Excerpt
        fields = ["caption", "description", "procedure"]
