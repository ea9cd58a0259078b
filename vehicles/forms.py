from collections.abc import Iterable
from pathlib import PurePath
from typing import Any

from django import forms

from analysis.procedures import procedures
from analysis.rules.paperwork import PHOTOGRAPHS
from programs.dates import read_month
from programs.facts import names_in
from programs.forms import Form, ManyFilesField, RecordForm
from vehicles.models import Excerpt, Photograph, System, TargetPhotograph, Vehicle
from vehicles.photographs import OF_TARGET


def report_field() -> forms.ChoiceField:
    choices = [
        ("", "All reports"),
        *((p.id, f"{p.abbreviation} only") for p in procedures().values()),
    ]
    return forms.ChoiceField(label="Include in", choices=choices, required=False)


def subject_field(subjects: Iterable[str] = PHOTOGRAPHS) -> forms.ChoiceField:
    choices = [("", "Something else"), *((key, PHOTOGRAPHS[key]) for key in subjects)]
    return forms.ChoiceField(label="Subject", choices=choices, required=False)


class VehicleForm(RecordForm):
    SECTIONS = {**Vehicle.DETAILS, "Installed tires": [*Vehicle.SHEET["Installed tires"], "rear_as_front"]}

    manufactured_in = forms.CharField(
        label="Month of manufacture", max_length=30, required=False, help_text="As on the label, such as 10/26."
    )
    rear_as_front = forms.BooleanField(
        label="The rear tires are the same as the front",
        required=False,
        help_text="Each rear size, pressure, designation and DOT prefix that you leave blank gets the front value.",
    )

    class Meta:
        model = Vehicle
        fields = names_in(Vehicle.DETAILS)

    def clean_manufactured_in(self) -> str:
        typed = self.cleaned_data["manufactured_in"]
        return read_month(typed) if typed else ""

    def clean(self) -> None:
        super().clean()
        given = self.cleaned_data
        if given.get("rear_as_front"):
            for rear in [name for name in names_in(Vehicle.SHEET) if name.startswith("rear_")]:
                if rear in given and given[rear] in (None, ""):
                    given[rear] = given.get(rear.replace("rear_", "front_"), given[rear])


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
        label="Files",
        widget=ManyFilesField.widget({"accept": "image/*,.heic,.heif"}),
        help_text="JPEG, PNG or HEIC. If you add several, you can caption them all on the next page.",
    )
    subject = subject_field()
    caption = forms.CharField(max_length=300, required=False, help_text="If you leave this blank, the subject is used.")


class NewTargetPhotographsForm(NewPhotographsForm):
    subject = subject_field(OF_TARGET)


class PhotographForm(RecordForm):
    caption = forms.CharField(max_length=300, required=False)
    subject = subject_field()
    procedure = report_field()

    class Meta:
        model = Photograph
        fields = ["subject", "caption", "procedure"]

    def clean(self) -> None:
        """A caption that nobody wrote follows the subject."""
        caption, photograph = self.cleaned_data.get("caption"), self.instance
        subject = PHOTOGRAPHS.get(self.cleaned_data.get("subject", ""))
        if subject and caption in ("", PurePath(photograph.file_name).stem, PHOTOGRAPHS.get(photograph.subject)):
            self.cleaned_data["caption"] = subject
        elif caption == "":
            self.add_error("caption", "Enter a caption, or choose a subject.")


class TargetPhotographForm(PhotographForm):
    subject = subject_field(OF_TARGET)

    class Meta(PhotographForm.Meta):
        model = TargetPhotograph  # type: ignore[assignment]


class ExcerptForm(RecordForm):
    procedure = report_field()

    class Meta:
        model = Excerpt
        fields = ["caption", "description", "procedure"]
