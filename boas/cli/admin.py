"""Look after a server.

`password-link NAME` prints a link by which that user chooses a password. `move-in FOLDER` copies a
laptop's data folder into the empty database at DATABASE_URL.
"""

import argparse
from pathlib import Path

from boas.server import commands


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("task", choices=["password-link", "move-in"])
    parser.add_argument("argument", metavar="NAME|FOLDER")


def run(arguments: argparse.Namespace) -> int:
    if arguments.task == "move-in":
        return commands.move_in(Path(arguments.argument))
    return commands.password_link(arguments.argument)
