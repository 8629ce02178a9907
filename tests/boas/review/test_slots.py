"""A linguist's chart of slots."""

import pytest

from boas.elicitation.describing import describe
from boas.elicitation.errors import Refusal
from boas.elicitation.history import undo, wording
from boas.elicitation.models import Language
from boas.jobs import jobs
from boas.readers import File
from boas.review.models import SlotChart
from boas.review.plain_slots import plain
from boas.transfers import restoring
from boas.transfers.backup import back_up
from learner.display.notation import show_affix, slot_parts
from tests.boas.review.language import CHAINS, Linguist

NUMBER = {"side": "suffix", "morphemes": [{"tags": ["PL"], "form": "lAr"}, {"tags": ["SG"]}]}
CASE = {"side": "suffix", "morphemes": [{"tags": ["LOC"], "form": "dA"}]}
VERBS = """lemma,paradigm,V;NFIN,V;PST,V;FUT
sulat,p,sulat,,susulat
bili,p,,,
"""


@pytest.fixture
def turkish(owner, run_jobs):
    return Linguist(owner, run_jobs, CHAINS)


def set_slots(linguist, *slots, word="ev"):
    linguist.decide("set-slots", paradigm=linguist.paradigm(word).id, slots=slots)


def chart(linguist):
    return [" ".join(slot_parts(slot)) for slot in linguist.paradigm("ev").slots]


def one(side, **morpheme):
    return {"side": side, "morphemes": [{"tags": ["PL"], **morpheme}]}


def test_a_chart_holds_through_relearning_until_it_is_undone(turkish):
    learned = chart(turkish)
    set_slots(turkish, NUMBER, CASE)
    change = turkish.language.changes.first()
    assert wording(change) == "Set the slots of nouns"
    turkish.answer("yol", "N;NOM;PL", "yollar")
    assert chart(turkish) == ["-lAr [PL] | ∅ [SG]", "-dA [LOC]"] != learned
    assert turkish.forms("yol", "N;LOC;PL") == ["yollarda"]
    undo(change, turkish.user)
    assert not turkish.paradigm("ev").fixed_slots and "A" not in "".join(chart(turkish))


def test_an_answer_wins_over_the_chart(turkish):
    set_slots(turkish, CASE, NUMBER)
    assert turkish.forms("ev", "N;LOC;PL") == ["evlerde"]


def test_a_chart_can_be_refused_and_left_to_boas_again(turkish):
    set_slots(turkish)
    assert chart(turkish) == [] and describe(turkish.language).groupings[0].slots == ()
    turkish.decide("reset-slots", paradigm=turkish.paradigm("ev").id)
    assert describe(turkish.language).groupings[0].slots is None


@pytest.mark.parametrize(
    ("process", "form", "shown", "past"),
    [
        ("infix after the first consonant", "um", "C⟨um⟩…", "bumili"),
        ("pattern", "C₁aC₂o", "C₁aC₂o", "balo"),
        ("copy", "␣", "~␣…", "bili bili"),
    ],
)
def test_a_process_is_written_into_a_stem_slot(owner, run_jobs, process, form, shown, past):
    linguist = Linguist(owner, run_jobs, VERBS)
    morpheme = {"tags": ["PST"], "form": form, "process": process}
    set_slots(linguist, {"side": "stem", "morphemes": [morpheme]}, word="bili")
    paradigm = linguist.paradigm("bili")
    assert shown in map(show_affix, paradigm.affixes.values())
    assert linguist.forms("bili", "V;PST") == [past]
    assert plain(paradigm.slots[0])["morphemes"][0]["process"] == process


def test_a_mistake_in_a_chart_is_refused_with_its_cause(turkish):
    mistakes = {
        "No cell has the values PL;SG": [one("suffix", tags=["PL", "SG"])],
        "two morphemes for the values PL": [{**NUMBER, "morphemes": NUMBER["morphemes"] * 2}],
        "Only a slot in the stem": [one("suffix", process="copy")],
        "Choose what “um” does": [one("stem", form="um")],
        "An infix needs letters": [one("stem", process="infix after the first vowel")],
        "names each consonant": [one("stem", process="pattern", form="C1aC3")],
        "3 of them in the stem": [one("stem", process="copy")] * 4,
        "too long": [one("prefix", form="a" * 201)],
    }
    for cause, slots in mistakes.items():
        with pytest.raises(Refusal, match=cause):
            set_slots(turkish, *slots)
    assert not SlotChart.objects.exists()


def test_a_damaged_chart_is_passed_over(turkish):
    set_slots(turkish, NUMBER)
    for damaged in ("x", [1], [{"side": "top", "morphemes": []}], [one("stem", form=1)]):
        SlotChart.objects.update(slots=damaged)
        assert describe(turkish.language).groupings[0].slots is None


def test_a_chart_travels_in_a_backup(turkish):
    set_slots(turkish, NUMBER, CASE)
    job = restoring.request(File("backup.zip", back_up(turkish.language)), turkish.user)
    jobs.run(job.pk)
    job.refresh_from_db()
    (ours,), (copied,) = (
        describe(language).groupings
        for language in (turkish.language, Language.objects.get(pk=job.result["language"]))
    )
    assert copied.slots == ours.slots and len(copied.slots) == 2
