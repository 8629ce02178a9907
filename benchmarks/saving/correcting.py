"""A speaker types true forms, one a second.

The first form of each word corrects a mistake that Boas also makes in a rhyming word, and that
word's table is polled as its page polls it.
"""

import threading
import time
from collections.abc import Sequence
from statistics import median, quantiles

from benchmarks.load.hosting import wait_for
from benchmarks.saving.nouns import Correction
from benchmarks.saving.serving import Browser

SECONDS_BETWEEN_SAVES = 1.0
SECONDS_BETWEEN_POLLS = 0.5


class Watcher(threading.Thread):
    """Another word's open page. It notes when its predictions follow each revision."""

    def __init__(self, browser: Browser, word: str) -> None:
        super().__init__(daemon=True)
        self.browser, self.word, self.done = browser, word, threading.Event()
        self.state = browser.state(word)
        self.learned: list[tuple[int, float]] = []

    def run(self) -> None:
        since = self.state["build"]
        while not self.done.wait(SECONDS_BETWEEN_POLLS):
            if state := self.browser.state(self.word, since=since, seen=self.state["stamp"]):
                self.state = state
                self.learned.append((state["learned"], time.perf_counter()))

    def reached(self, revision: int) -> float:
        wait_for(lambda: self.learned and self.learned[-1][0] >= revision)
        return next(moment for learned, moment in self.learned if learned >= revision)


def type_forms(browser: Browser, typing: Sequence[Correction]) -> None:
    watcher = Watcher(browser, typing[0].rhyme.word)
    watcher.start()
    waits, sent = [], {}
    for correction in typing:
        watcher.word = correction.rhyme.word
        for form in correction.forms:
            start = time.perf_counter()
            revision, seconds = browser.save(form, watcher.state["core"])
            waits.append(seconds)
            sent[revision] = start
            time.sleep(max(0, SECONDS_BETWEEN_SAVES - seconds))
    delays = [watcher.reached(revision) - start for revision, start in sent.items()]
    watcher.done.set()
    watcher.join()
    mended = sum(
        browser.state(word)["cells"][str(cell)]["text"] == text for _, (word, cell, text) in typing
    )
    print(f"{len(waits)} saves: {summary(waits)}")
    print(f"until another word is predicted from the save: {summary(delays)}")
    print(f"rhyming words whose mistake was mended: {mended} of {len(typing)}")


def summary(seconds: list[float]) -> str:
    times = [1000 * each for each in seconds]
    high = quantiles(times, n=20, method="inclusive")[-1]
    return f"median {median(times):.0f} ms, 95th percentile {high:.0f} ms, most {max(times):.0f} ms"
