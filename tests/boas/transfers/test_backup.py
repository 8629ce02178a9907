import io
import json
import zipfile
from contextlib import suppress
from datetime import timedelta
from pathlib import Path

import pytest
from django.apps import apps
from django.db import transaction
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from boas.accounts.models import User
from boas.builds.operations import request_build
from boas.corpora.models import Decision
from boas.elicitation import answers, history, lexicon
from boas.elicitation.describing import describe
from boas.elicitation.errors import Refusal
from boas.elicitation.languages import delete_language, update_language
from boas.elicitation.models import Language
from boas.jobs import jobs
from boas.readers import File
from boas.review.models import RuleDecision
from boas.transfers import restoring, tasks
from boas.transfers.backup import back_up
from boas.transfers.belongings import foreign_keys, paths
from learner.model.description import Cell
from tests.boas.readers.helpers import SAMPLES
from tests.boas.readers.test_damage import EDITS, damaged
from tests.boas.readers.test_formats import zipped

quick = settings(
    max_examples=8,
    derandomize=True,
    deadline=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)


@pytest.fixture
def filled(language, imported):
    imported((SAMPLES / "dictionary.sfm").read_bytes())
    return language


def restore(file, owner):
    job = restoring.request(file, owner)
    jobs.run(job.pk)
    job.refresh_from_db()
    assert "fault of its own" not in job.error
    if job.error:
        raise Refusal(job.error)
    return Language.objects.get(pk=job.result["language"])


def contents(language):
    """Every row, with each id replaced by its rank among the rows of its kind."""
    rows = {
        m: list(m._base_manager.filter(**{p: language.pk}).order_by("pk").values())
        for m, p in paths().items()
    }
    ranks = {model: {row["id"]: n for n, row in enumerate(each)} for model, each in rows.items()}
    for model, each in rows.items():
        for row in each:
            row["id"] = None
            for key in foreign_keys(model):
                row[key.attname] = ranks.get(key.related_model, {}).get(row[key.attname])
            if "edits" in row:
                row["word"] = ranks[apps.get_model("elicitation.lexeme")].get(row["word"])
                row["edits"] = [
                    (label, sorted(old or ()), mark) for label, _, old, mark in row["edits"]
                ]
    return rows


def said(language):
    return [(x.lemma, x.pos, x.gloss, x.paradigm, x.answers) for x in describe(language).lexemes]


def act(language, owner, kind, number, text):
    words, changes = list(language.lexemes.all()), list(language.changes.all())
    if kind == "undo":
        history.undo(changes[number % len(changes)], owner, confirmed=True)
    elif words:
        word = words[number % len(words)]
        if kind == "answer":
            answers.set_answer(word, word.pos.cells.last(), owner, [text], unsure=True, note=text)
        elif kind == "add":
            lexicon.add_lexemes(word.pos, owner, [lexicon.NewWord(text, text)])
        elif kind == "group":
            lexicon.start_paradigm(word, owner)
        else:
            lexicon.delete_lexeme(word, owner)


STEPS = st.tuples(
    st.sampled_from(["answer", "add", "group", "delete", "undo"]),
    st.integers(0, 9),
    st.sampled_from(["=1+1", "𞤀\u200c", 'a"\\', "<b>%(x)s"]),
)


@quick
@given(steps=st.lists(STEPS, min_size=3, max_size=8))
def test_a_backup_comes_back_whole_and_its_history_can_be_undone(filled, owner, steps):
    with transaction.atomic():
        for step in steps:
            with suppress(Refusal):
                act(filled, owner, *step)
        original = contents(filled)
        copy = restore(File("b", back_up(filled)), User.objects.create_user("jan"))
        assert contents(copy) == original == contents(filled)
        for pair in zip(list(filled.changes.all()), list(copy.changes.all()), strict=True):
            for change in pair:
                with suppress(Refusal):
                    history.undo(change, owner, confirmed=True)
            assert said(copy) == said(filled)
        transaction.set_rollback(True)


def test_the_id_of_a_deleted_word_is_not_given_to_another(filled, owner):
    lexicon.delete_lexeme(filled.lexemes.last(), owner)
    copy = restore(File("b", back_up(filled)), owner)
    deletion = copy.changes.first()
    lexicon.add_lexemes(copy.parts_of_speech.first(), owner, [lexicon.NewWord("nowy")])
    history.undo(deletion, owner)
    assert [word.lemma for word in copy.lexemes.all()][-2:] == ["pisać", "nowy"]


def test_a_copy_beside_its_original_gets_another_name(filled, owner):
    backup = File("b", back_up(filled))
    names = [restore(backup, owner).name for _ in range(2)]
    assert names == [f"{filled.name} (restored)", f"{filled.name} (restored 2)"]


def test_the_copy_is_private_has_a_new_owner_and_is_learned(filled, owner, run_jobs):
    update_language(filled, owner, public=True, licence="CC0")
    other = User.objects.create_user("jan")
    copy = restore(File("b", back_up(filled)), other)
    run_jobs("build")
    assert (copy.public, copy.licence, copy.builds.count()) == (False, "CC0", 1)
    assert [(each.user, each.role) for each in copy.memberships.all()] == [(other, "owner")]


def test_rule_decisions_and_texts_travel_and_what_is_derived_does_not(filled, owner, run_jobs):
    paradigm = filled.lexemes.first().paradigm
    RuleDecision.objects.create(paradigm=paradigm, notation="e → ∅ / _ k + V", verdict="rejected")
    Decision.objects.create(
        language=filled, word="stoi", action="ignore", change=filled.changes.get()
    )
    request_build(filled)
    run_jobs()
    assert filled.texts.get().runs.exists()
    copy = restore(File("b", back_up(filled)), owner)
    assert (
        describe(copy).groupings[0].rejected_rules
        == describe(filled).groupings[0].rejected_rules
        != ()
    )
    assert copy.decisions.get().change == copy.changes.get()
    assert copy.texts.get().passages.get().sentences()[0].text == "Zamek stoi na górze."
    assert not (copy.texts.get().runs.exists() or copy.builds.exists() or copy.imports.exists())


def test_charts_notes_and_what_was_said_of_affixes_travel(filled, owner):
    word = filled.lexemes.first()
    cell = word.pos.cells.last()
    chart = [{"side": "suffix", "morphemes": [{"tags": ["PL"], "form": "i", "process": ""}]}]
    word.paradigm.slot_charts.create(slots=chart)
    word.notes.create(cell=cell, text="Ask Ada.")
    word.rejections.create(cell=cell, form="zamku")
    word.pos.meanings.create(affix="-i", cell=cell)
    twin = restore(File("b", back_up(filled)), owner).lexemes.first()
    assert (twin.paradigm.slot_charts.get().slots, twin.notes.get().text) == (chart, "Ask Ada.")
    assert twin.rejections.get().cell == twin.pos.meanings.get().cell == twin.pos.cells.last()


def test_a_backup_of_version_1_still_restores(owner):
    copy = restore(File.open(Path(__file__).with_name("version-1.backup.zip")), owner)
    history.undo(copy.changes.first(), owner)
    description = describe(copy)
    plurals = [x.answers[Cell.parse("N;PL")].forms for x in description.lexemes]
    assert plurals == [("koty",), ("nosy",)]
    assert len(description.groupings[0].fixed_rules) == copy.texts.count() == 1


def test_a_backup_of_version_2_restores(owner):
    copy = restore(File.open(Path(__file__).with_name("version-2.backup.zip")), owner)
    assert describe(copy).orthography.equivalents == {"aa": "ā", "\u0301": ""}


def test_a_backup_says_that_it_is_of_version_2_whatever_the_language_has(filled):
    assert (
        json.loads(zipfile.ZipFile(io.BytesIO(back_up(filled))).read("backup.json"))["version"] == 2
    )


def test_a_restore_that_is_done_again_after_a_crash_restores_once(filled, owner):
    job = restoring.request(File("b", back_up(filled)), owner)
    assert tasks.restore(job) == tasks.restore(job) == {"language": job.language_id}
    assert said(Language.objects.get(pk=job.language_id)) == said(filled)


def test_what_a_failed_restore_left_is_cleared_away_and_a_deleted_language_is_not(
    filled, owner, monkeypatch
):
    data = back_up(filled)
    with pytest.raises(Refusal):
        restore(File("b", zipped(members_of(data) | {"elicitation.lexeme.jsonl": ""})), owner)
    delete_language(filled, owner)
    monkeypatch.setattr(restoring, "KEEP", timedelta())
    copy = restore(File("b", data), owner)
    assert list(Language.with_deleted.order_by("id")) == [filled, copy]


def members_of(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_a_backup_that_was_unpacked_and_zipped_again_restores(filled, owner):
    members = {f"pl.backup/{name}": data for name, data in members_of(back_up(filled)).items()}
    again = zipped(members | {"__MACOSX/pl.backup/._backup.json": b"\0\5"})
    assert said(restore(File("b", again), owner)) == said(filled)


def test_what_is_no_backup_or_too_new_is_refused(filled, owner):
    members = members_of(back_up(filled))
    newer = json.dumps(json.loads(members["backup.json"]) | {"version": 99})
    for data, cause in [
        (b"lemma\n", "not a Boas backup"),
        (zipped({"a": ""}), "not a Boas backup"),
        (zipped(members)[:-30], "damaged"),
        (zipped(members | {"backup.json": newer}), "newer Boas"),
        (zipped(members | {"elicitation.lexeme.jsonl": ""}), "damaged"),
    ]:
        with pytest.raises(Refusal, match=cause):
            restore(File("b", data), owner)
    assert Language.objects.count() == 1


@settings(quick, max_examples=25)
@given(edits=EDITS, data=st.data())
def test_a_damaged_backup_gets_a_message_and_touches_no_other_language(filled, owner, edits, data):
    members, before = members_of(back_up(filled)), said(filled)
    name = data.draw(st.sampled_from(sorted(name for name in members if members[name])))
    count = Language.objects.count()
    try:
        restore(File("b", zipped(members | {name: damaged(members[name], edits)})), owner)
    except Refusal:
        assert Language.objects.count() == count
    assert said(filled) == before
