"""The lab settings of the analysis, as form fields."""

from collections.abc import Collection
from dataclasses import fields
from typing import Any

from django import forms

from analysis.core.errors import InputError
from analysis.core.settings import LabSettings
from programs.forms import RecordForm
from programs.measures import MeasureField


class LabSettingsForm(RecordForm):
    """For a record that keeps, in `analysis_settings`, those that differ from their defaults."""

    def offered(self) -> Collection[str]:
        return vars(LabSettings())

    def prepare(self) -> None:
        for setting in (each for each in fields(LabSettings) if each.name in self.offered()):
            about = setting.metadata
            unit = about["quantity"].unit(self.user.system)
            default = f"{unit.from_stored(setting.default):.4g} {unit.symbol}".strip()
            options: dict[str, Any] = {
                "label": about["meaning"],
                "help_text": f"The default is {default} (source: {about['origin']}).",
                "initial": self.instance.analysis_settings.get(setting.name, setting.default),
                "required": True,
            }
            whole = setting.type is int
            self.fields[setting.name] = (
                forms.IntegerField(**options) if whole else MeasureField(about["quantity"], **options)
            )

    def clean(self) -> dict[str, Any]:
        if not self.errors:
            values = self.instance.analysis_settings | {name: self.cleaned_data[name] for name in self.offered()}
            try:
                LabSettings(**values)
            except InputError as error:
                raise forms.ValidationError(f"Not saved: {error}.") from error
            defaults = vars(LabSettings())
            self.instance.analysis_settings = {key: value for key, value in values.items() if value != defaults[key]}
        return self.cleaned_data
