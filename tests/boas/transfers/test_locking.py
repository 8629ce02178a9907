"""Large transfers do their work before they take the lock that a speaker's save waits for."""

import threading

from django.db import connection

from boas.elicitation import storing
from boas.elicitation.bulk import snapshot
from boas.elicitation.history import journal
from boas.elicitation.languages import set_orthography
from boas.elicitation.lexicon import delete_lexeme
from boas.elicitation.models import Answer
from learner.model.orthography import Orthography
from tests.support.languages import answer_plural, small_description, small_language


def test_a_backups_snapshot_holds_up_no_save_and_sees_none(transactional_db, owner):
    language = small_language(owner)

    def save():
        answer_plural(language, "sek", "seka")
        connection.close()

    with snapshot():
        before = Answer.objects.count()
        (speaker := threading.Thread(target=save)).start()
        speaker.join(10)
        assert (speaker.is_alive(), Answer.objects.count()) == (False, before)
    assert Answer.objects.count() == before + 1


def test_words_and_answers_are_prepared_outside_the_transaction(
    transactional_db, imported, monkeypatch
):
    inside = []

    def watched(model):
        prepare = journal.preparer(model)
        return lambda row: inside.append(connection.in_atomic_block) or prepare(row)

    monkeypatch.setattr(storing, "preparer", watched)
    assert imported("kot⇥koty⇥N;PL\nlis⇥lisy⇥N;PL\n").result["answers"] == 2
    assert inside == [False] * 4


def test_what_changes_between_preparing_and_storing_is_heeded(owner):
    language = small_language(owner)
    merge = storing.Merge(language, small_description(), owner)
    answer_plural(language, "tal", "tale")
    delete_lexeme(language.lexemes.get(lemma="rum"), owner)
    set_orthography(language, owner, Orthography(equivalents={"u": "ú"}))
    stored = merge.store()
    assert (stored.lexemes, [clash.stored for clash in stored.clashes]) == (1, [("tale",)])
    assert language.lexemes.last().lemma == "rúm"
