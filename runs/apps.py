from django.apps import AppConfig


class RunsConfig(AppConfig):
    name = "runs"

    def ready(self) -> None:
        from programs.antennas import antenna_changed
        from runs.services.antennas import on_antenna_changed
        from runs.services.settings import on_system_saved
        from vehicles.services import system_saved

        system_saved.connect(on_system_saved)
        antenna_changed.connect(on_antenna_changed)
