"""The route that a load balancer or a container's health check asks."""

from django.db import Error, connection
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.cache import never_cache

from boas import disk
from boas.accounts.permissions import public


@public
@never_cache
def healthz(request: HttpRequest) -> HttpResponse:
    """200 while answers can be saved, which needs the database and room on its disk."""
    if disk.is_full():
        return JsonResponse({"status": "the disk is full"}, status=503)
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except Error:
        return JsonResponse({"status": "the database cannot be reached"}, status=503)
    return JsonResponse({"status": "ok"})
