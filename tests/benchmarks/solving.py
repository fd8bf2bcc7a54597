"""How fast the solver and the verifier are. BDMMN_POINTSETS adds two large TSPLIB files."""

import os
from collections.abc import Iterator
from functools import partial
from itertools import chain, pairwise
from pathlib import Path

import numpy as np

import solver
from solver.arrays import Floats
from solver.formats import read_file
from solver.ties import separate_ties
from solver.verifier import Check
from tests.benchmarks.timing import (
    Row,
    duration,
    machine,
    peak_bytes,
    print_table,
    seconds,
    side_by_side,
)

SIZES = (10_000, 100_000, 1_000_000)
FILES = ("usa13509.tsp", "pla85900.tsp")


def main() -> None:
    print_table(chain(scaling(), staircase(), verifying(), real_files()))


def uniform(count: int) -> Floats:
    return np.random.default_rng(0).random((count, 2))


def segments(points: Floats) -> Floats:
    return solver.solve(points).segments


def two_sorts(points: Floats) -> None:
    for values in points.T:
        np.argsort(values, kind="stable")


def verify(points: Floats, network: Floats, check: Check | None = None) -> None:
    verdict = solver.verify(points, network, check=check)
    assert verdict.valid, verdict.message


def scaling() -> Iterator[Row]:
    inputs = [uniform(size) for size in SIZES]
    works = [partial(segments, points) for points in inputs]
    *times, sorting = side_by_side([*works, partial(two_sorts, inputs[-1])], repeats=7)
    memory = [peak_bytes(work) for work in works]
    yield (
        f"Solving {SIZES[-1]:,} uniform terminals, segments included",
        "8 × two stable argsorts; 1 GB",
        f"{times[-1] / sorting:.1f} × ({duration(times[-1])} against {duration(sorting)}); "
        f"{memory[-1] / 1e9:.2f} GB allocated",
    )
    for small, large in pairwise(range(len(SIZES))):
        yield (
            f"From {SIZES[small]:,} to {SIZES[large]:,} terminals",
            "14 × the time, 11 × the memory",
            f"{times[large] / times[small]:.1f} × the time "
            f"({duration(times[small])} to {duration(times[large])}), "
            f"{memory[large] / memory[small]:.1f} × the memory",
        )


def staircase() -> Iterator[Row]:
    points = solver.generate("ragged", 670)
    corners = solver.solve(points).stages.staircases.sizes.max()
    taken = seconds(partial(segments, points))
    yield f"Solving one ragged staircase of {corners} corners", "2 s", duration(taken)


def verifying() -> Iterator[Row]:
    points = uniform(2_000)
    taken = seconds(partial(verify, points, segments(points), "all pairs"))
    yield f"Verifying all pairs of {len(points):,} terminals", "3 s", duration(taken)
    points = uniform(SIZES[-1])
    works = [partial(verify, points, segments(points)), partial(two_sorts, points)]
    taken, sorting = side_by_side(works, repeats=3)
    yield (
        f"Verifying the generating set of {len(points):,} terminals",
        "16 × two stable argsorts",
        f"{taken / sorting:.1f} × ({duration(taken)} against {duration(sorting)})",
    )


def real_files() -> Iterator[Row]:
    folder = os.environ.get("BDMMN_POINTSETS")
    for name in FILES:
        work = f"{name}: reading, separating ties, solving, verifying"
        if not folder or not (path := Path(folder, name)).is_file():
            yield work, "none", "skipped: BDMMN_POINTSETS names no folder with this file"
            continue
        tied = read_file(path).points
        points = separate_ties(tied).points
        times = side_by_side(
            [
                partial(read_file, path),
                partial(separate_ties, tied),
                partial(segments, points),
                partial(verify, points, segments(points)),
            ]
        )
        yield work, "none", ", ".join(map(duration, times))


if __name__ == "__main__":
    main()
    print(f"\n{machine()}")
