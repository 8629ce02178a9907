"""Every list comes a page at a time."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from django.db.models import QuerySet
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.utils.urls import replace_query_param

from boas.server.addresses import absolute

Shape = type[serializers.Serializer[Any]]


class Window(serializers.Serializer[Any]):
    limit = serializers.IntegerField(min_value=1, max_value=1000, default=100)
    offset = serializers.IntegerField(min_value=0, max_value=2**31, default=0)


def page(request: Request, items: QuerySet[Any] | Sequence[Any], item: Shape) -> dict[str, Any]:
    window = Window(data=request.query_params.dict())
    window.is_valid(raise_exception=True)
    start = window.validated_data["offset"]
    end = start + window.validated_data["limit"]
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
