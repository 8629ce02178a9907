"""Works out what a change of features does to a part of speech's cells. No database."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from math import prod

from django.utils.translation import gettext as _

from boas.elicitation.catalogue import LOOSE, TOPICS, topic_of
from boas.elicitation.errors import Refusal
from boas.elicitation.models import MAX_NAME
from learner.model.description import MAX_CELLS, Cell


@dataclass(frozen=True)
class ValueSpec:
    tag: str
    name: str = ""


@dataclass(frozen=True)
class FeatureSpec:
    name: str
    values: tuple[ValueSpec, ...]
    inherent: bool = False

    @property
    def tags(self) -> tuple[str, ...]:
        return tuple(value.tag for value in self.values)

    def value_in(self, cell: Cell) -> str | None:
        """The cell's tag for this feature; None if the feature has no part in it."""
        unmarked = "" if "" in self.tags else None
        return next((tag for tag in self.tags if tag in cell), unmarked)

    def continues(self, old: "FeatureSpec") -> bool:
        same = self.name == old.name or bool(set(self.tags) & set(old.tags) - {""})
        return same and self.inherent == old.inherent


@dataclass(frozen=True)
class Plan:
    cells: tuple[Cell, ...]
    """The new cells, in order."""
    heirs: Mapping[Cell, Cell]
    """What each old cell becomes. One that is missing goes, with its answers."""


def check_size(count: int) -> None:
    if count > MAX_CELLS:
        raise Refusal(
            _("That would make more than %(limit)s forms of each word, which is the limit.")
            % {"limit": MAX_CELLS}
        )


def added_features(old: Sequence[FeatureSpec], new: Sequence[FeatureSpec]) -> list[FeatureSpec]:
    return [f for f in new if not f.inherent and not any(f.continues(o) for o in old)]


def all_combinations(pos: str, features: Sequence[FeatureSpec]) -> list[Cell]:
    """Every combination of values, or none if there are more than a table may have."""
    choices = [feature.tags for feature in features if not feature.inherent]
    if prod(map(len, choices)) > MAX_CELLS:
        return []
    return [Cell(filter(None, (pos, *tags))) for tags in product(*choices)]


def plan_cells(
    pos: str,
    cells: Sequence[Cell],
    old: Sequence[FeatureSpec],
    new: Sequence[FeatureSpec],
    existing: Mapping[str, str],
) -> Plan:
    """Where cells merge, the earliest of `cells` lives on. Combinations left out stay out.

    `existing` says which value of each added feature the old cells have; else it is the first.
    """
    old, new = [f for f in old if not f.inherent], [f for f in new if not f.inherent]
    known = {pos, *(tag for feature in (*old, *new) for tag in feature.tags)}
    dropped = {t for o in old if not any(f.continues(o) for f in new) for t in o.tags}
    dropped -= {tag for feature in new for tag in feature.tags}
    origins: dict[Cell, Cell | None] = {}
    for cell in cells:
        origins.setdefault(Cell(tag for tag in cell if tag not in dropped), cell)
    loose = {cell: origins.pop(cell) for cell in list(origins) if not cell <= known}
    for feature in new:
        before = next((o for o in old if feature.continues(o)), None)
        origins = _vary(origins, feature, before, existing.get(feature.name, feature.tags[0]))
    ordered = {arrange(pos, cell, new): origin for cell, origin in origins.items()} | loose
    return Plan(
        tuple(in_order(ordered, new)),
        {origin: cell for cell, origin in ordered.items() if origin is not None},
    )


def _vary(
    origins: Mapping[Cell, Cell | None], feature: FeatureSpec, before: FeatureSpec | None, had: str
) -> dict[Cell, Cell | None]:
    if before is None and had not in feature.tags:
        raise Refusal(_("“%(tag)s” is not a value of that feature.") % {"tag": had})
    fresh = [tag for tag in feature.tags if before is None or tag not in before.tags]
    varied: dict[Cell, Cell | None] = {}
    for cell, origin in origins.items():
        value = (before or feature).value_in(cell)
        if before is None and not value:
            value = had
        if value is None:
            varied[cell] = origin
            continue
        rest = [tag for tag in cell if tag != value]
        if value in feature.tags:
            varied[Cell(filter(None, (*rest, value)))] = origin
        for tag in fresh:
            varied.setdefault(Cell(filter(None, (*rest, tag))), None)
        check_size(len(varied))
    return varied


def arrange(pos: str, cell: Cell, features: Sequence[FeatureSpec]) -> Cell:
    """The same cell, with its tags in the order of the features."""
    order = [pos, *(tag for feature in features for tag in feature.tags)]
    return Cell([*(tag for tag in order if tag in cell), *cell])


def in_order(cells: Iterable[Cell], features: Sequence[FeatureSpec]) -> list[Cell]:
    """Cells by their values, the first feature changing slowest; those that lack one come last."""

    def rank(cell: Cell) -> list[int]:
        values = [(f.tags, f.value_in(cell)) for f in features if not f.inherent]
        return [len(tags) if value is None else tags.index(value) for tags, value in values]

    return sorted(cells, key=rank)


def infer_features(
    pos: str, sets: Sequence[frozenset[str]], known: Sequence[FeatureSpec], *, inherent: bool
) -> list[FeatureSpec]:
    """`known`, with the tags of imported cells (or words) sorted into features.

    The catalogue says where its own tags go. Other tags share a feature if they never meet.
    """
    groups = {f.name: list(f.values) for f in known if f.inherent == inherent}
    others = [feature for feature in known if feature.inherent != inherent]
    taken = {pos, *(term.tag for term in LOOSE), *(tag for f in known for tag in f.tags)}
    places: dict[str, set[int]] = {}
    for number, tags in enumerate(sets):
        for tag in tags:
            places.setdefault(tag, set()).add(number)
    for tag in [tag for tag in places if tag not in taken]:
        topic = topic_of(tag)
        names = [topic.name] if topic else [name for name in groups if name not in TOPICS]
        free = (
            name
            for name in names
            if not any(places[tag] & places.get(v.tag, set()) for v in groups.get(name, ()))
            and all(name != other.name for other in others)
        )
        groups.setdefault(next(free, f"{tag}…"[:MAX_NAME]), []).append(ValueSpec(tag))
    inferred = [FeatureSpec(name, tuple(values), inherent) for name, values in groups.items()]
    return others + [f if inherent else _with_unmarked(f, sets) for f in inferred]


def _with_unmarked(feature: FeatureSpec, cells: Sequence[frozenset[str]]) -> FeatureSpec:
    topic = TOPICS.get(feature.name)
    if topic is None or topic.values[0].tag or "" in feature.tags:
        return feature
    if all(cell.intersection(feature.tags) for cell in cells):
        return feature
    return FeatureSpec(feature.name, (ValueSpec(""), *feature.values))
