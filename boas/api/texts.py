"""Texts, their test runs, and the corrections that the runs suggest."""

from dataclasses import asdict
from types import SimpleNamespace
from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.response import Response

from analyzers.diagnosis import suggestions, wording
from analyzers.lookup.sentences import MAX_SENTENCE
from boas.accounts.permissions import Action, require
from boas.api.choosing import ready
from boas.api.endpoints import Call, endpoint
from boas.api.errors import NotReady
from boas.api.fields import Confirmation, Serializer, strings, text
from boas.api.imports import read_file
from boas.api.jobs import Job, accepted
from boas.builds import operations as builds
from boas.corpora import decisions, models, runs, texts, tools
from boas.elicitation.describing import orthography_of
from boas.elicitation.errors import Refusal


class Text(serializers.ModelSerializer[models.Text]):
    class Meta:
        model = models.Text
        fields = read_only_fields = ["id", "title", "sentences", "created"]


class PastedText(Serializer):
    title = text(default="")
    text = serializers.CharField()


class TextFile(Serializer):
    file = serializers.FileField(
        help_text="Plain text, a word list with counts, CoNLL-U, ELAN, FLExText or Toolbox."
    )
    title = text(default="")
    encoding = text(default="")
    tier = text(default="", max_length=500, help_text="The text's tiers, with commas between.")


class AddedText(Serializer):
    text = Text()
    problems = strings(help_text="Lines that were left out.")
    job = Job(allow_null=True, help_text="Its first test.")


class Run(Serializer):
    build = serializers.IntegerField()
    figures = serializers.DictField(help_text="Tokens and types: all, known and ambiguous.")
    gold = serializers.DictField(allow_null=True, help_text="For a treebank: lemmas found.")
    gained = strings()
    lost = strings()


class Rejected(Serializer):
    word = text()
    tokens = serializers.IntegerField()


class Correction(Serializer):
    word = serializers.CharField()
    action = serializers.ChoiceField([action.value for action in suggestions.Remedy])
    lexeme = text(default="")
    cell = text(default="")
    beside = text(default="")
    paradigm = text(default="")
    lemma = text(default="")
    pos = text(default="")
    features = strings(default=list, max_length=100)
    marks = text(default="", help_text="With accept: marks to make optional, as a linguist may.")


class Suggestion(Serializer):
    diagnosis = text()
    remedy = text()
    correction = Correction(help_text="Post this to corrections/ to accept it.")


class Diagnosis(Rejected):
    suggestions = serializers.SerializerMethodField()

    @extend_schema_field(Suggestion(many=True))
    def get_suggestions(self, diagnosis: Any) -> list[dict[str, Any]]:
        return [
            {
                "diagnosis": wording.cause(found),
                "remedy": wording.action(diagnosis.word, found),
                "correction": asdict(decisions.choice_of(diagnosis.word, found)),
            }
            for found in diagnosis.suggestions
        ]


class Asked(Serializer):
    word = serializers.CharField(max_length=MAX_SENTENCE)


class Near(Serializer):
    form = text()
    distance = serializers.IntegerField()
    lemmas = strings()


class FullDiagnosis(Diagnosis):
    near = Near(many=True)
    sentences = strings(help_text="Some of those in which the newest run met it.")


class Group(Serializer):
    cause = serializers.SerializerMethodField()
    tokens = serializers.IntegerField(help_text="What mending the cause would win.")
    members = Diagnosis(many=True)

    def get_cause(self, group: Any) -> str:
        return wording.cause(group.lead)


class Corrected(Serializer):
    id = serializers.IntegerField()
    word = text()
    action = text()


@endpoint(Action.VIEW, returns=Text, paged=True)
def list_texts(call: Call) -> QuerySet[models.Text]:
    """List the texts."""
    return texts.texts_of(call.language)


@endpoint(Action.ANSWER, body=PastedText, returns=AddedText, status=202)
def paste_text(call: Call) -> Response:
    """Add a text. It is tested now, and again after each build."""
    return _added(
        call, texts.add_text(call.language, call.user, call.body.pop("text"), **call.body)
    )


@endpoint(Action.ANSWER, body=TextFile, returns=AddedText, status=202, upload=True)
def upload_text(call: Call) -> Response:
    """Add a text from a file."""
    file = read_file(call.body.pop("file"))
    return _added(call, texts.add_text(call.language, call.user, file, **call.body))


@endpoint(Action.VIEW, returns=Text)
def get_text(call: Call, text_id: int) -> models.Text:
    """Read a text's title and size."""
    return find(call, text_id)


@endpoint(Action.ANSWER)
def delete_text(call: Call, text_id: int) -> None:
    """Delete a text."""
    texts.delete_text(find(call, text_id), call.user)


@endpoint(Action.VIEW, returns=Run, paged=True)
def list_runs(call: Call, text_id: int) -> QuerySet[models.Run]:
    """List a text's coverage under each build, newest first."""
    return find(call, text_id).runs.filter(complete=True)


@endpoint(Action.ANSWER, returns=Job, status=202)
def start_run(call: Call, text_id: int) -> Response:
    """Test a text with the latest build."""
    return accepted(call, runs.start(find(call, text_id), call.user))


@endpoint(Action.VIEW, returns=Rejected, paged=True)
def list_rejected(call: Call, text_id: int) -> list[Any]:
    """List the words that the newest run rejected, commonest first."""
    if (found := runs.results(find(call, text_id))) is None:
        raise NotReady("The text has not been tested yet.")
    return list(found[1].rejected.values())


@endpoint(Action.VIEW, query=Asked, returns=FullDiagnosis)
def diagnose_word(call: Call, text_id: int) -> SimpleNamespace:
    """Diagnose any word that the latest build rejects, in the light of a text."""
    text, build = find(call, text_id), ready(builds.latest(call.language))
    word = orthography_of(call.language).unify(call.query["word"])
    met = texts.occurrences(text, tools.reader(build).tokenizer, word)
    if not word or (found := runs.diagnose(text, met.word)) is None:
        raise Refusal(f"“{word}” is not a word that the latest build rejects.")
    return SimpleNamespace(**vars(found), sentences=met.sentences)


@endpoint(Action.VIEW, returns=Group, paged=True)
def list_suggestions(call: Call, text_id: int) -> list[Any]:
    """List the undecided misses by cause, those that would win most tokens first."""
    return runs.groups(find(call, text_id))


@endpoint(Action.VIEW, returns=Corrected, paged=True)
def list_corrections(call: Call) -> QuerySet[models.Decision]:
    """List what people did about rejected words."""
    return call.language.decisions.all()


@endpoint(Action.ANSWER, body=Correction, returns=Corrected, status=201)
def correct(call: Call) -> models.Decision:
    """Act on a rejected word. Boas then relearns, and tests the texts again."""
    typed: dict[str, Any] = {
        "action": suggestions.Remedy(call.body["action"]),
        "features": tuple(call.body["features"]),
    }
    choice = decisions.WordDecision(**call.body | typed)
    require(call.rights, choice.right)
    return decisions.decide(call.language, call.user, choice)


@endpoint(Action.ANSWER, query=Confirmation)
def undo_correction(call: Call, decision_id: int) -> None:
    """Take a correction back."""
    decision = get_object_or_404(call.language.decisions, pk=decision_id)
    decisions.undo(decision, call.user, **call.query)


def _added(call: Call, added: texts.AddedText) -> Response:
    return accepted(call, vars(added) | {"job": runs.status(added.text).job}, AddedText)


def find(call: Call, text_id: int) -> models.Text:
    return get_object_or_404(texts.texts_of(call.language), pk=text_id)
