"""Compiles a grammar into one finite-state transducer, with pynini (Oflazer et al. 2001, §4.1).

Each paradigm is compiled by itself, in three steps. For the locative of Polish `most`:

    `lexicon`     most + N;LOC;SG    →  < m o s t + i e     stem and affixes, with boundaries
    `rewriting`   < m o s t + i e    →  < m o ś c + i e     the paradigm's rules, in order
    `spelling`    < m o ś c + i e    →  moście              boundaries erased, symbols as text

`paradigms` runs these steps, and `assembling` takes the union over all paradigms. Throughout, the
upper side of a transducer is the lemma and the lower side is the form. In place of tags, a path
closes with one label, its *ending*, which stands for the paradigm and the cell (see
`analyzers.storage.index`).
"""

from analyzers.errors import AnalyzerError
from analyzers.lookup.analyzer import Analyzer
from learner.model.grammar import Grammar


def compile_grammar(grammar: Grammar, previous: Analyzer | None = None) -> Analyzer:
    """The grammar's analyzer. To save time, unchanged paradigms come from `previous`."""
    require_pynini()
    from analyzers.compiling.assembling import assemble

    return Analyzer(assemble(grammar, previous), grammar)


def require_pynini() -> None:
    try:
        import pynini  # noqa: F401
    except ImportError as error:
        raise AnalyzerError(
            "Building needs pynini, which is not installed. On x86_64 Linux or WSL, run "
            "`pip install 'pynini>=2.1.7'`. Elsewhere run `conda install -c conda-forge pynini`, "
            "or use Docker. Looking words up works without it."
        ) from error
