from django.urls import path

from reports import views
from reports.home import home
from reports.prose import views as prose

urlpatterns = [
    path("", home, name="home"),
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
    path("waivers/<int:pk>/withdraw/", views.withdraw_waiver, name="waiver-withdraw"),
]
