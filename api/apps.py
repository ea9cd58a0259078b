from django.apps import AppConfig


class ApiConfig(AppConfig):
    name = "api"

    def ready(self) -> None:
        from api import webhooks
        from reports import signals as review
        from reports.rendering import report_approved
        from runs.signals import run_analysed, test_decided, test_scheduled

        run_analysed.connect(webhooks.on_run_analysed)
        test_decided.connect(webhooks.on_test_decided)
        report_approved.connect(webhooks.on_report_approved)
        test_scheduled.connect(webhooks.on_test_scheduled)
        review.report_falling_due.connect(webhooks.on_report_falling_due)
        review.comment_added.connect(webhooks.on_comment_added)
        review.report_delivered.connect(webhooks.on_transmittal)
        review.sponsor_answered.connect(webhooks.on_transmittal)
