from django.urls import URLPattern, URLResolver, include, path

from frontend.words import adding, cells, lexicon, queue, word

_word: list[URLPattern | URLResolver] = [
    path("", word.table, name="word"),
    path("edit/", word.edit, name="edit-word"),
    path("delete/", word.delete, name="delete-word"),
    path("group/", word.group, name="word-group"),
    path("state/", cells.state, name="word-state"),
    path("accept/", cells.accept, name="accept-table"),
    path("cells/<int:cell_id>/", cells.save, name="save-cell"),
]

urlpatterns: list[URLPattern | URLResolver] = [
    path("words/", lexicon.words, name="words"),
    path("words/add/", adding.one, name="add-word"),
    path("words/add/list/", adding.many, name="add-words"),
    path("words/add/list/<int:pos_id>/", adding.suggest, name="suggest-group"),
    path("words/<int:lexeme_id>/", include(_word)),
    path("next/", queue.queue, name="queue"),
    path("next/word/", queue.next_word, name="next-word"),
]
