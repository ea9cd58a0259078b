from django import forms

from programs.facts import names_in
from programs.forms import Form, RecordForm
from reports.models import Report


class TextForm(RecordForm):
    SECTIONS = Report.TEXT

    class Meta:
        model = Report
        fields = names_in(Report.TEXT)


class ApprovalForm(Form):
    snapshot = forms.CharField(widget=forms.HiddenInput)
    password = forms.CharField(
        label="Your password", strip=False, widget=forms.PasswordInput({"autocomplete": "current-password"})
    )


class ReturnForm(Form):
    comments = forms.CharField(label="What must be changed", max_length=3000, widget=forms.Textarea)
