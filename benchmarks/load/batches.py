"""What HTTP adds to 1,000 look-ups, in a language of 200 tables and all the other lemmas.

Each batch is new to both sides. It goes to the server, and to the same analyzer in this process.
"""

import random
import statistics
import time
from collections.abc import Callable
from typing import Any

import analyzers
from benchmarks.load.hosting import Visitor
from benchmarks.load.nouns import Nouns

TABLES, WORDS, BATCHES, WARMING = 200, 1000, 20, 5


def report_batches(owner: Visitor, nouns: Nouns) -> None:
    language = owner.new_language(nouns.table(TABLES))
    analyzer = analyzers.load(owner.send("GET", f"/api/v1/{language}analyzer/").content)
    dice = random.Random(1)

    def compare(route: str, key: str, ask: Callable[..., Any], here: Callable[..., Any]) -> None:
        local, remote = [], []
        for _ in range(WARMING + BATCHES):
            rows = dice.choices(nouns.rows, k=WORDS)
            words = [ask(row[0], *dice.choice(nouns.cells(row))) for row in rows]
            start = time.perf_counter()
            expected = here(words)
            middle = time.perf_counter()
            reply = owner.send("POST", f"/api/v1/{language}{route}/", json={"words": words})
            remote.append(1000 * (time.perf_counter() - middle))
            local.append(1000 * (middle - start))
            given = [[one["form"] for one in each[key]] for each in reply.json()["results"]]
            if given != [[one.form for one in each] for each in expected]:
                raise SystemExit(f"{route}/ and the analyzer disagree.")
        own, whole = (statistics.median(times[WARMING:]) for times in (local, remote))
        print(
            f"{route} {WORDS:,} words among {len(nouns.rows):,} lexemes: over HTTP {whole:.1f} ms, "
            f"the look-ups {own:.1f} ms"
        )

    compare(
        "analyze", "analyses", lambda lemma, tags, text: text.split(" / ")[0], analyzer.analyze_many
    )
    compare(
        "generate",
        "forms",
        lambda lemma, tags, text: {"lemma": lemma, "tags": tags},
        lambda words: [analyzer.generate(word["lemma"], word["tags"]) for word in words],
    )
