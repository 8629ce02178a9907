"""Analysing, generating and suggesting, singly and in batches.

Results are made as plain dictionaries: a serializer would cost more than the look-ups do.
"""

from collections.abc import Iterable
from typing import Any

from django.http import HttpResponse
from rest_framework import serializers
from rest_framework.response import Response

from analyzers.lookup.near import MAX_DISTANCE
from boas.accounts.permissions import Action
from boas.api.choosing import BuildChoice, chosen_build
from boas.api.endpoints import Call, endpoint
from boas.api.errors import MAX_FAULTS, TooLarge
from boas.api.fields import List, Serializer, strings, text
from boas.builds import cache, lookups
from boas.builds.lookups import Lookup
from boas.builds.models import Build

Json = dict[str, Any]

MAX_BATCH = 10_000
# In UTF-8: room for that many words of the greatest length, in most alphabets.
MAX_BATCH_BYTES = 4 * 2**20
# In characters: several pages. Preparing a text is not handed to a worker, and must stay quick.
MAX_TEXT = 10_000
# Each further edit makes a search about ten times as long.
MAX_SUGGEST_BATCH = {1: 1000, 2: 100, 3: 10}


def _check_bytes(texts: Iterable[str]) -> None:
    if len("".join(texts).encode()) > MAX_BATCH_BYTES:
        raise TooLarge(f"The words of a batch may have at most {MAX_BATCH_BYTES >> 20} MB in all.")


class Words(List):
    child = serializers.CharField(allow_blank=True)

    def run_child_validation(self, data: list[Any]) -> list[Any]:
        if not all(isinstance(word, str) for word in data):
            raise serializers.ValidationError("Every word must be a string.")
        _check_bytes(data)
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


class LimitedText(serializers.CharField):
    def to_internal_value(self, data: Any) -> str:
        """Refuse a text that is too long before looking at each of its characters."""
        if isinstance(data, str) and self.max_length is not None and len(data) > self.max_length:
            self.fail("max_length", max_length=self.max_length)
        return super().to_internal_value(data)


class RunningText(Serializer):
    text = LimitedText(allow_blank=True, trim_whitespace=False, max_length=MAX_TEXT)


class TextQuery(RunningText, Glossing):
    pass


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


class WantedList(List):
    child = Wanted()

    def run_child_validation(self, data: list[Any]) -> list[Any]:
        """Only what is not plainly right goes through the serializer, to have its fault named."""
        checked, faults = [], {}
        for at, item in enumerate(data):
            try:
                plain = _plainly_wanted(item)
                checked.append(item if plain else self.child.run_validation(item))
            except serializers.ValidationError as error:
                faults[str(at)] = error.detail
                if len(faults) == MAX_FAULTS:
                    break
        if faults:
            raise serializers.ValidationError(faults)
        wanted = [{"lemma": item["lemma"], "tags": item["tags"]} for item in checked]
        _check_bytes(text for item in wanted for text in item.values())
        return wanted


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


class Word(Serializer):
    start = serializers.IntegerField(help_text="In code points of the text.")
    end = serializers.IntegerField()
    word = text(help_text="As it is written there.")
    analyses = Analysis(many=True)


class Generated(Wanted):
    forms = Analysis(many=True)


class Suggested(Serializer):
    word = text()
    suggestions = NearMiss(many=True)


class Stamped(Serializer):
    build = serializers.IntegerField(help_text="The number of the build that answered.")


class WordsOfText(Stamped):
    results = Word(many=True)


def _single(result: type[Serializer]) -> type[Serializer]:
    return type(f"{result.__name__}One", (Stamped, result), {})


def _batch(result: type[Serializer]) -> type[Serializer]:
    return type(f"{result.__name__}Batch", (Stamped,), {"results": result(many=True)})


@endpoint(Action.USE, query=AnalyzeQuery, returns=_single(Analyzed))
def analyze(call: Call) -> Response:
    """Analyse a word. An unknown word has no analyses."""
    return _one(call, Lookup("analyze", gloss=call.query["gloss"]), call.query["word"])


@endpoint(Action.USE, query=Glossing, body=WordBatch, returns=_batch(Analyzed), harmless=True)
def analyze_batch(call: Call) -> HttpResponse:
    """Analyse many words."""
    return _many(call, Lookup("analyze", gloss=call.query["gloss"]))


@endpoint(Action.USE, query=TextQuery, returns=WordsOfText)
def analyze_short_text(call: Call) -> HttpResponse:
    """Analyse a running text that is short enough for an address."""
    return _text(call, call.query["text"])


@endpoint(Action.USE, query=Glossing, body=RunningText, returns=WordsOfText, harmless=True)
def analyze_text(call: Call) -> HttpResponse:
    """Find and analyse the words of a running text, allowing for capitals, elision and the like."""
    return _text(call, call.body["text"])


@endpoint(Action.USE, query=GenerateQuery, returns=_single(Generated))
def generate(call: Call) -> Response:
    """Generate the forms of a cell, best first, for every lexeme that has the lemma."""
    return _one(call, Lookup("generate"), call.query)


@endpoint(
    Action.USE, query=BuildChoice, body=GenerateBatch, returns=_batch(Generated), harmless=True
)
def generate_batch(call: Call) -> HttpResponse:
    """Generate many forms."""
    return _many(call, Lookup("generate"))


@endpoint(Action.USE, query=SuggestQuery, returns=_single(Suggested))
def suggest(call: Call) -> Response:
    """Find the forms within so many edits of a word, nearest first."""
    return _one(call, Lookup("suggest", distance=call.query["distance"]), call.query["word"])


@endpoint(
    Action.USE, query=BuildChoice, body=SuggestBatch, returns=_batch(Suggested), harmless=True
)
def suggest_batch(call: Call) -> HttpResponse:
    """Find near forms for many words: up to 1,000, 100 or 10 at distance 1, 2 or 3."""
    return _many(call, Lookup("suggest", distance=call.body["distance"]))


def _one(call: Call, lookup: Lookup, asked: object) -> Response:
    build = chosen_build(call)
    return Response({"build": build.number} | lookup.results(cache.analyzer(build), [asked])[0])


def _text(call: Call, written: str) -> HttpResponse:
    build, member = chosen_build(call), Action.VIEW in call.rights
    lookup = Lookup("text", gloss=call.query["gloss"])
    return _reply(build, lookups.text(build, lookup, written, started=call.started, member=member))


def _many(call: Call, lookup: Lookup) -> HttpResponse:
    build, member = chosen_build(call), Action.VIEW in call.rights
    words = call.body["words"]
    return _reply(build, lookups.batch(build, lookup, words, started=call.started, member=member))


def _reply(build: Build, results: bytes) -> HttpResponse:
    reply = b'{"build":%d,"results":%b}' % (build.number, results)
    return HttpResponse(reply, content_type="application/json")
