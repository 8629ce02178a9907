"""Operations on parts of speech, what they change for, and which combinations exist."""

from collections.abc import Iterable, Mapping, Sequence

from django.db.models import Count, QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop, ngettext

from boas.elicitation import limits
from boas.elicitation.cleaning import clean_tag, clean_text
from boas.elicitation.combinations import FeatureSpec, Plan, ValueSpec, check_size, plan_cells
from boas.elicitation.errors import NeedsConfirmation, Refusal
from boas.elicitation.history import Author, recording
from boas.elicitation.history.journal import Journal
from boas.elicitation.labels import Labels
from boas.elicitation.models import (
    MAX_CELL_TAGS,
    MAX_NAME,
    Answer,
    Cell,
    Feature,
    Language,
    Lexeme,
    Note,
    PartOfSpeech,
    Value,
)
from learner.model import description
from learner.model.orthography import normalize

_EXAMPLES = 8


def features_of(pos: PartOfSpeech) -> list[FeatureSpec]:
    return [
        FeatureSpec(f.name, tuple(ValueSpec(v.tag, v.name) for v in f.values.all()), f.inherent)
        for f in Feature.objects.filter(pos=pos).prefetch_related("values")
    ]


def find_cell(pos: PartOfSpeech, tags: str) -> Cell:
    """The cell that is written as `N;LOC;SG`, in any order. The part of speech may be left out."""
    asked = description.Cell.parse(normalize(tags))
    for spelling in (asked, (*asked, pos.tag)):
        if cell := pos.cells.filter(key=Cell.key_of(spelling)).first():
            return cell
    raise Refusal(_("This part of speech has no cell %(cell)s.") % {"cell": str(asked)[:80]})


def add_part_of_speech(language: Language, user: Author, tag: str, name: str = "") -> PartOfSpeech:
    """It starts with one cell, as words that never change have."""
    tag, name = clean_tag(tag), clean_text(name, MAX_NAME)
    summary = gettext_noop("Added a kind of word: %(pos)s")
    with recording(language, user, summary, pos=name or tag) as journal:
        if language.parts_of_speech.filter(tag=tag).exists():
            raise Refusal(_("There is already a kind of word with the tag %(tag)s.") % {"tag": tag})
        limits.check_new_part_of_speech(language)
        pos = journal.create(PartOfSpeech(language=language, tag=tag, name=name))
        journal.create(new_cell(pos, description.Cell([tag]), 0))
    return pos


def delete_part_of_speech(pos: PartOfSpeech, user: Author, *, confirmed: bool = False) -> None:
    summary = gettext_noop("Removed a kind of word: %(pos)s")
    with recording(pos.language, user, summary, pos=str(pos)) as journal:
        if not confirmed:
            ask_before_deleting([pos])
        journal.delete(PartOfSpeech.objects.filter(pk=pos.pk))


def ask_before_deleting(parts: Sequence[PartOfSpeech]) -> None:
    lemmas = Lexeme.objects.filter(pos__in=parts).values_list("lemma", flat=True)
    if count := lemmas.count():
        text = ngettext(
            "This would delete %(count)s word and its table.",
            "This would delete %(count)s words and their tables.",
            count,
        )
        raise NeedsConfirmation(text % {"count": count}, tuple(lemmas[:_EXAMPLES]))


def set_features(
    pos: PartOfSpeech,
    user: Author,
    features: Sequence[FeatureSpec],
    *,
    existing: Mapping[str, str] | None = None,
    confirmed: bool = False,
    ask_about_prompts: bool = False,
) -> None:
    """Replace the features. The cells follow, and answers stay in theirs.

    `existing` says, for each added feature, which value the answers so far have; else the first.
    The pages `ask_about_prompts` of cells that go. Programs were never asked, and still are not.
    """
    new = _clean_features(pos, features)
    summary = gettext_noop("%(pos)s: changed what they change for")
    with recording(pos.language, user, summary, pos=str(pos)) as journal:
        old = features_of(pos)
        if old == new:
            return
        fullest = pos.cells.annotate(count=Count("answers")).order_by("-count", "position")
        plan = plan_cells(pos.tag, [cell.value for cell in fullest], old, new, existing or {})
        gone = _inherent_tags(old) - _inherent_tags(new)
        stripped = [w for w in pos.lexemes.all() if gone.intersection(w.features)] if gone else []
        if not confirmed:
            _ask_before_losing(pos, plan, stripped, ask_about_prompts)
        for word in stripped:
            journal.update(word, features=[tag for tag in word.features if tag not in gone])
        _write_cells(journal, pos, plan)
        write_features(journal, pos, new)


def set_cells(
    pos: PartOfSpeech,
    user: Author,
    cells: Iterable[description.Cell],
    *,
    confirmed: bool = False,
    ask_about_prompts: bool = False,
) -> None:
    """Say which combinations exist, in the order in which they are listed."""
    wanted = tuple(dict.fromkeys(description.Cell(map(clean_tag, cell)) for cell in cells))
    check_size(len(wanted))
    if not wanted:
        raise Refusal(_("Keep at least one form."))
    summary = gettext_noop("%(pos)s: changed which forms exist")
    with recording(pos.language, user, summary, pos=str(pos)) as journal:
        plan = Plan(wanted, {cell: cell for cell in wanted})
        if not confirmed:
            _ask_before_losing(pos, plan, [], ask_about_prompts)
        _write_cells(journal, pos, plan)


def set_prompt(cell: Cell, user: Author, text: str) -> None:
    """A sentence that calls for the cell's form: "I went to the ___"."""
    summary = gettext_noop("Changed the example sentence for %(cell)s")
    with recording(cell.pos.language, user, summary, describes=False, cell=cell.tags) as journal:
        cell.refresh_from_db()
        journal.update(cell, prompt=clean_text(text))


def new_cell(pos: PartOfSpeech, cell: description.Cell, position: int) -> Cell:
    tags = clean_text(str(cell), MAX_CELL_TAGS)
    return Cell(pos=pos, tags=tags, key=Cell.key_of(cell), position=position)


def write_features(journal: Journal, pos: PartOfSpeech, features: Sequence[FeatureSpec]) -> None:
    """Make the rows say what `features` says, touching only those that differ."""
    journal.delete(pos.features.exclude(name__in=[spec.name for spec in features]))
    rows = {row.name: row for row in Feature.objects.filter(pos=pos)}
    for position, spec in enumerate(features):
        row = rows.get(spec.name) or journal.create(Feature(pos=pos, name=spec.name))
        journal.update(row, inherent=spec.inherent, position=position)
        journal.delete(row.values.exclude(tag__in=spec.tags))
        values = {value.tag: value for value in row.values.all()}
        for place, value in enumerate(spec.values):
            if value.tag in values:
                journal.update(values[value.tag], name=value.name, position=place)
            else:
                journal.create(Value(feature=row, tag=value.tag, name=value.name, position=place))


def _write_cells(journal: Journal, pos: PartOfSpeech, plan: Plan) -> None:
    journal.delete(_doomed(pos, plan))
    heirs = {plan.heirs[row.value]: row for row in Cell.objects.filter(pos=pos)}
    fresh = []
    for position, cell in enumerate(plan.cells):
        wanted = new_cell(pos, cell, position)
        if cell in heirs:
            journal.update(heirs[cell], tags=wanted.tags, key=wanted.key, position=position)
        else:
            fresh.append(wanted)
    journal.create_many(fresh)


def _doomed(pos: PartOfSpeech, plan: Plan) -> QuerySet[Cell]:
    cells = Cell.objects.filter(pos=pos)
    return cells.filter(pk__in=[row.pk for row in cells if row.value not in plan.heirs])


def _ask_before_losing(
    pos: PartOfSpeech, plan: Plan, stripped: Sequence[Lexeme], prompts: bool
) -> None:
    doomed = _doomed(pos, plan)
    lost = Answer.objects.filter(cell__in=doomed).select_related("lexeme", "cell")
    notes = Note.objects.filter(cell__in=doomed).select_related("lexeme", "cell")
    count, noted = lost.count() + len(stripped), notes.count()
    prompted = list(doomed.exclude(prompt="")) if prompts else []
    if not count and not noted and not prompted:
        return
    labels = Labels(pos)
    examples = [
        f"{answer.lexeme} ({labels.cell(answer.cell)}): {answer}"
        for answer in lost.order_by("pk")[:_EXAMPLES]
    ]
    examples += [f"{word} ({labels.tags(word.features)})" for word in stripped[:_EXAMPLES]]
    examples += [
        f"{note.lexeme} ({labels.cell(note.cell)}): “{note}”"
        for note in notes.order_by("pk")[:_EXAMPLES]
    ]
    examples += [f"{labels.cell(cell)}: “{cell.prompt}”" for cell in prompted[:_EXAMPLES]]
    answers = ngettext(
        "This would remove %(count)s answer.", "This would remove %(count)s answers.", count
    )
    remarks = ngettext(
        "This would remove %(count)s note on a form that has no answer.",
        "This would remove %(count)s notes on forms that have no answer.",
        noted,
    )
    frames = ngettext(
        "This would remove %(count)s example sentence.",
        "This would remove %(count)s example sentences.",
        len(prompted),
    )
    losses = ((answers, count), (remarks, noted), (frames, len(prompted)))
    sentences = [text % {"count": n} for text, n in losses if n]
    raise NeedsConfirmation(" ".join(sentences), tuple(examples))


def _inherent_tags(features: Sequence[FeatureSpec]) -> set[str]:
    return {tag for feature in features if feature.inherent for tag in feature.tags}


def _clean_features(pos: PartOfSpeech, features: Sequence[FeatureSpec]) -> list[FeatureSpec]:
    limits.check_features(features)
    cleaned = [_clean_feature(feature) for feature in features]
    tags = [pos.tag, *(tag for feature in cleaned for tag in feature.tags if tag)]
    for names in (tags, [feature.name for feature in cleaned]):
        seen: set[str] = set()
        for name in names:
            if name in seen:
                raise Refusal(
                    _("“%(name)s” is used twice. Give one another name.") % {"name": name}
                )
            seen.add(name)
    return cleaned


def _clean_feature(feature: FeatureSpec) -> FeatureSpec:
    name = clean_text(feature.name, MAX_NAME)
    if not name or not any(feature.tags):
        raise Refusal(_("A feature needs a name and at least one choice."))
    if feature.tags.count("") > 1:
        raise Refusal(_("Only one choice of a feature can go without a tag."))
    check_size(len(feature.values))
    values = tuple(
        ValueSpec(value.tag and clean_tag(value.tag), clean_text(value.name, MAX_NAME))
        for value in feature.values
    )
    return FeatureSpec(name, values, feature.inherent)
