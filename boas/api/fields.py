"""Fields and queries that several endpoints share."""

from typing import Any

from rest_framework import serializers

Serializer = serializers.Serializer[Any]
Shape = type[Serializer]


def identifier(**options: Any) -> serializers.IntegerField:
    return serializers.IntegerField(min_value=0, max_value=2**53, **options)


def identifiers(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=identifier(), **options)


def text(**options: Any) -> serializers.CharField:
    """Text that may be empty. The operation that takes it knows its limit."""
    return serializers.CharField(allow_blank=True, **options)


def strings(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField(), **options)


class Confirmation(Serializer):
    confirmed = serializers.BooleanField(
        default=False, help_text="Go ahead although people's work is taken away."
    )
