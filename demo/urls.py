from django.urls import path

from demo.views import remove

urlpatterns = [path("demo/remove/", remove, name="demo-remove")]
