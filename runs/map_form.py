"""A channel map as a form: a row for each of our channels."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Any

from django import forms

from analysis.core.channels import CHANNELS, FIXES
from analysis.core.channels import Form as ChannelForm
from analysis.core.errors import InputError
from analysis.readers.cells import is_number
from analysis.readers.inspection import Inspection
from analysis.readers.maps import TIME, ChannelMap, ColumnMap, unit_choices
from analysis.readers.maps.channel_map import column_index
from programs.forms import Form
from runs.map_needs import Checklist, checklist, in_other_files
from runs.models import Recording

_PARTS = ("column", "unit", "sign", "scale", "offset", "on")


def _codes(text: str) -> tuple[str, ...]:
    return tuple(filter(None, map(str.strip, text.split(","))))


def mapped_in(fields: Mapping[str, Any]) -> list[str]:
    """The channels that have a column in the form as it was sent, whatever else is wrong with it."""
    return [name for name in CHANNELS if fields.get(f"{name}-column", "").strip()]


class MapForm(Form):
    name = forms.CharField(
        max_length=100,
        help_text="For example, the logger and where it is mounted. Everyone in the lab can see this name.",
    )
    name_contains = forms.CharField(
        label="Only for files whose name contains",
        max_length=100,
        required=False,
        help_text="Use this when two loggers write the same columns, such as one in each vehicle.",
    )
    rtk_fixed = forms.CharField(
        label="Codes for RTK fixed", required=False, help_text="Separate the codes with commas. They vary by logger."
    )
    clock = forms.ChoiceField(
        choices=[
            ("start", "Starts at the same time as the other files"),
            ("shared", "Uses the same clock as the other files"),
        ],
        help_text="Choose how this file is synchronized with the run's other files.",
    )
    offset_s = forms.FloatField(label="Time offset (s)", help_text="This offset is added to every time in the file.")
    rate_hz = forms.FloatField(
        label="Sample rate (Hz)", required=False, help_text="Required if the file has no time column."
    )
    based_on = forms.IntegerField(widget=forms.HiddenInput, required=False)
    as_of = forms.DateTimeField(widget=forms.HiddenInput, required=False)
    only_this_file = forms.BooleanField(
        required=False,
        help_text="If unchecked, the map is saved for the lab and applied to every file with these columns.",
    )

    def __init__(
        self, *args: Any, draft: ChannelMap, inspection: Inspection, recording: Recording | None = None, **kwargs: Any
    ) -> None:
        self.draft, self.inspection, self.recording = draft, inspection, recording
        self.channels = list(CHANNELS) if inspection.timed else [TIME, *CHANNELS]
        initial = {name: getattr(draft, name) for name in ("name", "name_contains", "clock", "offset_s", "rate_hz")}
        initial |= {"rtk_fixed": ", ".join(draft.rtk_fixed)} | kwargs.pop("initial", {})
        super().__init__(*args, initial=initial, **kwargs)

    def prepare(self) -> None:
        if self.inspection.timed:
            del self.fields["rate_hz"]
        for channel in self.channels:
            given, form = (
                self.draft.channels.get(channel, ColumnMap("")),
                CHANNELS[channel].form if channel in CHANNELS else None,
            )
            parts: dict[str, forms.Field] = {
                "column": forms.CharField(widget=forms.TextInput({"list": "columns", "autocomplete": "off"}))
            }
            if choices := unit_choices(channel):
                parts["unit"] = forms.ChoiceField(choices=[("", "As in the file"), *zip(choices, choices, strict=True)])
            if form not in (None, ChannelForm.TEXT):
                parts["sign"] = forms.TypedChoiceField(choices=[(1, "+"), (-1, "−")], coerce=int)
            if form is ChannelForm.SWITCH:
                parts["on"] = forms.CharField(widget=forms.TextInput({"placeholder": "Codes for on"}))
            elif form is not ChannelForm.TEXT:
                parts |= {"scale": forms.FloatField(), "offset": forms.FloatField()}
            for part, field in parts.items():
                field.required, field.label = False, f"{_label(channel)}: {part}"
                field.initial = ", ".join(given.on) if part == "on" else getattr(given, part)
                field.widget.attrs["aria-label"] = field.label
                self.fields[f"{channel}-{part}"] = field

    @cached_property
    def elsewhere(self) -> list[str]:
        return in_other_files(self.recording) if self.recording else []

    @cached_property
    def checklist(self) -> Checklist:
        mapped = mapped_in(self.data) if self.is_bound else list(self.draft.channels)
        return checklist(self.recording, mapped, self.elsewhere) if self.recording else Checklist({}, {})

    def general(self) -> list[forms.BoundField]:
        return [field for field in self.visible_fields() if "-" not in field.name]

    def rows(self) -> Iterator[dict[str, Any]]:
        for channel in self.channels:
            fields = {part: self[name] for part in _PARTS if (name := f"{channel}-{part}") in self.fields}
            yield {
                "name": channel,
                "label": _label(channel),
                "mark": self.checklist.marks.get(channel),
                "errors": [e for f in fields.values() for e in f.errors],
                **fields,
            }

    def clean(self) -> dict[str, Any]:
        values, columns = self.cleaned_data, {}
        if self.errors:
            return values
        for channel in self.channels:
            parts = {part: values.get(f"{channel}-{part}") for part in _PARTS}
            if parts["column"]:
                own_time = self.draft.channels.get(channel, ColumnMap("")).time
                given: dict[str, Any] = {part: value for part, value in parts.items() if value not in (None, "")}
                given |= {"on": _codes(parts["on"] or ""), "time": own_time}
                columns[channel] = ColumnMap(**given)
        if not columns.keys() - {TIME}:
            raise forms.ValidationError("Choose a column for at least one channel.")
        try:
            self.rules = ChannelMap(
                name=values["name"],
                name_contains=values["name_contains"],
                channels=columns,
                rtk_fixed=_codes(values["rtk_fixed"]),
                clock=values["clock"],
                offset_s=values["offset_s"],
                rate_hz=values.get("rate_hz"),
            )
        except InputError as error:
            raise forms.ValidationError(f"{error}.") from error
        self._require_codes_in_column()
        self._require_missing_to_be_known()
        return values

    def _require_missing_to_be_known(self) -> None:
        """An incomplete map can be right, but is saved only from a page that listed what it lacks."""
        known = self.data.get("known_missing")
        if known is not None and (news := [v for k, v in self.checklist.missing.items() if k not in known.split()]):
            raise forms.ValidationError(
                f"The map has not been saved yet, because the test would lack this: {' '.join(news)} "
                "Complete the map, or save it again to keep it as it is."
            )

    def _require_codes_in_column(self) -> None:
        """Numeric codes can match nothing in a column of words, so every run would lose its fix."""
        codes = self.rules.rtk_fixed
        fix = next((self.rules.channels[name] for name in FIXES if name in self.rules.channels), None)
        index = column_index(self.inspection.channels, fix.column) if codes and fix else None
        if index is None or not all(map(is_number, codes)):
            return
        column = self.inspection.channels[index]
        if column.labels and column.min is None:
            self.add_error(
                "rtk_fixed",
                f"The column {column.name} holds words such as “{column.labels[0]}”, not codes. "
                "Leave this blank, or enter the words that mean RTK fixed.",
            )


def _label(channel: str) -> str:
    return CHANNELS[channel].label if channel in CHANNELS else "Time"
