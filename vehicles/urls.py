from django.urls import URLPattern, path

from vehicles import attachment_views, checklist, views
from vehicles.models import Captioned, Excerpt, Photograph, System, TargetPhotograph


def _attachment(name: str, model: type[Captioned]) -> list[URLPattern]:
    return [
        path(f"{name}s/<int:pk>/edit/", attachment_views.edit_attachment, {"model": model}, f"{name}-edit"),
        path(f"{name}s/<int:pk>/move/", attachment_views.move_attachment, {"model": model}, f"{name}-move"),
        path(f"{name}s/<int:pk>/remove/", views.remove, {"model": model}, f"{name}-remove"),
        path(f"{name}s/<int:pk>/original/", attachment_views.original, {"model": model}, f"{name}-original"),
    ]


def _photographs(model: type[Photograph | TargetPhotograph]) -> list[URLPattern]:
    name, holder, options = model.ROUTE, model.PAGE, {"model": model}
    return [
        path(f"{name}s/<int:pk>/", attachment_views.picture, options, name),
        path(f"{name}s/<int:pk>/thumbnail/", attachment_views.picture, options | {"small": True}, f"{name}-thumbnail"),
        path(f"{holder}s/<int:pk>/captions/", attachment_views.edit_captions, options, f"{holder}-captions"),
        *_attachment(name, model),
    ]


urlpatterns = [
    path("programs/<int:program_pk>/vehicles/new/", views.edit_vehicle, name="vehicle-new"),
    path("vehicles/<int:pk>/", views.vehicle, name="vehicle"),
    path("vehicles/<int:pk>/edit/", views.edit_vehicle, name="vehicle-edit"),
    path("vehicles/<int:pk>/remove/", views.remove_vehicle, name="vehicle-remove"),
    path("vehicles/<int:vehicle_pk>/systems/new/", views.edit_system, name="system-new"),
    path("vehicles/<int:pk>/checklists/<slug:standard_id>/", checklist.edit_checklist, name="vehicle-checklist"),
    path("systems/<int:pk>/edit/", views.edit_system, name="system-edit"),
    path("systems/<int:pk>/remove/", views.remove, {"model": System}, "system-remove"),
    path("vehicles/<int:pk>/photographs/new/", attachment_views.add_photographs, name="photograph-new"),
    path("vehicles/<int:pk>/excerpts/new/", attachment_views.add_excerpts, name="excerpt-new"),
    path("targets/<int:pk>/photographs/new/", attachment_views.add_target_photographs, name="target-photograph-new"),
    *_photographs(Photograph),
    *_photographs(TargetPhotograph),
    *_attachment("excerpt", Excerpt),
]
