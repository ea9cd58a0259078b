from django.urls import path

from runs.models import Recording, UploadedFile
from runs.views import alerts, brakes, compare, runs, scoreboard, tests, uploads

urlpatterns = [
    path("programs/<int:pk>/compare/", compare.vehicles, name="compare"),
    path("vehicles/<int:vehicle_pk>/tests/new/", tests.new_test, name="test-new"),
    path("tests/<int:pk>/", scoreboard.scoreboard, name="test"),
    path("tests/<int:pk>/scenarios/", scoreboard.name_scenarios, name="test-scenarios"),
    path("tests/<int:pk>/run-log.csv", scoreboard.export, {"extension": "csv"}, "test-csv"),
    path("tests/<int:pk>/run-log.xlsx", scoreboard.export, {"extension": "xlsx"}, "test-xlsx"),
    path("tests/<int:pk>/details/", tests.details, name="test-details"),
    path("tests/<int:pk>/edit/", tests.edit_test, name="test-edit"),
    path("tests/<int:pk>/remove/", tests.remove_test, name="test-remove"),
    path("tests/<int:pk>/settings/", tests.edit_settings, name="test-settings"),
    path("tests/<int:pk>/alert/", alerts.alerts, name="test-alert"),
    path("tests/<int:pk>/brakes/", brakes.brakes, name="test-brakes"),
    path("tests/<int:pk>/upload/", uploads.upload, name="test-upload"),
    path("tests/<int:pk>/uploads/", uploads.uploads, name="test-uploads"),
    path("tests/<int:test_pk>/days/new/", tests.edit_day, name="day-new"),
    path("days/<int:pk>/edit/", tests.edit_day, name="day-edit"),
    path("days/<int:pk>/remove/", tests.remove_day, name="day-remove"),
    path("reanalyses/<int:pk>/", tests.reanalysis, name="reanalysis"),
    path("series/<int:pk>/", compare.series, name="series"),
    path("uploads/<int:pk>/resolve/", uploads.resolve, name="upload-resolve"),
    path("uploaded-files/<int:pk>/", uploads.download, {"model": UploadedFile}, "uploaded-file"),
    path("recordings/<int:pk>/", uploads.download, {"model": Recording}, "recording"),
    path("runs/<int:pk>/", runs.run, name="run"),
    path("runs/<int:pk>/edit/", runs.edit_run, name="run-edit"),
    path("runs/<int:pk>/again/", runs.analyse_again, name="run-again"),
    path("runs/<int:pk>/decide/<slug:kind>/", runs.decide, name="run-decide"),
    path("runs/<int:pk>/<slug:kind>.wav", alerts.sound, name="run-sound"),
    path("decisions/<int:pk>/undo/", runs.undo, name="decision-undo"),
]
