from django.urls import include, path

from planning import views

urlpatterns = [
    path("programs/<int:pk>/", views.board, name="program"),
    path("programs/<int:pk>/reschedule/", views.reschedule, name="program-reschedule"),
    path("tests/<int:pk>/schedule/", views.edit_schedule, name="test-schedule"),
    path("", include("planning.imports.urls")),
    path("", include("planning.exports.urls")),
    path("", include("planning.losses.urls")),
]
