"""Prints the installed version of all that Boas needs to run. `make constraints` keeps them."""

import tomllib
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name


def declared():
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text())["project"]
    return [Requirement(line) for line in project["dependencies"]]


def needed(requirements, extras=frozenset()):
    """The names of these distributions, and of all that they need in turn."""
    for one in requirements:
        if not one.marker or any(one.marker.evaluate({"extra": extra}) for extra in {"", *extras}):
            yield canonicalize_name(one.name)
            yield from needed(map(Requirement, metadata.requires(one.name) or ()), one.extras)


if __name__ == "__main__":
    print("# The versions that the Docker image installs. `make constraints` writes this file.")
    for name in sorted(set(needed(declared()))):
        print(f"{name}=={metadata.version(name)}")
