from django.apps import AppConfig


class ApiConfig(AppConfig):
    name = "api"

    def ready(self) -> None:
        from api import webhooks
        from reports.rendering import report_approved
        from runs.signals import run_analysed, test_decided

        run_analysed.connect(webhooks.on_run_analysed)
        test_decided.connect(webhooks.on_test_decided)
        report_approved.connect(webhooks.on_report_approved)
