import base64
from typing import Any

from django import forms

from planning.imports.reading import LARGEST_BYTES
from programs.forms import Form
from runs.forms import offer_earlier_tests


class _Options(Form):
    replace = forms.BooleanField(
        label="Replace stored values that differ from the list",
        required=False,
        help_text="Otherwise the list only fills empty fields. An empty cell never erases anything.",
    )

    def prepare(self) -> None:
        offer_earlier_tests(self)


class UploadForm(_Options):
    file = forms.FileField(
        label="List of vehicles and tests",
        max_length=255,
        widget=forms.FileInput({"accept": ".csv,.tsv,.txt,.xlsx"}),
        help_text="A CSV or XLSX file with a row of headings.",
    )

    def prepare(self) -> None:
        super().prepare()
        self.order_fields(["file", "copy_from", "replace"])

    def listed(self) -> tuple[str, bytes]:
        """The file's name and contents. One byte over the limit is enough for the reader to refuse it."""
        file = self.cleaned_data["file"]
        return file.name, file.read(LARGEST_BYTES + 1)


class ConfirmationForm(_Options):
    """Carries the file from the preview to the import, so that a preview stores nothing."""

    name = forms.CharField(max_length=255)
    contents = forms.CharField()
    fingerprint = forms.CharField(max_length=64)

    def prepare(self) -> None:
        super().prepare()
        for field in self.fields.values():
            field.widget = forms.HiddenInput()

    @staticmethod
    def carrying(name: str, data: bytes) -> dict[str, Any]:
        return {"name": name, "contents": base64.urlsafe_b64encode(data).decode()}

    def clean_contents(self) -> bytes:
        try:
            return base64.urlsafe_b64decode(self.cleaned_data["contents"])
        except ValueError as error:
            raise forms.ValidationError("The file did not arrive whole.") from error

    def listed(self) -> tuple[str, bytes]:
        return self.cleaned_data["name"], self.cleaned_data["contents"]
