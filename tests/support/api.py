"""Calling the REST API, in this process or over HTTP."""

import http.client
import json
from typing import Any, NamedTuple

from django.test import Client


def token_for(user, **fields):
    return user.tokens.model(user=user, name="test", **fields).issue()


class Api:
    """api.put("status/", {...}) calls the language's route; a leading slash starts at /api/v1."""

    def __init__(self, language, token=None):
        self.base = f"/languages/{language.pk}/"
        self.client = Client(headers={"Authorization": f"Bearer {token}"} if token else {})

    def url(self, path):
        if "/api/v1/" in path:
            return path
        return "/api/v1" + (path if path.startswith("/") else self.base + path)

    def get(self, path, headers=None, **query):
        return self.client.get(self.url(path), query or None, headers=headers)

    def send(self, method, path, body=None):
        data = body if isinstance(body, bytes) else json.dumps(body or {})
        return self.client.generic(method, self.url(path), data, "application/json")

    def post(self, path, body=None):
        return self.send("POST", path, body)

    def put(self, path, body):
        return self.send("PUT", path, body)

    def delete(self, path):
        return self.send("DELETE", path)


class Reply(NamedTuple):
    status: int
    body: Any


class Remote:
    """A client of a server on loopback. With no answer at all, the status is 0."""

    def __init__(self, port, token, language=1):
        self.port, self.token, self.base = port, token, f"/api/v1/languages/{language}/"

    def __call__(self, method, path, body=None):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        headers = {"Authorization": f"Bearer {self.token}", "Content-Type": "application/json"}
        url = path if path.startswith("/") else self.base + path
        try:
            connection.request(method, url, body and json.dumps(body), headers)
            response = connection.getresponse()
            return Reply(response.status, json.loads(response.read() or "null"))
        except (OSError, http.client.HTTPException):
            return Reply(0, None)
        finally:
            connection.close()

    def get(self, path):
        reply = self("GET", path)
        assert reply.status == 200, reply
        return reply.body
