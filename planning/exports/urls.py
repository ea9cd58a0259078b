from django.urls import path

from planning.exports import views

urlpatterns = [
    path("calendar/", views.calendar, name="calendar"),
    path("programs/<int:pk>/calendar/", views.program_calendar, name="program-calendar"),
    path("programs/<int:pk>/comparison.csv", views.comparison, {"extension": "csv"}, name="compare-csv"),
    path("programs/<int:pk>/comparison.xlsx", views.comparison, {"extension": "xlsx"}, name="compare-xlsx"),
    path("programs/<int:pk>/status/", views.status, name="program-status"),
    path("programs/<int:pk>/status-pdf/", views.status_pdf, name="program-status-pdf"),
]
