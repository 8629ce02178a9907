"""Fields and queries that several endpoints share."""

from typing import Any

from rest_framework import serializers

Serializer = serializers.Serializer[Any]
Shape = type[Serializer]


class List(serializers.ListField):
    def to_internal_value(self, data: Any) -> list[Any]:
        """Refuse a list that is too long before looking at each of its items."""
        if isinstance(data, list) and self.max_length is not None and len(data) > self.max_length:
            self.fail("max_length", max_length=self.max_length)
        return super().to_internal_value(data)


def identifier(**options: Any) -> serializers.IntegerField:
    return serializers.IntegerField(min_value=0, max_value=2**53, **options)


def identifiers(**options: Any) -> serializers.ListField:
    return List(child=identifier(), **options)


def text(**options: Any) -> serializers.CharField:
    """Text that may be empty. The operation that takes it knows its limit."""
    return serializers.CharField(allow_blank=True, **options)


def strings(**options: Any) -> serializers.ListField:
    return List(child=serializers.CharField(), **options)


class Confirmation(Serializer):
    confirmed = serializers.BooleanField(
        default=False, help_text="Go ahead although people's work is taken away."
    )
