"""Approving, rejecting, writing and ordering a paradigm's rules. A rule goes by its notation."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from itertools import cycle

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from boas.builds.operations import stop_learning
from boas.elicitation.errors import Refusal
from boas.elicitation.history import Author, recording
from boas.elicitation.history.journal import Journal
from boas.elicitation.models import Language, Paradigm
from boas.review.amending import read_rule
from boas.review.finding import built_paradigm, own_paradigm, tags_of, writing
from boas.review.models import RuleDecision, RuleVerdict
from learner.display.notation import in_order, show_rule
from learner.display.parsing import NotationError, parse_rule
from learner.model import grammar, rule_cost
from learner.model.orthography import Orthography, Word, normalize
from learner.model.rule_cost import MAX_REPEATED
from learner.model.rules import Rule

MAX_NOTATION = 1000
MAX_FIXED_RULES = 200
MAX_PLACES = 10
_WORDS_TRIED = 100


class NotationMistake(Refusal):
    """`position` counts the characters of `text` from 0."""

    def __init__(self, text: str, error: NotationError) -> None:
        super().__init__(_(error.template) % error.details)
        self.text, self.position = text, error.position


def approve_rule(language: Language, user: Author, *, paradigm: str, rule: str) -> None:
    """Keep a rule as it is, whatever is answered later."""
    with _book(language, user, paradigm, gettext_noop("Approved the rule %(rule)s")) as book:
        book.approve(book.find(rule))


def reject_rule(language: Language, user: Author, *, paradigm: str, rule: str) -> None:
    """Ban a rule's change. The answers that needed it are kept as listed forms."""
    with _book(language, user, paradigm, gettext_noop("Rejected the rule %(rule)s")) as book:
        book.verdicts[book.find(rule)] = RuleVerdict.REJECTED


def withdraw_rule(language: Language, user: Author, *, paradigm: str, rule: str) -> None:
    """Take back what was decided about a rule. A written rule goes; Boas may learn another."""
    summary = gettext_noop("Withdrew the decision on the rule %(rule)s")
    with _book(language, user, paradigm, summary) as book:
        book.verdicts.pop(book.find(rule), None)
        stop_learning(language)  # The rule may be what keeps a build busy.


def write_rule(
    language: Language,
    user: Author,
    *,
    paradigm: str,
    rule: str,
    replaces: str = "",
    before: str = "",
) -> None:
    """Add a rule: in place of one, which is rejected unless a person wrote it, or before one."""
    with _book(language, user, paradigm, gettext_noop("Wrote the rule %(rule)s")) as book:
        old, follower = replaces and book.find(replaces), before and book.find(before)
        new = book.read(rule)
        if old and old != new:
            book.put(new, before=old)
            if book.verdicts.pop(old, None) != RuleVerdict.WRITTEN:
                book.verdicts[old] = RuleVerdict.REJECTED
        if follower and follower != new:
            book.put(new, before=follower)
            if follower != old:
                book.approve(follower)
        book.verdicts[new] = RuleVerdict.WRITTEN


def move_rule(language: Language, user: Author, *, paradigm: str, rule: str, position: int) -> None:
    """Give a rule another number. It and the rules that it passes are approved, in that order."""
    with _book(language, user, paradigm, gettext_noop("Moved the rule %(rule)s")) as book:
        moved, order = book.find(rule), book.order
        if moved not in order or not 1 <= position <= len(order):
            raise Refusal(_("Choose a place from 1 to %(last)s.") % {"last": len(order)})
        first, last = sorted((order.index(moved), position - 1))
        order.remove(moved)
        order.insert(position - 1, moved)
        for passed in order[first : last + 1]:
            book.approve(passed)


def decisions_on(paradigm: Paradigm, orthography: Orthography) -> dict[str, RuleDecision]:
    """A paradigm's decisions in order, each under the notation that its rule has today."""
    return {_today(row.notation, orthography): row for row in paradigm.rule_decisions.all()}


def _today(notation: str, orthography: Orthography) -> str:
    rule = read_rule(notation, orthography)
    return show_rule(rule) if rule else notation


class _Book:
    """A paradigm's rules in order, learned ones among them, and the verdicts on them."""

    def __init__(self, language: Language, paradigm: Paradigm, journal: Journal) -> None:
        self._paradigm, self._journal, self._orthography = paradigm, journal, writing(language)
        self._language = language
        self._rows = decisions_on(paradigm, self._orthography)
        self.verdicts = {rule: row.verdict for rule, row in self._rows.items()}
        built = built_paradigm(language, paradigm.key)
        learned = [show_rule(rule) for rule in built.rules] if built else []
        # The build may be older than the decisions, so the order among the fixed rules is theirs.
        fixed = [rule for rule in self._rows if self._is_fixed(rule)]
        following = iter(fixed)
        self.order = [
            next(following) if rule in fixed else rule
            for rule in dict.fromkeys([*learned, *fixed])
            if self.verdicts.get(rule) != RuleVerdict.REJECTED
        ]

    def find(self, text: str) -> str:
        """The notation of a rule that the paradigm has, or has rejected."""
        rule = _today(normalize(text[: MAX_NOTATION * 10]), self._orthography)
        if rule not in self.order and rule not in self.verdicts:
            raise Refusal(_("The paradigm has no such rule. Boas may have relearned it since."))
        self._journal.details["rule"] = in_order(rule)
        return rule

    def read(self, text: str) -> str:
        """The notation of a rule that a person typed."""
        if len(text) > MAX_NOTATION:
            raise Refusal(
                _("A rule can have at most %(limit)s characters.") % {"limit": MAX_NOTATION}
            )
        try:
            rule = parse_rule(text, self._orthography, tags_of(self._paradigm.pos))
        except NotationError as error:
            raise NotationMistake(text, error) from error
        _check_size(rule)
        self._journal.details["rule"] = in_order(show_rule(rule))
        return show_rule(rule)

    def approve(self, rule: str) -> None:
        if not self._is_fixed(rule):
            self.verdicts[rule] = RuleVerdict.APPROVED

    def put(self, rule: str, before: str) -> None:
        if before in self.order:
            self.order = [other for other in self.order if other != rule]
            self.order.insert(self.order.index(before), rule)

    def save(self) -> None:
        fixed = [r for r in dict.fromkeys([*self.order, *self.verdicts]) if self._is_fixed(r)]
        if set(fixed) - set(self._rows):
            check_together(self._language, self._paradigm, fixed)
        journal = self._journal
        kept = [row.pk for rule, row in self._rows.items() if rule in self.verdicts]
        journal.delete(self._paradigm.rule_decisions.exclude(pk__in=kept))
        for rule, verdict in self.verdicts.items():
            row = self._rows.get(rule) or RuleDecision(paradigm=self._paradigm, notation=rule)
            fields = {
                "position": fixed.index(rule) if rule in fixed else 0,
                "author": row.author if row.verdict == verdict else journal.author,
                "verdict": str(verdict),
            }
            if row.pk:
                journal.update(row, **fields)
            else:
                journal.create(RuleDecision(paradigm=self._paradigm, notation=rule, **fields))

    def _is_fixed(self, rule: str) -> bool:
        return self.verdicts.get(rule) in (RuleVerdict.APPROVED, RuleVerdict.WRITTEN)


@contextmanager
def _book(language: Language, user: Author, paradigm: str, summary: str) -> Iterator[_Book]:
    with recording(language, user, summary) as journal:
        book = _Book(language, own_paradigm(language, user, paradigm), journal)
        yield book
        book.save()


def _check_size(rule: Rule) -> None:
    if max(map(len, (rule.target, rule.replacement, rule.left, rule.right))) > MAX_PLACES:
        text = _("Each part of a rule can have at most %(limit)s letters or classes.")
        raise Refusal(text % {"limit": MAX_PLACES})
    if rule_cost.repeated_places(rule) > MAX_REPEATED:
        raise Refusal(_("A rule can have at most %(limit)s stars.") % {"limit": MAX_REPEATED})
    if not rule.target and all(place.repeated for place in (*rule.left, *rule.right)):
        raise Refusal(_("Say where the letters are inserted, as in ∅ → i / k + _ e."))
    if rule_cost.cost(rule) > rule_cost.MAX_COST:
        raise Refusal(
            _(
                "This rule would take too long to compile: each ? or class between the change and "
                "a letter further off doubles the work. Use fewer, or use a star, as in V C* _."
            )
        )


def check_together(language: Language, paradigm: Paradigm, notations: Collection[str]) -> None:
    """Refuse approved and written rules that are too much for one paradigm."""
    if len(notations) > MAX_FIXED_RULES:
        text = _("A paradigm can have at most %(limit)s approved and written rules.")
        raise Refusal(text % {"limit": MAX_FIXED_RULES})
    orthography, words = writing(language), _sample(built_paradigm(language, paradigm.key))
    rules = [rule for notation in notations if (rule := read_rule(notation, orthography))]
    if rule_cost.growth(rules) > rule_cost.MAX_GROWTH or rule_cost.lengthen_too_much(rules, words):
        raise Refusal(
            _("Together, the rules could make a word very long. Tie this one to <, + or #.")
        )
    # A stored rule that is too costly by itself is never compiled, and so stands in nobody's way.
    costs = [cost for cost in map(rule_cost.cost, rules) if cost <= rule_cost.MAX_COST]
    if sum(costs) > rule_cost.MAX_COST_TOGETHER:
        raise Refusal(
            _(
                "Together, the paradigm’s rules would take too long to compile. Shorten the "
                "contexts that have several ? or classes in a row."
            )
        )


def _sample(paradigm: grammar.Paradigm | None) -> list[Word]:
    """Strings that the paradigm's rules start from, spread over its words and its cells."""
    if paradigm is None:
        return []
    entries = paradigm.entries[:: len(paradigm.entries) // _WORDS_TRIED + 1]
    return list(map(paradigm.segmented, entries, cycle(paradigm.affixes)))
