"""Compiling a grammar into one transducer, with pynini (§4.1).

For each paradigm, `lexicon` maps `most` and an ending to `< m o s t + i e`, `rewriting` turns that
into `< m o ś c + i e`, and `spelling` into `moście`. That is its
`Part`, and `assembling` unites the parts.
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
