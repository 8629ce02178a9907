"""Two tabs edit one word at random over a poor connection, and nothing that was entered is lost.

Each text that is typed is a new one. It may give way only to what a person put in its place in a
field that showed it, or by a button that showed it. Every other text must at each check be saved or
on show, and at the end be saved or in a conflict. The history does not count: nobody looks there
for a form that they do not know is gone. `--editor-seeds 100` plays more games.
"""

from itertools import count
from pathlib import Path
from random import Random

from playwright.sync_api import expect

from tests.browser.driving import answers, cell, open_word, until, write_note
from tests.browser.network import Network

STEPS = 30
CELLS = {"one": "N;SG", "several": "N;PL"}
FATES = {"pass": 4, "delay request": 2, "delay reply": 3, "lose request": 1, "lose reply": 2}

BUSY = "[data-saving=saving], [data-saving=waiting], [data-state=typed]:not([data-saving=failed])"


def pytest_generate_tests(metafunc):
    metafunc.parametrize("seed", range(metafunc.config.getoption("--editor-seeds")))


class Game:
    def __init__(self, page, language, seed):
        self.random, self.language, self.context = Random(seed), language, page.context
        # The connection has dice of its own, so that a seed always gives the same actions.
        luck = Random(f"network {seed}")
        self.network = Network(
            self.context, lambda: luck.choices(*zip(*FATES.items(), strict=True))[0]
        )
        self.context.add_init_script(path=Path(__file__).with_name("saving_at_random.js"))
        self.tabs = [page, self.context.new_page()]
        self.numbers, self.offline, self.played = count(10), False, []
        self.owed = {label: set() for label in CELLS}
        for tab in self.tabs:
            open_word(tab, language, "sek")

    def step(self):
        actions = {self.answer: 5, self.type_only: 2, self.note: 4, self.accept: 3, self.empty: 1}
        actions |= {self.accept_all: 1, self.doubt: 1, self.leave: 1, self.settle: 3}
        actions |= {self.reload: 1, self.switch_connection: 1, self.release: 5}
        [action] = self.random.choices(list(actions), actions.values())
        place, label = self.random.randrange(2), self.random.choice(list(CELLS))
        self.dice = self.random.randrange(60)
        self.played.append(f"tab {place}: {action.__name__} {label}")
        action(self.tabs[place], label)
        for what, field, text in self.tabs[place].evaluate("takeLog()"):
            owed = self.owed[field.removeprefix("Note: ")]
            if what == "accepted":
                owed.add(text)
            else:
                owed -= words(text)

    def new(self, label, letter):
        text = f"{letter}{next(self.numbers)}"
        self.owed[label].add(text)
        return text

    def type_only(self, tab, label):
        cell(tab, label).fill(self.new(label, "f"))

    def answer(self, tab, label):
        self.type_only(tab, label)
        tab.keyboard.press("Enter")

    def note(self, tab, label):
        field = write_note(tab, label, self.new(label, "n"))
        if self.dice % 3:
            field.press("Enter")

    def accept(self, tab, label):
        cell(tab, label).press("Enter")

    def accept_all(self, tab, label):
        cell(tab, label).press("Control+Enter")

    def empty(self, tab, label):
        cell(tab, label).clear()
        tab.keyboard.press("Enter")

    def doubt(self, tab, label):
        cell(tab, label).focus()
        tab.get_by_role("button", name="Unsure", exact=True).dispatch_event("click")

    def leave(self, tab, _label):
        tab.locator("#onward").focus()

    def settle(self, tab, _label):
        tab.locator(".objection button").evaluate_all(
            "(buttons, dice) => buttons[dice % buttons.length]?.click()", self.dice
        )

    def reload(self, tab, _label):
        if not self.offline:
            tab.reload()

    def switch_connection(self, _tab, _label):
        self.offline = not self.offline
        self.context.set_offline(self.offline)

    def release(self, _tab, _label):
        if self.network.delayed:
            self.network.release(self.dice % len(self.network.delayed))

    def saved(self, label):
        word, tags = self.language.lexemes.get(lemma="sek"), CELLS[label]
        answer = answers(self.language, "sek").get(tags)
        notes = word.notes.filter(cell__tags=tags).values_list("text", flat=True)
        return words(" ".join([*notes, *([*answer.forms, answer.note] if answer else [])]))

    def missing(self, shown):
        found = {label: words(" ".join(shown(label))) | self.saved(label) for label in CELLS}
        return {text for label in CELLS for text in self.owed[label] - found[label]}

    def check(self, shown):
        """A tab may be a moment behind the other, so a text is lost only if it stays away."""
        until(
            self.tabs[0],
            lambda: not self.missing(shown),
            lambda: f"lost {self.missing(shown)} after {self.played}",
        )

    def on_show(self, label):
        return [tab.evaluate("label => onShow(label)", label) for tab in self.tabs]

    def in_conflict(self, label):
        return cell(self.tabs[0], label).locator("..").locator(".objection").all_inner_texts()

    def finish(self):
        self.context.set_offline(False)
        for tab in self.tabs:
            self.leave(tab, "")
        self.network.mend()
        until(self.tabs[0], lambda: self.network.mend() or self.is_calm())

    def is_calm(self):
        return not any(tab.locator(BUSY).count() for tab in self.tabs)


def words(text):
    return set(text.replace(";", " ").split())


def test_nothing_that_was_entered_is_lost(page, talian, seed):
    game = Game(page, talian, seed)
    for _ in range(STEPS):
        game.step()
        game.check(game.on_show)
    game.finish()
    game.check(game.in_conflict)
    first, second = game.tabs
    expect(second.locator(".objection")).to_have_count(first.locator(".objection").count())
