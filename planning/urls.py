from django.urls import include, path

from programs.views.programs import program

urlpatterns = [
    path("programs/<int:pk>/details/", program, name="program-details"),
    path("", include("planning.imports.urls")),
    path("", include("planning.exports.urls")),
]
