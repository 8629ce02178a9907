"""Every list comes a page at a time."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.db.models import QuerySet
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.utils.urls import replace_query_param

from boas.addresses import absolute
from boas.api.fields import Shape


class Window(serializers.Serializer[Any]):
    limit = serializers.IntegerField(min_value=1, max_value=1000, default=100)
    offset = serializers.IntegerField(min_value=0, max_value=2**31, default=0)


@dataclass(frozen=True)
class Lazy:
    """A list whose items are made only for the page that is asked for."""

    length: int
    make: Callable[[range], Sequence[Any]]

    def __len__(self) -> int:
        return self.length

    def __getitem__(self, window: slice) -> Sequence[Any]:
        return self.make(range(self.length)[window])


def window(request: Request) -> range:
    """The places of the items that are asked for."""
    asked = Window(data=request.query_params.dict())
    asked.is_valid(raise_exception=True)
    start = asked.validated_data["offset"]
    return range(start, start + asked.validated_data["limit"])


def page(
    request: Request, items: QuerySet[Any] | Sequence[Any] | Lazy, item: Shape
) -> dict[str, Any]:
    wanted = window(request)
    start, end = wanted.start, wanted.stop
    count = items.count() if isinstance(items, QuerySet) else len(items)
    following = replace_query_param(absolute(request, request.get_full_path()), "offset", end)
    return {
        "count": count,
        "next": following if end < count else None,
        "results": item(items[start:end], many=True, context={"request": request}).data,
    }


@cache
def shape(item: Shape) -> Shape:
    fields = {
        "count": serializers.IntegerField(),
        "next": serializers.CharField(allow_null=True),
        "results": item(many=True),
    }
    return type(f"{item.__name__}Page", (serializers.Serializer,), fields)
