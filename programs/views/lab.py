"""The lab's details, analysis settings, instruments and targets."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import render

from analysis.core.settings import LabSettings
from analysis.procedures import procedures
from analysis.records.serialize import load
from programs import certificates, files, services
from programs.access import require, require_administrator, visible
from programs.facts import facts
from programs.forms import Form, RecordForm
from programs.models import Calibration, Instrument, Lab, Role, Target
from programs.pages import Request, bound, fetch, form_page, removal_page
from programs.settings_form import LabSettingsForm


class LabForm(RecordForm):
    new_logo = forms.FileField(label="Logo", required=False, help_text="A JPEG or PNG image for the cover of reports.")

    class Meta:
        model = Lab
        fields = ["name", "code", "address"]


class DefaultSettingsForm(LabSettingsForm):
    class Meta:
        model = Lab
        fields: list[str] = []


class InstrumentForm(RecordForm):
    class Meta:
        model = Instrument
        fields = ["type", "output", "range", "accuracy", "model", "serial_number", "needs_calibration", "retired"]


class CalibrationForm(RecordForm):
    new_certificate = forms.FileField(
        label="Certificate",
        required=False,
        widget=forms.FileInput,
        help_text="The calibration certificate, such as a PDF or a scan.",
    )
    remove_certificate = forms.BooleanField(label="Remove the current certificate", required=False)

    class Meta:
        model = Calibration
        fields = ["calibrated_by", "calibrated_on", "due_on"]

    def prepare(self) -> None:
        if self.instance.certificate_id:
            current = self.instance.certificate_name
            self.fields["new_certificate"].help_text = f"Leave this blank to keep {current}."
        else:
            del self.fields["remove_certificate"]


class TargetForm(RecordForm):
    class Meta:
        model = Target
        fields = ["name", "description", "brake_actuator", *Target.ANTENNA, "retired"]


class CertificateForm(Form):
    file = forms.FileField(
        label="Certificate file",
        required=False,
        help_text="A PKCS #12 file (.p12 or .pfx) with the certificate and its private key.",
    )
    password = forms.CharField(label="The file's password", required=False, strip=False, widget=forms.PasswordInput)
    generate = forms.BooleanField(label="Generate a new certificate instead", required=False)

    def clean(self) -> None:
        if bool(self.cleaned_data.get("file")) == bool(self.cleaned_data.get("generate")):
            raise forms.ValidationError("Either choose a certificate file, or have Headway generate a certificate.")


def lab(request: Request) -> HttpResponse:
    lab = request.user.lab
    require(request.user, lab, Role.VIEWER)
    context = {
        "lab": lab,
        "facts": facts(lab, LabForm.Meta.fields),
        "sources": procedures().values(),
        "settings": load(lab.analysis_settings, LabSettings).rows(system=request.user.system),
        "instruments": visible(Instrument, request.user).prefetch_related("calibrations"),
        "targets": visible(Target, request.user),
        "certificates": lab.certificates.all(),
    }
    return render(request, "programs/lab.html", context)


def logo(request: Request) -> FileResponse:
    require(request.user, request.user.lab, Role.VIEWER)
    if request.user.lab.logo_id is None:
        raise Http404
    return files.download(request.user.lab.logo_id, "logo.jpg", "image/jpeg")


def edit_lab(request: Request) -> HttpResponse:
    require_administrator(request.user)
    form = bound(request, LabForm, instance=Lab.objects.get(pk=request.user.lab_id))
    return form_page(
        request,
        form,
        lambda form: services.save_lab(request.user, form.instance, form.cleaned_data["new_logo"]),
        "Edit the lab",
        request.user.lab,
    )


def replace_certificate(request: Request) -> HttpResponse:
    require_administrator(request.user)
    return form_page(
        request,
        bound(request, CertificateForm),
        lambda form: certificates.replace_certificate(
            request.user, form.cleaned_data["file"], form.cleaned_data["password"]
        ),
        "Replace the signing certificate",
        request.user.lab,
        intro="Reports that are approved from now on are signed with it. Earlier reports keep their signatures.",
        button="Replace the certificate",
    )


def edit_settings(request: Request) -> HttpResponse:
    require_administrator(request.user)
    return form_page(
        request,
        bound(request, DefaultSettingsForm, instance=request.user.lab),
        lambda form: services.save_lab(request.user, form.instance),
        "Lab settings",
        request.user.lab,
        intro="New tests start with these settings. To change an existing test, use its Details tab.",
    )


def instrument(request: Request, pk: int) -> HttpResponse:
    instrument = fetch(request, Instrument, pk)
    context = {"instrument": instrument, "facts": facts(instrument, InstrumentForm.Meta.fields)}
    return render(request, "programs/instrument.html", context)


def target(request: Request, pk: int) -> HttpResponse:
    target = fetch(request, Target, pk)
    return render(
        request, "programs/target.html", {"target": target, "facts": facts(target, TargetForm.Meta.fields[1:])}
    )


def _edit(
    request: Request,
    form_class: type[RecordForm],
    record: Instrument | Calibration | Target,
    save: Callable[..., Any] = services.save_equipment,
) -> HttpResponse:
    """The form's fields that are not the record's own go to `save` as keywords."""
    require(request.user, record, Role.ENGINEER)
    form = bound(request, form_class, instance=record)
    extra = form.fields.keys() - {field.name for field in record._meta.fields}
    return form_page(
        request,
        form,
        lambda form: save(request.user, form.instance, **{name: form.cleaned_data[name] for name in extra}),
        f"{'Edit' if record.pk else 'New'} {record._meta.verbose_name}",
        record.page if record.page.pk else request.user.lab,
    )


def edit_instrument(request: Request, pk: int | None = None) -> HttpResponse:
    return _edit(request, InstrumentForm, fetch(request, Instrument, pk) if pk else Instrument(lab=request.user.lab))


def edit_target(request: Request, pk: int | None = None) -> HttpResponse:
    return _edit(request, TargetForm, fetch(request, Target, pk) if pk else Target(lab=request.user.lab))


def edit_calibration(request: Request, pk: int | None = None, instrument_pk: int = 0) -> HttpResponse:
    if pk:
        calibration = fetch(request, Calibration, pk)
    else:
        calibration = Calibration(instrument=fetch(request, Instrument, instrument_pk))
    return _edit(request, CalibrationForm, calibration, services.save_calibration)


def calibration_certificate(request: Request, pk: int) -> FileResponse:
    calibration = fetch(request, Calibration, pk)
    if calibration.certificate_id is None:
        raise Http404
    return files.download(calibration.certificate_id, calibration.certificate_name)


def remove_calibration(request: Request, pk: int) -> HttpResponse:
    calibration = fetch(request, Calibration, pk, Role.ENGINEER)
    return removal_page(request, calibration, services.remove_equipment, calibration.instrument)
