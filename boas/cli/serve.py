"""Run the web app, and print a link that signs the owner in."""

import argparse

from boas.server.commands import serve


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--host", metavar="H", default="127.0.0.1", help="default: %(default)s")
    parser.add_argument("--port", metavar="N", type=_port, default=8000, help="default: 8000")


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError(f"expected a number from 0 to 65535, not {text}")
    return int(text)


def run(arguments: argparse.Namespace) -> int:
    return serve(arguments.host, arguments.port)
