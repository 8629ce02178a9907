"""The web server: gunicorn, on a socket that is already listening."""

import os
import socket
import sys
from functools import partial
from typing import Any

from django.conf import settings
from django.urls import get_resolver
from gunicorn.app.base import BaseApplication

from boas.server.supervising import Service, calm_collector

THREADS = 8
GRACE_SECONDS = 5


def listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    return socket.create_server((host, port), family=family, backlog=1024)


def service(listener: socket.socket) -> Service:
    return Service("web", partial(_serve, listener), GRACE_SECONDS + 1)


class _Gunicorn(BaseApplication):
    def __init__(self, options: dict[str, Any]) -> None:
        self.options = options
        super().__init__()

    def load_config(self) -> None:
        for name, value in self.options.items():
            if name in self.cfg.settings:
                self.cfg.set(name, value)

    def load(self) -> Any:
        from boas.wsgi import application

        get_resolver().check()  # Imports every view once, before the processes fork.
        calm_collector()
        # Each of a save's queries lets go of the interpreter, and would wait 5 ms to get it back
        # from a thread that is computing.
        sys.setswitchinterval(0.001)
        return application


def _serve(listener: socket.socket, name: str) -> None:
    _Gunicorn(
        {
            "bind": f"fd://{os.dup(listener.fileno())}",
            "worker_class": "gthread",
            "workers": settings.WEB_PROCESSES,
            "threads": THREADS,
            "preload_app": True,
            # Closing an idle connection races with a client that is about to use it again.
            "keepalive": 0,
            "timeout": 120,
            "graceful_timeout": GRACE_SECONDS,
            "loglevel": "warning",
            "control_socket_disable": True,
        }
    ).run()
