"""What an import gave that the language already had, so that no undo takes it away unasked.

If two files both have *kot*, the word's rows come from the first, and the second adds none. It
leaves a `Mention` instead. Undoing the first import then has to delete or change that row, which
makes it later work like any other: the person is told first.
"""

from collections import defaultdict
from collections.abc import Mapping

from boas.elicitation.history.journal import Journal, snapshots
from boas.elicitation.models import Answer, Change, Language, Mention, answer_text


def record(
    journal: Journal, language: Language, file: str, repeated: Mapping[int, list[str]]
) -> None:
    """`repeated` has the ids of the words that were there, each with the answers that were too."""
    rows = [Mention(lexeme_id=pk, file=file, answers=said) for pk, said in repeated.items()]
    if journal.edits:
        journal.create_many(rows)
    elif not language.changes.filter(details__name=file).exists():
        # An import that adds nothing has no entry in the history. It still counts, unless it is
        # only the same file again.
        noted = Mention.objects.filter(lexeme__language=language, file=file)
        known = set(noted.values_list("lexeme", flat=True))
        Mention.objects.bulk_create([row for row in rows if row.lexeme_id not in known], 2000)


def strike_undone_answers(change: Change, journal: Journal) -> None:
    """Take the answers that this undo has removed or replaced out of later imports' mentions."""
    later = Mention.objects.filter(lexeme__language=change.language_id, time__gt=change.time)
    if not later.exists():
        return
    label = Answer._meta.label_lower
    edits = [edit for edit in journal.edits if edit.model == label]
    old = {edit.pk: edit.before for edit in edits if edit.before and "forms" in edit.before}
    replaced = dict(snapshots(Answer, [pk for pk, row in old.items() if "lexeme_id" not in row]))
    gone = defaultdict(set)
    for pk, row in old.items():
        if lexeme := replaced.get(pk, row).get("lexeme_id"):
            gone[lexeme].add(answer_text(row["forms"]))
    for mention in [one for one in later.iterator() if one.lexeme_id in gone]:
        kept = [answer for answer in mention.answers if answer not in gone[mention.lexeme_id]]
        journal.update(mention, answers=kept)
