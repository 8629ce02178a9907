"""Compiles rewrite rules into transducers, and composes them with a lexicon (§5.2).

The transducer of `t → c / _ + i e` maps `< b i l e t + i e` to `< b i l e c + i e`, and any string
that the rule does not fit to itself. Each string ends in a marker (see `lexicon`), which a rule
with a condition on tags reads, and which every rule leaves in place for the next.
"""

from collections.abc import Iterable, Iterator

import pynini
import pywrapfst

from analyzers.compiling.fsts import FIRST_MARKER, minimal, size
from analyzers.compiling.lexicon import LexiconTransducers
from learner.model.rules import EDGE, Letters, Rule

# The labels that `cdrewrite` reads as the start and the end of a string.
_START, _END = (pynini.accep(edge).arcs(0).value().ilabel for edge in ("[BOS]", "[EOS]"))
# They are private-use characters, which a word may hold, so such letters go by other labels there.
_STAND_INS = {_START: FIRST_MARKER - 1, _END: FIRST_MARKER - 2}
_RESTORED = [(stand_in, label) for label, stand_in in _STAND_INS.items()]

# Composing rules with each other saves passes over the lexicon, but their product can grow
# exponentially, which a lexicon cannot. So a product is applied once it has this share of the arcs.
_PRODUCT_SHARE = 0.25
# Minimising costs several compositions, so it waits until the lexicon has grown by this factor.
_GROWTH = 1.5


def rewritten(lexicon: LexiconTransducers, rules: Iterable[pynini.Fst]) -> pynini.Fst:
    """The regular lexicon, with its `rule_fsts` applied to its lower side."""
    result = lexicon.regular
    if not result.num_states():
        return result
    smallest = result.num_states()
    for product in _products(rules, _PRODUCT_SHARE * size(result)):
        result = pynini.compose(result, product.arcsort("ilabel"))
        if result.num_states() > _GROWTH * smallest:
            result = minimal(result)
            smallest = result.num_states()
    return result


def _products(rules: Iterable[pynini.Fst], limit: float) -> Iterator[pynini.Fst]:
    product = None
    for rule in rules:
        product = rule if product is None else pynini.compose(product, rule.arcsort("ilabel"))
        if product is not rule and size(product) <= limit:
            product = minimal(product)
        if size(product) > limit:
            yield product
            product = None
    if product is not None:
        yield product


def rule_fsts(lexicon: LexiconTransducers) -> Iterator[pynini.Fst]:
    """The paradigm's rules in order, but for those that nothing in its lexicon could meet."""
    compiler = _Compiler(lexicon)
    return (compiler.rule(rule) for rule in lexicon.paradigm.rules if compiler.can_fire(rule))


class _Compiler:
    def __init__(self, lexicon: LexiconTransducers) -> None:
        symbols = sorted(lexicon.symbols)
        labels = [_STAND_INS.get(code, code) for code in map(ord, lexicon.coding.encode(symbols))]
        self._labels = dict(zip(symbols, labels, strict=True))
        self._markers = lexicon.markers
        self._anything = _sequence([(self._labels.values(), True)])

    def can_fire(self, rule: Rule) -> bool:
        return (
            rule.target != rule.replacement
            and all(symbol in self._labels for symbol in rule.target)
            and any(rule.tags in holding for holding in self._markers)
            and all(
                place.repeated or EDGE in place.symbols or self._members(place)
                for place in (*rule.left, *rule.right)
            )
        )

    def rule(self, rule: Rule) -> pynini.Fst:
        """The rewrite before a marker that meets its condition, and no change before another."""
        left, right = self._context(rule.left, _START), self._context(rule.right, _END)
        rewrite = pynini.cdrewrite(self._change(rule), left, right, self._anything, direction="sim")
        met = [label for holding, label in self._markers.items() if rule.tags in holding]
        unmet = [label for holding, label in self._markers.items() if rule.tags not in holding]
        rewrite.concat(_sequence([(met, False)]))
        if unmet:
            rewrite.union(_sequence([(self._labels.values(), True), (unmet, False)]))
        return minimal(rewrite.relabel_pairs(_RESTORED, _RESTORED))

    def _change(self, rule: Rule) -> pynini.Fst:
        old, new = (
            _sequence([([self._labels[symbol]], False) for symbol in side])
            for side in (rule.target, rule.replacement)
        )
        return pynini.cross(old, new)

    def _context(self, places: tuple[Letters, ...], edge: int) -> pynini.Fst:
        return _sequence(
            ([edge], False) if EDGE in place.symbols else (self._members(place), place.repeated)
            for place in places
        )

    def _members(self, place: Letters) -> list[int]:
        labels = self._labels.items()
        return [label for symbol, label in labels if (symbol in place.symbols) != place.negated]


def _sequence(places: Iterable[tuple[Iterable[int], bool]]) -> pynini.Fst:
    """The acceptor of one label from each place, or of any number where the place repeats."""
    fst = pynini.Fst()
    free = pywrapfst.Weight.one(fst.weight_type())
    state = fst.add_state()
    fst.set_start(state)
    for labels, repeated in places:
        source, state = state, fst.add_state()
        if repeated:
            fst.add_arc(source, pywrapfst.Arc(0, 0, free, state))
        for label in labels:
            fst.add_arc(source, pywrapfst.Arc(label, label, free, source if repeated else state))
    fst.set_final(state).rmepsilon()
    return fst
