"""Measures completion, bare, agreement, effort and size.

    python -m benchmarks.accuracy DATA [--quick] [--only bare-50 ...] [--languages polish ...]

DATA holds tables/LANGUAGE-{train-low,train-medium,train-high,covered-dev,uncovered-dev}.tsv, and
for the scattered benchmark triples/LANGUAGE-{train-low,train-medium,dev}.tsv.
"""

import argparse
import os
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from statistics import fmean, median

from tqdm import tqdm

from benchmarks.accuracy import protocols
from benchmarks.accuracy.data import FORMS, TABLES, Language, languages
from benchmarks.accuracy.protocols import Figures

BENCHMARKS = {
    **{f"completion-{n}": (protocols.completion, n) for n in TABLES},
    **{f"bare-{n}": (protocols.bare, n) for n in TABLES},
    **{f"agreement-{n}": (protocols.agreement, n) for n in (10, 50)},
    "effort": (protocols.effort, 50),
    "first-table": (protocols.first_table, 50),
}
ON_REQUEST = {f"scattered-{n}": (protocols.scattered, n) for n in FORMS}
# Every fourth language, at the size that most figures are stated for.
_QUICK_STEP, _QUICK = 4, ["completion-50", "bare-50"]


def measure(job: tuple[str, Language]) -> Figures:
    name, language = job
    protocol, size = (BENCHMARKS | ON_REQUEST)[name]
    return protocol(language, size)


def report(name: str, results: dict[str, Figures]) -> str:
    columns = list(next(iter(results.values())))
    rows = dict(results)
    for title, summary in (("mean", fmean), ("median", median), ("most", max)):
        rows[title] = {c: summary([found[c] for found in results.values()]) for c in columns}
    lines = [f"{name:<15}" + "".join(f"  {column}" for column in columns)]
    for title, figures in rows.items():
        lines.append(f"{title:<15}" + "".join(f"{figures[c]:{len(c) + 2}.2f}" for c in columns))
    if confident := rows["mean"].get("confident %"):
        share = rows["mean"]["confident and right %"] / confident
        lines.append(f"Of the predictions shown as confident, {share:.1%} are right.")
    return "\n".join(lines) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("data", type=Path)
    parser.add_argument("--quick", action="store_true", help="a subset that takes about a minute")
    parser.add_argument("--only", nargs="+", choices=[*BENCHMARKS, *ON_REQUEST], metavar="NAME")
    parser.add_argument("--languages", nargs="+")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="processes to run at once")
    arguments = parser.parse_args()
    chosen = languages(arguments.data)
    if arguments.languages:
        chosen = [language for language in chosen if language.name in arguments.languages]
    elif arguments.quick:
        chosen = chosen[::_QUICK_STEP]
    if not chosen:
        parser.error(f"no such languages in {arguments.data / 'tables'}")
    names = arguments.only or (_QUICK if arguments.quick else list(BENCHMARKS))
    jobs = [(name, language) for name in names for language in chosen]
    with ProcessPoolExecutor(arguments.jobs) as pool:
        figures = iter(tqdm(pool.map(measure, jobs), total=len(jobs), disable=None))
        for name in names:
            tqdm.write(report(name, {language.name: next(figures) for language in chosen}))


if __name__ == "__main__":
    main()
