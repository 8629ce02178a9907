"""Parts of speech and tags as people write them, turned into UniMorph's where it has one."""

from collections.abc import Iterable
from functools import lru_cache

import regex

from analyzers.lookup.nested_tags import flat_tags
from learner.model.description import Cell
from learner.model.orthography import normalize


def listed(text: str) -> frozenset[str]:
    """The words or phrases between the commas of a text."""
    return frozenset(text.split(", "))


def _names(text: str) -> dict[str, str]:
    """Each spelling with its tag, from groups that start with the tag."""
    groups = (group.split() for group in text.split(","))
    return {name.lower(): group[0] for group in groups for name in group}


_PARTS_OF_SPEECH = _names(
    "N noun nome nombre sustantivo substantivo substantive subst, PROPN proper prop, "
    "V verb verbo verbe vb vt vi vtr, ADJ a adjective adjectivo adjetivo adjectif, "
    "ADV adverb adverbial advérbio adverbio adverbe, PRO pron pronoun pronome pronombre pronom, "
    "NUM numeral number, DET determiner, ART article, CLF classifier, AUX auxiliary, "
    "ADP adposition preposition postposition prep post postp preposição preposición, "
    "CONJ conjunction cconj sconj conjunção conjunción, COMP complementizer, PART particle, "
    "INTJ interj interjection interjeição interjección"
)
_POS_TAGS = frozenset(_PARTS_OF_SPEECH.values()) | {"NOUN", "VERB", "PRON"}

_GENDERS = _names("MASC m masculine, FEM f feminine, NEUT n neuter, ANIM animate, INAN inanimate")
_NUMBERS = _names("SG sing singular, PL plur plural, DU dual, TRI trial, PAUC paucal")
_CASES = _names(
    "NOM nominative, ACC accusative, GEN genitive, DAT dative, LOC locative, ABL ablative, "
    "INS inst instr instrumental, VOC vocative, ERG ergative, ABS absolutive, OBL oblique, "
    "ESS essive, COM comitative, ALL allative"
)
_VERBAL = _names(
    "PRS pres present, PST past, FUT future, PFV perfective, IPFV imperfective, PRF perf perfect, "
    "AOR aorist, PROG progressive, HAB habitual, IND indicative, SBJV subjunctive, "
    "IMP imperative, COND conditional, NFIN inf infinitive, ACT active, PASS passive, "
    "V.PTCP ptcp participle, V.CVB cv cvb converb"
)
_OTHERS = _names(
    "DEF definite, INDF indef indefinite, NEG negative, POS, CMPR comparative, SPRL superlative, "
    "INCL inclusive, EXCL exclusive, 1, 2, 3"
)
# These words become tags. Stored languages and people's programs have the tags that a heading
# gave, so a word that is added here would give an old file new cells. Add it to `_MEANINGS`.
_VALUES = _GENDERS | _NUMBERS | _CASES | _VERBAL | _OTHERS
# These are understood as well, but a label that has one stays as it is written.
_MEANINGS = _VALUES | _names(
    "MASC masculino, FEM femenino, NEUT neutro, ANIM animado, INAN inanimado, NOM nominativo, "
    "ACC acusativo, GEN genitivo, DAT dativo, LOC locativo, ABL ablativo, VOC vocativo, "
    "ERG ergativo, ABS absolutivo, OBL oblicuo, ESS esivo, COM comitativo, ALL alativo, "
    "PRT partitive partitivo, PRS presente, PST pasado, FUT futuro, PFV perfectivo, "
    "IPFV imperfectivo, PRF perfecto, AOR aoristo, PROG progresivo, IND indicativo, "
    "SBJV subjuntivo, IMP imperativo, COND condicional, NFIN infinitivo, ACT activa activo, "
    "PASS pasiva pasivo, V.PTCP participio, DEF definido, NEG negativo, CMPR comparativo, "
    "SPRL superlativo, INCL inclusivo, EXCL exclusivo, "
    "1 1st first primera 1a 1ª, 2 2nd second segunda 2a 2ª, 3 3rd third tercera 3a 3ª"
)
_CASE_TAGS = frozenset(_CASES.values()) | {"PRT"}
NUMBER_TAGS = frozenset(_NUMBERS.values())

_PIECES = regex.compile(r"[^\s_.,:;()-]+")
_PERSON = regex.compile(r"\b([123])(sg|pl|du)\b")
# Words that add nothing to a label: "first person plural", "presente de indicativo".
_FILLERS = frozenset({"person", "persona", "pers", "case", "caso", "tense", "de", "del", "ª"})


def pos_of_tag(tag: str) -> str:
    """`V` for `V` and for `V.PTCP`; nothing for a tag that is no part of speech."""
    head = tag.partition(".")[0]
    return head if head in _POS_TAGS else ""


@lru_cache(maxsize=4096)
def feature_of(tag: str) -> str:
    """The feature that a common tag is a value of. Any other tag is a feature of its own."""
    if tag in _CASE_TAGS:
        return "case"
    kinds = {"gender": _GENDERS, "number": _NUMBERS, "verb form": _VERBAL}
    kinds |= {"part of speech": _PARTS_OF_SPEECH, "person": _names("1, 2, 3")}
    return next((name for name, tags in kinds.items() if tag in tags.values()), tag)


def parts_of_speech_in(cell: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(pos for tag in cell if (pos := pos_of_tag(tag))))


def with_pos(cell: Cell, pos: str) -> Cell:
    """The cell, led by its part of speech unless it names it already."""
    return cell if not pos or pos in cell or pos in parts_of_speech_in(cell) else Cell((pos, *cell))


def likely_pos(cells: Iterable[Cell]) -> str:
    """Words that change for tense or mood are taken as verbs, and for case as nouns."""
    tags = {tag for cell in cells for tag in cell}
    if not tags.isdisjoint(_VERBAL.values()):
        return "V"
    return "" if tags.isdisjoint(_CASE_TAGS) else "N"


def only_likely_pos(cells: Iterable[Cell]) -> str:
    """The part of speech of a table that names none, if all its cells point the same way."""
    likely = {likely_pos([cell]) for cell in cells} - {""}
    return likely.pop() if len(likely) == 1 else ""


def looks_like_tags(text: str) -> bool:
    text = text.strip()
    if parts_of_speech_in(Cell.parse(text)):
        return True
    return text.isascii() and (text.isupper() or (";" in text and _known(text.split(";"))))


def parse_tags(text: str) -> Cell:
    """UniMorph's notation. Its own tags may be in small letters; any other stays as written."""
    cell = flat_tags(normalize(text))
    return Cell.parse(str(cell).upper()) if str(cell).islower() and _known(cell) else cell


def _known(tags: Iterable[str]) -> bool:
    return all(pos_of_tag(tag.upper()) or _VALUES.get(tag.lower()) == tag.upper() for tag in tags)


def cell_of_label(label: str) -> Cell:
    """`N;LOC;SG` as it stands, `nom_sg` and `Obl, pl` as tags, and other labels as one tag."""
    label = normalize(label)
    if ";" in label or pos_of_tag(label) == label.partition(".")[0] == "V":
        return parse_tags(label)
    return Cell(_label_tags(label)) or Cell.parse(label)


def is_known_label(label: str) -> bool:
    return bool(_label_tags(label))


def _label_tags(label: str) -> list[str]:
    """The label's tags, or none unless every piece of it is in `_VALUES`."""
    first, *rest = pieces_of(label) or [""]
    if not (first in _VALUES or first.upper() in _POS_TAGS) or any(p not in _VALUES for p in rest):
        return []
    return list(meaning_of(label))


@lru_cache(maxsize=4096)
def meaning_of(label: str) -> Cell:
    """UniMorph's tags for a label, or none unless every piece of it is understood.

    `genitivo plural` means `GEN;PL`, although the tag of its cell is the label as it is written.
    """
    pieces = pieces_of(label)
    if len(pieces) > 1:
        # Particles and complementizers do not inflect, so `Part.Pl.` is a partitive.
        verbal = any(_MEANINGS.get(piece) in _VERBAL.values() for piece in pieces)
        meant = {"part": "ptcp" if verbal else "prt", "comp": "cmpr"}
        pieces = [meant.get(piece, piece) for piece in pieces if piece not in _FILLERS]
    lead = [pieces.pop(0).upper()] if pieces and pieces[0].upper() in _POS_TAGS else []
    known = all(piece in _MEANINGS for piece in pieces)
    return Cell(lead + [_MEANINGS[piece] for piece in pieces] if known else ())


def meaning_of_cell(cell: Iterable[str]) -> Cell:
    """The cell with UniMorph's tags in place of each label that is understood."""
    return Cell(each for tag in cell for each in meaning_of(tag) or (tag,))


def is_label_word(word: str) -> bool:
    """Whether a word in small letters is known as a label, or as a part of speech."""
    return word in _MEANINGS or bool(pos_named(word))


def pieces_of(label: str) -> list[str]:
    """The words of a label, in small letters: `Past.3sg` has past, 3 and sg."""
    return _PERSON.sub(r"\1 \2", " ".join(_PIECES.findall(label.lower()))).split()


def pos_named(word: str) -> str:
    """`V` for "verb", "verbs" and "verbos"; nothing for a word that names no part of speech."""
    if not word.endswith("s"):
        return _PARTS_OF_SPEECH.get(word, "")
    singulars = (word, word[:-1], word.removesuffix("es"), word[:-4] + "ón")
    return next((_PARTS_OF_SPEECH[each] for each in singulars if each in _PARTS_OF_SPEECH), "")


def parse_features(text: str) -> tuple[str, ...]:
    return parse_tags(text.replace(",", ";").strip().removesuffix(".")).tags


def parse_genders(text: str) -> tuple[str, ...]:
    """Like `parse_features`, where `m`, `f` and `n` can only be genders."""
    return Cell(_GENDERS.get(tag.lower(), tag) for tag in parse_features(text)).tags


def parse_pos(label: str) -> tuple[str, tuple[str, ...]]:
    """A part of speech and the genders beside it: `n.masc`, `Transitive verb`, `Nome`."""
    label = normalize(label.replace(";", " "))
    pieces = _PIECES.findall(label.lower())
    named = next((piece for piece in pieces if piece in _PARTS_OF_SPEECH), None)
    if named is None:
        return label, ()
    pieces.remove(named)
    return _PARTS_OF_SPEECH[named], Cell(_GENDERS[p] for p in pieces if p in _GENDERS).tags
