"""What every form shares."""

from typing import Any, ClassVar

from django import forms
from django.forms.renderers import TemplatesSetting

from programs.facts import Sections
from programs.measures import MeasureField
from programs.models import User


class Renderer(TemplatesSetting):
    form_template_name = "forms/form.html"


class Form(forms.Form):
    """Shows measures in the person's units. `SECTIONS` groups a long form under headings."""

    SECTIONS: ClassVar[Sections] = {}

    def __init__(self, *args: Any, user: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.user = user
        self.prepare()
        for name, field in self.fields.items():
            if isinstance(field, MeasureField):
                field.widget.system, field.stored = user.system, self.get_initial_for_field(field, name)
            elif isinstance(field, forms.DateField):
                field.widget = forms.DateInput({"type": "date"}, format="%Y-%m-%d")
            elif isinstance(field.widget, forms.Textarea):
                field.widget.attrs["rows"] = 3

    def prepare(self) -> None:
        """Add, drop or narrow fields for this person and this record."""


class RecordForm(Form, forms.ModelForm):
    """Carries the version that was opened, so that saving over a newer one is refused."""

    version = forms.IntegerField(widget=forms.HiddenInput)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["version"].initial = self.instance.version
        self.fields["version"].required = bool(self.instance.pk)

    def clean_version(self) -> int:
        self.instance.version = self.cleaned_data["version"] or 1
        return int(self.instance.version)


class ReasonForm(Form):
    reason = forms.CharField(max_length=1000, widget=forms.Textarea)


class _ManyFilesInput(forms.FileInput):
    allow_multiple_selected = True


class ManyFilesField(forms.FileField):
    widget = _ManyFilesInput

    def clean(self, data: Any, initial: Any = None) -> list[Any]:
        clean_one = super().clean
        return [clean_one(file, initial) for file in data or [None]]
