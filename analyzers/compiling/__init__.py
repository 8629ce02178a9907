"""Compiling a grammar into one transducer, with pynini (§4.1).

For each paradigm, `lexicon` maps `most` and an ending to `< m o s t + i e`, `rewriting` turns that
into `< m o ś c + i e`, and `spelling` into `moście`. That is its
`Part`, and `assembling` unites the parts.
"""

from typing import TYPE_CHECKING

from analyzers.analyzer import Analyzer
from analyzers.errors import AnalyzerError
from learner.grammar import Grammar

if TYPE_CHECKING:
    from analyzers.compiling.assembling import Compiler


def compile_grammar(
    grammar: Grammar, previous: Analyzer | None = None, compile_all: "Compiler | None" = None
) -> Analyzer:
    """The grammar's analyzer. To save time, unchanged paradigms come from `previous`.

    `compile_all` gets the others, and may share them among workers.
    """
    require_pynini()
    from analyzers.compiling.assembling import assemble
    from analyzers.compiling.parts import compile_in_turn

    return Analyzer(assemble(grammar, previous, compile_all or compile_in_turn), grammar)


def require_pynini() -> None:
    try:
        import pynini  # noqa: F401
    except ImportError as error:
        raise AnalyzerError(
            "Building needs pynini, which is not installed. On x86_64 Linux or WSL, run "
            "`pip install 'pynini>=2.1.7'`. Elsewhere run `conda install -c conda-forge pynini`, "
            "or use Docker. Looking words up works without it."
        ) from error
