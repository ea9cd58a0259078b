from django.urls import include, path

from config.health import healthz

handler400 = "config.middleware.bad_request"

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("", include("planning.urls")),
    path("", include("programs.urls")),
    path("", include("vehicles.urls")),
    path("", include("runs.urls")),
    path("", include("reports.urls")),
    path("", include("api.urls")),
    path("", include("demo.urls")),
]
