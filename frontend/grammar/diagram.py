"""How the analyzer is put together, with a word to try at each of its layers."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from django.http import HttpResponse

from analyzers.storage.index import Size
from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.builds import cache
from boas.review.evidence import feature_constraints
from boas.review.layers import Layer, Trace, follow, names, trace
from frontend.grammar.grammar_view import GrammarView, reads_grammar
from learner.display.notation import show_segmented
from learner.model.grammar import Paradigm, Why

# With more boxes than this in a band, the shape of the whole is lost.
_BOXES = 8


@dataclass(frozen=True)
class Box:
    paradigm: Paradigm
    sizes: Mapping[str, Size]
    lit: bool

    @cached_property
    def _reasons(self) -> Counter[Why]:
        entries = self.paradigm.entries
        return Counter(item.why for entry in entries for item in entry.listed.values())

    @property
    def absent(self) -> int:
        return self._reasons[Why.ABSENT]

    @property
    def listed(self) -> int:
        return self._reasons.total() - self.absent


@language_view(Action.VIEW)
@reads_grammar
def diagram(request: SignedInRequest, reading: GrammarView) -> HttpResponse:
    analyzer = cache.analyzer(reading.build)
    layer = next((layer for layer in Layer if request.GET.get(layer)), None)
    traces = follow(analyzer, layer, request.GET[layer]) if layer else _specimen(reading)
    values = _values(traces[0]) if traces else {}
    if layer:
        values[layer] = request.GET[layer]
    bans = feature_constraints(reading.language)
    lit = {found.paradigm.id for found in traces}
    ranked = sorted(reading.grammar.paradigms, key=lambda p: (p.id not in lit, -len(p.entries)))
    shown = {paradigm.id for paradigm in ranked[:_BOXES]}
    sizes = {section.id: section.sizes for section in analyzer.contents.index.sections}
    return reading.render(
        request,
        "diagram",
        analyzer=analyzer,
        boxes=[
            Box(p, sizes[p.id], p.id in lit) for p in reading.grammar.paradigms if p.id in shown
        ],
        others=len(ranked) - len(shown),
        bans=bans,
        banned=layer is Layer.ANALYSIS and any(names(values[layer], ban.tags) for ban in bans),
        layer=layer,
        values=values,
        traces=[(found, reading.terms[found.paradigm.pos]) for found in traces],
    )


def _specimen(reading: GrammarView) -> list[Trace]:
    """A form that some rule shapes, to show the layers at work before anything is tried."""
    paradigm = max(reading.grammar.paradigms, key=lambda paradigm: len(paradigm.entries))
    rules = reading.glance(paradigm).rules
    instances = (instance for support in rules for instance in support.supporting)
    found = next(instances, None)
    return [trace(paradigm, found.entry, found.cell)] if found else []


def _values(found: Trace) -> dict[str, str]:
    ruled = not found.listed
    return {
        Layer.ANALYSIS: found.analysis,
        Layer.SEGMENTED: show_segmented(found.segmented) * ruled,
        Layer.REWRITTEN: show_segmented(found.rewritten) * ruled,
        Layer.FORM: found.forms[0] if found.forms else "",
    }
