from django.apps import AppConfig


class ReviewConfig(AppConfig):
    name = "boas.review"

    def ready(self) -> None:
        from boas.elicitation.describing import amendments
        from boas.review.amending import amend

        amendments.append(amend)
