"""Finding the programs that some tests need."""

import os
import shutil
import sys
from pathlib import Path

import pytest


def need(name):
    """The path of a program; without it the test is skipped, which in CI is a failure."""
    search = os.pathsep.join([str(Path(sys.executable).parent), *os.get_exec_path()])
    # Debian keeps PostgreSQL's server programs off the PATH.
    hidden = sorted(Path("/usr/lib/postgresql").glob(f"*/bin/{name}"))
    path = shutil.which(name, path=search) or (str(hidden[-1]) if hidden else None)
    if path is None:
        pytest.skip(f"{name} is not installed")
    return path
