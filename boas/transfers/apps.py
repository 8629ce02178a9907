from django.apps import AppConfig
from django.utils.translation import gettext

from analyzers.translation import translate_with


class TransfersConfig(AppConfig):
    name = "boas.transfers"

    def ready(self) -> None:
        translate_with(gettext)
