"""The lexicon, the table's endpoints, the queue, the overview and the history."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from boas.accounts.members import found_language
from boas.builds import operations as builds
from boas.elicitation.languages import set_orthography, update_language
from boas.elicitation.lexicon import NewWord, add_lexemes, start_paradigm
from boas.elicitation.storing import store_description
from frontend.words.wordlists import read_list
from learner.model.description import Answer, Cell, Description, Lexeme, PartOfSpeech
from learner.model.orthography import Orthography
from tests.learner.words import describe, in_one_paradigm
from tests.support.languages import PL, SG, answer_plural, small_language


@pytest.fixture
def language(owner, client, run_jobs):
    client.force_login(owner)
    language = small_language(owner)
    run_jobs("build")
    return language


def word_url(name, language, lemma, *more):
    return reverse(name, args=[language.pk, language.lexemes.get(lemma=lemma).pk, *more])


def save(client, language, lemma, tags="N;PL", **fields):
    cell = language.parts_of_speech.get().cells.get(tags=tags).pk
    reply = client.post(word_url("save-cell", language, lemma, cell), fields).json()
    return reply["cells"][str(cell)] if "cells" in reply else reply


def test_a_prediction_comes_with_its_reason_and_is_not_stored(client, language):
    _, plural = client.get(word_url("word-state", language, "sek")).json()["cells"].values()
    assert (plural["text"], plural["version"]) == ("sekni", 0)
    assert plural["state"] in {"predicted", "doubtful"}
    assert any(model in plural["reason"] for model in ("tal", "rum", "pon"))
    assert not language.lexemes.get(lemma="sek").answers.exists()


@pytest.mark.parametrize(
    ("fields", "state", "text"),
    [
        ({"text": "seki\r\nseku / seko\n"}, "answered", "seki\nseku\nseko"),
        ({"text": "--"}, "absent", "—"),
        ({"text": "seki", "unsure": "true"}, "unsure", "seki"),
    ],
)
def test_what_a_cell_can_hold(client, language, fields, state, text):
    cell = save(client, language, "sek", **fields)
    assert (cell["state"], cell["text"]) == (state, text)


def test_emptying_a_cell_brings_the_prediction_back(client, language):
    save(client, language, "sek", text="seki")
    assert save(client, language, "sek", text="")["text"] == "sekni"


def test_a_correction_changes_the_rest_of_the_table_before_any_build(client, owner, run_jobs):
    cells = SG, PL, Cell.parse("N;DU")
    endings = dict.fromkeys(["tal", "rum"], ("", "ni", "na"))
    endings |= dict.fromkeys(["pon", "bor"], ("", "su", "so")) | {"sek": ()}
    lexemes = tuple(
        Lexeme(word, word, "N", {c: Answer((word + e,)) for c, e in zip(cells, ends, strict=False)})
        for word, ends in endings.items()
    )
    language = found_language("Dual", owner)
    store_description(language, Description((PartOfSpeech("N", cells),), lexemes), owner)
    run_jobs("build")
    client.force_login(owner)
    url = word_url("save-cell", language, "sek", language.parts_of_speech.get().cells.all()[1].pk)
    for plural, dual in [("seksu", "sekso"), ("sekni", "sekna")]:
        reply = client.post(url, {"text": plural}).json()
        assert [cell["text"] for cell in reply["cells"].values()] == ["sek", plural, dual]
        assert reply["build"] == 1


def test_odd_letters_are_saved_with_a_warning(client, language, owner):
    set_orthography(language, owner, Orthography(letters=tuple("seknicкот")))
    cell = save(client, language, "sek", text="sekqi")
    assert (cell["text"], cell["warnings"]) == ("sekqi", ["Not in the alphabet: q"])
    add_lexemes(language.parts_of_speech.get(), owner, [NewWord("кот")])
    [warning] = save(client, language, "кот", text="кoт")["warnings"]
    assert "Latin" in warning


def test_refusals_say_why(client, language):
    assert "too long" in save(client, language, "sek", text="a" * 201)["error"]
    assert "too long" in save(client, language, "sek", text="", note="a" * 1001)["error"]


def test_a_note_needs_no_form_and_stays_with_its_cell(client, language):
    revision, word = language.revision, language.lexemes.get(lemma="sek")
    cell = save(client, language, "sek", text="", note="ask Ada", version=0)
    assert (cell["text"], cell["note"], cell["version"]) == ("sekni", "ask Ada", 0)
    language.refresh_from_db()
    assert (language.revision, word.answers.exists()) == (revision, False)
    assert save(client, language, "sek", text="seki")["note"] == "ask Ada"
    assert (word.answers.get().note, word.notes.exists()) == ("ask Ada", False)
    assert save(client, language, "sek", text="", note="ask Ada")["note"] == "ask Ada"
    assert save(client, language, "sek", text="", note="")["note"] == ""


@pytest.mark.parametrize("theirs", ["seku", ""])
def test_someone_whose_form_was_changed_is_told_later(client, language, owner, member, theirs):
    def told(user):
        client.force_login(user)
        _, plural = client.get(word_url("word-state", language, "sek")).json()["cells"].values()
        return plural["warnings"], "changed a form" in client.get(language.get_absolute_url()).text

    save(client, language, "sek", text="seki")
    client.force_login(other := member(language, "speaker"))
    save(client, language, "sek", text=theirs)
    save(client, language, "tal", text="tale")
    assert told(other) == ([], False)
    warning = "\u2068speaker1\u2069 changed this. You had written: \u2068seki\u2069"
    assert told(owner) == ([warning], True)
    save(client, language, "sek", text="seki")
    assert told(owner) == ([], False)


def test_a_table_is_accepted_as_it_was_shown(client, language):
    cell = language.parts_of_speech.get().cells.last()
    client.post(word_url("accept-table", language, "sek"), {f"cell-{cell.pk}": "sekna"})
    answer = language.lexemes.get(lemma="sek").answers.get()
    assert (answer.forms, answer.source) == (["sekna"], "accepted")


def test_relearning_says_what_else_changed(client, language, run_jobs):
    for lemma in ("tal", "rum", "pon"):
        answer_plural(language, lemma, f"{lemma}su")
    state = word_url("word-state", language, "tal")
    assert "learning" in client.get(state, {"since": 1}).json()["news"]
    run_jobs("build")
    reply = client.get(state, {"since": 1}).json()
    assert reply["build"] == 2
    assert "This also changed 4 other words." in reply["news"]
    assert "seksu" in reply["news"]
    assert client.get(state, {"seen": reply["stamp"]}).status_code == 204


@pytest.mark.parametrize(("letters", "read"), [("lo", ("ol", "road")), ("lo=", ("ol=road", ""))])
def test_an_equals_sign_needs_no_spaces_unless_it_may_be_a_letter(letters, read):
    (word,) = read_list("ol=road", Orthography(letters=tuple(letters)))
    assert (word.lemma, word.gloss) == read


def test_lists_as_people_paste_them():
    text = "casa = house, home\r\nperro\tdog\n\n a=b, ma tal; ke\u0301l,\nkél"
    assert [(word.lemma, word.gloss) for word in read_list(text, Orthography())] == [
        ("casa", "house, home"),
        ("perro", "dog"),
        ("a=b", ""),
        ("ma tal", ""),
        ("kél", ""),
    ]


def test_a_list_is_looked_over_and_added_as_one_change(client, language):
    url, pasted = reverse("add-words", args=[language.pk]), {"list": "tal\nbor\nlun"}
    known, new, _ = client.post(url, pasted).context["candidates"]
    assert (known.known, new.known) == (True, False)
    group = new.suggestion.likeliest
    client.post(url, pasted | {"confirmed": "", "add": ["1", "2"], "group-1": group.key})
    assert language.lexemes.get(lemma="bor").paradigm.key == group.key
    assert language.lexemes.get(lemma="lun").paradigm is None
    client.post(reverse("undo", args=[language.pk, language.changes.first().pk]))
    assert language.lexemes.count() == 5
    assert not language.lexemes.exclude(paradigm=None)


def test_a_homonym_is_added_only_on_purpose(client, language):
    url = reverse("add-word", args=[language.pk])
    assert "already there" in client.post(url, {"lemma": "tal"}).text
    client.post(url, {"lemma": "tal", "confirmed": ""})
    assert language.lexemes.filter(lemma="tal").count() == 2


def test_a_word_follows_the_group_that_the_speaker_chooses(client, language, owner, run_jobs):
    answer_plural(language, "pon", "ponsu")
    start_paradigm(language.lexemes.get(lemma="pon"), owner)
    run_jobs("build")
    url = word_url("word-group", language, "sek")
    choices = {choice.name: choice.key for choice in client.get(url).context["suggestion"].choices}
    page = client.post(url, {"group": choices["pon"]}, follow=True)
    assert [cell["text"] for cell in page.context["state"]["cells"].values()] == ["sek", "seksu"]


def test_the_lexicon_is_paged_and_searched(client, language, owner):
    add_lexemes(language.parts_of_speech.get(), owner, [NewWord(f"zu{n:02}") for n in range(60)])
    url = reverse("words", args=[language.pk])
    lines = client.get(url, {"q": "ZU", "page": 2}).context["lines"]
    assert [line.word.lemma for line in lines] == [f"zu{n}" for n in range(50, 60)]
    assert client.get(url, {"q": "\x00", "page": "x", "kind": "9" * 30}).status_code == 200


def test_the_queue_holds_only_unfinished_words(client, language):
    items = client.get(reverse("queue", args=[language.pk])).context["items"]
    assert {item.lemma for item in items} == {"sek", "mak"}
    after = {"after": language.lexemes.get(lemma="sek").pk}
    onward = client.get(reverse("next-word", args=[language.pk]), after)
    assert onward.url.startswith(word_url("word", language, "mak"))


def test_the_overview_counts_typed_against_gained(client, language, owner):
    save(client, language, "sek", text="seki")
    save(client, language, "sek", "N;SG", text="sek", accepted="true")
    update_language(language, owner, note="Start with *sek*, <b>please")
    language.builds.update(evaluation={"right": 45, "total": 60, "lexemes": 5})
    page = client.get(language.get_absolute_url())
    assert [page.context[name] for name in ("imported", "typed", "gained")] == [6, 1, 3]
    assert "75 forms in 100" in page.text
    language.builds.update(evaluation={"right": 0, "total": 9, "lexemes": 2})
    assert "Once several tables" in client.get(language.get_absolute_url()).text
    assert f'{word_url("word", language, "sek")}">sek</a>, &lt;b&gt;please' in page.text


def test_the_overview_says_how_often_boas_is_right(client, language, run_jobs):
    assert "is testing itself" in client.get(language.get_absolute_url()).text
    run_jobs("evaluate")
    page = client.get(language.get_absolute_url()).text
    assert "100 forms in 100" in page
    assert "in 3 of your tables" in page


def test_the_list_waits_for_new_words_forms(client, language, owner, run_jobs):
    add_lexemes(language.parts_of_speech.get(), owner, [NewWord("bor")])
    url = reverse("words", args=[language.pk])
    assert "is filling in" in client.get(url).text
    run_jobs("build")
    assert ("is filling in" in (page := client.get(url).text), "borni" in page) == (False, True)


def test_trying_the_analyzer(client, language):
    url = reverse("look-up", args=[language.pk])
    assert ">mak</a>" in client.get(url, {"word": "Makni"}).text
    missed = client.get(url, {"word": "maknu"}).text
    assert "does not know" in missed
    assert "makni" in missed


def test_a_speaker_undoes_answers_but_not_the_set_up(client, language, member):
    client.force_login(member(language, "speaker"))
    save(client, language, "tal", text="tale")
    answer, imported = client.get(reverse("history", args=[language.pk])).context["lines"]
    assert "several" in answer.text
    assert (answer.undoable, imported.undoable) == (True, False)
    assert client.post(reverse("undo", args=[language.pk, imported.change.pk])).status_code == 403
    away = {"next": "//example.org/"}
    done = client.post(reverse("undo", args=[language.pk, answer.change.pk]), away)
    assert done.url == reverse("history", args=[language.pk])
    assert language.lexemes.get(lemma="tal").answers.last().forms == ["talni"]


def test_no_page_asks_more_of_the_database_as_the_lexicon_grows(client, language, owner, run_jobs):
    urls = [reverse(name, args=[language.pk]) for name in ("overview", "words", "queue", "history")]
    urls += [word_url(name, language, "sek") for name in ("word", "word-group", "word-state")]

    def counts():
        answer_plural(language, "mak", f"mak{language.revision}")
        run_jobs("build")
        found = {}
        for url in urls:
            client.get(url)
            with CaptureQueriesContext(connection) as queries:
                client.get(url)
            found[url] = len(queries)
        return found

    before = counts()
    add_lexemes(language.parts_of_speech.get(), owner, [NewWord(f"zu{n}") for n in range(70)])
    after = counts()
    assert builds.latest(language).lexemes == 75
    assert {url: count for url, count in after.items() if count > before[url]} == {}


def test_the_grammars_messages_are_shown_beside_their_word(client, language, owner, run_jobs):
    start_paradigm(language.lexemes.get(lemma="sek"), owner)
    run_jobs("build")
    for url in (language.get_absolute_url(), word_url("word-group", language, "sek")):
        assert "Its group has no forms yet." in client.get(url).text


def test_a_proposed_split_is_shown_beside_its_words(client, owner, run_jobs):
    tables = [f"{w}: {w}, {w}ni, {w}na, {w}su" for w in ("tal", "rum", "pon", "sek")]
    tables += [f"{w}: {w}, wa{w}, ki{w}, mu{w}" for w in ("bor", "lun", "mit")]
    cells = [SG, PL, Cell.parse("N;DU"), Cell.parse("N;PAUC")]
    language = found_language("Mixed", owner)
    store_description(language, in_one_paradigm(describe(*tables, cells=cells)), owner)
    run_jobs("build")
    client.force_login(owner)
    notices = client.get(language.get_absolute_url()).context["notices"]
    assert {notice.lemma for notice in notices} == {"bor", "lun", "mit"}
    assert "a group of its own" in client.get(word_url("word-group", language, "bor")).text
    assert "a group of its own" not in client.get(word_url("word-group", language, "rum")).text
