"""Analysing, generating and suggesting, singly and in batches.

Results are made as plain dictionaries: a serializer would cost more than the look-ups do.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from operator import itemgetter
from typing import Any

from rest_framework import serializers
from rest_framework.response import Response

import analyzers
from analyzers.near import MAX_DISTANCE
from boas.accounts.permissions import Action
from boas.api.choosing import BuildChoice, chosen_build
from boas.api.endpoints import Call, endpoint
from boas.api.fields import Serializer, strings, text
from boas.builds import cache

Json = dict[str, Any]

MAX_BATCH = 10_000
# Each further edit makes a search about ten times as long.
MAX_SUGGEST_BATCH = {1: 1000, 2: 100, 3: 10}


def _check_size(field: serializers.ListField, items: list[Any]) -> None:
    """A list's own check comes only after each item's."""
    if len(items) > MAX_BATCH:
        field.fail("max_length", max_length=MAX_BATCH)


class Words(serializers.ListField):
    child = serializers.CharField(allow_blank=True)

    def run_child_validation(self, data: list[Any]) -> list[Any]:
        _check_size(self, data)
        if not all(isinstance(word, str) for word in data):
            raise serializers.ValidationError("Every word must be a string.")
        return data


class WordQuery(BuildChoice):
    word = text(trim_whitespace=False)


class Glossing(BuildChoice):
    gloss = serializers.BooleanField(
        default=False, help_text="Give each analysis its morphemes and their Leipzig glosses."
    )


class AnalyzeQuery(WordQuery, Glossing):
    pass


class WordBatch(Serializer):
    words = Words(max_length=MAX_BATCH)


class Distance(Serializer):
    distance = serializers.IntegerField(min_value=1, max_value=MAX_DISTANCE, default=1)


class SuggestQuery(WordQuery, Distance):
    pass


class SuggestBatch(WordBatch, Distance):
    def validate(self, attrs: Json) -> Json:
        distance = attrs["distance"]
        if len(attrs["words"]) > (limit := MAX_SUGGEST_BATCH[distance]):
            raise serializers.ValidationError(
                f"At distance {distance}, give at most {limit} words."
            )
        return attrs


class Wanted(Serializer):
    lemma = text(trim_whitespace=False)
    tags = text(help_text="Such as N;LOC;SG, in any order.")


class GenerateQuery(BuildChoice, Wanted):
    pass


class WantedList(serializers.ListField):
    child = Wanted()

    def run_child_validation(self, data: list[Any]) -> list[Any]:
        """Only what is not plainly right goes through the serializer, to have its fault named."""
        _check_size(self, data)
        return data if all(map(_plainly_wanted, data)) else super().run_child_validation(data)


def _plainly_wanted(item: object) -> bool:
    return isinstance(item, dict) and all(isinstance(item.get(n), str) for n in ("lemma", "tags"))


class GenerateBatch(Serializer):
    words = WantedList(max_length=MAX_BATCH)


class Analysis(Serializer):
    form = text()
    lemma = text()
    tags = strings()
    lexeme = text(help_text="The lexeme's id, which tells homonyms apart.")
    morphemes = text(required=False, help_text="If glosses were asked for: ev-ler-de.")
    gloss = text(required=False, help_text="If glosses were asked for: house-PL-LOC.")


class NearMiss(Serializer):
    form = text()
    distance = serializers.IntegerField()
    analyses = Analysis(many=True)


class Analyzed(Serializer):
    word = text()
    analyses = Analysis(many=True)


class Generated(Wanted):
    forms = Analysis(many=True)


class Suggested(Serializer):
    word = text()
    suggestions = NearMiss(many=True)


class Stamped(Serializer):
    build = serializers.IntegerField(help_text="The number of the build that answered.")


def _single(result: type[Serializer]) -> type[Serializer]:
    return type(f"{result.__name__}One", (Stamped, result), {})


def _batch(result: type[Serializer]) -> type[Serializer]:
    return type(f"{result.__name__}Batch", (Stamped,), {"results": result(many=True)})


@endpoint(Action.USE, query=AnalyzeQuery, returns=_single(Analyzed))
def analyze(call: Call) -> Response:
    """Analyse a word. An unknown word has no analyses."""
    return _one(call, _analyze, call.query["word"])


@endpoint(Action.USE, query=Glossing, body=WordBatch, returns=_batch(Analyzed), harmless=True)
def analyze_batch(call: Call) -> Response:
    """Analyse many words."""
    return _many(call, _analyze)


@endpoint(Action.USE, query=GenerateQuery, returns=_single(Generated))
def generate(call: Call) -> Response:
    """Generate the forms of a cell, best first, for every lexeme that has the lemma."""
    return _one(call, _generate, call.query)


@endpoint(
    Action.USE, query=BuildChoice, body=GenerateBatch, returns=_batch(Generated), harmless=True
)
def generate_batch(call: Call) -> Response:
    """Generate many forms."""
    return _many(call, _generate)


@endpoint(Action.USE, query=SuggestQuery, returns=_single(Suggested))
def suggest(call: Call) -> Response:
    """Find the forms within so many edits of a word, nearest first."""
    return _one(call, _suggest, call.query["word"])


@endpoint(
    Action.USE, query=BuildChoice, body=SuggestBatch, returns=_batch(Suggested), harmless=True
)
def suggest_batch(call: Call) -> Response:
    """Find near forms for many words: up to 1,000, 100 or 10 at distance 1, 2 or 3."""
    return _many(call, _suggest)


Lookup = Callable[[analyzers.Analyzer, Call, Sequence[Any]], list[Json]]


def _one(call: Call, look_up: Lookup, asked: object) -> Response:
    build = chosen_build(call)
    return Response({"build": build.number} | look_up(cache.analyzer(build), call, [asked])[0])


def _many(call: Call, look_up: Lookup) -> Response:
    build = chosen_build(call)
    results = look_up(cache.analyzer(build), call, call.body["words"])
    return Response({"build": build.number, "results": results})


def _analyze(analyzer: analyzers.Analyzer, call: Call, words: Sequence[str]) -> list[Json]:
    show = partial(glossed, analyzer) if call.query["gloss"] else plain
    pairs = zip(words, analyzer.analyze_many(words), strict=True)
    return [{"word": word, "analyses": show(analyses)} for word, analyses in pairs]


def _generate(analyzer: analyzers.Analyzer, call: Call, wanted: Sequence[Json]) -> list[Json]:
    return [
        {"lemma": lemma, "tags": tags, "forms": plain(analyzer.generate(lemma, tags))}
        for lemma, tags in map(itemgetter("lemma", "tags"), wanted)
    ]


def _suggest(analyzer: analyzers.Analyzer, call: Call, words: Sequence[str]) -> list[Json]:
    def near(word: str) -> list[Json]:
        return [
            {"form": miss.form, "distance": miss.distance, "analyses": plain(miss.analyses)}
            for miss in analyzer.near(word, (call.body or call.query)["distance"])
        ]

    return [{"word": word, "suggestions": near(word)} for word in words]


def plain(analyses: Iterable[analyzers.Analysis]) -> list[Json]:
    return [
        {"form": found.form, "lemma": found.lemma, "tags": found.tags, "lexeme": found.lexeme}
        for found in analyses
    ]


def glossed(analyzer: analyzers.Analyzer, analyses: Sequence[analyzers.Analysis]) -> list[Json]:
    pairs = zip(plain(analyses), map(analyzer.gloss, analyses), strict=True)
    return [shown | gloss._asdict() for shown, gloss in pairs]
