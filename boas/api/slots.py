"""A chart of slots, as a paradigm shows it and a decision takes it."""

from rest_framework import serializers

from boas.api.fields import Serializer, strings, text
from boas.review.charts import MAX_MORPHEMES
from boas.review.plain_slots import PROCESSES
from learner.model.slots import Side


class ChartMorpheme(Serializer):
    tags = strings(required=False, max_length=MAX_MORPHEMES)
    form = text(
        required=False,
        help_text="In a stem slot: the infix, what joins a copy on, or a pattern such as C1uC2iC3.",
    )
    process = serializers.ChoiceField(list(PROCESSES), required=False, allow_blank=True)


class ChartSlot(Serializer):
    side = serializers.ChoiceField([side.value for side in Side])
    morphemes = ChartMorpheme(many=True)
