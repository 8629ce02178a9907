"""A language's alphabet, and what else is declared about its writing."""

from typing import Any

from rest_framework import serializers

from boas.accounts.permissions import Action
from boas.api.endpoints import Call, endpoint
from boas.api.fields import Serializer, strings, text
from boas.elicitation import languages
from boas.elicitation.describing import orthography_fields, orthography_of
from boas.elicitation.errors import Refusal
from boas.elicitation.limits import MAX_LETTERS
from boas.readers.orthography import parse_orthography
from learner.symbols.alphabet import propose


class Orthography(Serializer):
    letters = strings(default=list, max_length=MAX_LETTERS)
    vowels = strings(default=list, max_length=MAX_LETTERS)
    marks = strings(default=list, max_length=MAX_LETTERS)
    equivalents = serializers.DictField(
        child=text(),
        default=dict,
        help_text="Each spelling with its standard one, which is empty for an optional mark.",
    )
    capitals = serializers.DictField(child=serializers.CharField(), default=dict)
    classes = serializers.DictField(child=strings(), default=dict)


class Sample(Serializer):
    words = strings(max_length=100_000)


@endpoint(Action.VIEW, returns=Orthography)
def get_orthography(call: Call) -> dict[str, Any]:
    """Read what has been declared about the writing."""
    return orthography_fields(orthography_of(call.language))


@endpoint(Action.DESCRIBE, body=Orthography, returns=Orthography)
def set_orthography(call: Call) -> dict[str, Any]:
    """Declare the alphabet, vowels, marks, equivalents, capitals and letter classes."""
    try:
        orthography = parse_orthography(call.body)
    except ValueError as error:
        raise Refusal(f"{error}.") from error
    languages.set_orthography(call.language, call.user, orthography)
    return orthography_fields(orthography_of(call.language))


@endpoint(Action.VIEW, body=Sample, returns=Orthography, harmless=True)
def propose_orthography(call: Call) -> dict[str, Any]:
    """Propose letters and vowels from sample words. Nothing is stored."""
    declared = orthography_of(call.language)
    return orthography_fields(propose(map(declared.unify, call.body["words"]), declared))
