from django.apps import AppConfig


class ElicitationConfig(AppConfig):
    name = "boas.elicitation"
    default_auto_field = "django.db.models.BigAutoField"
