"""One paradigm, compiled. It depends on nothing else, so any process can make it."""

from collections.abc import Sequence
from dataclasses import dataclass

from analyzers.compiling.lexicon import Lexicon
from analyzers.compiling.rewriting import rewritten
from analyzers.compiling.spelling import spelled
from analyzers.index import Section
from learner.grammar import Paradigm


@dataclass(frozen=True)
class Part:
    section: Section
    transducers: tuple[bytes, ...]
    """Those of the regular and of the listed forms, in OpenFst's format."""


def compile_paradigm(paradigm: Paradigm) -> Part:
    """Its section has no fingerprint yet."""
    lexicon = Lexicon(paradigm)
    transducers = spelled(rewritten(lexicon), lexicon.coding), lexicon.listed
    return Part(lexicon.section(""), tuple(fst.write_to_string() for fst in transducers))


def compile_in_turn(paradigms: Sequence[Paradigm]) -> list[Part]:
    return [compile_paradigm(paradigm) for paradigm in paradigms]
