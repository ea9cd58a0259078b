from django.urls import path

from planning.imports import views

urlpatterns = [
    path("programs/<int:pk>/import/", views.import_page, name="program-import"),
    path("programs/<int:pk>/import/template/", views.blank_list, name="program-import-template"),
]
