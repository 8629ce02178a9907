"""Universal Dependencies' parts of speech and features, as UniMorph tags."""

from functools import lru_cache

from learner.model.description import Cell

_PARTS_OF_SPEECH = {"NOUN": "N", "VERB": "V", "PRON": "PRO", "CCONJ": "CONJ", "SCONJ": "COMP"}
_INHERENT_IN_NOUNS = ("Gender", "Animacy", "NounClass")

# A value that stands alone is its own tag, in capitals.
_WRITTEN = {
    "Animacy": "Anim Inan Hum Nhum",
    "Aspect": "Imp=IPFV Perf=PFV Prog Hab Prosp Iter",
    "Case": "Nom Acc Gen Dat Loc Ins Voc Abl Erg Abs Com Ess=FRML Equ=EQTV Par=PRT Tra=TRANS "
    "Abe=PRIV Ben Ter=TERM Ine=IN+ESS Ela=IN+ABL Ill=IN+ALL Ade=AT+ESS All=AT+ALL",
    "Definite": "Def Ind=INDF",
    "Degree": "Cmp=CMPR Sup=SPRL",
    "Evident": "Fh Nfh",
    "Gender": "Masc Fem Neut",
    "Mood": "Ind Imp Cnd=COND Sub=SBJV Opt Pot Nec=OBLIG",
    "Number": "Sing=SG Plur=PL Dual=DU",
    "Person": "0 1 2 3 4",
    "Polarity": "Pos Neg",
    "Tense": "Pres=PRS Past=PST Fut",
    "VerbForm": "Fin Inf=NFIN Part=V.PTCP Conv=V.CVB Vnoun=V.MSDR",
    "Voice": "Act Pass Mid Cau=CAUS",
}
_TAGS = {
    (feature, item.partition("=")[0]): item.rpartition("=")[2].upper()
    for feature, items in _WRITTEN.items()
    for item in items.split()
}


@lru_cache(maxsize=16384)
def unimorph_tags(upos: str, feats: str) -> tuple[str, tuple[str, ...], Cell]:
    """The part of speech, the inherent features and the cell.

    A feature that UniMorph lacks keeps its own name, as in `PronType=Dem`.
    """
    pos = _PARTS_OF_SPEECH.get(upos, upos)
    pairs = (item.partition("=") for item in feats.replace(";", "|").split("|"))
    features = {name: value for name, _, value in pairs if value}
    possessor = []
    if "Person[psor]" in features:
        possessor = [f"PSS{features.pop('Person[psor]')}{features.pop('Number[psor]', '')[:1]}"]
    tags = {name: _TAGS.get((name, value), f"{name}={value}") for name, value in features.items()}
    names = _INHERENT_IN_NOUNS if pos in ("N", "PROPN") else ()
    inherent = tuple(tags.pop(name) for name in names if name in tags)
    return pos, inherent, Cell((pos, *tags.values(), *possessor))
