"""Thirty speakers save cells while the language is rebuilt and programs look words up."""

import random
import statistics
import time
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any

import requests

from benchmarks.load.hosting import Visitor, wait_for
from benchmarks.load.nouns import Nouns

SPEAKERS, PROGRAMS = 30, 4
TABLES, LEXEMES = 200, 1000
# Means. Someone who only corrects predictions is hardly quicker than this.
TYPING_SECONDS, LOOKUP_SECONDS = 3.0, 0.2


class Load:
    def __init__(self, owner: Visitor, nouns: Nouns, seconds: float) -> None:
        self.owner, self.nouns, self.seconds = owner, nouns, seconds
        self.language = owner.new_language(nouns.table(TABLES, LEXEMES))
        (part,) = self._get("parts-of-speech/")["results"]
        self.cells = {cell["tags"]: cell["id"] for cell in part["cells"]}
        self.times: dict[str, list[float]] = defaultdict(list)
        self.errors: list[str] = []
        self.acknowledged: dict[tuple[int, str], str] = {}

    def run(self) -> None:
        speakers = [self.owner.invite(self.language, f"speaker{n}") for n in range(SPEAKERS)]
        programs = [self.owner.invite(self.language, f"program{n}") for n in range(PROGRAMS)]
        words = self._get(f"lexemes/?offset={TABLES}&limit=1000")["results"]
        self.end = time.monotonic() + self.seconds
        with ThreadPoolExecutor(SPEAKERS + PROGRAMS) as pool:
            work = [
                pool.submit(self._type, speaker, words[n::SPEAKERS], random.Random(n))
                for n, speaker in enumerate(speakers)
            ]
            work += [
                pool.submit(self._look_up, program, random.Random(-n))
                for n, program in enumerate(programs, 1)
            ]
        for each in work:
            each.result()

    def lost(self) -> int:
        """Acknowledged answers that the table, or the last build, does not have."""
        wait_for(lambda: self._get("status/")["fresh"])
        stored = {
            (word, row["cell"]): row["answer"] and row["answer"]["forms"]
            for word in {word for word, _ in self.acknowledged}
            for row in self._get(f"lexemes/{word}/answers/")["cells"]
        }
        forms = [text.split(" / ")[0] for text in self.acknowledged.values()]
        found = self.owner.api("POST", f"{self.language}analyze/", json={"words": forms})["results"]
        return sum(
            stored[place] != text.split(" / ") or not result["analyses"]
            for (place, text), result in zip(self.acknowledged.items(), found, strict=True)
        )

    def _type(self, speaker: Visitor, words: list[dict[str, Any]], dice: random.Random) -> None:
        """As the table editor does: save a cell, then ask whether relearning changed the table."""
        rows = {row[0]: row for row in self.nouns.rows[:LEXEMES]}
        state: dict[str, Any] = {}
        for word in words:
            page = f"/{self.language}words/{word['id']}/"
            for cell, text in self.nouns.cells(rows[word["lemma"]]):
                if not self._pause(dice, TYPING_SECONDS / 2):
                    return
                fields = {"text": text, "version": 0, "core": state.get("core", 0)}
                with self._timed("save a cell"):
                    state = speaker.send(
                        "POST", f"{page}cells/{self.cells[cell]}/", data=fields
                    ).json()
                    self.acknowledged[word["id"], cell] = text
                self._pause(dice, TYPING_SECONDS / 2)
                with self._timed("refresh a table"):
                    reply = speaker.send(
                        "GET", f"{page}state/", params={"seen": state.get("stamp")}
                    )
                    state = reply.json() if reply.content else state

    def _look_up(self, program: Visitor, dice: random.Random) -> None:
        while self._pause(dice, LOOKUP_SECONDS):
            word = dice.choice(self.nouns.rows[:TABLES])[0]
            with self._timed("analyse a word"):
                if not program.api("GET", f"{self.language}analyze/", params={"word": word})[
                    "analyses"
                ]:
                    self.errors.append(f"{word} was not analysed")

    def _pause(self, dice: random.Random, mean: float) -> bool:
        time.sleep(dice.uniform(0, 2 * mean))
        return time.monotonic() < self.end

    @contextmanager
    def _timed(self, name: str) -> Iterator[None]:
        started = time.perf_counter()
        try:
            yield
        except requests.RequestException as error:
            self.errors.append(f"{name}: {error}")
        self.times[name].append(time.perf_counter() - started)

    def _get(self, path: str) -> Any:
        return self.owner.api("GET", self.language + path)


def report_speakers(owner: Visitor, nouns: Nouns, seconds: float) -> bool:
    load = Load(owner, nouns, seconds)
    load.run()
    lost = load.lost()
    for name, times in sorted(load.times.items()):
        marks = statistics.quantiles([1000 * each for each in times], n=100, method="inclusive")
        print(
            f"{name:16} {len(times):5} times   median {marks[49]:5.0f} ms"
            f"   95th {marks[94]:5.0f} ms   longest {1000 * max(times):5.0f} ms"
        )
    builds = owner.api("GET", f"{load.language}builds/")["results"]
    typical = statistics.median(build["seconds"] for build in builds)
    print(f"{builds[0]['number'] - 1} rebuilds, median {typical:.1f} s")
    print(f"{len(load.errors)} errors, {lost} of {len(load.acknowledged)} answers lost")
    for error in load.errors[:10]:
        print(error)
    return not load.errors and not lost
