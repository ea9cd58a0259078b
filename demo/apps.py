from django.apps import AppConfig


class DemoConfig(AppConfig):
    name = "demo"

    def ready(self) -> None:
        from demo.schedule import on_test_decided
        from runs.signals import test_decided

        test_decided.connect(on_test_decided)
