"""The server's side of saving a cell: what was seen, repeats, notes, and a linguist's cuts."""

import json

import pytest
from django.urls import reverse

from boas.elicitation.answers import set_answer
from boas.elicitation.history import wording
from tests.support.languages import small_language


@pytest.fixture
def word(owner, client):
    client.force_login(owner)
    return small_language(owner).lexemes.get(lemma="sek")


@pytest.fixture
def plural(word):
    return word.pos.cells.get(tags="N;PL")


@pytest.fixture
def send(client, word, plural):
    """send(*seen, **fields) sends an edit as the editor does, and gives the reply's status."""

    def post(*seen, **fields):
        values = [each if isinstance(each, dict) else {"text": each} for each in seen]
        url = reverse("save-cell", args=[word.language_id, word.pk, plural.pk])
        return client.post(url, {"seen": json.dumps(values)} | fields).status_code

    return post


def test_only_what_was_seen_is_replaced(send, word):
    assert send("", text="se\u0301ki /  seku") == 200
    assert send("", text="seko") == 409
    assert send("", "se\u0301ki /  seku", text="seko", unsure="true") == 200
    assert send("seko", text="") == 409
    assert send({"text": "seko", "unsure": True}, text="--") == 200
    assert send("", text="seka") == 409
    assert send("—", text="seka") == 200
    assert word.answers.get().forms == ["seka"]


def test_a_form_that_typing_would_read_otherwise_can_be_replaced(send, word, plural, owner):
    set_answer(word, plural, owner, ["a / b"])
    assert send("a / b", text="seki") == 200


def test_a_late_copy_of_a_saved_edit_does_nothing_but_one_that_conflicted_can_succeed(send, word):
    assert send("", text="seki", edit="first") == 200
    assert send("", text="seku", edit="second") == 409
    assert send("seki", text="", edit="third") == 200
    assert (send("", text="seki", edit="first"), word.answers.exists()) == (200, False)
    assert send("", text="seku", edit="second") == 200
    assert word.answers.get().forms == ["seku"]


def test_a_note_keeps_to_itself_and_the_history_quotes_it(send, word):
    send("", note="rare")
    send("", text="seki")
    assert send("", note="old") == 409
    send("rare", note="old")
    send("seki", text="seki", unsure="true")
    send({"text": "seki", "unsure": True}, text="")
    assert word.notes.get().text == "old"
    send("old", note="")
    entries = word.language.changes.filter(word=word.pk).order_by("pk")
    assert [wording(entry).partition(": ")[2] for entry in entries] == [
        "wrote the note “rare”",
        "answered seki",
        "changed the note “rare” to “old”",
        "marked seki as unsure",
        "removed seki",
        "removed the note “old”",
    ]


def test_cuts_stay_for_as_long_as_their_form_does(send, word, plural, owner):
    set_answer(word, plural, owner, ["sekni"], morphs=[["sek", "ni"]])
    send("", note="rare")
    send("sekni", text="seku\nsekni")
    assert word.answers.get().morphs == [["sek", "ni"]]
    send("seku\nsekni", text="seku")
    assert word.answers.get().morphs == []


@pytest.mark.parametrize("seen", ["", "7", "[7]", "[{}]", '["text"]'])
def test_an_unreadable_edit_changes_nothing(send, word, seen):
    assert (send(text="seki", seen=seen), word.answers.exists()) == (400, False)
