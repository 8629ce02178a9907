"""The features page's fields, to and from a list of `FeatureSpec`."""

from collections.abc import Sequence
from dataclasses import dataclass

import regex
from django.http import QueryDict

from boas.elicitation.catalogue import PARTS, TOPICS, Topic
from boas.elicitation.combinations import FeatureSpec, ValueSpec
from boas.elicitation.labels import Label, value_label
from boas.elicitation.models import MAX_TAG
from learner.model.orthography import normalize

_MAY_BE_INHERENT = {"gender", "animacy"}


@dataclass(frozen=True)
class Tick:
    tag: str
    label: Label
    chosen: bool
    own_name: str


@dataclass(frozen=True)
class FeatureCard:
    """One feature on the page. Its fields' names end in `key`."""

    key: str
    name: str
    topic: Topic | None
    chosen: bool
    inherent: bool
    options: list[Tick]
    offered_first: bool

    @property
    def may_be_inherent(self) -> bool:
        return self.topic is None or self.inherent or self.name in _MAY_BE_INHERENT


def cards(pos: str, features: Sequence[FeatureSpec]) -> list[FeatureCard]:
    """The features in use, then the catalogue's others."""
    part = PARTS.get(pos)
    first = part.topics if part else ()
    result = [_card(f"f{place}", f, True, True) for place, f in enumerate(features)]
    for name in dict.fromkeys([*first, *TOPICS]):
        if all(feature.name != name for feature in features):
            topic = TOPICS[name]
            usual = tuple(ValueSpec(term.tag) for term in topic.values[: topic.usual])
            spec = FeatureSpec(name, usual, part is not None and name in part.inherent)
            result.append(_card(name, spec, False, name in first))
    return result


def read(data: QueryDict) -> list[FeatureSpec]:
    keys = list(dict.fromkeys(data.getlist("feature")))
    if data.get("name-new", "").strip() or data.get("more-new", "").strip():
        keys.append("new")
    return [_feature(data, key) for key in keys]


def parse_values(text: str) -> list[ValueSpec]:
    """`near, far = DIST`: names with commas between them, each with its tag if it has one."""
    values = []
    for entry in filter(None, map(normalize, regex.split(r"[,\n،]", text))):
        name, _, tag = (part.strip() for part in entry.partition("="))
        values.append(ValueSpec(tag or tag_for(name), name))
    return values


def tag_for(name: str) -> str:
    return regex.sub(r"[\s;]+", "_", normalize(name).upper())[:MAX_TAG]


def _feature(data: QueryDict, key: str) -> FeatureSpec:
    values = {
        tag: ValueSpec(tag, data.get(f"label-{key}-{tag}", ""))
        for tag in data.getlist(f"values-{key}")
    }
    values |= {value.tag: value for value in parse_values(data.get(f"more-{key}", ""))}
    return FeatureSpec(
        data.get(f"name-{key}", ""), tuple(values.values()), f"inherent-{key}" in data
    )


def _card(key: str, feature: FeatureSpec, chosen: bool, offered_first: bool) -> FeatureCard:
    topic = TOPICS.get(feature.name)
    names = {value.tag: value.name for value in feature.values}
    tags = dict.fromkeys([*names, *(term.tag for term in (topic.values if topic else ()))])
    options = [
        Tick(
            tag,
            value_label(feature.name, tag, names.get(tag, "")),
            tag in names,
            names.get(tag, ""),
        )
        for tag in tags
    ]
    return FeatureCard(key, feature.name, topic, chosen, feature.inherent, options, offered_first)
