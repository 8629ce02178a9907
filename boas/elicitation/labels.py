"""Words a part of speech's features, values and cells, everyday and linguistic."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from django.utils.translation import gettext as _

from boas.elicitation.catalogue import PARTS, TERMS, TOPICS
from boas.elicitation.models import Cell, Feature, Language, PartOfSpeech, Value

_BETWEEN = " · "
# More columns than this leave no room for a word.
_MAX_COLUMNS = 3
_ACROSS = ("number", "definiteness", "polarity")
_DOWN = ("case", "person")


@dataclass(frozen=True)
class Label:
    everyday: str
    linguistic: str

    def __str__(self) -> str:
        return self.everyday

    def __bool__(self) -> bool:
        return bool(self.everyday)


def pos_name(pos: PartOfSpeech) -> str:
    return pos.name or str(PARTS[pos.tag].name if pos.tag in PARTS else pos.tag or _("Words"))


def feature_label(feature: Feature) -> Label:
    topic = TOPICS.get(feature.name)
    if topic is None:
        return Label(feature.name, feature.name)
    return Label(str(topic.everyday), str(topic.linguistic))


def value_label(feature: str, tag: str, name: str = "") -> Label:
    terms = TOPICS[feature].values if feature in TOPICS else ()
    term = next((term for term in terms if term.tag == tag), TERMS.get(tag))
    if term is None or name:
        return Label(name or tag or _("plain"), tag)
    return Label(str(term.everyday), str(term.linguistic))


def joined(labels: Iterable[Label]) -> Label:
    parts = [label for label in labels if label]
    return Label(
        _BETWEEN.join(label.everyday for label in parts),
        " ".join(label.linguistic for label in parts if label.linguistic),
    )


class Labels:
    """Reads a part of speech's features once; `for_language` reads all with three queries."""

    def __init__(self, pos: PartOfSpeech, features: Iterable[Feature] | None = None) -> None:
        self.pos = pos
        if features is None:
            features = pos.features.prefetch_related("values")
        self.features = list(features)
        self._values = {
            value.tag: self.value(value)
            for feature in self.features
            for value in feature.values.all()
            if value.tag
        }

    @classmethod
    def for_language(cls, language: Language) -> dict[int, "Labels"]:
        parts = language.parts_of_speech.prefetch_related("features__values")
        return {pos.pk: cls(pos, pos.features.all()) for pos in parts}

    @classmethod
    def by_tag(cls, language: Language) -> dict[str, "Labels"]:
        return {labels.pos.tag: labels for labels in cls.for_language(language).values()}

    @property
    def name(self) -> str:
        return pos_name(self.pos)

    @property
    def inflecting(self) -> list[Feature]:
        return [feature for feature in self.features if not feature.inherent]

    @property
    def inherent(self) -> list[Feature]:
        return [feature for feature in self.features if feature.inherent]

    def value(self, value: Value) -> Label:
        return value_label(value.feature.name, value.tag, value.name)

    def tags(self, tags: Iterable[str]) -> Label:
        return joined(
            self._values.get(tag) or value_label("", tag) for tag in tags if tag != self.pos.tag
        )

    @cached_property
    def axes(self) -> tuple[Feature | None, Feature | None]:
        """The features that run down and across a word's table. The others make its panes."""
        return _axes(self.inflecting)

    def headings(self, feature: Feature | None) -> dict[str, Label]:
        return self._headings[feature] if feature else {}

    def pane(self, cell: Iterable[str]) -> Label:
        """The title of the pane that a cell stands in: its values but for the two axes."""
        tags = list(cell)
        placed = set(self._place(tags)) - {""}
        rest = [self.headings(feature) for feature in self.inflecting if feature not in self.axes]
        plain = [each[""] for each in rest if placed and "" in each and not _tag_in(tags, each)]
        return joined([self.tags(tag for tag in tags if tag not in placed), *plain])

    def cell(self, cell: Cell | Iterable[str]) -> Label:
        """`in, at · several`, for a row or for the learner's cell: pane, then row, then column."""
        tags = list(cell.value if isinstance(cell, Cell) else cell)
        place = zip(map(self.headings, self.axes), self._place(tags), strict=True)
        label = joined([self.pane(tags), *(heads[tag] for heads, tag in place if tag in heads)])
        return label or Label(_("the word itself"), self.pos.tag)

    @cached_property
    def _headings(self) -> dict[Feature, dict[str, Label]]:
        return {f: {v.tag: self.value(v) for v in f.values.all()} for f in self.features}

    def _place(self, tags: Iterable[str]) -> list[str]:
        return [_tag_in(list(tags), self.headings(feature)) for feature in self.axes]


def _tag_in(tags: Sequence[str], headings: dict[str, Label]) -> str:
    return next((tag for tag in headings if tag in tags), "")


def _axes(features: Sequence[Feature]) -> tuple[Feature | None, Feature | None]:
    def size(feature: Feature) -> int:
        return len(feature.values.all())

    down = max(features, key=lambda f: (f.name in _DOWN, f.name != "number", size(f)), default=None)
    narrow = [feature for feature in features if feature != down and size(feature) <= _MAX_COLUMNS]
    return down, max(narrow, key=lambda f: (f.name == "number", f.name in _ACROSS), default=None)
