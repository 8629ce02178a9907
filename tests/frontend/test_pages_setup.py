"""The guided set-up, through its forms."""

import pytest
from django.urls import reverse

from boas.accounts.members import found_language
from boas.elicitation.describing import describe, orthography_of
from boas.elicitation.features import features_of
from boas.elicitation.labels import Labels
from boas.elicitation.languages import set_orthography
from boas.elicitation.models import Language
from frontend.setup.alphabet_form import suggest
from frontend.site import layout
from learner.model.orthography import Orthography
from tests.support.languages import small_language

NUMBER = {"feature": ["n"], "name-n": "number", "values-n": ["SG", "PL"]}
WITH_CASE = NUMBER | {"feature": ["n", "c"], "name-c": "case", "values-c": ["NOM", "ACC"]}


@pytest.fixture
def language(owner, client):
    client.force_login(owner)
    return small_language(owner)


def url(name, language):
    if name in {"features", "combinations", "prompts"}:
        return reverse(name, args=[language.pk, language.parts_of_speech.first().pk])
    return reverse(name, args=[language.pk])


def cells(language):
    return [str(cell) for cell in describe(language).parts_of_speech[0].cells]


def test_a_sample_gives_letters_signs_and_capitals():
    found = suggest("Ilık İlik, ka:ne: ꞌana t’a. 12!", Orthography())
    assert found.letters == ("a", "e", "i", "ı", "k", "l", "n", "t", "ꞌ", ":")
    assert found.vowels == set("aeiı")
    assert (found.capitals, found.equivalents) == ({"I": "ı", "İ": "i"}, {"’": "ꞌ"})


@pytest.mark.parametrize(
    ("sample", "is_vowel"),
    [
        ("Yarın köye gidiyoruz. Ayak, yol ve kaya.", False),
        ("Nyumba yangu ni nzuri, na mayai yapo.", False),
        ("Hoy y ayer, el rey ya leyó.", False),
        ("Ryby były w Warszawie.", True),
        ("Hyvää yötä, työ on pöydällä.", True),
    ],
)
def test_y_is_proposed_as_a_vowel_only_where_it_makes_a_syllable(sample, is_vowel):
    assert ("y" in suggest(sample, Orthography()).vowels) == is_vowel


def test_the_alphabet_is_saved_and_keeps_the_linguists_classes(client, language, owner):
    classes = {"Front": frozenset("e")}
    set_orthography(language, owner, Orthography(classes=classes))
    form = {
        "letters": "a, e\u0301 ng ◌ा",
        "vowels": ["a", "é"],
        "signs": ["'"],
        "marks": ["\u0301"],
    }
    client.post(url("alphabet", language), form | {"equivalents": "' ’", "capitals": "I ı"})
    language.refresh_from_db()
    assert orthography_of(language) == Orthography(
        ("a", "é", "ng", "ा", "'"), {"a", "é"}, {"\u0301"}, {"’": "'"}, {"I": "ı"}, classes
    )


@pytest.mark.parametrize(
    "bad",
    [{"equivalents": "a"}, {"equivalents": "a b\nb c"}, {"capitals": "Ii"}, {"optional": "ab"}],
)
def test_a_mistake_in_the_alphabet_keeps_what_was_typed(client, language, bad):
    page = client.post(url("alphabet", language), {"letters": "x̌ y"} | bad).text
    assert 'role="alert">“' in page
    assert all(text in page for text in ["x̌ y", *bad.values()])


def test_the_overview_resumes_the_set_up_where_it_was_left(client, owner):
    client.force_login(owner)
    language = found_language("New", owner)

    def step():
        return client.get(language.get_absolute_url()).context["step"].url

    assert step() == url("alphabet", language)
    client.post(step(), {"letters": "a t l"})
    assert step() == url("kinds", language)
    client.post(step(), {"kind": ["N"]})
    assert step() == url("features", language)
    client.post(step(), NUMBER)
    table = client.post(step(), {"lemma": "tal"}).url
    assert step() == table


def test_a_team_can_name_its_own_kinds_features_and_forms(client, language):
    client.post(url("kinds", language), {"kind": ["N"], "own": "sound words"})
    own = {"name-new": "distance", "more-new": "near by, far = DIST", "existing-distance": "DIST"}
    client.post(url("features", language), NUMBER | own)
    client.post(url("combinations", language), {"cell": ["N;SG;DIST", "N;PL;DIST"], "own": "bound"})
    assert cells(language) == ["N;SG;DIST", "N;PL;DIST", "N;BOUND"]
    nouns, sounds = language.parts_of_speech.all()
    assert [value.name for value in features_of(nouns)[1].values] == ["near by", "far"]
    assert (sounds.tag, sounds.name) == ("SOUND_WORDS", "sound words")


def test_a_new_feature_asks_where_the_answers_belong(client, language):
    asked = client.post(url("features", language), WITH_CASE)
    assert 'name="existing-case"' in asked.text
    assert cells(language) == ["N;SG", "N;PL"]
    client.post(url("features", language), dict(WITH_CASE, **{"existing-case": "ACC"}))
    assert all("ACC" in cell for cell in describe(language).lexemes[0].answers)


def test_unticking_an_answered_form_asks_first(client, language):
    asked = client.post(url("combinations", language), {"cell": ["N;SG"]})
    assert "This would remove 3 answers." in asked.text
    assert cells(language) == ["N;SG", "N;PL"]
    client.post(url("combinations", language), dict(asked.context["fields"], confirmed=""))
    assert cells(language) == ["N;SG"]


def test_a_prompt_shows_in_every_table(client, language):
    cell = language.parts_of_speech.get().cells.last()
    client.post(url("prompts", language), {f"prompt-{cell.pk}": "two <b>___"})
    page = client.get(reverse("word", args=[language.pk, language.lexemes.last().pk]))
    assert "two &lt;b&gt;___" in page.text


def test_a_large_table_is_cut_into_titled_panes(client, language):
    owners = {"feature": ["n", "c", "p"], "name-p": "possessor", "values-p": ["", "PSS1S"]}
    placed = {"existing-case": "NOM", "existing-possessor": ""}
    client.post(url("features", language), WITH_CASE | owners | placed)
    pos = language.parts_of_speech.get()
    plain, mine = layout.panes(Labels(pos), list(pos.cells.all()))
    assert [str(plain.title), str(mine.title)] == ["no owner named", "my"]
    assert [str(column) for column in mine.columns] == ["one", "several"]
    assert [place.cell.tags for place in mine.rows[1].places] == [
        "N;SG;ACC;PSS1S",
        "N;PL;ACC;PSS1S",
    ]


def test_a_deleted_language_can_be_brought_back_from_the_home_page(client, language):
    client.post(url("delete-language", language))
    assert Language.objects.exists()
    home = client.post(url("delete-language", language), {"confirmed": ""}, follow=True)
    assert client.get(language.get_absolute_url()).status_code == 404
    assert url("restore-language", language) in home.text
    assert "Talian" in client.post(url("restore-language", language), follow=True).text
