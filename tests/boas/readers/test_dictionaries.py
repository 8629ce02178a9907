"""LIFT and Toolbox as lexicographers fill them in. Every field must be accounted for."""

import random
import re

import pytest

from tests.boas.readers.helpers import SAMPLES, answers, heads, lemmas, notes, read, skipped


def toolbox(*records, **options):
    """A record is drawn on one line, with bars between its fields."""
    lines = (f"\\{field.strip()}" for record in records for field in record.split("|"))
    return read("\n".join(lines), **options)


def form(text, lang="x"):
    return f'<form lang="{lang}"><text>{text}</text></form>'


def trait(name, value):
    return f'<trait name="{name}" value="{value}"/>'


def sense(pos, inside=""):
    return f'<sense><grammatical-info value="{pos}"/>{inside}</sense>'


def plural(text):
    return f'<field type="Plural">{form(text)}</field>'


def variant(text, traits=""):
    return f"<variant>{form(text)}{traits}</variant>"


def refers(main, kind, name="variant-type"):
    return f'<relation type="_component-lexeme" ref="{main}">{trait(name, kind)}</relation>'


def lift_text(**entries):
    written = (
        f'<entry id="{word}"><lexical-unit>{form(word)}</lexical-unit>{inside}</entry>'
        for word, inside in entries.items()
    )
    return "<lift>\n" + "\n".join(written) + "\n</lift>"


def lift(**entries):
    return read(lift_text(**entries))


def glosses(reading):
    return [(x.pos, x.gloss) for x in reading.description.lexemes]


def sentences(reading):
    return [(example.text, example.translation) for example in reading.examples]


def test_a_variant_is_another_form_of_the_headword():
    expected = {"belun N belun / berun / velun", "belun V belun / berun / velun"}
    assert answers(toolbox("lx belun | ps n | ps v | va berun, velun | ve Coast")) == expected
    senses = sense("Noun") + sense("Verb")
    assert answers(lift(belun=variant("berun") + variant("velun") + senses)) == expected


def test_a_variant_that_names_a_cell_is_that_form():
    expected = {"belun N belun", "belun N;PL belna"}
    assert answers(toolbox("lx belun | ps n | va belna | ve plural")) == expected
    named = variant("belna", trait("paradigm", "plural"))
    assert answers(lift(belun=named + sense("Noun"))) == expected


def test_an_allomorph_is_no_word_and_is_reported():
    reading = lift(
        dor=f"<citation>{form('dora')}</citation>" + variant("tor", trait("morph-type", "root")),
        gim=variant("kim", trait("environment", "/ s _")),
    )
    assert answers(reading) == {"dora  dora", "gim  gim"}
    assert "allomorphs of stems, which are not whole words (2: “tor”, “kim”)" in notes(reading)


def test_beside_tables_a_variant_goes_to_the_cell_that_holds_the_lemmas():
    dictionary = "\\lx belun\n\\ps n\n\\va berun\n\\lx dor\n\\ps n\n\\va tor\n"
    reading = read("lemma⇥N;PL⇥N;SG\ndor⇥dora⇥dor\n", dictionary)
    assert answers(reading) == {"dor N;PL dora", "dor N;SG dor / tor", "belun N;SG belun / berun"}
    reading = read("lemma⇥N;PL\ndor⇥dora\n", dictionary)
    assert "variants of “belun” are left out" in skipped(reading)[1]


def test_fieldworks_irregular_forms_and_variants_join_their_words():
    reading = lift(
        wena=refers("gim", "Plural"),
        gim=sense("Verb") + sense("Noun"),
        ushu=refers("gim", "Past") + sense("Verb"),
        dor=sense("Noun"),
        tor=refers("dor", "Dialectal Variant"),
        thor=refers("tor", "Spelling Variant"),
        dorgim=refers("dor", "Compound", "complex-form-type") + sense("Noun"),
    )
    assert answers(reading) == {
        *("gim V gim", "gim PST;V ushu", "gim N gim", "gim N;PL wena"),
        *("dor N dor / tor / thor", "dorgim N dorgim"),
    }


def test_a_form_of_an_unknown_kind_waits_for_a_person_to_name_it():
    text = lift_text(gim=sense("Verb"), ushu=refers("gim", "Irregularly Inflected Form"))
    assert answers(read(text)) == {"gim V gim"}
    assert "“Irregularly Inflected Form” (3: “ushu”" in notes(read(text))
    for choice, answer in (("PFV", "gim PFV;V ushu"), ("variant", "gim V gim / ushu")):
        assert answer in answers(read(text, columns={"Irregularly Inflected Form": choice}))


def test_without_its_main_entry_a_variant_is_a_word_and_an_inflected_form_is_reported():
    reading = lift(tor=refers("dor", "Free Variant"), a=refers("b", "Past"), b=refers("a", "Past"))
    assert answers(reading) == {"tor  tor"}
    assert list(skipped(reading)) == [3, 4] and "“tor” are kept as words" in notes(reading)


@pytest.mark.parametrize(
    ("minor", "expected"),
    [
        ("mn dor 2", {"dor N dor / tor"}),
        ("ps n | ge hill | mn dor2", {"dor N dor / tor"}),
        ("ge hill.PL | mn dor 2", {"dor N dor", "dor N;PL tor"}),
        ("de irregular plural of dor | mn dor 2", {"dor N dor", "dor N;PL tor"}),
        ("vt pl. | mn dor 2", {"dor N dor", "dor N;PL tor"}),
        ("ge up yonder | mn dor 2", {"dor N dor"}),
    ],
)
def test_a_toolbox_minor_entry_is_no_word(minor, expected):
    mains = ("lx dor | hm 1 | ps v | ge sing", "lx dor | hm 2 | ps n | ge hill")
    reading = toolbox(*mains, f"lx tor | {minor} | xv Tor mi.")
    assert answers(reading) == {"dor V dor", *expected}
    assert [example.lexeme for example in reading.examples] == ["dor-2"]


def test_a_minor_entry_adds_nothing_that_its_main_entry_lists():
    main = "lx dor | ps n | pl tor | se dor mi | ps adv"
    reading = toolbox(main, "lx tor | mn dor", "lx dor mi | mn dor")
    assert answers(reading) == {"dor N dor", "dor N;PL tor", "dor mi ADV dor mi"}


def test_a_form_of_a_whole_entry_goes_to_the_part_of_speech_that_has_such_forms():
    both = plural("gima") + sense("Verb") + sense("Thing")
    reading = lift(gim=both, dor=plural("dora") + sense("Thing"))
    assert {"gim PL;Thing gima", "gim V gim"} < answers(reading)
    assert "gim N;PL gima" in answers(lift(gim=both.replace("Thing", "Noun")))
    reading = toolbox("lx gim | ps n | ps v | pl gima", "lx dor | ps n | pl dora")
    assert "gim N;PL gima" in answers(reading)


@pytest.mark.parametrize(
    "text",
    ["=", "~", "5/6", "0 only singular", "plural only", "not often said", "???", "*dora", "◌́-a"],
)
def test_a_remark_in_place_of_a_form_is_reported(text):
    for reading in (toolbox(f"lx dor | ps n | pl {text}"), lift(dor=plural(text) + sense("n"))):
        assert answers(reading) == {"dor N dor"} and len(skipped(reading)) == 1


@pytest.mark.parametrize(
    ("text", "forms"),
    [
        ("dora/madora", "dora / madora"),
        ("dora;wena (rare, old)", "dora / wena"),
        ("dora?", "dora"),
        ("ma dora", "ma dora"),
        ("dor3a", "dor3a"),
        ("= sg", "dor"),
        ("no plural", "—"),
        ("-", "—"),
    ],
)
def test_a_form_is_read_as_in_a_sheet(text, forms):
    assert answers(toolbox(f"lx dor | ps n | pl {text}")) == {"dor N dor", f"dor N;PL {forms}"}


@pytest.mark.parametrize(
    "entry",
    [
        *("lx ka- | ps pref", "lx ka- | ps v.pfx", "lx ka | ps Noun suffix", "lx ka | ps sufijo"),
        *("lx ka= | ps pron", "lx ka | ps encl", "lx ka- | ge 2PL", "lx ka | mt prefix | ps v"),
    ],
)
def test_an_affix_is_no_word(entry):
    reading = toolbox(entry, "lx dor- | ps n.suff", "lx gim- | ps vai | ge sing")
    assert len(answers(reading)) == 2 and lemmas(reading) == ["dor-", "gim-"]
    assert "affixes or clitics: 1" in notes(reading)


def test_a_word_that_is_also_an_affix_stays_a_word():
    assert answers(toolbox("lx ka | ps pref | ge CAUS | ps v | ge make")) == {"ka V ka"}


@pytest.mark.parametrize("repeated", ["lx_Abc dor |", ""])
def test_a_citation_form_in_the_system_of_a_bare_lx_is_the_lemma(repeated):
    records = (f"lx dor | {repeated} lc_ipa dɔra | lc_Abc dora | ps_en v", "lx | lc_Abc gima")
    assert lemmas(toolbox(*records)) == ["dora", "gima"]
    assert lemmas(toolbox(*records, writing_system="Abc")) == ["dora", "gima"]


def test_fields_in_another_writing_system_or_language_add_nothing():
    fields = "ps_en Noun | ps_fr Nom | pl dora | pl_ipa dɔra | se gim | se_ipa ɡim | ps_en Verb"
    reading = toolbox(f"lx dor | lx_ipa dɔr | {fields}")
    assert answers(reading) == {"dor N dor", "dor N;PL dora", "gim V gim"}


def test_mdf_labels_and_markers_name_the_same_cells():
    reading = toolbox(
        "lx dor | ps v | 3s dori | 4s doru | pdl Past 1e | pdv dormek",
        "lx gim | ps v | pdl 3s | pdv gimi | pdl 4s | pdv gimu",
    )
    assert list(map(str, reading.description.parts_of_speech[0].cells)) == [
        *("V", "V;3;SG", "V;3;SG;INAN", "V;PST;1;PL;EXCL")
    ]


@pytest.mark.parametrize(
    ("label", "others", "cells"),
    [
        ("Erg, pl", ["Pl erg"], ["ERG;N", "N;PL"]),
        ("Erg, pl", ["Erg", "Pl"], ["ERG;N", "N;PL"]),
        ("Erg, pl", ["Erg, sg", "Pl"], ["ERG;N;PL"]),
        ("Erg, sg", ["Erg sg"], ["ERG;N;SG"]),
        ("Erg, dat", [], ["ERG;N", "DAT;N"]),
        ("Erg/dat pl", [], ["ERG;N;PL", "DAT;N;PL"]),
    ],
)
def test_a_label_may_list_cells(label, others, cells):
    records = [f"lx gim | ps n | pdl {other} | pdv gimu" for other in others]
    reading = toolbox(f"lx dor | ps n | pdl {label} | pdv dora", *records)
    assert {a for a in answers(reading) if "dora" in a} == {f"dor {cell} dora" for cell in cells}
    assert f"“pdl {label}” is read as one" in notes(reading)


def test_a_person_can_say_that_a_label_lists_cells():
    record = "lx dor | ps n | pdl Erg, pl | pdv dora"
    reading = toolbox(record, columns={"pdl Erg, pl": "ERG / PL"})
    assert answers(reading) == {"dor N dor", "dor ERG;N dora", "dor N;PL dora"}


@pytest.mark.parametrize(
    "senses",
    [
        "ps n | ge hill | ps v | ge climb",
        "ge hill | ps n | ge climb | ps v",
        "ge hill | ps n | de a rise | ge climb | ps v | de go up",
        "ps n | ge hill | ge climb | ps v",
        "sn 1 | ge hill | ps n | sn 2 | ge climb | ps v",
        "sn 1 | ps n | ge hill | sn 2 | ge climb | ps v",
        "ps n | sn 1 | ge hill | ps v | sn 1 | ge climb",
        "sn 1 | ps n | ge hill | ps v | ge climb",
    ],
)
def test_a_gloss_goes_with_its_part_of_speech_in_either_order(senses):
    assert glosses(toolbox(f"lx dor | {senses}")) == [("N", "hill"), ("V", "climb")]


def test_a_part_of_speech_with_no_gloss_takes_none_from_the_one_before():
    assert glosses(toolbox("lx dor | ps n | ge hill | ps v")) == [("N", "hill"), ("V", "")]
    reading = toolbox("lx dor | ps n | sn 1 | ge hill | ps v")
    assert glosses(reading) == [("N", "hill"), ("V", "")]


def test_lines_that_share_a_translation_are_one_example():
    reading = toolbox(
        "lx dor | xv Mi dor | xvm mi dor | xv gimu. | xe I climb. | xv Ka. | xe | xv Su. | xe Go.",
        "lx gim | xv Gima. | rf B2 | xv Gimi. | xe Sing. | xv Gimo. | xv Gime.",
    )
    assert sentences(reading) == [
        *(("Mi dor gimu.", "I climb."), ("Ka.", ""), ("Su.", "Go.")),
        *(("Gima.", ""), ("Gimi.", "Sing."), ("Gimo.", ""), ("Gime.", "")),
    ]


def test_a_whole_sentence_joins_the_next_only_if_it_is_translated_with_it():
    def examples(fields):
        return [text for text, _ in sentences(toolbox(f"lx dor | {fields}"))]

    assert examples("xv Ka. | xv Su. | xe Go.") == ["Ka.", "Su."]
    assert examples("xv Ka. | xv Su. | xe Come. Go.") == ["Ka. Su."]
    assert examples("rf B3 | xv Ka. | xv Su. | xe Come and go.") == ["Ka. Su."]


def test_unused_fields_are_named_with_their_counts():
    reading = toolbox("_sh v3", "lx dor | et *dur | dt today | nt", "lx gim | dt today")
    assert "these fields are left out: dt (2), et (1)." in notes(reading)
    note = f"<note>{form('old', 'en')}</note>"
    reading = lift(dor=note + sense("Noun", note + trait("usage", "rare")))
    assert "these fields are left out: note (2), usage (1)." in notes(reading)
    assert heads(reading) == [("dor", "N")]


def test_every_field_of_a_lift_file_is_accounted_for():
    text = (SAMPLES / "dictionary.lift").read_text("utf-8")
    account = read(text).files[0].account
    assert account.read + account.left_out + account.unusable == len(
        re.findall(r"<text>| value=", text)
    )


MARKERS = re.findall(
    r"\S+",
    "lx lx lx_ipa lc lc_Abc se hm sn ps ps ps_fr ge de pd pdl pdv pl 3s pl_ipa va ve vt mn mt "
    "xv xv xv_ipa xe xn rf nt",
)
TEXTS = ["", "dor", "gim", "tor", "n", "v", "pref", "-a", "Pl", "Erg, pl", "= sg", "?", "—", "/"]


@pytest.mark.parametrize("seed", range(4))
def test_every_field_of_any_toolbox_file_is_accounted_for(seed):
    draw = random.Random(seed).choice
    for _ in range(40):
        fields = [(draw(MARKERS), draw(TEXTS)) for _ in range(40)]
        reading = toolbox("lx belun | ps n", *(f"{name} {text}" for name, text in fields), "lx wen")
        account = reading.files[0].account
        filled = 3 + sum(bool(text) for _, text in fields)
        assert account.read + account.left_out + account.unusable == filled, fields
