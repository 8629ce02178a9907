"""An undo changes what its change wrote and what it named, and nothing else.

The tests do not ask the history what a change wrote: they compare all rows before and after it.
"""

import random
from contextlib import suppress

import pytest

from analyzers.diagnosis.suggestions import Remedy
from boas.builds import cores
from boas.corpora import decisions
from boas.elicitation import answers, features, lexicon
from boas.elicitation.combinations import FeatureSpec, ValueSpec
from boas.elicitation.describing import describe, orthography_of
from boas.elicitation.errors import Blocked, LosesLaterWork, Refusal
from boas.elicitation.history import exact_wording, spelled_out, undo, wording
from boas.elicitation.labels import Labels
from boas.elicitation.models import Change
from boas.elicitation.storing import store_description
from boas.review.decisions import decide
from boas.transfers.belongings import paths
from frontend.site import layout
from learner.model.description import Answer, Cell, Description, Lexeme, PartOfSpeech
from tests.support.languages import small_language

# What follows from other fields, or only says who wrote them and when.
DERIVED = {"id", "revision", "version", "search", "key", "held", "author", "source", "change_id"}
DERIVED |= {"time"}
EXISTS = "(exists)"


def facts(language):
    """The value of every field of every row, with each class of letters as a field."""
    found = {}
    for model, path in paths().items():
        rows = () if model is Change else model._base_manager.filter(**{path: language.pk}).values()
        for row in rows:
            fields = row | row.pop("orthography", {}).get("classes", {}) | {EXISTS: True}
            for name in fields.keys() - DERIVED - {"orthography"}:
                found[model.__name__, row["id"], name] = fields[name]
    return found


def differing(old, new):
    return {key for key in old.keys() | new.keys() if old.get(key) != new.get(key)}


def some_file(chance):
    pos = chance.choice("NNV")
    cells = tuple(Cell([pos, tag]) for tag in chance.sample(["SG", "PL", "DU"], 2))
    words = tuple(
        Lexeme(lemma, lemma, pos, {cell: Answer((lemma + chance.choice("ai"),)) for cell in cells})
        for lemma in chance.sample(["tal", "bol", "kim", "dor", "fen", "gus"], 2)
    )
    return Description((PartOfSpeech(pos, cells),), words)


def do_something(language, user, chance):
    def bring():
        store_description(language, some_file(chance), user, overwrite=chance.random() < 0.5)

    if not (words := list(language.lexemes.all())):
        bring()
        return
    word, text = chance.choice(words[:2] + words[-2:]), chance.choice(["ka", "zu", "mo"])
    pos, group = word.pos, word.pos.paradigms.last()
    cell = chance.choice(list(pos.cells.all()))
    numbers = FeatureSpec("number", tuple(map(ValueSpec, chance.sample(["SG", "PL", "DU"], 2))))
    aside = decisions.WordDecision(text, chance.choice([Remedy.TYPO, Remedy.IGNORE]))
    accept = decisions.WordDecision(text, Remedy.ACCEPT, str(word.pk), cell.tags)
    moves = [
        bring,
        bring,
        lambda: answers.set_answer(word, cell, user, [text]),
        lambda: answers.set_answer(word, cell, user, [text], unsure=True, note=text),
        lambda: answers.clear_answer(word, cell, user),
        lambda: answers.set_note(word, cell, user, text),
        lambda: lexicon.add_lexemes(pos, user, [lexicon.NewWord(text)]),
        lambda: lexicon.update_lexeme(word, user, **{chance.choice(["lemma", "gloss"]): text}),
        lambda: lexicon.delete_lexeme(word, user),
        lambda: lexicon.start_paradigm(word, user),
        lambda: lexicon.move_lexeme(word, user, group, primary=chance.random() < 0.3),
        lambda: group and lexicon.delete_paradigm(group, user),
        lambda: features.set_features(pos, user, [numbers], confirmed=True),
        lambda: features.set_prompt(cell, user, text),
        lambda: decisions.decide(language, user, chance.choice([aside, accept])),
        lambda: decide(language, user, "set-stem", {"word": word.pk, "stem": text}),
        lambda: decide(language, user, "set-class", {"name": text, "letters": [word.lemma[0]]}),
    ]
    with suppress(Refusal):
        chance.choice(moves)()


def check_undo(change, user, before, after):
    """`before` and `after` are the facts on either side of the change. Says what came of it."""
    now, named, count = facts(change.language), "", 0
    try:
        try:
            undo(change, user)
        except LosesLaterWork as loss:
            assert facts(change.language) == now
            named, count = "\n".join(loss.examples), loss.count
            undo(change, user, confirmed=True, seen=loss.digest)
    except Blocked as blocked:
        assert facts(change.language) == now
        assert change.language.changes.filter(pk=blocked.by, pk__gt=change.pk).exists()
        return "refused"
    own = {key for key in differing(before, after) if now.get(key) == after.get(key)}
    then = facts(change.language)
    restored = {key[:2] for key in own if key[2] == EXISTS and key in then}
    for key in own & differing(now, then):
        assert then.get(key) in (before.get(key), None) or key[2] == "primary", key
    others = {key for key in differing(now, then) - own if key[:2] not in restored}
    lost = {key[:2] for key in others if key[2] != "position" or (*key[:2], EXISTS) in then}
    assert len(lost) == count, (wording(change), others, named)
    for row in lost:
        for field in ("lemma", "forms", "text", "stem", "word"):
            value = now.get((*row, field), "")
            assert all(text in named for text in (value if field == "forms" else [value]))
    describe(change.language)
    return "asked" if count else "done"


def play(language, owner, seed):
    chance, undoable, outcomes = random.Random(seed), {}, set()
    before = facts(language)
    for _ in range(70):
        newest = language.changes.first()
        if len(undoable) > 3 and chance.random() < 0.4:
            change = chance.choice(list(undoable))
            outcomes.add(check_undo(change, owner, *undoable.pop(change)))
        else:
            do_something(language, owner, chance)
        after = facts(language)
        if (made := language.changes.first()) != newest:
            undoable[made] = before, after
        before = after
    return outcomes


@pytest.mark.slow
def test_an_undo_never_changes_what_it_did_not_name(owner):
    outcomes = [play(small_language(owner), owner, seed) for seed in (1, 2, 10)]
    assert set().union(*outcomes) == {"done", "asked", "refused"}


def test_a_later_move_to_another_group_is_named(language, nouns, tal, owner):
    first, second = (lexicon.create_paradigm(nouns, owner, name) for name in ("Hard", "Soft"))
    lexicon.move_lexeme(tal, owner, first)
    moved = language.changes.first()
    lexicon.move_lexeme(tal, owner, second)
    with pytest.raises(LosesLaterWork) as loss:
        undo(moved, owner)
    assert loss.value.examples == ("Word “tal”: group “Soft” → —",)


def test_other_fields_of_the_same_row_stay(language, tal, owner):
    lexicon.update_lexeme(tal, owner, lemma="tol")
    decide(language, owner, "set-class", {"name": "front", "letters": ["i"]})
    earlier = list(language.changes.all()[:2])
    lexicon.update_lexeme(tal, owner, gloss="hill")
    decide(language, owner, "set-class", {"name": "back", "letters": ["u"]})
    for change in earlier:
        undo(change, owner)
    language.refresh_from_db()
    assert list(orthography_of(language).classes) == ["back"]
    assert lexicon.find_lexemes(language, "hill").get().lemma == "tal"


def test_a_verdict_is_undone_without_the_next_on_its_paradigm(language, owner, run_jobs):
    run_jobs("build")
    key = cores.latest(language).grammar.paradigms[0].id
    for rule in ("k → g / _ + n", "l → r / _ + n"):
        decide(language, owner, "write-rule", {"paradigm": key, "rule": rule})
    undo(language.changes.all()[1], owner)
    paradigm = language.parts_of_speech.get().paradigms.get()
    assert [str(rule) for rule in paradigm.rule_decisions.all()] == ["l → r / _ + n"]
    assert paradigm.lexemes.count() == 3


def test_an_import_leaves_a_cell_that_has_only_a_note(language, owner):
    verbs = features.add_part_of_speech(language, owner, "V")
    [word] = lexicon.add_lexemes(verbs, owner, [lexicon.NewWord("gus")])
    answers.set_note(word, verbs.cells.get(), owner, "Ask Ewa")
    past = Cell(["V", "PST"])
    given = Lexeme("fen", "fen", "V", {past: Answer(("fena",))})
    store_description(language, Description((PartOfSpeech("V", (past,)),), (given,)), owner)
    assert str(word.notes.get()) == "Ask Ewa"


def test_entries_give_old_and_new_values(language, nouns, tal, owner):
    lexicon.update_lexeme(tal, owner, lemma="tol", gloss="hill")
    change = language.changes.first()
    assert wording(change) == "Respelled the word tal as tol"
    assert spelled_out(change) == ["Word “tol”: spelling “tal” → “tol”; meaning — → “hill”"]
    for tags in (["SG", "PL", "DU"], ["SG", "DU"]):
        number = FeatureSpec("number", tuple(map(ValueSpec, tags)))
        features.set_features(nouns, owner, [number], confirmed=True)
    removed, added = map(exact_wording, language.changes.all()[:2])
    assert "Choice “exactly two”: added" in added
    assert "Choice “several”: removed; Answer “talni” for tol (N;PL): removed" in removed


def test_a_cell_has_one_label_in_the_history_and_the_editor(language, nouns, tal, owner):
    case = FeatureSpec("case", (ValueSpec("NOM"), ValueSpec("DAT")))
    features.set_features(nouns, owner, [*features.features_of(nouns), case])
    [pane] = layout.panes(Labels(nouns), list(nouns.cells.all()))
    place = pane.rows[1].places[1]
    answers.set_answer(tal, place.cell, owner, ["talnu"])
    text = wording(language.changes.first(), Labels.by_tag(language))
    assert f"({pane.rows[1].label} · {place.column})" in text
    assert f"({place.label})" in text
