"""Words a part of speech's features, values and cells, everyday and linguistic."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.utils.translation import gettext as _

from boas.elicitation.catalogue import PARTS, TERMS, TOPICS
from boas.elicitation.models import Cell, Feature, Language, PartOfSpeech, Value

_BETWEEN = " · "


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

    def cell(self, cell: Cell | Iterable[str]) -> Label:
        """`in, at · several`, for a row or for the learner's cell."""
        tags = cell.value if isinstance(cell, Cell) else cell
        return self.tags(tags) or Label(_("the word itself"), self.pos.tag)
