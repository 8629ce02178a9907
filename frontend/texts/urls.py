from django.urls import path

from frontend.texts import checks, decisions, library, reading, report

app_name = "texts"
urlpatterns = [
    path("", library.texts, name="list"),
    path("decisions/", decisions.decisions, name="decisions"),
    path("decisions/<int:decision_id>/undo/", decisions.undo, name="undo"),
    path("checks/", checks.checks, name="checks"),
    path("checks/judge/", checks.judge, name="judge"),
    path("compare/", checks.compare, name="compare"),
    path("<int:text_id>/", report.suggestions, name="text"),
    path("<int:text_id>/unknown/", report.unknown, name="unknown"),
    path("<int:text_id>/progress/", report.progress, name="progress"),
    path("<int:text_id>/read/", reading.read, name="read"),
    path("<int:text_id>/word/", reading.word, name="word"),
    path("<int:text_id>/decide/", decisions.decide, name="decide"),
    path("<int:text_id>/test/", library.test, name="test"),
    path("<int:text_id>/cancel/", library.cancel, name="cancel"),
    path("<int:text_id>/delete/", library.delete, name="delete"),
]
