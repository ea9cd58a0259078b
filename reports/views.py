from typing import Any

from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from programs.access import may
from programs.forms import ReasonForm
from programs.models import Role
from programs.pages import Request, act_and_redirect, bound, fetch, form_page, submitted
from reports import forms, services
from reports.changes import shown_snapshot, since_revision, since_submission
from reports.models import Report, Waiver
from reports.notices import mark_read
from reports.prose.passages import departures
from reports.rendering import draft_key
from reports.review.comments import threads_of
from reports.review.views import delivery_context, sponsors_page
from runs.models import Test


def test_report(request: Request, pk: int) -> HttpResponse:
    test = fetch(request, Test, pk)
    return _page(request, test.reports.first() or Report(test=test))


def report(request: Request, pk: int) -> HttpResponse:
    report = fetch(request, Report, pk, Role.SPONSOR)
    return _page(request, report) if may(request.user, report, Role.VIEWER) else sponsors_page(request, report)


def _page(request: Request, report: Report, approval: forms.ApprovalForm | None = None) -> HttpResponse:
    user, job = request.user, report.job if report.pk else None
    context: dict[str, Any] = {
        "test": report.test,
        "report": report,
        "job": job,
        "rendering": services.is_busy(job),
    }
    if request.headers.get("HX-Request"):
        response = render(request, "reports/progress.html", context)
        response["HX-Refresh"] = "false" if context["rendering"] else "true"
        return response

    shown, found = shown_snapshot(report)
    is_current = report.is_final or shown.sha256 == report.snapshot_id
    is_manager = may(user, report, Role.MANAGER)
    context |= {
        "snapshot": shown,
        "findings": [(finding, finding.url_from(report.test)) for finding in found],
        "blockers": sum(finding.is_open for finding in found),
        "is_current": is_current,
        "pdf_is_current": report.is_final or (is_current and report.draft_of == draft_key(report)),
        "since_submission": since_submission(report, shown),
        "since_revision": since_revision(report, shown),
        "departures": departures(shown),
        "revisions": report.test.reports.select_related("approved_by"),
        "is_engineer": may(user, report, Role.ENGINEER),
        "is_manager": is_manager,
        "objection": is_manager and services.objection_to_approval(user, report),
        "approval": approval or forms.ApprovalForm(user=user, initial={"snapshot": report.snapshot_id}),
    }
    if report.pk:
        context |= delivery_context(user, report)
        context["open_comments"] = threads_of(user, report.test).filter(resolved_at=None).count()
        mark_read(user, report=report)
    return render(request, "reports/report.html", context)


def start(request: Request, pk: int) -> HttpResponse:
    test = fetch(request, Test, pk, Role.ENGINEER)
    if not test.reports.exists():
        if request.method == "POST":
            act_and_redirect(
                request, lambda: services.render(request.user, services.start_report(request.user, test)), test
            )
        return redirect("test-report", pk)
    return form_page(
        request,
        bound(request, ReasonForm),
        lambda form: services.start_report(request.user, test, form.cleaned_data["reason"]),
        "Start a new revision",
        test,
        intro="The test can then be changed again. The approved revision stays in effect until a new one is approved.",
        button="Start the revision",
    )


def edit_text(request: Request, pk: int) -> HttpResponse:
    report = fetch(request, Report, pk, Role.ENGINEER)
    form = bound(request, forms.TextForm, instance=report)
    return form_page(
        request, form, lambda form: services.save_text(request.user, report), "Edit the front matter", report
    )


@require_POST
def render_pdf(request: Request, pk: int) -> HttpResponse:
    report = fetch(request, Report, pk, Role.ENGINEER)
    return act_and_redirect(request, lambda: services.render(request.user, report), report)


@require_POST
def submit(request: Request, pk: int) -> HttpResponse:
    report = fetch(request, Report, pk, Role.ENGINEER)
    return act_and_redirect(request, lambda: services.submit(request.user, report), report)


@require_POST
def approve(request: Request, pk: int) -> HttpResponse:
    report, form = fetch(request, Report, pk, Role.MANAGER), bound(request, forms.ApprovalForm)

    def save(form: forms.ApprovalForm) -> Report:
        return services.approve(request.user, report, form.cleaned_data["password"], form.cleaned_data["snapshot"])

    return submitted(form, save) or _page(request, fetch(request, Report, pk), form)


def return_report(request: Request, pk: int) -> HttpResponse:
    report = fetch(request, Report, pk, Role.MANAGER)
    return form_page(
        request,
        bound(request, forms.ReturnForm),
        lambda form: services.return_report(request.user, report, form.cleaned_data["comments"]),
        "Return the report",
        report,
        button="Return the report",
    )


def waive(request: Request, pk: int) -> HttpResponse:
    report, finding = fetch(request, Report, pk, Role.MANAGER), request.GET.get("finding", "")
    return form_page(
        request,
        bound(request, ReasonForm),
        lambda form: services.waive(request.user, report, finding, form.cleaned_data["reason"]),
        "Waive a finding",
        report,
        intro=f"{finding} The report prints this with your name and reason.",
        button="Waive",
    )


@require_POST
def withdraw_waiver(request: Request, pk: int) -> HttpResponse:
    waiver = fetch(request, Waiver, pk, Role.MANAGER)
    return act_and_redirect(request, lambda: services.withdraw_waiver(request.user, waiver), waiver.report)


def download(request: Request, pk: int, kind: str) -> FileResponse:
    report = fetch(request, Report, pk, Role.SPONSOR)
    if (response := services.download(request.user, report, kind)) is None:
        if kind == "pdf" or report.is_final:
            services.require_no_rendering(report)
        raise Http404
    return response
