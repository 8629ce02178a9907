"""A speaker saves cells while all the whole tables are imported into the same language."""

import statistics
import time

import requests

from benchmarks.load.hosting import Visitor
from benchmarks.load.nouns import Nouns

OWN_TABLES, SECONDS_BETWEEN_SAVES = 5, 0.5


def report_import(owner: Visitor, nouns: Nouns) -> bool:
    language = owner.new_language(nouns.table(lexemes=OWN_TABLES))
    word = owner.api("GET", f"{language}lexemes/")["results"][0]["id"]
    job, waits, errors = owner.start_import(language, nouns.table()), list[float](), 0
    started = time.perf_counter()
    while not (waits and owner.api("GET", job["url"])["finished"]):
        # Only the note changes, so that no answer comes to differ from the file's.
        cell, text = nouns.cells(nouns.rows[0])[0]
        answer = {"cell": cell, "forms": text.split(" / "), "note": str(len(waits))}
        start = time.perf_counter()
        try:
            owner.api("PUT", f"{language}lexemes/{word}/answers/", json=answer)
        except requests.RequestException:
            errors += 1
        waits.append(time.perf_counter() - start)
        time.sleep(SECONDS_BETWEEN_SAVES)
    owner.finish(job)
    print(
        f"import of {len(nouns.rows):,} tables: {time.perf_counter() - started:.0f} s; "
        f"{len(waits)} saves, {errors} errors, median {1000 * statistics.median(waits):.0f} ms, "
        f"longest {max(waits):.1f} s"
    )
    return not errors
