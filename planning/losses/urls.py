from django.urls import path

from planning.losses import views

urlpatterns = [
    path("lab/losses/", views.lab_losses, name="losses"),
    path("programs/<int:pk>/losses/", views.program_losses, name="program-losses"),
]
