from django.urls import URLPattern, URLResolver, include, path

from frontend.languages import history, home, overview
from frontend.site import interface

_language: list[URLPattern | URLResolver] = [
    path("", overview.overview, name="overview"),
    path("try/", overview.look_up, name="look-up"),
    path("relearn/", overview.relearn, name="relearn"),
    path("restore/", home.restore, name="restore-language"),
    path("history/", history.history, name="history"),
    path("history/<int:change_id>/undo/", history.undo, name="undo"),
    path("history/undoing/<int:undoing_id>/", history.progress, name="undoing"),
]

urlpatterns: list[URLPattern | URLResolver] = [
    path("", home.home, name="home"),
    path("language/", interface.switch_language, name="set_language"),
    path("languages/<int:language_id>/", include(_language)),
]
