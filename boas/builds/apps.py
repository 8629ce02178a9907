from django.apps import AppConfig


class BuildsConfig(AppConfig):
    name = "boas.builds"

    def ready(self) -> None:
        from boas.builds.operations import rebuild_on_change
        from boas.elicitation.history import description_changed

        description_changed.connect(rebuild_on_change)
