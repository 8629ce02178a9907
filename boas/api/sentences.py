"""Reading a text: its sentences, with the analyses of each word."""

from functools import partial
from typing import Any

from rest_framework import serializers

from boas.accounts.permissions import Action
from boas.api.choosing import chosen_build
from boas.api.endpoints import Call, endpoint
from boas.api.fields import Serializer, text
from boas.api.lookup import Glossing, Word
from boas.api.paging import Lazy
from boas.api.texts import find
from boas.builds.lookups import glossed, plain
from boas.corpora import tools
from boas.corpora.texts import sentences_at


class Sentence(Serializer):
    number = serializers.IntegerField(help_text="From 0.")
    text = text(help_text="With the alphabet's equivalent characters in their standard shape.")
    times = serializers.IntegerField(help_text="For an entry of a word list, its count.")
    tokens = Word(many=True)


@endpoint(Action.VIEW, query=Glossing, returns=Sentence, paged=True)
def list_sentences(call: Call, text_id: int) -> Lazy:
    """List a text's sentences, with the analyses of each word. An unknown word has none."""
    source, reader = find(call, text_id), tools.reader(chosen_build(call))
    show = partial(glossed, reader.analyzer) if call.query["gloss"] else plain

    def analysed(number: int, written: str, times: int) -> dict[str, Any]:
        written = reader.tokenizer.prepare(written)
        words = reader.analyzer.analyze_text(written)
        tokens = [word._asdict() | {"analyses": show(word.analyses)} for word in words]
        return {"number": number, "text": written, "times": times, "tokens": tokens}

    def make(numbers: range) -> list[dict[str, Any]]:
        sentences = sentences_at(source, numbers)
        return [analysed(number, each.text, each.times) for number, each in sentences.items()]

    return Lazy(source.sentences, make)
