"""The linguist's pages, without a browser: what each shows, and that each form decides."""

import html
import re

import pytest
from django.urls import reverse

from boas.accounts.members import found_language
from boas.builds import operations as builds
from boas.elicitation.describing import describe
from boas.elicitation.models import Feature
from frontend.grammar.grammar_view import paradigm_url
from tests.boas.review.language import CHAINS, LOC, PL, TABLE, Linguist

ODD = """lemma,gloss,paradigm,N;SG,N;PL
<b>x,<script>alert(1)</script>,../a?b&c=<i>,<b>x,<b>ki
lox,,../a?b&c=<i>,lox,loki
tal,,../a?b&c=<i>,tal,tali
ron,,../a?b&c=<i>,ron,roni
gon,,../a?b&c=<i>,gon,<u>went
"""


class Site:
    def __init__(self, client, linguist, run_jobs):
        self.client, self.linguist, self._run_jobs = client, linguist, run_jobs
        self.language = linguist.language
        client.force_login(linguist.user)
        linguist.grammar()

    def url(self, route, *args):
        return reverse(f"grammar:{route}", args=[self.language.pk, *args])

    def of_paradigm(self, route, **query):
        return paradigm_url(route, self.language, self.linguist.paradigm().id, **query)

    def source(self, url):
        response = self.client.get(url, follow=True)
        assert response.status_code == 200
        return response.text

    def read(self, url):
        return plain(self.source(url))

    def refusal(self, url, **fields):
        return plain(self.client.post(url, fields, follow=True).text)

    def save(self, url, **fields):
        """Send a form, save its preview, and give the page that follows."""
        preview = self.client.post(url, fields).url
        assert "/previews/" in preview
        following = self.client.post(preview).url
        self.linguist.grammar()
        return self.read(following)


def plain(source):
    return " ".join(html.unescape(re.sub(r"<[^>]*>|&lrm;", "", source)).split())


@pytest.fixture
def site(client, owner, run_jobs):
    return Site(
        client, Linguist(owner, run_jobs, TABLE + "gon,ANIM,gon,gone,wik,gonum\n"), run_jobs
    )


def test_a_language_with_no_build_says_what_to_do(client, owner):
    client.force_login(owner)
    page = client.get(reverse("grammar:index", args=[found_language("New", owner).pk]))
    assert "There is no grammar yet" in page.text


def test_a_rule_shows_its_sentence_and_the_forms_that_bear_on_it(site):
    page = site.read(site.of_paradigm("rule", rule=site.linguist.rule("t → c")))
    sentence, supporting, _, dependent = re.split(r"Answers that|Unconfirmed forms", page)
    assert "t becomes c at the end of the stem" in sentence
    assert "mace" in supporting and "koce" in supporting and "bice" not in supporting
    assert "bice" in dependent and "not bite" in dependent


def test_weak_rules_and_listed_forms_have_pages_of_their_own(site):
    weak, firm = site.linguist.rule("u → i"), site.linguist.rule("t → c")
    assert weak in site.read(site.url("weak")) and firm not in site.read(site.url("weak"))
    assert "wik the rules give another form" in site.read(site.url("listed"))
    assert "approved by ola" in site.save(site.of_paradigm("approve"), rule=weak)
    assert weak not in site.read(site.url("weak"))


def test_a_derivation_marks_each_change(site):
    source = site.source(site.url("word", site.linguist.id("bit")) + f"?cell={LOC}")
    assert "bi<mark>c</mark>+e" in source and "bitu" not in source


def test_a_mistake_keeps_the_text_and_points_into_it(site):
    source = site.client.post(site.of_paradigm("write"), {"rule": "  t -> c / _ {<b>"}).text
    assert "<mark>{</mark>&lt;b&gt;" in source and "At character 14" in source
    assert 'value="  t -&gt; c / _ {&lt;b&gt;"' in source


def test_the_forms_for_a_word_decide(site):
    pod = site.linguist.id("pod")
    assert "podlu" in site.save(site.url("stem", pod), stem="podl")
    assert "podlu" not in site.save(site.url("stem", pod), reset="")
    assert "ludu" in site.save(site.url("citation", pod), form="lud", cells=[PL])


def test_the_forms_for_a_paradigm_decide(site):
    linguist, affix = site.linguist, site.of_paradigm("affix", cell=LOC)
    assert "-je tale fixed" in site.save(affix, suffix="je")
    assert "-e tale" in site.save(affix, reset="")
    assert "Hard" in site.save(site.of_paradigm("rename"), name="Hard")
    assert "like lub" in site.save(site.of_paradigm("primary"), word=linguist.id("lub"))
    site.save(site.of_paradigm("split"), name="T", examples=[linguist.id("mat")], others="bit")
    assert [linguist.paradigm(word).name for word in ("mat", "bit", "kot")] == ["T", "T", "Hard"]
    site.save(site.of_paradigm("merge"), into=linguist.paradigm("mat").id)
    assert linguist.paradigm().name == "T"
    site.save(site.of_paradigm("dissolve"))
    assert not describe(site.language).groupings


def test_a_proposed_split_opens_with_its_words_ticked(site):
    site.save(site.of_paradigm("merge"), into=site.linguist.paradigm("mira").id)
    (link,) = re.findall(r'href="([^"]*/split/[^"]*)"', site.source(site.url("index")))
    ticked = re.findall(r'value="(\d+)"[^>]* checked', site.source(html.unescape(link)))
    assert str(site.linguist.id("tal")) in ticked and str(site.linguist.id("mira")) not in ticked


def test_the_form_for_slots_keeps_what_was_typed_and_moves_a_slot(client, owner, run_jobs):
    site = Site(client, Linguist(owner, run_jobs, CHAINS + "tal,,nouns,,,,\n"), run_jobs)
    url = site.of_paradigm("slots")
    typed = {
        "suffix-1-tags": ["LOC", ""],
        "suffix-1-form": ["dA", ""],
        "suffix-1-place": "2",
        "suffix-2-tags": ["PL", "DU"],
        "suffix-2-form": ["lAr", "<b>"],
    }
    refused = site.client.post(url, typed).text
    assert "No cell has the values DU" in refused and 'value="&lt;b&gt;"' in refused
    assert "Add a slot: Suffix 3" in site.refusal(url, **typed, more="")
    page = site.save(url, **typed | {"suffix-2-tags": ["PL", "SG"], "suffix-2-form": ["lAr", "∅"]})
    chart = "Suffix 1 -lAr plural ∅ singular Suffix 2 -dA locative ev-ler-de house-PL-LOC"
    assert chart in page and chart in site.read(site.url("sketch"))
    assert "Divide into slots" in site.save(url, whole="")
    site.save(url, reset="")
    assert describe(site.language).groupings[0].slots is None


def test_a_process_is_explained_in_the_table_and_in_derivations(client, owner, run_jobs):
    table = "lemma,gloss,V;NFIN,V;PST\n" + "".join(
        f"{stem},write,{stem},{stem[0]}um{stem[1:]}\n" for stem in ("tal", "sulat", "bili", "kain")
    )
    site = Site(client, Linguist(owner, run_jobs, table + "lakad,walk,,\n"), run_jobs)
    assert re.search("⟨um⟩… um is put into the stem", site.read(site.of_paradigm("paradigm")))
    derivation = site.source(site.url("word", site.linguist.id("lakad")) + "?cell=V;PST")
    assert "l<mark>um</mark>akad" in derivation and "l<um>akad <PST>walk" in plain(derivation)
    assert "lakad+V+PST" in site.read(site.url("diagram") + "?segmented=lumakad%2B")


def test_the_diagram_gives_the_size_of_each_layer(site):
    bands = re.split(r"Lexicon|Stem and affixes|After the rules", site.read(site.url("diagram")))
    for layer in bands[1:4]:
        assert re.search(r"[1-9]\d* states, [1-9]\d* arcs", layer), layer


def test_the_forms_for_classes_decide(site):
    assert "{stops} k, p, t" in site.save(site.url("edit-class"), name="stops", letters="t, k,p")
    assert "{stops} b, d" in site.save(site.url("edit-class") + "?name=stops", letters="b d")
    assert "stops" not in site.save(site.url("delete-class"), name="stops\0")


def test_the_forms_for_constraints_decide(site):
    nouns = site.language.parts_of_speech.get().pk
    plural, inanimate = (
        {f"value{Feature.objects.get(values__tag=tag).pk}": tag} for tag in ("PL", "INAN")
    )
    lexical = site.url("add-lexical", nouns)
    assert "Not in the lexicon: zug" in site.refusal(lexical, words="sal\nzug", **plural)
    assert "Nouns with no plural sal" in site.save(lexical, words=" sal \r\n", **plural)
    assert "inanimate plural" in site.save(site.url("add-feature", nouns), **plural, **inanimate)
    assert site.linguist.forms("sal", PL) == site.linguist.forms("pod", PL) == []
    site.save(site.url("remove-lexical"), tags="PL", word=[site.linguist.id("sal")])
    site.save(site.url("remove-feature"), pos="N", tags="INAN;PL")
    assert site.linguist.forms("sal", PL) + site.linguist.forms("pod", PL) == ["salu", "podu"]


def test_builds_are_compared_published_and_gone_back_to(site):
    site.linguist.answer("bit", PL, "bita")
    site.linguist.grammar()
    assert "bit N;NOM;PL bitu bita" in site.read(site.url("compare") + "?old=1&new=2")
    for number in (2, 1):
        site.client.post(site.url("publish", number))
        assert builds.stable(site.language).number == number
    site.client.post(site.url("unpublish"))
    assert builds.stable(site.language).number == 2
    assert site.client.get(site.url("compare") + "?old=1&new=x").status_code == 404


def test_the_sketch_has_tables_rules_exceptions_and_credit(site):
    sketch = site.read(site.url("sketch"))
    for part in ("-um talum", "t becomes c", "mat : mace", "gon wik", "Credit Ola 40 answers"):
        assert part in sketch


def test_a_viewer_reads_and_is_offered_no_decision(site, member):
    rule = site.of_paradigm("rule", rule=site.linguist.rule("t → c"))
    site.client.force_login(member(site.language, "viewer"))
    assert "mace" in site.read(rule) and "Reject" not in site.read(rule)
    assert site.client.post(site.of_paradigm("reject"), {"rule": "t → c"}).status_code == 403


def test_what_has_gone_leads_to_a_message(site):
    assert "no such paradigm" in site.read(site.url("paradigm") + "?id=gone")
    assert "no such rule" in site.refusal(site.of_paradigm("reject"), rule="x → y")
    assert "no cell" in site.read(site.of_paradigm("affix", cell="N;DU"))


def test_peoples_text_stays_text_on_every_page(client, owner, run_jobs):
    site = Site(client, Linguist(owner, run_jobs, ODD), run_jobs)
    site.linguist.decide("set-class", name="<i>", letters=["<", "x"])
    site.linguist.on_rule("write", rule := "%> → %< b %> / _ {<i>}")
    pages = [
        *map(site.url, ["index", "listed", "classes", "sketch"]),
        *map(site.of_paradigm, ["paradigm", "write", "split", "primary"]),
        site.of_paradigm("rule", rule=rule),
        site.url("word", site.linguist.id("<b>x")),
        site.url("diagram") + "?form=<b>ki",
        site.url("compare") + "?old=1&new=3",
    ]
    for url in pages:
        source = site.source(url)
        assert "&lt;" in source and not re.search("<[biu]>|<script>alert", source), url
