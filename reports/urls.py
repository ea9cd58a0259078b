from django.urls import path

from reports import views
from reports.home import home, open_notice, read_notices
from reports.prose import views as prose
from reports.review import views as review

urlpatterns = [
    path("", home, name="home"),
    path("notices/read/", read_notices, name="notices-read"),
    path("notices/<int:pk>/", open_notice, name="notice"),
    path("tests/<int:pk>/report/", views.test_report, name="test-report"),
    path("tests/<int:pk>/report/new/", views.start, name="report-new"),
    path("reports/<int:pk>/", views.report, name="report"),
    path("reports/<int:pk>/edit/", views.edit_text, name="report-edit"),
    path("reports/<int:pk>/text/", prose.report_sections, name="report-text"),
    path("reports/<int:pk>/text/<slug:section>/", prose.report_passage, name="report-passage"),
    path("programs/<int:pk>/text/", prose.program_sections, name="program-text"),
    path("programs/<int:pk>/text/<slug:procedure>/<slug:section>/", prose.program_passage, name="program-passage"),
    path("reports/<int:pk>/render/", views.render_pdf, name="report-render"),
    path("reports/<int:pk>/submit/", views.submit, name="report-submit"),
    path("reports/<int:pk>/approve/", views.approve, name="report-approve"),
    path("reports/<int:pk>/return/", views.return_report, name="report-return"),
    path("reports/<int:pk>/waive/", views.waive, name="report-waive"),
    path("reports/<int:pk>/report.pdf", views.download, {"kind": "pdf"}, "report-pdf"),
    path("reports/<int:pk>/bundle.zip", views.download, {"kind": "bundle"}, "report-bundle"),
    path("reports/<int:pk>/deliver/", review.deliver, name="report-deliver"),
    path("reports/<int:pk>/accept/", review.accept, name="report-accept"),
    path("reports/<int:pk>/request-revision/", review.request_revision, name="report-request-revision"),
    path("reports/<int:pk>/comment/", review.comment_on_report, name="report-comment"),
    path("runs/<int:pk>/comment/", review.comment_on_run, name="run-comment"),
    path("comments/<int:pk>/answer/", review.answer_comment, name="comment-answer"),
    path("comments/<int:pk>/resolve/", review.resolve_comment, {"resolved": True}, "comment-resolve"),
    path("comments/<int:pk>/reopen/", review.resolve_comment, {"resolved": False}, "comment-reopen"),
    path("waivers/<int:pk>/withdraw/", views.withdraw_waiver, name="waiver-withdraw"),
]
