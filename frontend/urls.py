from django.urls import URLPattern, URLResolver, include, path

from frontend.views import (
    adding,
    alphabet,
    cells,
    history,
    home,
    interface,
    lexicon,
    overview,
    queue,
    setup,
    tables,
    word,
)

_word: list[URLPattern | URLResolver] = [
    path("", word.table, name="word"),
    path("edit/", word.edit, name="edit-word"),
    path("delete/", word.delete, name="delete-word"),
    path("group/", word.group, name="word-group"),
    path("state/", cells.state, name="word-state"),
    path("accept/", cells.accept, name="accept-table"),
    path("cells/<int:cell_id>/", cells.save, name="save-cell"),
]

_setup: list[URLPattern | URLResolver] = [
    path("", setup.steps, name="setup"),
    path("alphabet/", alphabet.alphabet, name="alphabet"),
    path("alphabet/vowels/", alphabet.vowels, name="vowels"),
    path("alphabet/letters/", alphabet.add_letter, name="add-letter"),
    path("kinds/", setup.kinds, name="kinds"),
    path("kinds/<int:pos_id>/", tables.features, name="features"),
    path("kinds/<int:pos_id>/forms/", tables.combinations, name="combinations"),
    path("kinds/<int:pos_id>/prompts/", tables.prompts, name="prompts"),
    path("name/", setup.rename, name="rename-language"),
    path("delete/", setup.delete, name="delete-language"),
]

_language: list[URLPattern | URLResolver] = [
    path("", overview.overview, name="overview"),
    path("try/", overview.look_up, name="look-up"),
    path("relearn/", overview.relearn, name="relearn"),
    path("restore/", home.restore, name="restore-language"),
    path("setup/", include(_setup)),
    path("words/", lexicon.words, name="words"),
    path("words/add/", adding.one, name="add-word"),
    path("words/add/list/", adding.many, name="add-words"),
    path("words/add/list/<int:pos_id>/", adding.suggest, name="suggest-group"),
    path("words/<int:lexeme_id>/", include(_word)),
    path("next/", queue.queue, name="queue"),
    path("next/word/", queue.next_word, name="next-word"),
    path("texts/dictionary/", include("frontend.dictionary.urls")),
    path("texts/", include("frontend.texts.urls")),
    path("history/", history.history, name="history"),
    path("history/<int:change_id>/undo/", history.undo, name="undo"),
    path("history/undoing/<int:undoing_id>/", history.progress, name="undoing"),
]

urlpatterns: list[URLPattern | URLResolver] = [
    path("", home.home, name="home"),
    path("language/", interface.switch_language, name="set_language"),
    path("languages/<int:language_id>/", include(_language)),
    path("languages/<int:language_id>/grammar/", include("frontend.grammar.urls")),
    path("", include("frontend.transfers.urls")),
]
