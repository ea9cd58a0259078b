from django.apps import AppConfig


class ReportsConfig(AppConfig):
    name = "reports"

    def ready(self) -> None:
        from reports.notices import on_test_scheduled
        from reports.reminders import on_swept
        from runs.signals import swept, test_scheduled

        test_scheduled.connect(on_test_scheduled)
        swept.connect(on_swept)
