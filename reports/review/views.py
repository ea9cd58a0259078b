from collections.abc import Callable
from typing import Any

from django import forms
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_POST

from programs.access import role_in, visible
from programs.forms import Form
from programs.models import Role, User
from programs.pages import Request, act_and_redirect, bound, fetch, form_page
from reports.models import Comment, Report, Transmittal
from reports.notices import address_of, mark_read, members
from reports.review import comments, delivery
from runs.models import Run


class CommentForm(Form, forms.ModelForm):
    run_number = forms.IntegerField(min_value=0, max_value=2 * 10**9, required=False)
    field_order = ["text", "page_number", "run_number", "shared"]

    class Meta:
        model = Comment
        fields = ["text", "page_number", "shared"]

    def prepare(self) -> None:
        report = self.instance.report
        if report is None:
            del self.fields["page_number"], self.fields["run_number"]
        if report is None or role_in(self.user, report.owner) is Role.SPONSOR or not report.transmittals.exists():
            del self.fields["shared"]


class DeliveryForm(Form, forms.ModelForm):
    class Meta:
        model = Transmittal
        fields = ["sent_to", "note", "with_evidence"]


class AnswerForm(Form):
    note = forms.CharField(max_length=3000, widget=forms.Textarea, required=False)


def delivery_context(user: User, report: Report) -> dict[str, Any]:
    """What the card about delivery shows, to the lab and to the sponsor."""
    transmittals = visible(Transmittal, user).filter(report__test=report.test_id)
    return {
        "transmittals": transmittals.select_related("report", "sent_by", "answered_by"),
        "may_deliver": role_in(user, report.owner) is Role.MANAGER and not delivery.objection_to_delivery(report),
        "may_answer": delivery.may_answer(user, report) and not delivery.objection_to_answer(report),
    }


def sponsors_page(request: Request, report: Report) -> HttpResponse:
    mark_read(request.user, report=report)
    context = {
        "report": report,
        "test": report.test,
        "is_sponsor": True,
        "transmittal": report.transmittals.first(),
        "with_evidence": report.transmittals.filter(with_evidence=True).exists(),
        **delivery_context(request.user, report),
    }
    return render(request, "reports/delivered.html", context)


def _comment_page(request: Request, comment: Comment, subject: Report | Run | Comment, title: str) -> HttpResponse:
    comments.require_commenting(request.user, subject)
    page = _page_of(request, subject) if isinstance(subject, Comment) else subject
    back = _address_of(request, subject) if isinstance(subject, Comment) else subject.get_absolute_url()

    def save(form: CommentForm) -> str:
        comments.add_comment(request.user, comment, form.cleaned_data.get("run_number"))
        return f"{back}#comments"

    return form_page(request, bound(request, CommentForm, instance=comment), save, title, page, button="Add comment")


def _page_of(request: Request, comment: Comment) -> Any:
    """Comments are read on the newest revision that this person can see, or on their run's page."""
    if comment.report:
        return visible(Report, request.user).filter(test=comment.test).first()
    return comment.test.runs.filter(pk=comment.run_id or 0).first() or comment.test


def _address_of(request: Request, comment: Comment) -> str:
    return str(_page_of(request, comment).get_absolute_url()) if comment.report else address_of(comment)


def comment_on_report(request: Request, pk: int) -> HttpResponse:
    report = fetch(request, Report, pk, Role.SPONSOR)
    return _comment_page(request, Comment(report=report), report, "Comment on the report")


def comment_on_run(request: Request, pk: int) -> HttpResponse:
    run = fetch(request, Run, pk)
    return _comment_page(request, Comment(run=run), run, f"Comment on run {run.number}")


def answer_comment(request: Request, pk: int) -> HttpResponse:
    thread = fetch(request, Comment, pk, Role.SPONSOR)
    return _comment_page(request, Comment(answer_to=thread), thread, "Answer the comment")


@require_POST
def resolve_comment(request: Request, pk: int, resolved: bool) -> HttpResponse:
    comment = fetch(request, Comment, pk, Role.SPONSOR)
    back = f"{_address_of(request, comment)}#comments"
    answer = bound(request, CommentForm, instance=Comment(answer_to=comment))

    if request.POST.get("text", "").strip() and not answer.is_valid():
        return answer_comment(request, pk)  # It shows the text again, with what is wrong with it.

    def act() -> None:
        if answer.is_valid():  # It was typed before this button was chosen, and must not be lost.
            comments.add_comment(request.user, answer.instance)
        comments.resolve_comment(request.user, comment, resolved)

    return act_and_redirect(request, act, back)


def deliver(request: Request, pk: int) -> HttpResponse:
    report = fetch(request, Report, pk, Role.MANAGER)
    if sponsors := ", ".join(map(str, members(report.owner, Role.SPONSOR))):
        intro = f"These sponsor accounts will be told, and can then open this revision: {sponsors}."
    else:
        intro = "This program has no sponsor account, so send the PDF yourself. Headway only records the delivery."
    return form_page(
        request,
        bound(request, DeliveryForm),
        lambda form: delivery.deliver(request.user, report, **form.cleaned_data),
        f"Deliver revision {report.revision}",
        report,
        intro=intro,
        button="Deliver",
    )


def _answer_page(request: Request, pk: int, answer: Callable[..., Transmittal], title: str, label: str) -> HttpResponse:
    report, form = fetch(request, Report, pk, Role.SPONSOR), bound(request, AnswerForm)
    delivery.require_answering(request.user, report)
    is_own = role_in(request.user, report.owner) is Role.SPONSOR
    form.fields["note"].label = label
    form.fields["note"].required = answer is delivery.request_revision or not is_own
    intro = f"{report.test}, {report.test.vehicle}, revision {report.revision}."
    if not is_own:
        intro += " You are recording the sponsor's answer. State who gave it, and how."
    return form_page(
        request,
        form,
        lambda form: answer(request.user, report, form.cleaned_data["note"]),
        title,
        report,
        intro=intro,
        button=title,
    )


def accept(request: Request, pk: int) -> HttpResponse:
    return _answer_page(request, pk, delivery.accept, "Accept the report", "Note")


def request_revision(request: Request, pk: int) -> HttpResponse:
    return _answer_page(request, pk, delivery.request_revision, "Ask for a revision", "What must be changed")
