from django.urls import URLPattern, path

from vehicles import views
from vehicles.models import Attachment, Excerpt, Photograph, System


def _attachment(name: str, model: type[Attachment]) -> list[URLPattern]:
    return [
        path(f"{name}s/<int:pk>/edit/", views.edit_attachment, {"model": model}, f"{name}-edit"),
        path(f"{name}s/<int:pk>/move/", views.move_attachment, {"model": model}, f"{name}-move"),
        path(f"{name}s/<int:pk>/remove/", views.remove, {"model": model}, f"{name}-remove"),
        path(f"{name}s/<int:pk>/original/", views.original, {"model": model}, f"{name}-original"),
    ]


urlpatterns = [
    path("programs/<int:program_pk>/vehicles/new/", views.edit_vehicle, name="vehicle-new"),
    path("vehicles/<int:pk>/", views.vehicle, name="vehicle"),
    path("vehicles/<int:pk>/edit/", views.edit_vehicle, name="vehicle-edit"),
    path("vehicles/<int:pk>/remove/", views.remove_vehicle, name="vehicle-remove"),
    path("vehicles/<int:vehicle_pk>/systems/new/", views.edit_system, name="system-new"),
    path("systems/<int:pk>/edit/", views.edit_system, name="system-edit"),
    path("systems/<int:pk>/remove/", views.remove, {"model": System}, "system-remove"),
    path("vehicles/<int:pk>/photographs/new/", views.add_photographs, name="photograph-new"),
    path("vehicles/<int:pk>/excerpts/new/", views.add_excerpts, name="excerpt-new"),
    path("photographs/<int:pk>/", views.picture, name="photograph"),
    path("photographs/<int:pk>/thumbnail/", views.picture, {"small": True}, "photograph-thumbnail"),
    *_attachment("photograph", Photograph),
    *_attachment("excerpt", Excerpt),
]
