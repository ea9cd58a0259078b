from django.urls import include, path

from planning import views
from programs.views.programs import program

urlpatterns = [
    path("programs/<int:pk>/", views.board, name="program"),
    path("programs/<int:pk>/reschedule/", views.reschedule, name="program-reschedule"),
    path("tests/<int:pk>/schedule/", views.edit_schedule, name="test-schedule"),
    path("programs/<int:pk>/details/", program, name="program-details"),
    path("", include("planning.imports.urls")),
    path("", include("planning.exports.urls")),
]
