"""The pages on which a program or a report gets its own text."""

from dataclasses import dataclass

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.urls import reverse

from analysis.core.settings import LabSettings
from analysis.procedures import Procedure, procedures
from analysis.records.serialize import load
from programs.access import may
from programs.errors import Refused
from programs.forms import RecordForm
from programs.models import Program, Role
from programs.pages import Request, act_and_redirect, bound, fetch, findings_url, submitted
from reports import services
from reports.gathering import gather, program_text
from reports.models import Passage, Report
from reports.prose.defaults import default_text, sections_of
from reports.prose.markdown import as_html, typed_measures
from reports.prose.passages import passages_of
from reports.prose.values import Value, by_name, snapshot_values, values_of

_STAND_INS = {"vehicle": "[vehicle]", "report_number": "[report number]", "credit": ""}


class PassageForm(RecordForm):
    class Meta:
        model = Passage
        fields = ["text", "added"]


@dataclass(frozen=True)
class _Row:
    title: str
    passage: Passage | None
    url: str


def _procedure(id: str) -> Procedure:
    if id not in procedures():
        raise Http404
    return procedures()[id]


def program_sections(request: Request, pk: int) -> HttpResponse:
    program = fetch(request, Program, pk)
    found = {(each.procedure, each.section): each for each in program.passages.filter(report=None)}
    groups = {
        procedure.title: [
            _Row(title, found.get((procedure.id, key)), reverse("program-passage", args=[pk, procedure.id, key]))
            for key, title in sections_of(procedure).items()
        ]
        for procedure in procedures().values()
    }
    context = {"program": program, "groups": groups, "may_write": may(request.user, program, Role.MANAGER)}
    return render(request, "reports/program_text.html", context)


def report_sections(request: Request, pk: int) -> HttpResponse:
    report = fetch(request, Report, pk, Role.ENGINEER)
    found = passages_of(report)
    rows = [
        _Row(title, found.get(key), reverse("report-passage", args=[pk, key]))
        for key, title in sections_of(_procedure(report.test.procedure)).items()
    ]
    context = {"parent": report, "report": report, "groups": {report.test.rules.title: rows}}
    return render(request, "reports/passages.html", context | {"may_write": not report.is_final})


def program_passage(request: Request, pk: int, procedure: str, section: str) -> HttpResponse:
    program, rules = fetch(request, Program, pk, Role.MANAGER), _procedure(procedure)
    place = {"program": program, "procedure": procedure, "section": section, "report": None}
    lab = load(program.lab.analysis_settings, LabSettings)
    values = values_of(rules, lab, program_text(program, rules) | _STAND_INS, rules.has_robot)
    passage = Passage.objects.filter(**place).first() or Passage(**place)
    return _edit(request, passage, values, reverse("program-text", args=[pk]))


def report_passage(request: Request, pk: int, section: str) -> HttpResponse:
    report = fetch(request, Report, pk, Role.ENGINEER)
    passage = passages_of(report).get(section)
    if passage is None or passage.report_id is None:
        inherited = {"text": passage.text, "added": passage.added} if passage else {}
        place = {"program": report.owner, "procedure": report.test.procedure, "section": section}
        passage = Passage(report=report, **place, **inherited)
    return _edit(request, passage, snapshot_values(gather(report)[0]), reverse("report-text", args=[pk]))


def _edit(request: Request, passage: Passage, values: list[Value], back: str) -> HttpResponse:
    procedure = _procedure(passage.procedure)
    if passage.section not in sections_of(procedure):
        raise Http404
    if "revert" in request.POST and passage.pk:
        return act_and_redirect(request, lambda: services.remove_passage(request.user, passage), back)

    def save(form: PassageForm) -> str:
        services.save_passage(request.user, passage)
        return findings_url(request) or back

    default = default_text(procedure, passage.section)
    form = bound(request, PassageForm, instance=passage, initial={"text": passage.text or default})
    if "preview" not in request.POST and (saved := submitted(form, save)):
        return saved
    written = [(form["text"].value() or "").strip() or default, form["added"].value() or ""]
    context = {
        "form": form,
        "passage": passage,
        "title": f"{procedure.abbreviation} report: {sections_of(procedure)[passage.section]}",
        "parent": passage.page,
        "back": back,
        "values": values,
        "typed": typed_measures("\n".join(written)),
    }
    try:
        context["preview"] = [as_html(text, by_name(values)) for text in written]
    except Refused as refusal:
        context["problem"] = str(refusal)
    return render(request, "reports/passage.html", context)
