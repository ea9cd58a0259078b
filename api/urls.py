from typing import Any

from django.urls import include, path, re_path
from drf_spectacular.utils import extend_schema
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView
from rest_framework import exceptions, negotiation, routers
from rest_framework.request import Request
from rest_framework.views import APIView

from api import views
from api.endpoints import (
    lab,
    maps,
    procedures,
    reports,
    review,
    runs,
    tests,
    timelines,
    uploads,
    vehicles,
    videos,
    webhooks,
)

RESOURCES: dict[str, Any] = {
    "accounts": lab.Accounts,
    "audit": lab.AuditTrail,
    "calibrations": lab.Calibrations,
    "certificates": lab.Certificates,
    "channel-maps": maps.ChannelMaps,
    "comments": review.Comments,
    "days": tests.Days,
    "decisions": runs.Decisions,
    "deliveries": webhooks.Deliveries,
    "examinations": vehicles.Examinations,
    "excerpts": vehicles.Excerpts,
    "instruments": lab.Instruments,
    "jobs": uploads.Jobs,
    "labs": lab.Labs,
    "memberships": lab.Memberships,
    "notices": review.Notices,
    "passages": reports.Passages,
    "photographs": vehicles.Photographs,
    "procedures": procedures.Procedures,
    "programs": lab.Programs,
    "reanalyses": tests.Reanalyses,
    "recordings": runs.Recordings,
    "reports": reports.Reports,
    "results": runs.Results,
    "runs": runs.Runs,
    "series": tests.SeriesList,
    "static-calibrations": tests.StaticCalibrations,
    "systems": vehicles.Systems,
    "target-photographs": vehicles.TargetPhotographs,
    "targets": lab.Targets,
    "tests": tests.Tests,
    "timelines": timelines.Timelines,
    "transmittals": review.Transmittals,
    "uploaded-files": uploads.UploadedFiles,
    "uploads": uploads.Uploads,
    "vehicles": vehicles.Vehicles,
    "videos": videos.Videos,
    "waivers": reports.Waivers,
    "webhooks": webhooks.Webhooks,
}
router = routers.DefaultRouter()
router.include_format_suffixes = False
for _prefix, _resource in RESOURCES.items():
    router.register(_prefix, _resource, basename=_prefix)


@extend_schema(exclude=True)
class Unknown(APIView):
    """So that a wrong address gets the same shape of error as everything else."""

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        raise exceptions.NotFound("There is no such endpoint. Every endpoint ends in a slash, and /api/v1/ lists them.")


_open = {"authentication_classes": [], "content_negotiation_class": negotiation.DefaultContentNegotiation}

urlpatterns = [
    path("api/v1/schema/", SpectacularAPIView.as_view(**_open), name="api-schema"),
    path("api/v1/docs/", SpectacularSwaggerSplitView.as_view(url_name="api-schema", **_open), name="api-docs"),
    path("api/v1/", include((router.urls, "v1"))),
    re_path("^api/", Unknown.as_view(), name="api-unknown"),
    path("webhooks/", views.webhook_list, name="webhooks"),
    path("webhooks/new/", views.edit_webhook, name="webhook-new"),
    path("webhooks/<int:pk>/", views.webhook, name="webhook"),
    path("webhooks/<int:pk>/edit/", views.edit_webhook, name="webhook-edit"),
    path("webhooks/<int:pk>/remove/", views.remove_webhook, name="webhook-remove"),
]
