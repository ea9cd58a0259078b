from django.urls import include, path

urlpatterns = [
    path("", include("planning.imports.urls")),
    path("", include("planning.exports.urls")),
]
