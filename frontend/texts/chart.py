"""Coverage over builds, as the coordinates of a small drawing."""

from collections.abc import Sequence
from dataclasses import dataclass

from boas.corpora.models import Run

MAX_POINTS = 60
_LEFT, _RIGHT, _TOP, _BOTTOM = 46, 390, 12, 132


@dataclass(frozen=True)
class Point:
    run: Run
    x: int
    tokens: int
    types: int


def points(runs: Sequence[Run]) -> list[Point]:
    """For runs in the order of their builds. The scale is always from 0 to 100%."""
    step = (_RIGHT - _LEFT) / max(len(runs) - 1, 1)
    return [
        Point(
            run,
            round(_LEFT + step * index),
            _height(run.coverage.token_share),
            _height(run.coverage.type_share),
        )
        for index, run in enumerate(runs)
    ]


def _height(share: float) -> int:
    return round(_BOTTOM - share * (_BOTTOM - _TOP))
