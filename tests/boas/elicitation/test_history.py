import random

import pytest

from boas.elicitation import answers, features, languages, lexicon
from boas.elicitation.combinations import FeatureSpec, ValueSpec
from boas.elicitation.describing import describe
from boas.elicitation.errors import NeedsConfirmation, Refusal
from boas.elicitation.history import recording, undo, wording
from boas.elicitation.models import Language
from boas.elicitation.storing import store_description
from learner.model.orthography import Orthography
from tests.support.languages import small_description


def everything(language):
    language = Language.objects.get(pk=language.pk)
    parts = language.parts_of_speech.all()
    prompts = [(cell.tags, cell.prompt) for pos in parts for cell in pos.cells.all()]
    return describe(language), [features.features_of(pos) for pos in parts], prompts


def undo_last(language, user, **options):
    return undo(language.changes.first(), user, **options)


def change_something(language, user, chance):
    def feature(name, *tags, inherent=False):
        chosen = chance.sample(tags, chance.randint(1, len(tags)))
        return FeatureSpec(name, tuple(map(ValueSpec, chosen)), inherent)

    pos, word = language.parts_of_speech.first(), language.lexemes.order_by("lemma").last()
    if word is None:
        return store_description(language, small_description(), user)
    cell, text = chance.choice(list(word.pos.cells.all())), chance.choice(["ka", "k'a", "zu"])
    specs = [feature("number", "SG", "PL"), feature("case", "", "ACC", "GEN")]
    specs.append(feature("gender", "MASC", "FEM", inherent=True))
    moves = [
        lambda: answers.set_answer(word, cell, user, [text], unsure=chance.random() < 0.3),
        lambda: answers.clear_answer(word, cell, user),
        lambda: lexicon.add_lexemes(pos, user, [lexicon.NewWord(text, features=["FEM"])]),
        lambda: lexicon.update_lexeme(word, user, gloss=text),
        lambda: lexicon.delete_lexeme(word, user),
        lambda: lexicon.start_paradigm(word, user),
        lambda: word.paradigm and lexicon.delete_paradigm(word.paradigm, user),
        lambda: features.set_features(pos, user, chance.sample(specs, 2), confirmed=True),
        lambda: features.set_cells(word.pos, user, [cell.value], confirmed=True),
        lambda: features.set_prompt(cell, user, text),
        lambda: features.delete_part_of_speech(pos, user, confirmed=True),
        lambda: languages.set_orthography(language, user, Orthography(equivalents={"'": "ʼ"})),
    ]
    return chance.choice(moves)()


@pytest.mark.parametrize("seed", range(4))
def test_any_changes_can_be_undone_and_done_again(language, owner, seed):
    chance, states = random.Random(seed), {}
    for _ in range(16):
        before = everything(language)
        change_something(language, owner, chance)
        states.setdefault(language.changes.first(), before)
    states.pop(language.changes.last(), None)
    undone = []
    for change, before in reversed(states.items()):
        after = everything(language)
        undone.append((undo(change, owner), after))
        assert everything(language) == before
    for change, after in reversed(undone):
        undo(change, owner)
        assert everything(language) == after


def test_an_entry_says_who_did_what(language, tal, plural, owner):
    answers.set_answer(tal, plural, owner, ["tale"])
    change = language.changes.first()
    assert (change.author, change.word) == ("ola", tal.pk)
    assert wording(change) == "tal (N;PL): changed talni to tale"
    assert wording(undo_last(language, owner)) == "Undone: tal (N;PL): changed talni to tale"
    assert wording(undo_last(language, owner)).startswith("Done again: tal")


def test_saying_the_same_again_is_no_change(language, tal, plural, owner):
    revision = language.revision
    answers.set_answer(tal, plural, owner, ["talni"])
    features.set_prompt(plural, owner, "two ___")
    language.refresh_from_db()
    assert (language.revision, language.changes.count()) == (revision, 2)


def test_undoing_asks_before_it_takes_later_work_too(language, tal, plural, owner):
    imported = language.changes.get()
    answers.set_answer(tal, plural, owner, ["tale"])
    before = everything(language)
    with pytest.raises(NeedsConfirmation):
        undo(imported, owner)
    assert everything(language) == before
    undo(imported, owner, confirmed=True)
    assert not language.lexemes.exists()
    undo_last(language, owner)
    assert everything(language) == before


@pytest.mark.parametrize("obstacle", ["answered again", "word deleted"])
def test_an_undo_that_no_longer_fits_is_refused(language, tal, plural, owner, obstacle):
    answers.clear_answer(tal, plural, owner)
    cleared = language.changes.first()
    if obstacle == "answered again":
        answers.set_answer(tal, plural, owner, ["tale"])
    else:
        lexicon.delete_lexeme(tal, owner)
    before = everything(language)
    with pytest.raises(Refusal, match="stands in the way"):
        undo(cleared, owner, confirmed=True)
    assert everything(language) == before


def test_undoing_a_feature_never_strands_the_cells_of_a_later_one(language, nouns, owner):
    case = FeatureSpec("case", (ValueSpec("NOM"), ValueSpec("ACC")))
    features.set_features(nouns, owner, [*features.features_of(nouns), case])
    first = language.changes.first()
    definiteness = FeatureSpec("definiteness", (ValueSpec("INDF"), ValueSpec("DEF")))
    features.set_features(nouns, owner, [*features.features_of(nouns), definiteness])
    with pytest.raises(Refusal, match="stands in the way"):
        undo(first, owner, confirmed=True)
    undo_last(language, owner)
    undo(first, owner)
    assert [cell.tags for cell in nouns.cells.all()] == ["N;SG", "N;PL"]


def test_a_change_is_undone_only_once(language, tal, owner):
    lexicon.delete_lexeme(tal, owner)
    change = language.changes.first()
    undo(change, owner)
    with pytest.raises(Refusal, match="already"):
        undo(change, owner)


def test_operations_inside_a_recording_are_one_entry(language, tal, plural, owner):
    before = everything(language)
    with recording(language, owner, "Both"):
        answers.set_answer(tal, plural, owner, ["tale"])
        answers.set_answer(tal, plural, owner, ["talu"])
        lexicon.update_lexeme(tal, owner, gloss="hill")
    assert [change.summary for change in language.changes.all()][:-1] == ["Both"]
    undo_last(language, owner)
    assert everything(language) == before


def test_a_deleted_language_comes_back_whole(language, owner):
    before = everything(language)
    languages.delete_language(language, owner)
    assert not Language.objects.exists()
    languages.restore_language(language, owner)
    assert everything(language) == before
