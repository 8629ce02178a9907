"""How many of the affixes found in example sentences are real, and how many forms are found.

A Toolbox dictionary is judged by its `\\xvm` lines, and a treebank, which stands in for a
dictionary, by its lemmas. Neither reaches the method. Other dictionaries are only counted.
"""

import argparse
import time
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate
from pathlib import Path

import regex

from analyzers.dictionary.affixes import AffixOccurrence, Finding, HeadwordExample, find_affixes
from boas.cli.affixes import examples_of
from boas.readers import read_description
from boas.readers.sfm import marked_fields
from learner.model.orthography import Orthography, normalize

COMMONEST = 30
_CONTENT_WORDS = ("NOUN", "VERB", "ADJ")
_WORD = regex.compile(r"[\p{L}\p{M}\p{N}]+")

_Analysis = list[tuple[str, list[str]]]
"""Each word of a line, with its morphemes."""

Gold = Mapping[tuple[str, str], Mapping[str, str]]
"""For a headword and its sentence, the words that are it with affixes, each with those affixes."""


def interlinear_gold(
    path: Path, examples: Iterable[HeadwordExample], *, literal: bool = False
) -> Gold:
    """`\\xvm` writes a headword as its underlying stem, which the entry gives under `\\mr`.

    `literal` does without that, and so fails each headword that has an ending of its own.
    """
    stems: dict[str, set[str]] = defaultdict(set)
    analysed: dict[str, _Analysis] = {}
    headword = sentence = ""
    for field in marked_fields(path.read_text(encoding="utf-8")):
        if field.marker == "lx":
            headword = field.text
        elif field.marker == "xv":
            sentence = field.text
        elif field.marker == "mr" and not literal:
            stems[headword] |= {_plain(stem) for stem in field.text.split(",")}
        elif field.marker == "xvm":
            words = regex.sub(r" (?=[-=])|(?<=[-=]) ", "", field.text).split()
            morphemes = (regex.split(r"(?=[-=])", word) for word in words)
            analysed[sentence] = list(zip(sentence.split(), morphemes, strict=False))
    return {
        (example.headword, example.sentence): {
            word: affixes
            for part in example.headword.split()
            for written, morphemes in analysis
            for word in _WORD.findall(written.lower())
            if word != part.lower() and (affixes := _after({_plain(part), *stems[part]}, morphemes))
        }
        for example in examples
        if (analysis := _analysis(example.sentence, analysed))
    }


def _analysis(sentence: str, lines: Mapping[str, _Analysis]) -> _Analysis:
    """An example may run over several `\\xv` lines, each with a `\\xvm` of its own."""
    if sentence in lines:
        return lines[sentence]
    for space in reversed(list(regex.finditer(" ", sentence))):
        if (line := sentence[: space.start()]) in lines:
            return lines[line] + _analysis(sentence[space.end() :], lines)
    return []


def _after(stems: set[str], morphemes: Sequence[str]) -> str:
    """The affixes that follow one of the stems, which may be several morphemes."""
    starts = enumerate(accumulate(map(_plain, morphemes[:-1])), 1)
    return next(("".join(morphemes[size:]) for size, start in starts if start in stems), "")


def _plain(text: str) -> str:
    """Without morpheme breaks or stress, which the lines do not mark in the same way."""
    return regex.sub(r"[-= \u0301]", "", unicodedata.normalize("NFD", text.lower()))


def treebank(path: Path) -> tuple[list[HeadwordExample], Gold]:
    """Each sentence is an example of each noun, verb and adjective in it."""
    examples, gold = {}, {}
    for block in path.read_text(encoding="utf-8").split("\n\n"):
        rows = [line.split("\t") for line in block.splitlines() if regex.match(r"\d+\t", line)]
        words = [(normalize(r[1]), normalize(r[2]).replace("#", ""), r[3], r[5]) for r in rows]
        sentence = " ".join(form for form, *_ in words)
        for _, headword, pos, _ in words:
            if pos in _CONTENT_WORDS:
                examples[headword, sentence] = HeadwordExample(
                    f"{headword} {pos}", headword, sentence, pos
                )
                gold[headword, sentence] = {
                    form.lower(): features
                    for form, lemma, _, features in words
                    if lemma == headword and form.lower() != lemma.lower()
                }
    return list(examples.values()), gold


def affixes_of(found: AffixOccurrence, gold: Gold) -> str:
    """What the gold standard says was added to the headword there; empty if nothing was."""
    words = gold.get((found.example.headword, found.example.sentence), {})
    changed = set(found.form.lower().split()) - set(found.example.headword.lower().split())
    return next((words[word] for word in changed if word in words), "")


def real(groups: Iterable[Sequence[AffixOccurrence]], gold: Gold) -> str:
    commonest = sorted(groups, key=len, reverse=True)[:COMMONEST]
    right = sum(2 * sum(bool(affixes_of(o, gold)) for o in each) > len(each) for each in commonest)
    return _share(right, len(commonest))


def figures(findings: Sequence[Finding], gold: Gold) -> Iterator[tuple[str, str]]:
    by_affix = defaultdict[str, list[AffixOccurrence]](list)
    for finding in findings:
        by_affix[str(finding.affix)] += finding.occurrences
    found = [each for finding in findings for each in finding.occurrences]
    right = [each for each in found if affixes_of(each, gold)]
    inflected = {key for key, words in gold.items() if words}
    chains = {affixes for words in gold.values() for affixes in words.values()}

    def recall(occurrences: Iterable[AffixOccurrence]) -> str:
        keys = {(each.example.headword, each.example.sentence) for each in occurrences}
        return _share(len(keys), len(inflected))

    yield "commonest affixes that are real", real(by_affix.values(), gold)
    yield "  with parts of speech kept apart", real((f.occurrences for f in findings), gold)
    yield "words found that are right", _share(len(right), len(found))
    yield "recall of examples with an inflected headword", recall(right)
    yield "  by exact matching alone", recall(each for each in right if each.exact)
    yield "recall of affix chains", _share(len({affixes_of(o, gold) for o in right}), len(chains))


def _share(part: int, whole: int) -> str:
    return f"{part} of {whole} ({part / max(whole, 1):.0%})"


def report(path: Path) -> None:
    golds: dict[str, Gold] = {}
    if path.suffix == ".conllu":
        examples, golds["by its lemmas"] = treebank(path)
    else:
        examples = examples_of(read_description([path]))
    if path.suffix == ".sfm":
        golds["by \\xvm"] = interlinear_gold(path, examples)
        golds["by \\xvm, without \\mr"] = interlinear_gold(path, examples, literal=True)
    start = time.process_time()
    findings = find_affixes(examples, Orthography())
    seconds, affixes = time.process_time() - start, dict.fromkeys(f.affix for f in findings)
    print(
        f"{path.name}: {len(examples)} examples, {len(affixes)} affixes in "
        f"{sum(len(f.occurrences) for f in findings)} of them, {seconds:.1f} CPU s"
    )
    print(" ", *list(affixes)[:10])
    for name, gold in golds.items():
        if gold:
            print(f"  {name}")
            for what, figure in figures(findings, gold):
                print(f"    {what:<48}{figure}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", metavar="FILE", nargs="+", type=Path)
    for path in parser.parse_args().files:
        report(path)


if __name__ == "__main__":
    main()
