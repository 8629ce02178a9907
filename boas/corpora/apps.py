from django.apps import AppConfig


class CorporaConfig(AppConfig):
    name = "boas.corpora"

    def ready(self) -> None:
        from boas.builds.signals import build_finished
        from boas.corpora.checking import check_build
        from boas.corpora.runs import test_all

        build_finished.connect(check_build)
        build_finished.connect(test_all)
